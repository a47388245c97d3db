//! How a response is read by its status, and the enums for responses of several types.

use std::ops::RangeInclusive;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::api::{
    Alternative, BodyReader, Decoding, Operation, Reading, ResponseEnum, ResponseVariant,
    StatusMatch,
};
use crate::emit::declaration::{Head, member_attributes};
use crate::emit::destination::Code;
use crate::emit::literal::{ident, integer, string};
use crate::emit::scope::Scope;

pub(in crate::emit) fn response_enum(
    scope: &mut Scope<'_>,
    head: &Head,
    responses: &ResponseEnum,
    code: &mut Code,
) {
    let Head { name, attributes } = head;
    let variants = responses.variants.iter().map(|variant| {
        let attributes = member_attributes(&variant.member);
        let name = ident(&variant.member.name);
        let body = variant.body.as_ref().map(|ty| scope.ty(ty)).into_iter();
        quote!(#attributes #name #((#body))*)
    });
    code.items(quote! {
        #attributes
        pub enum #name {
            #(#variants,)*
        }
    });
    if responses.is_error {
        let messages = responses.variants.iter().map(failure_message);
        code.macro_call(quote!(rt::failure!(#name { #(#messages,)* });));
    }
}

/// How `rt::failure!` shows a variant.
fn failure_message(variant: &ResponseVariant) -> TokenStream {
    let name = ident(&variant.member.name);
    let status = string(&variant.status.phrase());
    let body = variant.reader.map(|reader| match reader {
        BodyReader::Json => quote!((json)),
        BodyReader::Text => quote!((text)),
        BodyReader::UncheckedJson | BodyReader::Bytes => quote!((opaque)),
    });
    quote!(#name #body => #status)
}

/// The methods of `Request` that read a success.
pub(super) fn decode_successes(scope: &mut Scope<'_>, operation: &Operation) -> TokenStream {
    let decoded = scope.result(quote!(Self::Response));
    let Some(decode) = operation.usual_success.reader.map(decoder) else {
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
        let body = by_status(table, &ty);
        method_by_status(scope, "decode_success", &quote!(Self::Response), &body)
    });
    quote! {
        #[inline]
        fn decode(body: &[u8]) -> #decoded {
            #decode(body) #(.map(#variant))*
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
        let body = by_status(table, &ty);
        method_by_status(scope, "decode_failure", &quote!(Self::Failure), &body)
    });
    quote! {
        impl rt::DeclaresFailure for #name {
            type Failure = #ty;

            #decode_failure
        }
    }
}

pub(super) fn method_by_status(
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

/// The expression that reads `response` into an `Option` of the type `ty`.
fn read(ty: &TokenStream, reading: &Reading) -> TokenStream {
    let alternatives = reading.alternatives.iter().map(|(name, alternative)| {
        let name = string(name);
        let content = match alternative {
            Alternative::Usual => quote!(Usual),
            Alternative::String => quote!(String),
            Alternative::Untyped => quote!(Untyped),
        };
        quote!((#name, rt::Content::#content))
    });
    let body = reading.reader.map(|reader| match reader {
        BodyReader::Json | BodyReader::UncheckedJson => {
            let decode = decoder(reader);
            quote!(rt::read_json(response, &[#(#alternatives),*], #decode))
        }
        BodyReader::Text => quote!(rt::read_text(response, &[#(#alternatives),*])),
        BodyReader::Bytes => quote!(rt::read_bytes(response, &[#(#alternatives),*])),
    });
    match (body, variant_path(ty, reading)) {
        (Some(body), Some(variant)) => quote!(rt::Ok(#body?.map(#variant))),
        (Some(body), None) => body,
        (None, Some(variant)) => quote!(rt::Ok(rt::Some(#variant))),
        (None, None) => quote!(rt::Ok(rt::None)),
    }
}

/// The path of a reading's variant of the enum `ty`, if it has one.
fn variant_path(ty: &TokenStream, reading: &Reading) -> Option<TokenStream> {
    let variant = ident(reading.variant.as_ref()?);
    Some(quote!(#ty::#variant))
}

/// The function that reads the bytes of a body.
pub(super) fn decoder(reader: BodyReader) -> TokenStream {
    match reader {
        BodyReader::Json => quote!(rt::from_slice),
        BodyReader::UncheckedJson => quote!(rt::decode_unchecked),
        BodyReader::Text => quote!(rt::decode_text),
        BodyReader::Bytes => quote!(rt::decode_bytes),
    }
}

/// The expression that reads `response` as its status says.
pub(super) fn by_status(table: &StatusMatch, ty: &TokenStream) -> TokenStream {
    let otherwise = match &table.otherwise {
        Some(reading) => read(ty, reading),
        None => quote!(rt::Err(rt::undeclared_status(response.status()))),
    };
    if table.arms.is_empty() {
        return otherwise;
    }
    let arms = table.arms.iter().map(|arm| {
        let patterns = arm.statuses.iter().map(status_pattern);
        let result = read(ty, &arm.reading);
        quote!(#(#patterns)|* => #result)
    });
    quote! {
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
