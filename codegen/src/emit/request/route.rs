//! Where and how a request is sent: the `Request` trait.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Input;
use super::encode::encode;
use crate::emit::Emitter;
use crate::emit::literal::{ident, string};
use crate::graph::http::Style;
use crate::graph::{Link, Piece};

/// The link's path as it is written, or else with the names of its fields as variables, and without their modifiers.
pub(super) fn template(link: &Link, inputs: &[Input<'_>]) -> String {
    if let Some(written) = &link.written_path {
        return written.clone();
    }
    let piece = |piece: &Piece| match piece {
        Piece::Literal(text) => text.clone(),
        Piece::Variable(at, expansion) => {
            let opening = match expansion.style {
                Style::Simple if expansion.follows_comma => ",{",
                Style::Simple => "{",
                Style::Label => ".{",
                Style::Segments => "/{",
                Style::Matrix => "{;",
                Style::Form | Style::Pairs | Style::Deep => "{?",
            };
            format!("{opening}{}}}", inputs[*at].name)
        }
    };
    link.path.iter().map(piece).collect()
}

/// The base URL that a whole URL starts with: the API's own if that fits, or else its site.
fn base_of<'t>(url: &'t str, usual: Option<&'t str>) -> Option<&'t str> {
    let (scheme, rest) = url.split_once("://").filter(|_| !url.starts_with('/'))?;
    let site = &url[..scheme.len() + "://".len() + rest.find('/').unwrap_or(rest.len())];
    let fits = |base: &&str| url.strip_prefix(*base).is_some_and(|path| path.starts_with('/'));
    usual.filter(fits).or(Some(site))
}

impl Emitter<'_, '_> {
    pub(super) fn implement_request(
        &mut self,
        at: usize,
        name: &Ident,
        inputs: &[Input<'_>],
    ) -> TokenStream {
        let graph = self.schemas.graph;
        let link = &graph.links[at];
        let template = template(link, inputs);
        let served = link.servers.and_then(|it| graph.servers[it][0].base_url());
        let usual = served.as_deref().or(graph.base_url.as_deref().filter(|_| !link.has_styles));
        let own = base_of(&template, usual);
        let skipped = own.map_or(0, str::len);
        let (method, path) = (string(&link.method), string(&template[skipped..]));
        let base_url = self.optional_text("BASE_URL", own.or(usual));
        let accept = link.accept.as_deref().map(|it| self.optional_text("ACCEPT", Some(it)));
        let servers = link.servers.map(|it| self.servers_constant(it));
        let (response, decode) = self.decode_successes(at);
        let failure = self.declare_failure(at, name);
        let failures = failure.as_ref().map(|_| {
            quote!(
                const FAILURES: rt::Failures = rt::Failures::of::<Self>();
            )
        });
        let encoded = self.result(quote!(rt::Encoded));
        let encode = encode(link, inputs, skipped);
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

                #[inline]
                fn encode(&self) -> #encoded {
                    #encode
                }

                #decode
            }

            #failure
        }
    }

    /// A constant that is an `Option<&str>`.
    fn optional_text(&mut self, name: &str, text: Option<&str>) -> TokenStream {
        let (name, option) = (ident(name), self.path("Option"));
        let variant = self.path(if text.is_some() { "Some" } else { "None" });
        let text = text.map(string).into_iter();
        quote!(const #name: #option<&str> = #variant #((#text))*;)
    }
}
