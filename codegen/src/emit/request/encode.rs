//! The body of `Request::encode`: a chain of calls to the library's encoder.

use foldhash::HashSet;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::{Input, Role};
use crate::emit::literal::{ident, string};
use crate::graph::http::{Expansion, Modifier, PartEncoding, Style};
use crate::graph::{Body, Encoding, Link, Piece};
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
    let others = inputs.iter().enumerate().filter(|(at, _)| !in_template.contains(at));
    let has_pairs = |(_, input): (_, &Input<'_>)| match input.role {
        Role::Query(_) => true,
        Role::Body => link.body.is_some_and(|it| it.encoding == Encoding::Form),
        Role::Variable | Role::Header(_) | Role::Cookie(_) => false,
    };
    if link.brackets_lists && others.clone().any(has_pairs) {
        steps.push(quote!(.bracket_lists()));
    }
    steps.extend(others.filter_map(|(_, input)| outside_template(link, input)));
    let new = ident(if link.has_styles { "operation" } else { "new" });
    quote!(rt::Encoder::#new(#start) #(#steps)* .finish())
}

/// The call for a field that no template holds.
fn outside_template(link: &Link, input: &Input<'_>) -> Option<TokenStream> {
    let how = input.parameter.map(|it| it.expansion).unwrap_or_default();
    let named = |name| string(name).into_token_stream();
    let (method, detail) = match input.role {
        Role::Variable => return None,
        Role::Query(name) if !link.has_styles => ("query", named(name)),
        Role::Query(name) if how == (Expansion { style: Style::Pairs, ..Expansion::default() }) => {
            ("pairs", named(name))
        }
        Role::Query(name) => ("in_query", expansion(how, name)),
        Role::Header(name) if !link.has_styles => ("header", named(name)),
        Role::Header(name) => {
            let (name, how) = (named(name), expansion(how, name));
            ("in_header", quote!(#name, #how))
        }
        Role::Cookie(name) => ("cookie", expansion(how, name)),
        Role::Body => body(link, link.body?),
    };
    Some(call(method, input, Some(detail)))
}

/// The method that writes a body, and what it takes between the field's name and its value.
fn body(link: &Link, body: Body) -> (&'static str, TokenStream) {
    let (method, usual, has_parts) = match body.encoding {
        Encoding::Json if body.required => ("json", "application/json", false),
        Encoding::Json => ("optional_json", "application/json", false),
        Encoding::Form => {
            let method = if link.has_styles { "urlencoded" } else { "form" };
            (method, "application/x-www-form-urlencoded", link.has_styles)
        }
        Encoding::Multipart => ("multipart", "multipart/form-data", true),
        Encoding::Raw => ("raw", "application/octet-stream", false),
    };
    let media_type = string(link.content_type.as_deref().unwrap_or(usual));
    let parts = link.parts.iter().map(|(name, encoding)| match encoding {
        PartEncoding::MediaType(media_type) => {
            let (name, media_type) = (string(name), string(media_type));
            quote!(rt::Encoding::MediaType(#name, #media_type))
        }
        PartEncoding::Style(how) => {
            let how = expansion(*how, name);
            quote!(rt::Encoding::Style(#how))
        }
    });
    let parts = has_parts.then(|| quote!(, &[#(#parts),*]));
    (method, quote!(#media_type #parts))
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
        Style::Pairs => quote!(pairs(#name)),
        Style::Deep => quote!(deep(#name)),
    };
    let reserved = how.allows_reserved.then(|| quote!(.reserved()));
    let comma = how.follows_comma.then(|| quote!(.after_comma()));
    let modifier = how.modifier.map(|modifier| match modifier {
        Modifier::Explode => quote!(.explode()),
        Modifier::Delimiter(delimiter) => quote!(.delimited(#delimiter)),
        Modifier::Json => quote!(.json()),
        Modifier::Prefix(length) => {
            let length = Literal::u16_unsuffixed(length);
            quote!(.prefix(#length))
        }
    });
    quote!(rt::Expansion::#style #reserved #comma #modifier)
}
