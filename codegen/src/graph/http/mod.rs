//! The HTTP model: an operation that a schema describes, in one form for all dialects.

mod syntax;
mod template;

pub(crate) use self::syntax::{
    encode_path, is_absolute, is_header_value, is_json, is_site, is_token, split_site,
};
pub(crate) use self::template::{Part, Template};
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
    /// What follows the base URL, starting with `/`. Without a base URL to follow, the first piece
    /// starts with `http://` or `https://`. It never has a query or a fragment.
    pub(crate) path: Vec<Piece>,
    /// Each variable of `path` once, in order, under a name of its own. All are required.
    pub(crate) variables: Vec<Parameter>,
    /// Names and values that the query always starts with, not percent-encoded.
    pub(crate) fixed_query: Vec<(String, String)>,
    pub(crate) query: Vec<Parameter>,
    /// Their names are HTTP tokens.
    pub(crate) headers: Vec<Parameter>,
    pub(crate) body: Option<Body>,
    /// The body's `Content-Type`, where the schema names one. It is a valid header value.
    pub(crate) content_type: Option<String>,
    pub(crate) response: Response,
}

/// A part of a path template.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// Text to send as it is: all that a path cannot hold is percent-encoded already.
    Literal(String),
    /// The position of a variable in [`Link::variables`].
    Variable(usize),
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
}

impl Link {
    /// Every schema that it uses. Each needs a type.
    pub(crate) fn schemas(&self) -> impl Iterator<Item = NodeId> {
        let parameters = self.variables.iter().chain(&self.query).chain(&self.headers);
        let response = match self.response {
            Response::Nothing => None,
            Response::One(node) | Response::List(node) => Some(node),
        };
        parameters.map(|it| it.schema).chain(self.body.map(|it| it.schema)).chain(response)
    }

    /// As [`Self::schemas`], in the same order.
    pub(crate) fn schemas_mut(&mut self) -> impl Iterator<Item = &mut NodeId> {
        let parameters = self.variables.iter_mut().chain(&mut self.query).chain(&mut self.headers);
        let response = match &mut self.response {
            Response::Nothing => None,
            Response::One(node) | Response::List(node) => Some(node),
        };
        let body = self.body.as_mut().map(|it| &mut it.schema);
        parameters.map(|it| &mut it.schema).chain(body).chain(response)
    }
}
