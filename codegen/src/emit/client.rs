//! `Api`, the structs that it leads to, and the setters of calls.

use foldhash::HashMap;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::destination::{Code, Destination};
use super::literal::{ident, string};
use super::request::wrapper_type;
use super::scope::Scope;
use super::{arguments, constructor, docs};
use crate::api::{
    Client, Declaration, Definition, Group, GroupMethod, ModuleId, Operation, Purpose,
    RequestSetter, SchemeKind, SecurityScheme, Takes, code_span, scheme_docs,
};

/// Writes what all modules share. It goes in the top one.
pub(super) fn write_shared<D: Destination>(
    client: &Client,
    destination: &mut D,
) -> Result<(), D::Error> {
    let call_type = ident(&client.call_type);
    destination.macro_call(quote!(rt::call!(#call_type);))?;
    for (position, security) in client.securities.iter().enumerate() {
        let name = ident(&security_name(position));
        let requirements = security.iter().map(|schemes| {
            let names = schemes.iter().map(|name| string(name));
            quote!(&[#(#names),*])
        });
        destination.items(quote!(const #name: rt::Security = rt::Some(&[#(#requirements),*]);))?;
    }
    Ok(())
}

/// The name of the constant for a list of requirements. No type's name starts with `__`.
fn security_name(position: usize) -> String {
    format!("__SECURITY_{position}")
}

/// The group of the module that is being written, if it has one.
pub(super) fn declare_group(scope: &mut Scope<'_>) -> Option<TokenStream> {
    let client = scope.api.client.as_ref()?;
    let group = client.groups.get(&scope.module)?;
    let declarations = scope.api[scope.module].declarations.iter();
    let by_name = HashMap::from_iter(declarations.map(|own| (own.name.as_str(), own)));
    let writer = GroupWriter { client, group, transport: transport_parameter(scope) };
    let methods = group.methods.iter().filter_map(|GroupMethod { name, purpose, .. }| {
        let name = ident(name);
        match purpose {
            Purpose::Scheme { scheme, is_used } => scheme_method(scope, &name, scheme, *is_used),
            Purpose::Group(module) => Some(writer.group_method(scope, &name, *module)),
            Purpose::Request(request) => writer.call_method(scope, &name, by_name[&**request]),
        }
    });
    let methods = Vec::from_iter(methods);
    let name = ident(&group.name);
    let transport = &writer.transport;
    if !group.is_api {
        let module = code_span(&scope.api[scope.module].name);
        let docs = docs::text(&format!("The operations of {module}. Each method starts a call."));
        return Some(quote! {
            #docs
            #[derive(Debug)]
            #[must_use]
            pub struct #name<'a, #transport>(pub(crate) &'a rt::Caller<#transport>);

            impl<'a, #transport> #name<'a, #transport> {
                #(#methods)*
            }
        });
    }
    Some(quote! {
        /// The API's operations as methods, over a `schemacast::Client`.
        #[derive(Debug, Clone)]
        #[must_use]
        pub struct #name<#transport>(rt::Caller<#transport>);

        impl<#transport> #name<#transport> {
            /// Calls the API through `client`, with its base URL, headers and retries.
            pub fn new(client: rt::Client<#transport>) -> Self {
                Self(rt::Caller::new(client))
            }

            /// The client. What it sends directly gets no credential of a security scheme.
            pub fn as_client(&self) -> &rt::Client<#transport> {
                self.0.client()
            }

            #(#methods)*
        }
    })
}

/// The type parameter for the transport. It must not hide a generated type.
fn transport_parameter(scope: &Scope<'_>) -> Ident {
    ident(if scope.api[scope.module].taken_names.contains("T") { "__T" } else { "T" })
}

struct GroupWriter<'c> {
    client: &'c Client,
    group: &'c Group,
    transport: Ident,
}

impl GroupWriter<'_> {
    /// For how long what a method returns may use the client.
    fn lifetime(&self) -> TokenStream {
        if self.group.is_api { quote!('_) } else { quote!('a) }
    }

    fn group_method(&self, scope: &Scope<'_>, name: &Ident, module: ModuleId) -> TokenStream {
        let inner = scope.path_in(module, &self.client.groups[&module].name);
        let docs =
            docs::text(&format!("The operations of {}.", code_span(&scope.api[module].name)));
        let lifetime = self.lifetime();
        let transport = &self.transport;
        let borrow = self.group.is_api.then(|| quote!(&));
        quote! {
            #docs
            pub fn #name(&self) -> #inner<#lifetime, #transport> {
                #inner(#borrow self.0)
            }
        }
    }

    fn call_method(
        &self,
        scope: &mut Scope<'_>,
        name: &Ident,
        declaration: &Declaration,
    ) -> Option<TokenStream> {
        let Definition::Request(operation) = &declaration.definition else { return None };
        let docs = docs::text(&declaration.call_docs(operation));
        let new = &operation.constructor;
        let generics = arguments::generics(new.parameters.iter().map(|own| &own.argument));
        let parameters = constructor::parameters(scope, new);
        let values = new.parameters.iter().map(|parameter| ident(&parameter.name));
        let request = ident(&declaration.name);
        let created = quote!(#request::new(#(#values),*));
        let created = if new.can_fail { created } else { quote!(rt::Ok(#created)) };
        let security = match operation.call.as_ref()?.security {
            Some(position) => scope.path_in(ModuleId::TOP, &security_name(position)),
            None => quote!(rt::None),
        };
        let call_type = scope.path_in(ModuleId::TOP, &self.client.call_type);
        let lifetime = self.lifetime();
        let transport = &self.transport;
        Some(quote! {
            #docs
            pub fn #name #generics(&self, #(#parameters),*) -> #call_type<#lifetime, #transport, #request> {
                #call_type(self.0.call(#created, #security))
            }
        })
    }
}

/// `None` for a kind of scheme that no request can carry.
fn scheme_method(
    scope: &mut Scope<'_>,
    name: &Ident,
    scheme: &SecurityScheme,
    is_used: bool,
) -> Option<TokenStream> {
    let into = scope.library("Into");
    let named = |variant: &str, text: &str| {
        let variant = ident(variant);
        let text = string(text);
        quote!(rt::Scheme::#variant(#text))
    };
    let mut user = None;
    let (secret, place) = match &*scheme.kind {
        SchemeKind::KeyInHeader(header) => ("key", named("Header", header)),
        SchemeKind::KeyInQuery(parameter) => ("key", named("Query", parameter)),
        SchemeKind::KeyInCookie(cookie) => ("key", named("Cookie", cookie)),
        SchemeKind::Http(word) if word == "basic" => {
            let text = scope.library("String");
            user = Some(quote!(user: impl #into<#text>,));
            ("password", quote!(rt::Scheme::Basic(user.into())))
        }
        SchemeKind::Http(word) => ("token", named("Http", word)),
        SchemeKind::OAuth2 | SchemeKind::OpenIdConnect => ("token", named("Http", "bearer")),
        SchemeKind::MutualTls | SchemeKind::Unknown => return None,
    };
    let docs = docs::text(&scheme_docs(scheme, is_used));
    let secret = ident(secret);
    let label = string(&scheme.name);
    Some(quote! {
        #docs
        pub fn #name(self, #user #secret: impl #into<rt::Token>) -> Self {
            Self(self.0.with(#label, #place, #secret.into()))
        }
    })
}

/// The methods that a call of this request has, beside those of every call.
pub(super) fn declare_call(scope: &mut Scope<'_>, declaration: &Declaration, code: &mut Code) {
    let Definition::Request(operation) = &declaration.definition else { return };
    let (Some(client), Some(call)) = (&scope.api.client, &operation.call) else { return };
    if operation.setters.is_empty() && operation.wrappers.is_empty() {
        return;
    }
    let call_type = scope.path_in(ModuleId::TOP, &client.call_type);
    let transport = transport_parameter(scope);
    let request = ident(&declaration.name);
    let setters = call.setters.iter().zip(&operation.setters);
    let setters = Vec::from_iter(setters.map(|(name, own)| setter(scope, operation, name, own)));
    let choices = operation.wrappers.iter().map(|wrapper| {
        let docs = docs::text(&wrapper.docs);
        let name = ident(&wrapper.method);
        let wrapped = wrapper_type(wrapper, &quote!(#request));
        quote! {
            #docs
            pub fn #name(self) -> #call_type<'a, #transport, #wrapped> {
                self.map_request(#request::#name)
            }
        }
    });
    code.items(quote! {
        impl<'a, #transport> #call_type<'a, #transport, #request> {
            #(#setters)*
            #(#choices)*
        }
    });
}

fn setter(
    scope: &mut Scope<'_>,
    operation: &Operation,
    name: &str,
    setter: &RequestSetter,
) -> TokenStream {
    let member = &operation.fields[setter.field].member;
    let docs = docs::text(&scope.api.setter_docs(&member.name, &member.docs));
    let name = ident(name);
    let generics = arguments::generics([&setter.argument]);
    let argument = arguments::ty(scope, &setter.argument);
    let label = string(&member.name);
    let field = ident(&member.name);
    let (method, given) = match setter.argument.takes {
        Takes::Exact => (quote!(assign), quote!(rt::Some(value))),
        Takes::IntoOption => (quote!(assign), quote!(value.into())),
        Takes::OptionalArgument => (quote!(set), quote!(#label, value)),
        Takes::Into | Takes::Items | Takes::IntoChecked | Takes::Argument => {
            (quote!(set_checked), quote!(#label, value))
        }
    };
    quote! {
        #docs
        pub fn #name #generics(mut self, value: #argument) -> Self {
            self.0.#method(#given, |request| &mut request.#field);
            self
        }
    }
}
