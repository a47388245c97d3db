//! How a request is sent and its response read: the `Request` trait.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Input, Role};
use crate::emit::Emitter;
use crate::emit::literal::{ident, string};
use crate::graph::{Encoding, Link, Piece, Response};
use crate::shape::Ty;

/// The link's path, with the names of its fields as variables.
pub(super) fn template(link: &Link, inputs: &[Input<'_>]) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Literal(text) => text.clone(),
        Piece::Variable(at) => format!("{{{}}}", inputs[*at].name),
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
        link: &Link,
        name: &Ident,
        inputs: &[Input<'_>],
    ) -> TokenStream {
        let template = template(link, inputs);
        let usual = self.schemas.graph.base_url.as_deref();
        let own = base_of(&template, usual);
        let skipped = own.map_or(0, str::len);
        let base_url = match own.or(usual).map(string) {
            Some(url) => {
                let some = self.path("Some");
                quote!(#some(#url))
            }
            None => self.path("None"),
        };
        let ty = |node| self.model.types[&node].unboxed().clone();
        let response = match link.response {
            Response::Nothing => None,
            Response::One(node) => Some(ty(node)),
            Response::List(node) => Some(Ty::List(Box::new(ty(node)))),
        };
        let (parameter, decode) = match response.as_ref().map(Ty::leaf) {
            None => (quote!(_), quote!(rt::Ok(()))),
            Some(Ty::Foreign(_)) => (quote!(body), quote!(rt::decode_unchecked(body))),
            Some(_) => (quote!(body), quote!(rt::from_slice(body))),
        };
        let response = self.ty(&response.unwrap_or(Ty::Null));
        let (method, path) = (string(&link.method), string(&template[skipped..]));
        let option = self.path("Option");
        let encoded = self.result(quote!(rt::Encoded));
        let decoded = self.result(quote!(Self::Response));
        let encode = encode(link, inputs, skipped);
        quote! {
            impl rt::Request for #name {
                type Response = #response;

                const METHOD: &str = #method;
                const PATH: &str = #path;
                const BASE_URL: #option<&str> = #base_url;

                fn encode(&self) -> #encoded {
                    #encode
                }

                fn decode(#parameter: &[u8]) -> #decoded {
                    #decode
                }
            }
        }
    }
}

/// The calls that encode a request whose path starts after `skipped` bytes of base URL.
fn encode(link: &Link, inputs: &[Input<'_>], skipped: usize) -> TokenStream {
    let call = |method: &str, input: &Input<'_>, detail: Option<&str>| {
        let (method, label, field) = (ident(method), string(input.name), ident(input.name));
        let detail = detail.map(string).into_iter();
        let value = match input.ty.leaf() {
            Ty::Foreign(_) => quote!(&rt::Unchecked(&self.#field)),
            _ => quote!(&self.#field),
        };
        quote!(.#method(#label, #(#detail,)* #value))
    };
    let mut steps = Vec::new();
    for piece in &link.path {
        steps.push(match piece {
            Piece::Literal(text) if steps.is_empty() => {
                let text = string(&text[skipped..]);
                quote!(rt::Encoder::new(#text))
            }
            Piece::Literal(text) => {
                let text = string(text);
                quote!(.path(#text))
            }
            Piece::Variable(at) => call("variable", &inputs[*at], None),
        });
    }
    for (name, text) in &link.fixed_query {
        let (name, text) = (string(name), string(text));
        steps.push(quote!(.fixed(#name, #text)));
    }
    let (method, media_type) = match link.body.map(|body| body.encoding) {
        Some(Encoding::Form) => ("form", "application/x-www-form-urlencoded"),
        Some(Encoding::Json) | None => ("json", "application/json"),
    };
    steps.extend(inputs.iter().filter_map(|input| match input.role {
        Role::Variable => None,
        Role::Query(name) => Some(call("query", input, Some(name))),
        Role::Header(name) => Some(call("header", input, Some(name))),
        Role::Body => Some(call(method, input, link.content_type.as_deref().or(Some(media_type)))),
    }));
    quote!(#(#steps)*.finish())
}
