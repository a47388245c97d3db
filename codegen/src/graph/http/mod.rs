//! The HTTP model: an operation that a schema describes, in one form for all dialects.

mod addition;
mod bind;
mod contract;
mod expansion;
mod media;
pub(crate) mod paging;
mod received;
mod response;
mod server;
mod syntax;
mod template;

use std::rc::Rc;
use std::sync::Arc;

use serde_json::Value;

pub(crate) use schemacast_runtime::is_token;

pub(crate) use self::addition::{Addition, Role};
pub(crate) use self::bind::{Binding, Scope};
pub(crate) use self::contract::{
    Content, Contract, Credential, DeclaredResponse, Requirement, ResponseHeader, SchemeKind,
    SecurityScheme,
};
pub(crate) use self::expansion::{Expansion, Modifier, Style};
pub(crate) use self::media::{distinguishing_words, is_stream, media_key};
pub(crate) use self::received::{EventData, EventStream, HeaderStyle};
pub(crate) use self::response::{Alternative, Alternatives, Outcome, Response, Status};
pub(crate) use self::server::{Server, ServerVariable};
pub(crate) use self::syntax::{encode_path, is_absolute, is_header_value, is_site, split_site};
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
    /// Other names that pick it, as they are written: its id and its tags.
    pub(crate) selectors: Vec<String>,
    /// Its path as it is written, where that names the variables well.
    pub(crate) written_path: Option<String>,
    /// A position in [`Graph::servers`](super::Graph::servers). Without one, the graph's base URL applies.
    pub(crate) servers: Option<usize>,
    /// An HTTP token.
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
    /// Whether its parameters and the members of a form are written in the styles that they declare.
    /// Then an object keeps its order, and no path variable may vanish.
    pub(crate) has_styles: bool,
    /// Their names are HTTP tokens.
    pub(crate) headers: Vec<Parameter>,
    pub(crate) cookies: Vec<Parameter>,
    pub(crate) body: Option<Body>,
    pub(crate) body_description: Option<String>,
    /// The members of a form or a multipart body that are not written as their type suggests.
    /// Operations with one body share the list.
    pub(crate) parts: PartEncodings,
    /// The body's `Content-Type`, where the schema names one. It is a valid header value.
    pub(crate) content_type: Option<String>,
    /// The further media types in which the same body can be written.
    pub(crate) other_bodies: Vec<OtherBody>,
    /// The `Accept` header. It is a valid header value.
    pub(crate) accept: Option<String>,
    /// Never empty. Like `failures`, sorted by status, with each status once.
    pub(crate) successes: Vec<Outcome>,
    pub(crate) failures: Vec<Outcome>,
    /// Where those are listed by status, if they are.
    pub(crate) responses_origin: Option<Origin>,
    /// A position in [`Graph::contracts`](super::Graph::contracts), if its dialect declares more.
    pub(crate) contract: Option<usize>,
    pub(crate) paging: paging::PagingHint,
    /// No two have the same [place](Role::place).
    pub(crate) additions: Vec<Addition>,
    /// If it is a further form of another link: the media type of its body, as that is declared.
    pub(crate) added_for: Option<String>,
}

/// The responses of a link that one type stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Side {
    Success,
    Failure,
}

impl Side {
    pub(crate) fn of(self, link: &Link) -> &[Outcome] {
        match self {
            Self::Success => &link.successes,
            Self::Failure => &link.failures,
        }
    }
}

/// A part of a URI template.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// Text to send as it is: all that a URL cannot hold is percent-encoded already.
    Literal(String),
    /// A parameter, by its position in [`Link::variables`] followed by [`Link::query`].
    Variable(usize, Expansion),
}

/// A path variable, a query parameter, a header or a cookie.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Parameter {
    /// Its name on the wire. For a path variable, words to name it by, such as "app identity".
    pub(crate) name: String,
    pub(crate) schema: NodeId,
    pub(crate) required: bool,
    /// How it is written, if the link has styles and no template holds it.
    pub(crate) expansion: Expansion,
    /// If it is the whole query as a form, the members that are not written as their type suggests.
    pub(crate) form: Option<PartEncodings>,
    /// Required parameters outside the path are arguments in this order, and then in the link's.
    pub(crate) rank: usize,
    /// What is said of it beside its schema.
    pub(crate) description: Option<String>,
    pub(crate) examples: Rc<[Arc<Value>]>,
    pub(crate) deprecated: bool,
}

impl Parameter {
    pub(crate) fn new(name: String, schema: NodeId, required: bool) -> Self {
        let expansion = Expansion::default();
        Self {
            name,
            schema,
            required,
            expansion,
            form: None,
            rank: 0,
            description: None,
            examples: Rc::default(),
            deprecated: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Body {
    pub(crate) schema: NodeId,
    pub(crate) encoding: Encoding,
    pub(crate) required: bool,
}

/// Another way to write a link's body.
#[derive(Clone, Debug)]
pub(crate) struct OtherBody {
    /// A valid header value.
    pub(crate) content_type: String,
    pub(crate) encoding: Encoding,
    pub(crate) parts: PartEncodings,
}

/// How a body is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    /// `application/json`.
    Json,
    /// `application/x-www-form-urlencoded`.
    Form,
    /// `multipart/*`. A file is one part.
    Multipart,
    /// Text or a file, as it is.
    Raw,
}

/// The members of a body that have an encoding, by name.
pub(crate) type PartEncodings = Rc<[(String, PartEncoding)]>;

/// How one member of a form or of a multipart body is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum PartEncoding {
    /// In this media type, which is a valid header value.
    MediaType(String),
    /// As a string of this JSON media type, although its type is a file.
    JsonString(String),
    /// As a query parameter would be.
    Style(Expansion),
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
            selectors: Vec::new(),
            written_path: None,
            servers: None,
            path: Vec::new(),
            query_template: Vec::new(),
            fragment: Vec::new(),
            variables: Vec::new(),
            query: Vec::new(),
            brackets_lists: false,
            has_styles: false,
            headers: Vec::new(),
            cookies: Vec::new(),
            body: None,
            body_description: None,
            parts: Rc::default(),
            content_type: None,
            other_bodies: Vec::new(),
            accept: None,
            successes: vec![Outcome::any(Response::Nothing)],
            failures: Vec::new(),
            responses_origin: None,
            contract: None,
            paging: paging::PagingHint::Absent,
            additions: Vec::new(),
            added_for: None,
        }
    }

    /// Whether it is a further form of another link, and so is treated as an [`Addition`] is. Such
    /// links follow all others.
    pub(crate) fn is_added(&self) -> bool {
        self.added_for.is_some()
    }

    /// The path variables, the query parameters, the headers and the cookies.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = &Parameter> {
        self.variables.iter().chain(&self.query).chain(&self.headers).chain(&self.cookies)
    }

    /// The same, with a word for where each list goes.
    pub(crate) fn parameters_by_location(&self) -> [(&'static str, &[Parameter]); 4] {
        [
            ("path", &self.variables),
            ("query", &self.query),
            ("header", &self.headers),
            ("cookie", &self.cookies),
        ]
    }

    /// The schemas of its parameters, its body and its outcomes. Each needs a type.
    pub(crate) fn schemas(&self) -> impl Iterator<Item = NodeId> {
        let outcomes = self.successes.iter().chain(&self.failures);
        let sent = self.parameters().map(|it| it.schema).chain(self.body.map(|it| it.schema));
        sent.chain(outcomes.filter_map(|it| it.body.schema()))
    }

    /// As [`Self::schemas`], in the same order.
    pub(crate) fn schemas_mut(&mut self) -> impl Iterator<Item = &mut NodeId> {
        let parameters =
            [&mut self.variables, &mut self.query, &mut self.headers, &mut self.cookies];
        let parameters = parameters.into_iter().flatten().map(|it| &mut it.schema);
        let outcomes = self.successes.iter_mut().chain(&mut self.failures);
        let sent = parameters.chain(self.body.as_mut().map(|it| &mut it.schema));
        sent.chain(outcomes.filter_map(|it| it.body.schema_mut()))
    }

    /// Its [`schemas`](Self::schemas), unless it is added.
    pub(crate) fn usual_schemas(&self) -> impl Iterator<Item = NodeId> {
        self.schemas().filter(|_| !self.is_added())
    }

    /// Its [`schemas`](Self::schemas) if it is added, and then those of its additions.
    pub(crate) fn added_schemas(&self) -> impl Iterator<Item = NodeId> {
        let additions = self.additions.iter().filter_map(|addition| addition.body.schema());
        self.schemas().filter(|_| self.is_added()).chain(additions)
    }

    /// Replaces each of its [`added_schemas`](Self::added_schemas), in the same order.
    pub(crate) fn map_added_schemas(&mut self, mut map: impl FnMut(NodeId) -> NodeId) {
        if self.is_added() {
            self.schemas_mut().for_each(|node| *node = map(*node));
        }
        let additions = self.additions.iter_mut().filter_map(|addition| addition.body.schema_mut());
        additions.for_each(|node| *node = map(*node));
    }

    /// The schemas of what is sent: those of the parameters, and then that of the body.
    pub(crate) fn sent_schemas_mut(&mut self) -> impl Iterator<Item = &mut NodeId> {
        let count = self.parameters().count() + usize::from(self.body.is_some());
        self.schemas_mut().take(count)
    }
}
