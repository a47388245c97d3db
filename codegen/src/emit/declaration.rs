//! What the declarations of all types share: docs, derives, attributes and `Default`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::destination::Code;
use super::literal::ident;
use super::scope::Scope;
use super::{builder, conversions, docs, enums, expression, newtype, reported, request, structs};
use crate::api::{Attributes, DataType, Declaration, DefaultImpl, Definition, Form, Member};

/// The start of a type's declaration.
pub(super) struct Head {
    pub(super) name: Ident,
    /// The docs, derives and attributes that come before `pub struct` or `pub enum`.
    pub(super) attributes: TokenStream,
}

impl Head {
    pub(super) fn new(name: &str, markdown: &str, attributes: &Attributes) -> Self {
        let docs = docs::text(markdown);
        let Attributes { derives, user_derives, user_attributes } = attributes;
        let derives = derives.iter().map(|derive| ident(derive.name()));
        let attributes = quote! {
            #docs
            #[derive(#(#derives),* #(, #user_derives)*)]
            #(#user_attributes)*
        };
        Self { name: ident(name), attributes }
    }
}

/// A type's declaration, with its methods and traits.
pub(super) fn declare(scope: &mut Scope<'_>, declaration: &Declaration, code: &mut Code) {
    let Declaration { name, docs, definition, .. } = declaration;
    match definition {
        Definition::Alias(target) => {
            let docs = docs::outer(docs);
            let name = ident(name);
            let target = scope.ty(target);
            code.items(quote!(#docs pub type #name = #target;));
        }
        Definition::Data(data) => declare_data(scope, declaration, data, code),
        Definition::Request(operation) => request::declare(scope, declaration, operation, code),
        Definition::Responses(responses) => {
            let head = Head::new(name, &docs.markdown(), &responses.attributes);
            request::response_enum(scope, &head, responses, code);
        }
    }
}

fn declare_data(
    scope: &mut Scope<'_>,
    declaration: &Declaration,
    data: &DataType,
    code: &mut Code,
) {
    let head = Head::new(&declaration.name, &declaration.docs.markdown(), &data.attributes);
    let default = default_impl(scope, &head.name, &data.default);
    match &data.form {
        Form::Struct(object) => structs::object(scope, &head, object, default, code),
        Form::Tuple(tuple) => structs::tuple(scope, &head, tuple, code),
        Form::Enum(declared) => enums::declare(scope, &head, declared, default, code),
        Form::Newtype(wrapped) => newtype::declare(scope, &head, wrapped, default, code),
    }
    builder::declare_if_here(scope, declaration, code);
    for conversion in &data.conversions {
        code.macro_call(conversions::implement(scope, &head.name, conversion));
    }
    if let Some(schema) = &data.reported_schema {
        code.macro_call(reported::implement(scope, &head.name, schema));
    }
    if let Form::Struct(object) = &data.form
        && let Some(resource) = &object.kube_resource
    {
        code.macro_call(structs::kube_resource(&head.name, resource));
    }
}

/// The `impl Default`, if the type has one that is not derived.
fn default_impl(scope: &mut Scope<'_>, name: &Ident, default: &DefaultImpl) -> TokenStream {
    let value = match default {
        DefaultImpl::None | DefaultImpl::Derived => return TokenStream::new(),
        DefaultImpl::Value(value) => expression::write(scope, value),
        DefaultImpl::Fields(fields) => {
            let fields = expression::fields(scope, fields);
            quote!(Self { #(#fields),* })
        }
    };
    let default_trait = scope.library("Default");
    quote! {
        impl #default_trait for #name {
            fn default() -> Self {
                #value
            }
        }
    }
}

/// The docs and attributes that come before a field or a variant.
pub(super) fn member_attributes(member: &Member) -> TokenStream {
    let mut tokens = docs::outer(&member.docs);
    tokens.extend(member.attributes.iter().map(|attribute| quote!(#attribute)));
    tokens
}

/// A public field with a name.
pub(super) fn named_field(member: &Member, ty: TokenStream) -> TokenStream {
    let mut field = member_attributes(member);
    let name = ident(&member.name);
    field.extend(quote!(pub #name: #ty));
    field
}
