//! How a response is read by its status, and the enums for responses of several types.

use std::ops::RangeInclusive;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::api::{BodyReader, Decoding, Operation, Reading, ResponseEnum, StatusMatch};
use crate::emit::declaration::{Head, member_attributes};
use crate::emit::literal::{ident, integer};
use crate::emit::scope::Scope;

pub(in crate::emit) fn response_enum(
    scope: &mut Scope<'_>,
    head: &Head,
    responses: &ResponseEnum,
) -> TokenStream {
    let Head { name, attributes } = head;
    let variants = responses.variants.iter().map(|variant| {
        let attributes = member_attributes(&variant.member);
        let name = ident(&variant.member.name);
        let body = variant.body.as_ref().map(|ty| scope.ty(ty)).into_iter();
        quote!(#attributes #name #((#body))*)
    });
    quote! {
        #attributes
        pub enum #name {
            #(#variants,)*
        }
    }
}

/// The methods of `Request` that read a success.
pub(super) fn decode_successes(scope: &mut Scope<'_>, operation: &Operation) -> TokenStream {
    let decoded = scope.result(quote!(Self::Response));
    let Some(reader) = operation.usual_success.reader.map(reader) else {
        return quote! {
            #[inline]
            fn decode(_: &[u8]) -> #decoded {
                rt::Ok(())
            }
        };
    };
    let ty = scope.ty(&operation.success.ty);
    let variant = variant_path(&ty, &operation.usual_success).into_iter();
    let decode_success = operation.success.by_status.as_ref().map(|table| {
        let body = by_status(table, |reading| read_success(&ty, reading));
        method_by_status(scope, "decode_success", &quote!(Self::Response), &body)
    });
    quote! {
        #[inline]
        fn decode(body: &[u8]) -> #decoded {
            #reader(body) #(.map(#variant))*
        }

        #decode_success
    }
}

/// The `DeclaresFailure` of the request `name`.
pub(super) fn declare_failure(
    scope: &mut Scope<'_>,
    name: &Ident,
    failure: &Decoding,
) -> TokenStream {
    let ty = scope.ty(&failure.ty);
    let decode_failure = failure.by_status.as_ref().map(|table| {
        let body = by_status(table, |reading| read_failure(&ty, reading));
        method_by_status(scope, "decode_failure", &quote!(Self::Failure), &body)
    });
    quote! {
        impl rt::DeclaresFailure for #name {
            type Failure = #ty;

            #decode_failure
        }
    }
}

fn method_by_status(
    scope: &mut Scope<'_>,
    name: &str,
    decoded: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let name = ident(name);
    let option = scope.library("Option");
    let returned = scope.result(quote!(#option<#decoded>));
    quote! {
        #[inline]
        fn #name(response: rt::Received<'_>) -> #returned {
            #body
        }
    }
}

fn read_success(ty: &TokenStream, reading: &Reading) -> TokenStream {
    match (reading.reader.map(reader), variant_path(ty, reading)) {
        (None, variant) => without_body(variant),
        (Some(reader), None) => quote!(response.read(#reader)),
        (Some(reader), Some(variant)) => quote!(response.read(|it| #reader(it).map(#variant))),
    }
}

fn read_failure(ty: &TokenStream, reading: &Reading) -> TokenStream {
    match (reading.reader.map(reader), variant_path(ty, reading)) {
        (None, variant) => without_body(variant),
        (Some(reader), None) => quote!(#reader(response.body()).map(rt::Some)),
        (Some(reader), Some(variant)) => {
            quote!(rt::Ok(rt::Some(#variant(#reader(response.body())?))))
        }
    }
}

fn without_body(variant: Option<TokenStream>) -> TokenStream {
    match variant {
        Some(variant) => quote!(rt::Ok(rt::Some(#variant))),
        None => quote!(rt::Ok(rt::None)),
    }
}

/// The path of a reading's variant of the enum `ty`, if it has one.
fn variant_path(ty: &TokenStream, reading: &Reading) -> Option<TokenStream> {
    let variant = ident(reading.variant.as_ref()?);
    Some(quote!(#ty::#variant))
}

/// The function that reads a body.
fn reader(reader: BodyReader) -> TokenStream {
    match reader {
        BodyReader::Json => quote!(rt::from_slice),
        BodyReader::UncheckedJson => quote!(rt::decode_unchecked),
        BodyReader::Text => quote!(rt::decode_text),
        BodyReader::Bytes => quote!(rt::decode_bytes),
    }
}

/// The expression that does to `response` what `read` gives for its status.
fn by_status(table: &StatusMatch, read: impl Fn(&Reading) -> TokenStream) -> TokenStream {
    let otherwise = match &table.otherwise {
        Some(reading) => read(reading),
        None => quote!(rt::Err(rt::undeclared_status(response.status()))),
    };
    if table.arms.is_empty() {
        return otherwise;
    }
    let arms = table.arms.iter().map(|arm| {
        let patterns = arm.statuses.iter().map(status_pattern);
        let result = read(&arm.reading);
        quote!(#(#patterns)|* => #result)
    });
    let allow = table.has_range().then(|| quote!(#[allow(clippy::match_overlapping_arm)]));
    quote! {
        #allow
        match response.status() {
            #(#arms,)*
            _ => #otherwise,
        }
    }
}

fn status_pattern(codes: &RangeInclusive<u16>) -> TokenStream {
    let first = integer(*codes.start());
    let last = integer(*codes.end());
    if codes.start() == codes.end() { first } else { quote!(#first..=#last) }
}
