//! The events of a request, and the constants for the headers of its responses.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::responses::decoder;
use crate::api::{
    BodyReader, EventData, Events, HeaderConstant, HeaderStyle, Operation, StreamSwitch, code_span,
};
use crate::emit::docs;
use crate::emit::literal::{ident, string};
use crate::emit::scope::Scope;

/// The `HasEvents` of the request `name`.
pub(super) fn declare_events(
    scope: &mut Scope<'_>,
    name: &Ident,
    operation: &Operation,
    events: &Events,
) -> TokenStream {
    let ty = scope.ty(&events.ty);
    let accept = string(&events.stream.accept);
    let data = match events.stream.data {
        EventData::Json => quote!(Json),
        EventData::Text => quote!(Text),
        EventData::Fields => quote!(Fields),
        EventData::JsonOrFields => quote!(JsonOrFields),
    };
    let with_errors = events.stream.declares_errors.then(|| quote!(.with_errors()));
    let decoded = scope.result(quote!(Self::Event));
    let decode =
        decoder(if events.is_unchecked { BodyReader::UncheckedJson } else { BodyReader::Json });
    let asks_for_stream = events.switch.as_ref().map(|StreamSwitch { field, default }| {
        let field = ident(&operation.fields[*field].member.name);
        quote! {
            #[inline]
            fn asks_for_stream(&self) -> bool {
                rt::is_stream_on(&self.#field, #default)
            }
        }
    });
    quote! {
        impl rt::HasEvents for #name {
            type Event = #ty;

            const EVENTS: rt::EventFormat =
                rt::EventFormat::new(#accept, rt::EventData::#data) #with_errors;

            #[inline]
            fn decode_event(json: &[u8]) -> #decoded {
                #decode(json)
            }

            #asks_for_stream
        }
    }
}

pub(super) fn header_constant(scope: &mut Scope<'_>, constant: &HeaderConstant) -> TokenStream {
    let docs = docs::text(&format!("The response header {}.", code_span(&constant.header)));
    let name = ident(&constant.name);
    let ty = scope.ty(&constant.ty);
    let header = string(&constant.header);
    let styled = |style| quote!(styled(#header, rt::HeaderStyle::#style));
    let created = match constant.style {
        HeaderStyle::Scalar => quote!(new(#header)),
        HeaderStyle::List(separator) => styled(quote!(List(#separator))),
        HeaderStyle::Object => styled(quote!(Object)),
        HeaderStyle::ExplodedObject => styled(quote!(ExplodedObject)),
        HeaderStyle::Json => styled(quote!(Json)),
    };
    quote! {
        #docs
        pub const #name: rt::Header<#ty> = rt::Header::#created;
    }
}
