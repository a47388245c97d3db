//! The request type of an operation: its declaration, constructor, setters and traits.

mod operation;
mod paging;
mod received;
mod response_docs;
mod responses;
mod servers;
pub(super) mod wrappers;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub(super) use self::operation::declare_encodings;
pub(super) use self::responses::response_enum;
pub(super) use self::servers::declare_servers;
pub(super) use self::wrappers::wrapper_type;
use super::constructor::Created;
use super::declaration::{Head, named_field};
use super::destination::Code;
use super::literal::{ident, string};
use super::scope::Scope;
use super::{arguments, constructor, docs};
use crate::api::{Declaration, Operation, RequestSetter, Takes};

const ERRORS: &str = "If a value breaks its schema, or does not fit its place in the request.";

pub(super) fn declare(
    scope: &mut Scope<'_>,
    declaration: &Declaration,
    operation: &Operation,
    code: &mut Code,
) {
    let mut paragraphs = Vec::from_iter(response_docs::paragraph(scope, operation));
    paragraphs.extend(response_docs::events(scope, operation));
    paragraphs.extend(operation.paging_paragraph());
    paragraphs.extend(operation.contract_paragraphs());
    let markdown = declaration.docs.markdown_with(&paragraphs);
    let Head { name, attributes } = Head::new(&declaration.name, &markdown, &operation.attributes);
    let fields =
        operation.fields.iter().map(|field| named_field(&field.member, scope.ty(&field.ty)));
    let body = if operation.fields.is_empty() { quote!(;) } else { quote!({ #(#fields,)* }) };
    let constructor = new_method(scope, operation);
    let setters = Vec::from_iter(operation.setters.iter().map(|own| setter(scope, operation, own)));
    let choices = Vec::from_iter(operation.wrappers.iter().map(|own| wrappers::method(scope, own)));
    let headers = operation.header_constants.iter();
    let headers = Vec::from_iter(headers.map(|header| received::header_constant(scope, header)));
    code.items(quote! {
        #attributes
        pub struct #name #body

        impl #name {
            #(#headers)*
            #constructor
            #(#setters)*
            #(#choices)*
        }
    });
    code.items(operation::describe(scope, &name, operation));
    code.items(implement_request(scope, &name, operation));
    for wrapper in &operation.wrappers {
        code.items(wrappers::implement(scope, &name, wrapper));
    }
    if let Some(events) = &operation.events {
        code.items(received::declare_events(scope, &name, operation, events));
    }
    if let Some(items) = &operation.paging.items {
        code.items(paging::implement_items(scope, &name, items));
    }
    if let Some(failure) = &operation.failure {
        code.items(responses::declare_failure(scope, &name, failure));
    }
}

fn new_method(scope: &mut Scope<'_>, operation: &Operation) -> TokenStream {
    let value = if operation.fields.is_empty() {
        quote!(Self)
    } else {
        let names = operation.fields.iter().map(|field| field.member.name.as_str());
        constructor::named_value(scope, &operation.constructor, names)
    };
    if operation.constructor.can_fail {
        let docs = docs::fallible("Creates the request from what it requires.", ERRORS);
        return constructor::fallible(
            scope,
            &operation.constructor,
            &docs,
            Created::Request,
            &value,
        );
    }
    quote! {
        /// Creates the request.
        #[inline]
        pub const fn new() -> Self {
            #value
        }
    }
}

fn setter(scope: &mut Scope<'_>, operation: &Operation, setter: &RequestSetter) -> TokenStream {
    let field = &operation.fields[setter.field].member.name;
    let summary = scope.api.setter_docs(field, &operation.fields[setter.field].member.docs);
    let docs = docs::fallible(&summary, ERRORS);
    let generics = arguments::generics([&setter.argument]);
    let inline = arguments::inline_unless_generic(&setter.argument);
    let method = ident(&setter.name);
    let argument = arguments::ty(scope, &setter.argument);
    let returned = scope.result(quote!(Self));
    let label = string(field);
    let field = ident(field);
    let assign = |value| quote!(self.#field = #value; rt::ready(self));
    let convert = |set| quote!(rt::ready_after(rt::#set(&mut self.#field, #label, value), self));
    let body = match setter.argument.takes {
        Takes::Exact => {
            let some = scope.library("Some");
            assign(quote!(#some(value)))
        }
        Takes::IntoOption => assign(quote!(value.into())),
        Takes::OptionalArgument => convert(quote!(set_optional_field)),
        Takes::Into | Takes::Items | Takes::IntoChecked | Takes::Argument => {
            convert(quote!(set_field))
        }
    };
    quote! {
        #docs
        #inline
        pub fn #method #generics(mut self, value: #argument) -> #returned {
            #body
        }
    }
}

fn implement_request(scope: &mut Scope<'_>, name: &Ident, operation: &Operation) -> TokenStream {
    let route = &operation.route;
    let response = scope.ty(&operation.success.ty);
    let method = string(&route.method);
    let path = string(&route.template);
    let base_url = optional_text(scope, "BASE_URL", route.base_url.as_deref());
    let servers = route.servers.map(|list| servers::constant(scope, list));
    let accept = operation.accept.as_deref().map(|text| optional_text(scope, "ACCEPT", Some(text)));
    let failures = operation.failure.is_some().then(|| {
        quote! { const FAILURES: rt::Failures = rt::Failures::of::<Self>(); }
    });
    let cursor = paging::cursor(scope, &operation.paging);
    let encoded = scope.result(quote!(rt::Encoded));
    let streamed = operation.may_send_files().then(|| {
        let option = scope.library("Option");
        let some = scope.library("Some");
        quote! {
            #[inline]
            fn __encode_streamed(&self) -> #option<#encoded> {
                #some(rt::HasOperation::run(self, rt::Task::Stream))
            }
        }
    });
    let decode = responses::decode_successes(scope, operation);
    // `#[inline]` spares the compiler the requests that a program does not use.
    quote! {
        impl rt::Request for #name {
            type Response = #response;

            const METHOD: &str = #method;
            const PATH: &str = #path;
            #base_url
            #servers
            #accept
            #failures
            #cursor

            #[inline]
            fn encode(&self) -> #encoded {
                rt::HasOperation::run(self, rt::Task::Encode)
            }

            #streamed

            #decode
        }
    }
}

/// A constant that is an `Option<&str>`.
fn optional_text(scope: &mut Scope<'_>, name: &str, text: Option<&str>) -> TokenStream {
    let name = ident(name);
    let option = scope.library("Option");
    let variant = scope.library(if text.is_some() { "Some" } else { "None" });
    let text = text.map(string).into_iter();
    quote!(const #name: #option<&str> = #variant #((#text))*;)
}
