//! The body of `Request::encode`: a chain of calls to the library's encoder.

use foldhash::HashSet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Input, Role};
use crate::emit::literal::{ident, string};
use crate::graph::http::{Expansion, Modifier, Style};
use crate::graph::{Encoding, Link, Piece};
use crate::shape::Ty;

/// The calls that encode a request whose path starts after `skipped` bytes of base URL.
pub(super) fn encode(link: &Link, inputs: &[Input<'_>], skipped: usize) -> TokenStream {
    let (start, path) = match &link.path[..] {
        [Piece::Literal(start), rest @ ..] => (string(&start[skipped..]), rest),
        pieces => (string(""), pieces),
    };
    let parameters: Vec<_> = link.variables.iter().chain(&link.query).collect();
    let mut steps = Vec::new();
    let mut in_template = HashSet::default();
    for (pieces, for_literal, for_variable) in [
        (path, "path", "in_path"),
        (&link.query_template, "query_text", "in_query"),
        (&link.fragment, "fragment_text", "in_fragment"),
    ] {
        steps.extend(pieces.iter().map(|piece| match *piece {
            Piece::Literal(ref text) => {
                let (method, text) = (ident(for_literal), string(text));
                quote!(.#method(#text))
            }
            Piece::Variable(at, how) => {
                in_template.insert(at);
                if for_variable == "in_path" && how == Expansion::default() {
                    call("variable", &inputs[at], None)
                } else {
                    call(for_variable, &inputs[at], Some(expansion(how, &parameters[at].name)))
                }
            }
        }));
    }
    let (method, media_type) = match link.body.map(|body| body.encoding) {
        Some(Encoding::Form) => ("form", "application/x-www-form-urlencoded"),
        Some(Encoding::Json) | None => ("json", "application/json"),
    };
    let others = inputs.iter().enumerate().filter(|(at, _)| !in_template.contains(at));
    let has_pairs = |(_, input): (_, &Input<'_>)| match input.role {
        Role::Query(_) => true,
        Role::Body => method == "form",
        Role::Variable | Role::Header(_) => false,
    };
    if link.brackets_lists && others.clone().any(has_pairs) {
        steps.push(quote!(.bracket_lists()));
    }
    steps.extend(others.filter_map(|(_, input)| {
        let (method, detail) = match input.role {
            Role::Variable => return None,
            Role::Query(name) => ("query", name),
            Role::Header(name) => ("header", name),
            Role::Body => (method, link.content_type.as_deref().unwrap_or(media_type)),
        };
        let detail = string(detail);
        Some(call(method, input, Some(quote!(#detail))))
    }));
    quote!(rt::Encoder::new(#start) #(#steps)* .finish())
}

/// A call that takes the name of a field, perhaps a `detail`, and the field's value.
fn call(method: &str, input: &Input<'_>, detail: Option<TokenStream>) -> TokenStream {
    let (method, label, field) = (ident(method), string(input.name), ident(input.name));
    let detail = detail.into_iter();
    let value = match input.ty.leaf() {
        Ty::Foreign(_) => quote!(&rt::Unchecked(&self.#field)),
        _ => quote!(&self.#field),
    };
    quote!(.#method(#label, #(#detail,)* #value))
}

/// The library's form of an expansion, for a parameter that is sent as `name`.
fn expansion(how: Expansion, name: &str) -> TokenStream {
    let name = string(name);
    let style = match how.style {
        Style::Simple => quote!(simple()),
        Style::Label => quote!(label()),
        Style::Segments => quote!(segments()),
        Style::Matrix => quote!(matrix(#name)),
        Style::Form => quote!(form(#name)),
    };
    let reserved = how.allows_reserved.then(|| quote!(.reserved()));
    let comma = how.follows_comma.then(|| quote!(.after_comma()));
    let modifier = how.modifier.map(|modifier| match modifier {
        Modifier::Explode => quote!(.explode()),
        Modifier::Prefix(length) => {
            let length = Literal::u16_unsuffixed(length);
            quote!(.prefix(#length))
        }
    });
    quote!(rt::Expansion::#style #reserved #comma #modifier)
}
