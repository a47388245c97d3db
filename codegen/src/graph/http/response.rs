//! What an operation answers with.

use std::fmt;
use std::rc::Rc;

use schemacast_runtime::MediaType;

use crate::graph::NodeId;

/// A declared response.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    pub(crate) status: Status,
    pub(crate) body: Response,
    pub(crate) alternatives: Alternatives,
    pub(crate) description: Option<String>,
}

/// The media types and ranges by which `Content-Type` changes how a body is read, with the most
/// specific first. Any other is read in the usual way.
pub(crate) type Alternatives = Rc<[(String, Alternative)]>;

/// What a body is, if it comes in some media type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Alternative {
    /// What the request asks for.
    Usual,
    /// A string, which has quotes if the media type is JSON, and is plain text otherwise.
    String,
    /// Something that the response's type may not be able to hold.
    Untyped,
}

/// The statuses that a response is declared for. The lesser one is tried first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Exact(u16),
    /// All with this first digit.
    Range(u16),
    /// All that no other response is declared for.
    Other,
}

/// The reason phrases of RFC 9110, RFC 4918 and RFC 6585, as APIs know them.
const REASONS: &str = "200 ok,201 created,202 accepted,203 non authoritative information,\
    204 no content,205 reset content,206 partial content,207 multi status,300 multiple choices,\
    301 moved permanently,302 found,303 see other,304 not modified,307 temporary redirect,\
    308 permanent redirect,400 bad request,401 unauthorized,402 payment required,403 forbidden,\
    404 not found,405 method not allowed,406 not acceptable,408 request timeout,409 conflict,\
    410 gone,411 length required,412 precondition failed,413 payload too large,414 uri too long,\
    415 unsupported media type,416 range not satisfiable,417 expectation failed,\
    422 unprocessable entity,423 locked,424 failed dependency,426 upgrade required,\
    428 precondition required,429 too many requests,500 internal server error,501 not implemented,\
    502 bad gateway,503 service unavailable,504 gateway timeout,507 insufficient storage";

impl Status {
    pub(crate) fn is_success(self) -> bool {
        matches!(self, Self::Exact(200..=299) | Self::Range(2))
    }

    /// Words to name it by, such as "not found". No two statuses have the same.
    pub(crate) fn words(self) -> String {
        let words = match self {
            Self::Exact(code) => {
                let start = format!("{code} ");
                let reason = REASONS.split(',').find_map(|it| it.strip_prefix(&start));
                return reason.map_or_else(|| format!("status {code}"), str::to_owned);
            }
            Self::Range(1) => "informational",
            Self::Range(2) => "success",
            Self::Range(3) => "redirection",
            Self::Range(4) => "client error",
            Self::Range(_) => "server error",
            Self::Other => "other",
        };
        words.to_owned()
    }

    /// How a message starts, such as "404 not found" or "server error".
    pub(crate) fn phrase(self) -> String {
        let words = self.words();
        match self {
            Self::Exact(code) if !words.ends_with(&code.to_string()) => format!("{code} {words}"),
            Self::Exact(_) | Self::Range(_) => words,
            Self::Other => "failure".to_owned(),
        }
    }
}

/// As a description writes it: `404`, `4XX` or `default`.
impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(code) => write!(f, "{code}"),
            Self::Range(digit) => write!(f, "{digit}XX"),
            Self::Other => f.write_str("default"),
        }
    }
}

impl Outcome {
    /// The only success of a link that does not tell statuses apart.
    pub(crate) fn any(body: Response) -> Self {
        Self { status: Status::Other, body, alternatives: Rc::default(), description: None }
    }
}

/// What the body of a response holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Response {
    Nothing,
    One(NodeId),
    /// An array of these.
    List(NodeId),
    Text,
    Bytes,
}

impl Response {
    pub(crate) fn schema(mut self) -> Option<NodeId> {
        self.schema_mut().copied()
    }

    pub(super) fn schema_mut(&mut self) -> Option<&mut NodeId> {
        match self {
            Self::Nothing | Self::Text | Self::Bytes => None,
            Self::One(node) | Self::List(node) => Some(node),
        }
    }

    /// The response of this media type, unless that is read as JSON.
    pub(crate) fn of_media_type(media_type: &str) -> Option<Self> {
        let media_type = MediaType::new(media_type);
        let subtype = media_type.subtype()?;
        let is_sequence = ["ndjson", "jsonl", "json-seq"].iter().any(|name| subtype.contains(name));
        if subtype.contains("json") && !is_sequence || media_type.has_type("*") {
            return None;
        }
        let is_text = media_type.has_type("text")
            || matches!(subtype.rsplit(['+', '-']).next(), Some("xml" | "yaml"));
        let charset = media_type.parameter("charset").map(str::to_ascii_lowercase);
        let is_utf_8 = matches!(charset.as_deref(), None | Some("utf-8" | "us-ascii"));
        Some(if is_text && is_utf_8 { Self::Text } else { Self::Bytes })
    }
}
