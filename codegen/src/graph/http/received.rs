//! How the events of a stream and the headers of a response are written.

/// A success that is a stream of events.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct EventStream {
    /// The `Accept` header that asks for it. It is a valid header value.
    pub(crate) accept: String,
    pub(crate) data: EventData,
    /// Whether the schema describes error events too.
    pub(crate) declares_errors: bool,
    /// Whether a success may also be something other than a stream.
    pub(crate) is_optional: bool,
}

/// What the schema of an event describes. The library has a type of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EventData {
    Json,
    Text,
    /// An object of the fields of a server-sent event.
    Fields,
    JsonOrFields,
}

/// How a value is written in a header. The library has a type of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HeaderStyle {
    Scalar,
    /// Items with this character between them.
    List(char),
    Object,
    ExplodedObject,
    Json,
}
