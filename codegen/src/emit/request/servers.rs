//! The servers that requests share.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::Emitter;
use crate::emit::literal::{ident, index, string};
use crate::graph::http::{Server, ServerVariable};
use crate::graph::{Graph, ModuleId};

/// The table's name. No type can have it, since it is not in camel case.
const TABLE: &str = "SERVER_LISTS";

/// The table of all lists of servers, if there are any.
pub(in crate::emit) fn servers(graph: &Graph) -> TokenStream {
    if graph.links.iter().all(|link| link.servers.is_none()) {
        return TokenStream::new();
    }
    let lists = graph.servers.iter().map(|list| {
        let servers = list.iter().map(server);
        quote!(&[#(#servers),*])
    });
    let table = ident(TABLE);
    quote!(const #table: &[&[rt::Server]] = &[#(#lists),*];)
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
    let (name, default) = (string(&variable.name), string(&variable.default));
    let allowed = (!variable.allowed.is_empty()).then(|| {
        let allowed = variable.allowed.iter().map(|it| string(it));
        quote!(.with_allowed(&[#(#allowed),*]))
    });
    quote!(rt::ServerVariable::new(#name, #default) #allowed)
}

impl Emitter<'_, '_> {
    /// `Request::SERVERS`, for the list at this position.
    pub(super) fn servers_constant(&self, position: usize) -> TokenStream {
        let (table, position) = (self.item_path(ModuleId::TOP, TABLE), index(position));
        quote!(const SERVERS: &[rt::Server] = #table[#position];)
    }
}
