//! Values of generated types.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literal::{self, float, ident, integer, string};
use super::scope::Scope;
use crate::api::{Expression, Type};

pub(super) fn write(scope: &mut Scope<'_>, expression: &Expression) -> TokenStream {
    match expression {
        Expression::Default => associated(scope, "Default", quote!(default())),
        Expression::Unit => quote!(()),
        Expression::Bool(value) => quote!(#value),
        Expression::Integer(value) => integer(*value),
        Expression::Float(value) => float(*value),
        Expression::WholeNumber(value) => {
            let digits = Literal::i64_suffixed(*value);
            associated(scope, "Number", quote!(from(#digits)))
        }
        Expression::Number(value) => {
            let number = literal::num(*value);
            quote!(rt::to_number(#number))
        }
        Expression::String(text) => {
            let text = string(text);
            quote!(#text.to_owned())
        }
        Expression::Formatted(format, text) => {
            let ty = scope.ty(&Type::Format(*format));
            let text = string(text);
            quote!(#ty::__valid(#text))
        }
        Expression::Text(text) => {
            let text = string(text);
            quote!(rt::Text::new(#text))
        }
        Expression::Json(value) => {
            let constant = literal::value(value);
            quote!(rt::to_value(&#constant))
        }
        Expression::NewVec => associated(scope, "Vec", quote!(new())),
        Expression::Vec(items) => {
            let items = each(scope, items);
            quote!(::std::vec![#(#items),*])
        }
        Expression::Array(items) => {
            let items = each(scope, items);
            quote!([#(#items),*])
        }
        Expression::Map(entries) => map(scope, entries),
        Expression::None => scope.library("None"),
        Expression::Some(value) => {
            let some = scope.library("Some");
            let value = write(scope, value);
            quote!(#some(#value))
        }
        Expression::Absent => associated(scope, "Maybe", quote!(Absent)),
        Expression::Null => associated(scope, "Maybe", quote!(Null)),
        Expression::Present(value) => {
            let value = write(scope, value);
            associated(scope, "Maybe", quote!(Value(#value)))
        }
        Expression::Boxed(value) => {
            let value = write(scope, value);
            associated(scope, "Box", quote!(new(#value)))
        }
        Expression::Tuple(ty, items) => {
            let ty = scope.ty(ty);
            let items = each(scope, items);
            quote!(#ty(#(#items),*))
        }
        Expression::Imported(ty, content) => {
            let ty = scope.ty(ty);
            let content = write(scope, content);
            quote!(#ty::__valid(#content))
        }
        Expression::Struct { ty, fields: given, has_base } => {
            let ty = scope.ty(ty);
            let given = fields(scope, given);
            let base = has_base.then(|| write(scope, &Expression::Default)).into_iter();
            quote!(#ty { #(#given,)* #(..#base)* })
        }
        Expression::Variant { ty, name, content } => {
            let ty = scope.ty(ty);
            let name = ident(name);
            let content = content.as_ref().map(|content| write(scope, content)).into_iter();
            quote!(#ty::#name #((#content))*)
        }
    }
}

/// `name: value` for each field of a struct.
pub(super) fn fields(scope: &mut Scope<'_>, fields: &[(String, Expression)]) -> Vec<TokenStream> {
    let fields = fields.iter().map(|(name, value)| {
        let name = ident(name);
        let value = write(scope, value);
        quote!(#name: #value)
    });
    fields.collect()
}

fn each(scope: &mut Scope<'_>, items: &[Expression]) -> Vec<TokenStream> {
    items.iter().map(|item| write(scope, item)).collect()
}

fn map(scope: &mut Scope<'_>, entries: &[(Expression, Expression)]) -> TokenStream {
    let map = scope.library(scope.api.map_name());
    if entries.is_empty() {
        return quote!(#map::new());
    }
    let pairs = entries.iter().map(|(key, value)| {
        let key = write(scope, key);
        let value = write(scope, value);
        quote!((#key, #value))
    });
    quote!(#map::from([#(#pairs),*]))
}

/// A variant or a call of a function of the library's type `owner`.
fn associated(scope: &mut Scope<'_>, owner: &str, item: TokenStream) -> TokenStream {
    let owner = scope.library(owner);
    quote!(#owner::#item)
}
