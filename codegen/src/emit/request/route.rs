//! How a request is sent and its response read: the `Request` trait.

use super::{Input, Role};
use crate::emit::Emitter;
use crate::emit::literal::string;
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
    pub(super) fn implement_request(&mut self, link: &Link, name: &str, inputs: &[Input<'_>]) {
        let template = template(link, inputs);
        let usual = self.schemas.graph.base_url.as_deref();
        let own = base_of(&template, usual);
        let skipped = own.map_or(0, str::len);
        let base_url = match own.or(usual) {
            Some(url) => format!("{}({})", self.path("Some"), string(url)),
            None => self.path("None"),
        };
        let ty = |node| self.model.types[&node].unboxed().clone();
        let response = match link.response {
            Response::Nothing => None,
            Response::One(node) => Some(ty(node)),
            Response::List(node) => Some(Ty::List(Box::new(ty(node)))),
        };
        let (parameter, decode) = match response.as_ref().map(Ty::leaf) {
            None => ("_", "rt::Ok(())"),
            Some(Ty::Foreign(_)) => ("body", "rt::decode_unchecked(body)"),
            Some(_) => ("body", "rt::from_slice(body)"),
        };
        let response = self.ty(&response.unwrap_or(Ty::Null));
        let (option, encoded, decoded) =
            (self.path("Option"), self.result("rt::Encoded"), self.result("Self::Response"));

        self.code.gap();
        self.code.open(format_args!("impl rt::Request for {name} {{"));
        self.code.line(format_args!("type Response = {response};"));
        self.code.gap();
        self.code.line(format_args!("const METHOD: &str = {};", string(&link.method)));
        self.code.line(format_args!("const PATH: &str = {};", string(&template[skipped..])));
        self.code.line(format_args!("const BASE_URL: {option}<&str> = {base_url};"));
        self.code.gap();
        self.code.open(format_args!("fn encode(&self) -> {encoded} {{"));
        self.code.chain(&steps(link, inputs, skipped));
        self.code.close("}");
        self.code.gap();
        self.code.block(
            format_args!("fn decode({parameter}: &[u8]) -> {decoded} {{"),
            [decode],
            "}",
        );
        self.code.close("}");
    }
}

/// The calls that encode a request whose path starts after `skipped` bytes of base URL.
fn steps(link: &Link, inputs: &[Input<'_>], skipped: usize) -> Vec<String> {
    let call = |method: &str, input: &Input<'_>, detail: Option<&str>| {
        let detail = detail.map(|text| format!("{}, ", string(text))).unwrap_or_default();
        let value = match input.ty.leaf() {
            Ty::Foreign(_) => format!("&rt::Unchecked(&self.{})", input.name),
            _ => format!("&self.{}", input.name),
        };
        format!(".{method}({}, {detail}{value})", string(input.name))
    };
    let mut steps = Vec::new();
    for piece in &link.path {
        steps.push(match piece {
            Piece::Literal(text) if steps.is_empty() => {
                format!("rt::Encoder::new({})", string(&text[skipped..]))
            }
            Piece::Literal(text) => format!(".path({})", string(text)),
            Piece::Variable(at) => call("variable", &inputs[*at], None),
        });
    }
    steps.extend(
        link.fixed_query
            .iter()
            .map(|(name, text)| format!(".fixed({}, {})", string(name), string(text))),
    );
    let (method, media_type) = match link.body.map(|body| body.encoding) {
        Some(Encoding::Form) => ("form", "application/x-www-form-urlencoded"),
        _ => ("json", "application/json"),
    };
    steps.extend(inputs.iter().filter_map(|input| match input.role {
        Role::Variable => None,
        Role::Query(name) => Some(call("query", input, Some(name))),
        Role::Header(name) => Some(call("header", input, Some(name))),
        Role::Body => Some(call(method, input, link.content_type.as_deref().or(Some(media_type)))),
    }));
    steps.push(".finish()".to_owned());
    steps
}
