//! Where a request goes, and where in it each field goes.

use std::rc::Rc;

use foldhash::HashMap;

use super::{Input, Role};
use crate::api::{
    Body, BodyFormat, Expansion, PartEncoding, PartEncodings, Piece, Place, Route, Style,
};
use crate::graph::http::OtherBody;
use crate::graph::{self, Encoding, Graph, Link};

/// The link's path as it is written, or else with the names of its fields as variables and without
/// their modifiers. It may be a whole URL.
pub(super) fn template(link: &Link, inputs: &[Input<'_>]) -> String {
    if let Some(written) = &link.written_path {
        return written.clone();
    }
    let text = |piece: &Piece| match piece {
        Piece::Literal(text) => text.clone(),
        Piece::Variable(field, expansion) => {
            format!("{}{}}}", opening(expansion), inputs[*field].name)
        }
    };
    link.path.iter().map(text).collect()
}

/// What stands before a variable's name in a template.
fn opening(expansion: &Expansion) -> &'static str {
    match expansion.style {
        Style::Simple if expansion.follows_comma => ",{",
        Style::Simple => "{",
        Style::Label => ".{",
        Style::Segments => "/{",
        Style::Matrix => "{;",
        Style::Form | Style::Pairs | Style::Deep => "{?",
    }
}

/// `template` is the link's [`template`].
pub(super) fn route(graph: &Graph, link: &Link, template: &str) -> Route {
    let first_server = link.servers.and_then(|list| graph.servers[list][0].base_url());
    let of_api = graph.base_url.as_deref().filter(|_| !link.has_styles);
    let usual_base = first_server.as_deref().or(of_api);
    let own_base = base_of(template, usual_base);
    let base_length = own_base.map_or(0, str::len);

    let mut path = link.path.clone();
    if let Some(Piece::Literal(start)) = path.first_mut() {
        start.drain(..base_length);
    }
    path.retain(|piece| !matches!(piece, Piece::Literal(text) if text.is_empty()));
    Route {
        method: link.method.clone(),
        template: template[base_length..].to_owned(),
        base_url: own_base.or(usual_base).map(str::to_owned),
        servers: link.servers,
        path,
        query: link.query_template.clone(),
        fragment: link.fragment.clone(),
        has_styles: link.has_styles,
        brackets_lists: link.brackets_lists,
    }
}

/// The base URL that a whole URL starts with: the API's own if that fits, or else its site.
fn base_of<'t>(url: &'t str, usual: Option<&'t str>) -> Option<&'t str> {
    let (scheme, rest) = url.split_once("://").filter(|_| !url.starts_with('/'))?;
    let host_length = rest.find('/').unwrap_or(rest.len());
    let site = &url[..scheme.len() + "://".len() + host_length];
    let fits = |base: &&str| url.strip_prefix(*base).is_some_and(|path| path.starts_with('/'));
    usual.filter(fits).or(Some(site))
}

/// The place of each input.
pub(super) fn places(link: &Link, inputs: &[Input<'_>], lists: &mut EncodingLists) -> Vec<Place> {
    let mut places = Vec::from_iter(inputs.iter().map(|input| match input.role {
        Role::Variable(_) => Place::Template,
        Role::Query(parameter) if link.has_styles => match &parameter.form {
            Some(encodings) => Place::QueryForm(lists.position(encodings)),
            None => Place::Query(parameter.expansion.clone()),
        },
        Role::Query(_) => Place::QueryMember,
        Role::Header(header) if link.has_styles => Place::Header(header.expansion.clone()),
        Role::Header(_) => Place::ScalarHeader,
        Role::Cookie(cookie) => Place::Cookie(cookie.expansion.clone()),
        Role::Body(declared) => Place::Body(Box::new(body(link, declared, lists))),
    }));
    for piece in link.path.iter().chain(&link.query_template).chain(&link.fragment) {
        if let Piece::Variable(field, _) = piece {
            places[*field] = Place::Template;
        }
    }
    places
}

fn body(link: &Link, body: graph::Body, lists: &mut EncodingLists) -> Body {
    let (format, usual_media_type) = body_format(link, body);
    let media_type = link.content_type.as_deref().unwrap_or(usual_media_type).to_owned();
    Body { format, media_type, parts: lists.position(&link.parts) }
}

/// The `usual` body of a link, written in an `other` way.
pub(super) fn other_body(
    link: &Link,
    usual: graph::Body,
    other: &OtherBody,
    lists: &mut EncodingLists,
) -> Body {
    let (format, _) = body_format(link, graph::Body { encoding: other.encoding, ..usual });
    Body { format, media_type: other.content_type.clone(), parts: lists.position(&other.parts) }
}

/// How a body is written, and the media type that goes with that.
fn body_format(link: &Link, body: graph::Body) -> (BodyFormat, &'static str) {
    const FORM: &str = "application/x-www-form-urlencoded";
    match body.encoding {
        Encoding::Json if body.required => (BodyFormat::Json, "application/json"),
        Encoding::Json => (BodyFormat::OptionalJson, "application/json"),
        Encoding::Form if link.has_styles => (BodyFormat::UrlEncoded, FORM),
        Encoding::Form => (BodyFormat::Form, FORM),
        Encoding::Multipart => (BodyFormat::Multipart, "multipart/form-data"),
        Encoding::Raw => (BodyFormat::Raw, "application/octet-stream"),
    }
}

/// Gives each list of encodings one position, however many operations share its body.
#[derive(Default)]
pub(in crate::api::build) struct EncodingLists {
    lists: Vec<PartEncodings>,
    positions: HashMap<*const [(String, PartEncoding)], usize>,
}

impl EncodingLists {
    /// An empty list has none.
    fn position(&mut self, list: &PartEncodings) -> Option<usize> {
        if list.is_empty() {
            return None;
        }
        Some(*self.positions.entry(Rc::as_ptr(list)).or_insert_with(|| {
            self.lists.push(Rc::clone(list));
            self.lists.len() - 1
        }))
    }

    pub(in crate::api::build) fn into_lists(self) -> Vec<PartEncodings> {
        self.lists
    }
}
