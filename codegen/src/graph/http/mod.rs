//! The HTTP model: an operation that a schema describes, in one form for all dialects.

mod bind;
mod expansion;
mod syntax;
mod template;

pub(crate) use self::bind::{Binding, Scope};
pub(crate) use self::expansion::{Expansion, Modifier, Style};
pub(crate) use self::syntax::{
    encode_path, is_absolute, is_header_value, is_json, is_site, is_token, split_site,
};
pub(crate) use self::template::{Part, Template, Variable};
use super::{ModuleId, NodeId, Notes};
use crate::diagnostic::Origin;

/// One operation, which becomes a request type.
///
/// Its schemas are ordinary nodes. One that is written in the link has no parent and is a
/// [`Place::Inline`](super::Place::Inline).
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) module: ModuleId,
    /// Words to name it by, such as "List Owned". Never empty, and unique within the module.
    pub(crate) title: String,
    /// Its description and remarks.
    pub(crate) notes: Notes,
    pub(crate) origin: Origin,
    /// An HTTP token in upper case.
    pub(crate) method: String,
    /// What follows the base URL. The first piece is a literal: the start of the path, which is
    /// empty before `{/x}`, or a whole URL's scheme and host and that start.
    pub(crate) path: Vec<Piece>,
    /// What follows the `?`.
    pub(crate) query_template: Vec<Piece>,
    /// What follows the `#`.
    pub(crate) fragment: Vec<Piece>,
    /// Each variable of `path` and `fragment` once, in order, under a name of its own.
    pub(crate) variables: Vec<Parameter>,
    /// Those that `query_template` does not hold follow it, written as the members of a form are.
    pub(crate) query: Vec<Parameter>,
    /// Whether a list in a form, or among those members of the query, is `ids[]=a&ids[]=b`.
    pub(crate) brackets_lists: bool,
    /// Their names are HTTP tokens.
    pub(crate) headers: Vec<Parameter>,
    pub(crate) body: Option<Body>,
    /// The body's `Content-Type`, where the schema names one. It is a valid header value.
    pub(crate) content_type: Option<String>,
    pub(crate) response: Response,
}

/// A part of a URI template.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// Text to send as it is: all that a URL cannot hold is percent-encoded already.
    Literal(String),
    /// A parameter, by its position in [`Link::variables`] followed by [`Link::query`].
    Variable(usize, Expansion),
}

/// A path variable, a query parameter or a header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Parameter {
    /// Its name on the wire. For a path variable, words to name it by, such as "app identity".
    pub(crate) name: String,
    pub(crate) schema: NodeId,
    pub(crate) required: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Body {
    pub(crate) schema: NodeId,
    pub(crate) encoding: Encoding,
}

/// How a body is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// `application/json`.
    Json,
    /// `application/x-www-form-urlencoded`.
    Form,
}

/// What a successful reply holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Response {
    Nothing,
    One(NodeId),
    /// An array of these.
    List(NodeId),
    /// Text in UTF-8.
    Text,
    Bytes,
}

impl Response {
    /// The response of this media type, unless that is read as JSON.
    pub(crate) fn of_media_type(media_type: &str) -> Option<Self> {
        let lower = media_type.to_ascii_lowercase();
        let mut parts = lower.split(';').map(str::trim);
        let (kind, subtype) = parts.next()?.split_once('/')?;
        let is_sequence = ["ndjson", "jsonl", "json-seq"].iter().any(|it| subtype.contains(it));
        if subtype.contains("json") && !is_sequence || kind == "*" {
            return None;
        }
        let is_text =
            kind == "text" || matches!(subtype.rsplit(['+', '-']).next(), Some("xml" | "yaml"));
        let charset = parts.find_map(|it| it.strip_prefix("charset="));
        let is_utf_8 =
            charset.is_none_or(|it| matches!(it.trim_matches('"'), "utf-8" | "us-ascii"));
        Some(if is_text && is_utf_8 { Self::Text } else { Self::Bytes })
    }
}

impl Link {
    /// A link with no URL, no parameters and no response yet.
    pub(crate) fn new(
        module: ModuleId,
        title: String,
        method: String,
        notes: Notes,
        origin: Origin,
    ) -> Self {
        Self {
            module,
            title,
            notes,
            origin,
            method,
            path: Vec::new(),
            query_template: Vec::new(),
            fragment: Vec::new(),
            variables: Vec::new(),
            query: Vec::new(),
            brackets_lists: false,
            headers: Vec::new(),
            body: None,
            content_type: None,
            response: Response::Nothing,
        }
    }

    /// Every schema that it uses. Each needs a type.
    pub(crate) fn schemas(&self) -> impl Iterator<Item = NodeId> {
        let parameters = self.variables.iter().chain(&self.query).chain(&self.headers);
        let response = match self.response {
            Response::Nothing | Response::Text | Response::Bytes => None,
            Response::One(node) | Response::List(node) => Some(node),
        };
        parameters.map(|it| it.schema).chain(self.body.map(|it| it.schema)).chain(response)
    }

    /// As [`Self::schemas`], in the same order.
    pub(crate) fn schemas_mut(&mut self) -> impl Iterator<Item = &mut NodeId> {
        let parameters = self.variables.iter_mut().chain(&mut self.query).chain(&mut self.headers);
        let response = match &mut self.response {
            Response::Nothing | Response::Text | Response::Bytes => None,
            Response::One(node) | Response::List(node) => Some(node),
        };
        let body = self.body.as_mut().map(|it| &mut it.schema);
        parameters.map(|it| &mut it.schema).chain(body).chain(response)
    }
}
