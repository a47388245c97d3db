//! `new`, for structs, tuples and requests.

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::{ident, string};
use super::scope::Scope;
use super::{arguments, docs, expression};
use crate::api::{Constructor, Initial, Parameter, Takes};

/// The `new` of a struct or tuple, which makes `value`.
pub(super) fn of_data(
    scope: &mut Scope<'_>,
    constructor: &Constructor,
    summary: &str,
    value: &TokenStream,
) -> TokenStream {
    if constructor.can_fail {
        let docs = docs::fallible(summary, "Returns every violation of the schema.");
        return fallible(scope, constructor, &docs, &quote!(rt::validated(#value)));
    }
    let docs = docs::text(summary);
    let parameters = parameters(scope, constructor);
    quote! {
        #docs
        #[inline]
        pub fn new(#(#parameters),*) -> Self {
            #value
        }
    }
}

/// A `new` that converts its arguments and then gives `result`.
pub(super) fn fallible(
    scope: &mut Scope<'_>,
    constructor: &Constructor,
    docs: &TokenStream,
    result: &TokenStream,
) -> TokenStream {
    let parameters = parameters(scope, constructor);
    let returned = scope.result(quote!(Self));
    let conversions = Vec::from_iter(constructor.parameters.iter().filter_map(|parameter| {
        let method = arguments::checking_method(parameter.argument.takes)?;
        let name = ident(&parameter.name);
        let label = string(&parameter.label);
        Some(quote!(let #name = __faults.#method(#label, #name);))
    }));
    // One that is not generic would be compiled whether it is used or not.
    let inline = conversions.is_empty().then(|| quote!(#[inline]));
    let convert = (!conversions.is_empty()).then(|| {
        quote! {
            let mut __faults = rt::Faults::default();
            #(#conversions)*
            __faults.finish()?;
        }
    });
    quote! {
        #docs
        #inline
        pub fn new(#(#parameters),*) -> #returned {
            #convert
            #result
        }
    }
}

fn parameters(scope: &mut Scope<'_>, constructor: &Constructor) -> Vec<TokenStream> {
    let parameters = constructor.parameters.iter().map(|parameter| {
        let name = ident(&parameter.name);
        let ty = arguments::ty(scope, &parameter.argument);
        quote!(#name: #ty)
    });
    parameters.collect()
}

/// `Self { .. }`, for a struct whose fields have these names.
pub(super) fn named_value<'n>(
    scope: &mut Scope<'_>,
    constructor: &Constructor,
    names: impl Iterator<Item = &'n str>,
) -> TokenStream {
    let fields = names.zip(&constructor.values).map(|(name, initial)| {
        let is_shorthand = match initial {
            Initial::Parameter { position, is_boxed } => {
                !is_boxed && constructor.parameters[*position].argument.takes == Takes::Exact
            }
            Initial::Fixed(_) => false,
        };
        let name = ident(name);
        let value = initial_value(scope, constructor, initial);
        if is_shorthand { value } else { quote!(#name: #value) }
    });
    quote!(Self { #(#fields),* })
}

/// `Self(..)`, for a tuple struct.
pub(super) fn positional_value(scope: &mut Scope<'_>, constructor: &Constructor) -> TokenStream {
    let items = constructor.values.iter().map(|initial| initial_value(scope, constructor, initial));
    quote!(Self(#(#items),*))
}

fn initial_value(
    scope: &mut Scope<'_>,
    constructor: &Constructor,
    initial: &Initial,
) -> TokenStream {
    match initial {
        Initial::Fixed(value) => expression::write(scope, value),
        Initial::Parameter { position, is_boxed: false } => {
            converted(scope, &constructor.parameters[*position])
        }
        Initial::Parameter { position, is_boxed: true } => {
            let boxed = scope.library("Box");
            let value = converted(scope, &constructor.parameters[*position]);
            quote!(#boxed::new(#value))
        }
    }
}

/// The value of a parameter, once all conversions that can fail have succeeded.
fn converted(scope: &mut Scope<'_>, parameter: &Parameter) -> TokenStream {
    let name = ident(&parameter.name);
    match parameter.argument.takes {
        Takes::Exact => quote!(#name),
        Takes::Into | Takes::IntoOption => quote!(#name.into()),
        Takes::Items => {
            let into = scope.library("Into");
            quote!(#name.into_iter().map(#into::into).collect())
        }
        Takes::IntoChecked | Takes::Argument | Takes::OptionalArgument => {
            quote!(rt::settled(#name))
        }
    }
}
