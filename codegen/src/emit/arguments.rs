//! The types of arguments.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::scope::Scope;
use crate::api::{Argument, Takes, Type};

/// The type parameters of a function with these arguments, in their `<>`, if it needs any.
pub(super) fn generics<'a>(arguments: impl IntoIterator<Item = &'a Argument>) -> TokenStream {
    let numbered = arguments.into_iter().enumerate();
    let names = Vec::from_iter(numbered.filter_map(|(position, argument)| via(argument, position)));
    if names.is_empty() { TokenStream::new() } else { quote!(<#(#names),*>) }
}

/// The type parameter for the `Via` of the argument at this position.
fn via(argument: &Argument, position: usize) -> Option<Ident> {
    argument.takes_json_objects.then(|| match position {
        0 => format_ident!("__Via"),
        _ => format_ident!("__Via{position}"),
    })
}

/// What follows the name and `:` of a function's only argument.
pub(super) fn ty(scope: &mut Scope<'_>, argument: &Argument) -> TokenStream {
    ty_at(scope, argument, 0)
}

/// As [`ty`], for the argument at this position among those given to [`generics`].
pub(super) fn ty_at(scope: &mut Scope<'_>, argument: &Argument, position: usize) -> TokenStream {
    let ty = &argument.ty;
    let with_via = |scope: &mut Scope<'_>, name| {
        let name = scope.library(name);
        let ty = scope.ty(ty);
        let via = via(argument, position).into_iter();
        quote!(#name<#ty #(, #via)*>)
    };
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
        (Takes::Argument, _) => with_via(scope, "Argument"),
        (Takes::OptionalArgument, _) => with_via(scope, "OptionalArgument"),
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
