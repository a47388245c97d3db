//! What an operation has beyond the types that the editions fixed.
//!
//! An [`Addition`], a link that [`is_added`](super::Link::is_added), and all types that only those
//! need come last in every stage. So they cannot rename, reshape or displace anything else.
//!
//! To add a sort of addition:
//!
//! 1. Give [`Role`] a variant, with what `api` needs to know of it.
//! 2. Push it to [`Link::additions`](super::Link::additions) in `lower::Dialect::add_additions`,
//!    with a new node as its body. A schema with an error takes its addition out of that list.
//! 3. In `api/build/`, `name::body_type(model, addition.body)` is its type. That type is declared,
//!    selected by `only` and kept by the lock without more ado.

use super::{EventStream, HeaderStyle, Response, Status, media_key};
use crate::diagnostic::quoted;

/// A value that a link can receive, other than the bodies of its outcomes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Addition {
    pub(crate) role: Role,
    /// A [`Response::One`] becomes a list or nothing where the body of an outcome would.
    pub(crate) body: Response,
}

/// What an [`Addition`] is to its link.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The body of a success, if the request asks for this media type.
    Accepted {
        /// A valid header value.
        media_type: String,
        /// The successes that have this body. It is empty if all do.
        statuses: Vec<Status>,
    },
    /// Each event of a success that is a stream.
    Event(EventStream),
    /// A header of its responses, whose name is an HTTP token.
    Header { name: String, style: HeaderStyle },
}

impl Role {
    /// What tells it from the link's other additions. Locks store this text, so it must not change.
    pub(crate) fn place(&self) -> String {
        match self {
            Self::Accepted { media_type, .. } => format!("response {}", media_key(media_type)),
            Self::Event(_) => "event".to_owned(),
            Self::Header { name, .. } => format!("response header {}", name.to_ascii_lowercase()),
        }
    }

    /// What it is, for warnings and docs, such as "response as `text/csv`".
    pub(crate) fn noun(&self) -> String {
        match self {
            Self::Accepted { media_type, .. } => {
                format!("response as {}", quoted(media_type))
            }
            Self::Event(_) => "event of the stream".to_owned(),
            Self::Header { name, .. } => {
                format!("response header {}", quoted(name))
            }
        }
    }
}
