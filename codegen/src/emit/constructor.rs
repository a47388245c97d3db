//! `new`, for structs, tuples and requests.

use proc_macro2::TokenStream;
use quote::quote;

use super::literal::{ident, string};
use super::scope::Scope;
use super::{arguments, docs, expression};
use crate::api::{Constructor, Initial, Parameter, Takes};

/// What a `new` creates, which decides how it is checked.
#[derive(Clone, Copy)]
pub(super) enum Created {
    Data,
    Request,
}

/// The `new` of a struct or tuple, which makes `value`.
pub(super) fn of_data(
    scope: &mut Scope<'_>,
    constructor: &Constructor,
    summary: &str,
    value: &TokenStream,
) -> TokenStream {
    if constructor.can_fail {
        let docs = docs::fallible(summary, "Returns every violation of the schema.");
        return fallible(scope, constructor, &docs, Created::Data, value);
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

/// A `new` that converts its arguments, and then makes `value` and checks it.
pub(super) fn fallible(
    scope: &mut Scope<'_>,
    constructor: &Constructor,
    docs: &TokenStream,
    created: Created,
    value: &TokenStream,
) -> TokenStream {
    let generics =
        arguments::generics(constructor.parameters.iter().map(|parameter| &parameter.argument));
    let parameters = parameters(scope, constructor);
    let returned = scope.result(quote!(Self));
    let conversions = conversions(scope, constructor);
    // One that is not generic would be compiled whether it is used or not.
    let inline = conversions.is_none().then(|| quote!(#[inline]));
    let check = match (created, &conversions) {
        (Created::Data, None) => quote!(rt::validated),
        (Created::Data, Some(_)) => quote!(__faults.build),
        (Created::Request, None) => quote!(rt::ready),
        (Created::Request, Some(_)) => quote!(__faults.build_request),
    };
    quote! {
        #docs
        #inline
        pub fn new #generics(#(#parameters),*) -> #returned {
            #conversions
            let unchecked = #value;
            #check(unchecked)
        }
    }
}

/// The statements that replace each argument whose conversion can fail with its value.
fn conversions(scope: &mut Scope<'_>, constructor: &Constructor) -> Option<TokenStream> {
    let mut patterns = Vec::new();
    let mut calls = Vec::new();
    for parameter in &constructor.parameters {
        let Some(method) = arguments::checking_method(parameter.argument.takes) else { continue };
        let some = scope.library("Some");
        let name = ident(&parameter.name);
        let label = string(&parameter.label);
        patterns.push(quote!(#some(#name)));
        calls.push(quote!(__faults.#method(#label, #name)));
    }
    let binding = match calls.len() {
        0 => return None,
        1 => quote!(#(#patterns)* = #(#calls)*),
        _ => quote!((#(#patterns),*) = (#(#calls),*)),
    };
    Some(quote! {
        let mut __faults = rt::Faults::default();
        let #binding else { return __faults.refuse(); };
    })
}

pub(super) fn parameters(scope: &mut Scope<'_>, constructor: &Constructor) -> Vec<TokenStream> {
    let parameters = constructor.parameters.iter().enumerate().map(|(position, parameter)| {
        let name = ident(&parameter.name);
        let ty = arguments::ty_at(scope, &parameter.argument, position);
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
                !is_boxed
                    && !is_converted_in_place(constructor.parameters[*position].argument.takes)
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
        Takes::Exact | Takes::IntoChecked | Takes::Argument | Takes::OptionalArgument => {
            quote!(#name)
        }
        Takes::Into | Takes::IntoOption => quote!(#name.into()),
        Takes::Items => {
            let into = scope.library("Into");
            quote!(#name.into_iter().map(#into::into).collect())
        }
    }
}

/// Whether [`converted`] gives more than the parameter's name.
fn is_converted_in_place(takes: Takes) -> bool {
    match takes {
        Takes::Into | Takes::IntoOption | Takes::Items => true,
        Takes::Exact | Takes::IntoChecked | Takes::Argument | Takes::OptionalArgument => false,
    }
}
