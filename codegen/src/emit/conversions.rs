//! The macro calls that implement conversions.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::literal::{ident, integer};
use super::scope::Scope;
use crate::api::{Conversion, IntegerEnum, TextConversion};

/// The call for one conversion of the type `name`.
pub(super) fn implement(
    scope: &mut Scope<'_>,
    name: &Ident,
    conversion: &Conversion,
) -> TokenStream {
    match conversion {
        Conversion::FromVariants(variants) => {
            let names = variants.iter().map(|(variant, _)| ident(variant));
            let types = variants.iter().map(|(_, ty)| scope.ty(ty));
            quote!(rt::variants_from!(#name { #(#names(#types)),* });)
        }
        Conversion::FromReferences(types) => {
            let types = types.iter().map(|ty| scope.ty(ty));
            quote!(rt::variants_from!(#name borrows #(#types),*);)
        }
        Conversion::FromPlainNumber { checked, plain } => {
            let checked = scope.ty(checked);
            let plain = scope.ty(plain);
            quote!(rt::variants_from!(#name checks #checked: #plain);)
        }
        Conversion::FromText(TextConversion::Infallible) => quote!(rt::from_text!(#name any);),
        Conversion::FromText(TextConversion::Borrowed) => quote!(rt::from_text!(#name);),
        Conversion::FromText(TextConversion::BorrowedAndOwned) => {
            quote!(rt::from_text!(#name owned);)
        }
        Conversion::Numeric { variant } => {
            let variant = variant.as_deref().map(ident).into_iter();
            quote!(rt::numeric!(#name #(::#variant)*);)
        }
        Conversion::Integers(listed) => integers(name, listed),
        Conversion::TryFromIntegers(number) => {
            let number = ident(number);
            quote!(rt::try_from_integers!(#name: #number);)
        }
        Conversion::Display => quote!(rt::display!(#name);),
        Conversion::Collection { content, is_growable, is_mutable } => {
            let content = scope.ty(content);
            let growable = is_growable.then(|| quote!(growable));
            let mutable = is_mutable.then(|| quote!(mutable));
            quote!(rt::collection!(#name(#content) #growable #mutable);)
        }
        Conversion::NumberArgument { takes_floats } => {
            let floats = takes_floats.then(|| quote!(, FromFloat));
            quote!(rt::from_numbers!(#name: FromInteger #floats);)
        }
        Conversion::ItemsArgument(list) => {
            let list = scope.ty(list);
            quote!(rt::from_items!(#name(#list));)
        }
    }
}

fn integers(name: &Ident, integers: &IntegerEnum) -> TokenStream {
    let from = integers.takes_all.then(|| quote!(from));
    let number = ident(integers.number);
    let variants = integers.listed.iter().map(|(variant, _)| ident(variant));
    let values = integers.listed.iter().map(|(_, value)| integer(*value));
    let other = integers.other.as_ref().map(|(variant, number)| {
        let variant = ident(variant);
        let number = ident(number);
        quote!(else #variant(#number))
    });
    quote!(rt::integers!(#from #name(#number) { #(#variants #values,)* } #other);)
}
