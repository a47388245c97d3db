//! The types of arguments.

use proc_macro2::TokenStream;
use quote::quote;

use super::scope::Scope;
use crate::api::{Argument, Takes, Type};

/// What follows the parameter's name and `:`.
pub(super) fn ty(scope: &mut Scope<'_>, argument: &Argument) -> TokenStream {
    let ty = &argument.ty;
    let bound = match (argument.takes, ty) {
        (Takes::Exact, _) => return scope.ty(ty),
        (Takes::Items, Type::Vec(item)) => {
            let into_iterator = scope.library("IntoIterator");
            let into_item = scope.generic("Into", item);
            quote!(#into_iterator<Item = impl #into_item>)
        }
        (Takes::Into | Takes::Items, _) => scope.generic("Into", ty),
        (Takes::IntoOption, _) => scope.generic("Into", &ty.clone().optional()),
        (Takes::IntoChecked, _) => scope.generic("IntoChecked", ty),
        (Takes::Argument, _) => scope.generic("Argument", ty),
        (Takes::OptionalArgument, _) => scope.generic("OptionalArgument", ty),
    };
    quote!(impl #bound)
}

/// The method of `rt::Faults` that converts an argument, if converting it can fail. It notes an
/// error under a key, and gives the value in an `Option`.
pub(super) fn checking_method(takes: Takes) -> Option<TokenStream> {
    match takes {
        Takes::Exact | Takes::Into | Takes::Items | Takes::IntoOption => None,
        Takes::IntoChecked => Some(quote!(check)),
        Takes::Argument => Some(quote!(convert)),
        Takes::OptionalArgument => Some(quote!(convert_optional)),
    }
}

/// `#[inline]` for a method with this one argument, unless that makes it generic. In a library, any
/// other method is compiled whether it is used or not.
pub(super) fn inline_unless_generic(argument: &Argument) -> Option<TokenStream> {
    (argument.takes == Takes::Exact).then(|| quote!(#[inline]))
}
