//! How a list goes on from page to page.
//!
//! A value in a response is named by a JSON Pointer, in which `-1` is the last item of an array.

use crate::diagnostic::{Origin, Problem, quoted};

/// What a description says of an operation's paging.
#[derive(Clone, Debug, Default)]
pub(crate) enum PagingHint {
    #[default]
    Absent,
    /// Nothing is to be guessed.
    Off,
    /// It has an extension that cannot be honoured, so one response is not the whole list.
    Refused,
    Declared(Box<DeclaredPaging>),
}

/// What an extension says, before it is held to the operation's parameters and schemas.
#[derive(Clone, Debug)]
pub(crate) struct DeclaredPaging {
    /// Where the extension is written.
    pub(crate) origin: Origin,
    pub(crate) items: Option<String>,
    /// `None` if only headers lead to the next page.
    pub(crate) cursor: Option<Cursor<InputName>>,
}

/// A parameter or a member of the body, as an extension names it.
#[derive(Clone, Debug)]
pub(crate) enum InputName {
    Parameter(String),
    /// The keys that lead to it.
    Member(Vec<String>),
    /// A parameter if there is one of this name, and otherwise a member. Dots part the keys.
    Either(String),
}

/// How the body of a page leads to the next one. `P` is a place in the request.
#[derive(Clone, Debug)]
pub(crate) struct Cursor<P = CursorPlace> {
    pub(crate) advance: Advance<P>,
    /// The boolean that says whether there is another page.
    pub(crate) has_more: Option<String>,
    /// The parameter that asks for earlier pages.
    pub(crate) backwards: Option<P>,
}

#[derive(Clone, Debug)]
pub(crate) enum Advance<P = CursorPlace> {
    /// The first value that a page has among `next` is sent back.
    Token {
        place: P,
        next: Vec<String>,
    },
    Url(UrlKind, String),
    Count(Counter<P>),
    /// Only headers lead on, and a count may show that a list is not whole without them.
    ByHeaders(Totals),
    /// This value says that there is more, but there is no known way to ask for it.
    Unusable(String),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum UrlKind {
    /// It gets the same method and body.
    Same,
    /// It gets a `GET`.
    Get,
    /// It is a path that follows the base URL.
    Path,
}

/// A number that the client counts up.
#[derive(Clone, Debug)]
pub(crate) struct Counter<P> {
    pub(crate) place: P,
    pub(crate) unit: Unit,
    /// The number of the list's first unit, if that is known.
    pub(crate) first: Option<u64>,
    /// The count of all units.
    pub(crate) total: Option<String>,
}

/// What tells whether a list's first page is all of it.
#[derive(Clone, Debug)]
pub(crate) struct Totals {
    /// The parameter that says where in the list to start.
    pub(crate) place: CursorPlace,
    /// The value there that asks for the first page.
    pub(crate) first: u64,
    pub(crate) items: String,
    pub(crate) item_count: Option<String>,
    pub(crate) page_count: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Item,
    Page,
}

#[derive(Clone, Debug)]
pub(crate) enum CursorPlace {
    Query(String),
    Header(String),
    /// A JSON Pointer into the body.
    Json(String),
    Form(String),
}

impl<P> Cursor<P> {
    pub(crate) fn new(advance: Advance<P>) -> Self {
        Self { advance, has_more: None, backwards: None }
    }
}

impl<P> Counter<P> {
    pub(crate) fn start(&self) -> u64 {
        self.first.unwrap_or(match self.unit {
            Unit::Item => 0,
            Unit::Page => 1,
        })
    }
}

impl CursorPlace {
    /// The parameter's name, or the member's pointer.
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Query(name) | Self::Header(name) | Self::Json(name) | Self::Form(name) => name,
        }
    }
}

/// The warning for the extension at `origin`, which cannot be honoured.
pub(crate) fn ignored_extension(origin: &Origin, why: &str) -> Problem {
    let name = quoted(origin.pointer.rsplit('/').next().unwrap_or_default());
    Problem::at(origin, format!("{name} is ignored: {why}"))
        .help("correct it, or say how the operation pages with `x-schemacast-pagination`")
}

/// The JSON Pointer of these keys.
pub(crate) fn keys_pointer(keys: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let escape = schemacast_runtime::pointer::escape;
    keys.into_iter().map(|key| format!("/{}", escape(key.as_ref()))).collect()
}
