//! The methods by which a request chooses a media type or keeps its redirect, and their traits.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::operation::body_place;
use super::response_docs::linked_type;
use super::responses::{by_status, decoder, method_by_status};
use crate::api::{BodyReader, Wrapper, WrapperKind};
use crate::emit::docs;
use crate::emit::literal::{ident, index, integer, string};
use crate::emit::scope::Scope;

/// The type that a wrapper's method makes of the type `request`.
pub(in crate::emit) fn wrapper_type(wrapper: &Wrapper, request: &TokenStream) -> TokenStream {
    match &wrapper.kind {
        WrapperKind::Accepting { number, .. } => {
            let number = index(*number);
            quote!(rt::Accepting<#request, #number>)
        }
        WrapperKind::Sending(_) => quote!(rt::Sending<#request>),
        WrapperKind::Unfollowed { .. } => quote!(rt::Unfollowed<#request>),
    }
}

pub(super) fn method(scope: &Scope<'_>, wrapper: &Wrapper) -> TokenStream {
    let response = wrapper.response().map(|ty| format!(" Response: {}.", linked_type(scope, ty)));
    let docs = docs::text(&format!("{}{}", wrapper.docs, response.unwrap_or_default()));
    let name = ident(&wrapper.method);
    let returned = wrapper_type(wrapper, &quote!(Self));
    let value = match &wrapper.kind {
        WrapperKind::Accepting { .. } => quote!(rt::Accepting::new(self)),
        WrapperKind::Sending(body) => {
            let place = body_place(scope, body);
            quote!(rt::Sending::new(self, &#place))
        }
        WrapperKind::Unfollowed { .. } => quote!(rt::Unfollowed::new(self)),
    };
    quote! {
        #docs
        #[inline]
        pub fn #name(self) -> #returned {
            #value
        }
    }
}

/// The `impl` that a wrapper needs of the request `name`, if it needs one.
pub(super) fn implement(scope: &mut Scope<'_>, name: &Ident, wrapper: &Wrapper) -> TokenStream {
    match &wrapper.kind {
        WrapperKind::Accepting { number, media_type, ty, reader, lacks_cursor, statuses } => {
            let number = index(*number);
            let media_type = string(media_type);
            let ty = scope.ty(ty);
            let reader = match reader {
                BodyReader::Json | BodyReader::UncheckedJson => {
                    let decode = decoder(*reader);
                    quote!(json(#decode))
                }
                BodyReader::Text => quote!(TEXT),
                BodyReader::Bytes => quote!(BYTES),
            };
            let only = (!statuses.is_empty()).then(|| status_list(statuses)).into_iter();
            let cursor = lacks_cursor.then(|| quote!(.without_cursor()));
            quote! {
                impl rt::Accepts<#number> for #name {
                    type Body = #ty;
                    const MEDIA_TYPE: &str = #media_type;
                    const READER: rt::BodyReader<#ty> = rt::BodyReader::#reader #(.only_for(#only))* #cursor;
                }
            }
        }
        WrapperKind::Sending(_) => TokenStream::new(),
        WrapperKind::Unfollowed { statuses, ty, by_status: table } => {
            let statuses = status_list(statuses);
            let ty = scope.ty(ty);
            let body = match table {
                Some(table) => by_status(table, &ty),
                None => quote!(response.read(|_| rt::Ok(()))),
            };
            let decode = method_by_status(scope, "decode_redirect", &quote!(Self::Redirect), &body);
            quote! {
                impl rt::DeclaresRedirect for #name {
                    type Redirect = #ty;

                    const REDIRECTS: &[u16] = #statuses;

                    #decode
                }
            }
        }
    }
}

fn status_list(statuses: &[u16]) -> TokenStream {
    let statuses = statuses.iter().map(|status| integer(*status));
    quote!(&[#(#statuses),*])
}
