//! A request's cursor, and its implementation of `HasItems`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::api::{Advance, CursorPlace, Items, ItemsStep, Paging, Unit, UrlKind};
use crate::emit::literal::{ident, integer, string};
use crate::emit::scope::Scope;

/// The constant of `Request`, unless its default will do.
pub(super) fn cursor(scope: &mut Scope<'_>, paging: &Paging) -> Option<TokenStream> {
    let cursor = paging.cursor.as_ref()?;
    let start = advance(&cursor.advance, paging.items_pointer.as_deref().unwrap_or_default());
    let has_more = cursor.has_more.as_deref().map(string).into_iter();
    let backwards = cursor.backwards.iter().map(place);
    let option = scope.library("Option");
    let some = scope.library("Some");
    Some(quote! {
        const CURSOR: #option<rt::Cursor> =
            #some(rt::Cursor::#start #(.with_has_more(#has_more))* #(.with_backwards(#backwards))*);
    })
}

fn advance(advance: &Advance, items: &str) -> TokenStream {
    match advance {
        Advance::Token { place: sent, next } => {
            let sent = place(sent);
            let next = next.iter().map(|pointer| string(pointer));
            quote!(token(#sent, &[#(#next),*]))
        }
        Advance::Url(kind, pointer) => {
            let pointer = string(pointer);
            match kind {
                UrlKind::Same => quote!(url(#pointer)),
                UrlKind::Get => quote!(url_to_get(#pointer)),
                UrlKind::Path => quote!(path(#pointer)),
            }
        }
        Advance::Count(counter) => {
            let (function, with_total) = match counter.unit {
                Unit::Item => (quote!(offset), quote!(with_total)),
                Unit::Page => (quote!(page_number), quote!(with_page_count)),
            };
            let sent = place(&counter.place);
            let items = string(items);
            let first = integer(counter.start());
            let total = counter.total.as_deref().map(string).into_iter();
            quote!(#function(#sent, #items, #first) #(.#with_total(#total))*)
        }
        Advance::ByHeaders(totals) => {
            let sent = place(&totals.place);
            let items = string(&totals.items);
            let first = integer(totals.first);
            let item_count = totals.item_count.as_deref().map(string).into_iter();
            let page_count = totals.page_count.as_deref().map(string).into_iter();
            quote! {
                by_headers(#sent, #items, #first)
                    #(.with_total(#item_count))* #(.with_page_count(#page_count))*
            }
        }
        Advance::Unusable(sign) => {
            let sign = string(sign);
            quote!(unusable(#sign))
        }
    }
}

fn place(place: &CursorPlace) -> TokenStream {
    let name = string(place.name());
    match place {
        CursorPlace::Query(_) => quote!(rt::CursorPlace::Query(#name)),
        CursorPlace::Header(_) => quote!(rt::CursorPlace::Header(#name)),
        CursorPlace::Json(_) => quote!(rt::CursorPlace::Json(#name)),
        CursorPlace::Form(_) => quote!(rt::CursorPlace::Form(#name)),
    }
}

pub(super) fn implement_items(scope: &mut Scope<'_>, name: &Ident, items: &Items) -> TokenStream {
    let vec = scope.library("Vec");
    let item = scope.ty(&items.ty);
    let list = take(quote!(response), &items.steps);
    if !items.is_users {
        return quote! {
            impl rt::HasItems for #name {
                type Item = #item;

                #[inline]
                fn into_items(response: Self::Response) -> #vec<Self::Item> {
                    #list
                }
            }
        };
    }
    // Rust refuses a private type as an associated type, but not in a bound.
    let into_iterator = scope.library("IntoIterator");
    quote! {
        impl<__Item> rt::HasItems for #name
        where
            #vec<#item>: #into_iterator<Item = __Item>,
        {
            type Item = __Item;

            #[inline]
            fn into_items(response: Self::Response) -> #vec<Self::Item> {
                ::std::iter::FromIterator::from_iter(#list)
            }
        }
    }
}

/// The expression that takes the list out of `value`.
fn take(value: TokenStream, steps: &[ItemsStep]) -> TokenStream {
    let Some((step, rest)) = steps.split_first() else { return value };
    let next = match step {
        ItemsStep::Field(name) => {
            let name = ident(name);
            quote!(#value.#name)
        }
        ItemsStep::Content => quote!(#value.0),
        ItemsStep::IntoInner => quote!(#value.into_inner()),
        ItemsStep::MaybeToOption => quote!(#value.into_value()),
        ItemsStep::ArrayToVec => quote!(::std::vec::Vec::from(#value)),
        ItemsStep::Present if rest.is_empty() => quote!(#value.unwrap_or_default()),
        ItemsStep::Present if matches!(rest, [ItemsStep::ArrayToVec]) => {
            return quote!(#value.map(::std::vec::Vec::from).unwrap_or_default());
        }
        ItemsStep::Present => {
            let list = take(quote!(present), rest);
            return quote!(#value.map(|present| #list).unwrap_or_default());
        }
    };
    take(next, rest)
}
