//! The media types whose body is a sequence of items.

use crate::MediaType;

/// The names under which JSON Lines is sent, without any `x-`.
const JSON_LINES: [&str; 4] = ["jsonl", "jsonlines", "json-lines", "ndjson"];

/// How the items of a stream are set apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Framing {
    /// The WHATWG's `text/event-stream`.
    ServerSent,
    /// A JSON value on each line.
    JsonLines,
    /// A record separator before each JSON value (RFC 7464).
    JsonSequence,
}

impl Framing {
    /// The framing of a media type, if it is that of a stream.
    pub fn of(media_type: MediaType<'_>) -> Option<Self> {
        let subtype = media_type.subtype()?;
        let subtype = subtype.strip_prefix("x-").unwrap_or(&subtype);
        let suffix = subtype.rsplit('+').next()?;
        if media_type.is("text/event-stream") {
            Some(Self::ServerSent)
        } else if subtype == "stream+json" || JSON_LINES.contains(&suffix) {
            Some(Self::JsonLines)
        } else {
            (suffix == "json-seq").then_some(Self::JsonSequence)
        }
    }
}
