//! Responses that are streams of typed events.

// `parse`, `decode`, `reader`, `negotiation` and `reconnection` have no I/O. `blocking` and
// `asynchronous` only bring them bytes and connections.

mod asynchronous;
mod blocking;
mod decode;
mod negotiation;
mod parse;
mod reader;
mod reconnection;

use std::sync::Arc;

pub use self::asynchronous::{AsyncEvents, AsyncReconnectingEvents};
pub use self::blocking::{Events, ReconnectingEvents};
pub(super) use self::negotiation::{refuse_stream, stream_name};

/// An item of a stream, which has been checked against its schema.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event<T> {
    data: T,
    name: Option<String>,
    id: Option<Arc<str>>,
}

impl<T> Event<T> {
    /// The typed data.
    pub fn data(&self) -> &T {
        &self.data
    }

    /// The typed data, without a copy.
    pub fn into_data(self) -> T {
        self.data
    }

    /// The field `event` of a server-sent event. Without that it is `message`.
    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or(decode::UNNAMED)
    }

    /// The field `id` of this server-sent event, or else of the last one that had it.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }
}
