//! The servers that requests share.

use proc_macro2::TokenStream;
use quote::quote;

use crate::api::{ModuleId, Server, ServerVariable};
use crate::emit::literal::{ident, string};
use crate::emit::scope::Scope;

/// The name of the constant for a list. No type's name starts with `__`.
fn name(list: usize) -> String {
    format!("__SERVERS_{list}")
}

/// The constant for the list at this position. It goes in the top module.
pub(in crate::emit) fn declare_servers(list: usize, servers: &[Server]) -> TokenStream {
    let name = ident(&name(list));
    let servers = servers.iter().map(server);
    quote!(const #name: &[rt::Server] = &[#(#servers),*];)
}

/// `Request::SERVERS`, for the list at this position.
pub(super) fn constant(scope: &Scope<'_>, list: usize) -> TokenStream {
    let path = scope.path_in(ModuleId::TOP, &name(list));
    quote!(const SERVERS: &[rt::Server] = #path;)
}

fn server(server: &Server) -> TokenStream {
    let url = string(&server.url);
    let description = server.description.as_deref().map(string).into_iter();
    let variables = (!server.variables.is_empty()).then(|| {
        let variables = server.variables.iter().map(variable);
        quote!(.with_variables(&[#(#variables),*]))
    });
    quote!(rt::Server::new(#url) #(.with_description(#description))* #variables)
}

fn variable(variable: &ServerVariable) -> TokenStream {
    let name = string(&variable.name);
    let default = string(&variable.default);
    let allowed = (!variable.allowed.is_empty()).then(|| {
        let allowed = variable.allowed.iter().map(|value| string(value));
        quote!(.with_allowed(&[#(#allowed),*]))
    });
    quote!(rt::ServerVariable::new(#name, #default) #allowed)
}
