//! Requests whose response can be a stream of events.

use schemacast_runtime::{Json, View};

use super::Request;
use crate::Error;

/// A request whose response can be server-sent events, JSON Lines or a JSON sequence.
///
/// `Client::stream` gives each event as it arrives.
#[diagnostic::on_unimplemented(
    message = "`{Self}` declares no stream of events",
    note = "an overlay can add `text/event-stream` to its response, and `download` reads any body"
)]
pub trait HasEvents: Request {
    /// What each event is read into.
    type Event;

    /// How the stream is asked for, and what its events hold.
    const EVENTS: EventFormat;

    /// Reads one event from the JSON that its [`EventData`] makes of it.
    ///
    /// # Errors
    ///
    /// If the event is not what the schema promises.
    fn decode_event(json: &[u8]) -> Result<Self::Event, Error>;

    /// False if a parameter or a property `stream` chooses the media type, and is not turned on.
    fn asks_for_stream(&self) -> bool {
        true
    }
}

/// How a stream is asked for, and what its events hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EventFormat {
    accept: &'static str,
    data: EventData,
    declares_errors: bool,
}

/// What the schema of an event describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EventData {
    /// Its data, which is JSON.
    Json,
    /// Its data, as a string.
    Text,
    /// An object of its fields `event`, `data`, `id` and `retry`. The data may be JSON.
    Fields,
    /// Its data if that is JSON with a member `data` and fits, and otherwise its fields.
    JsonOrFields,
}

impl EventFormat {
    /// A stream that is asked for with this `Accept` header.
    pub const fn new(accept: &'static str, data: EventData) -> Self {
        Self { accept, data, declares_errors: false }
    }

    /// Says that the schema describes error events too, so that a valid one is an event like any other.
    #[must_use]
    pub const fn with_errors(self) -> Self {
        Self { declares_errors: true, ..self }
    }

    /// The value of the `Accept` header.
    pub const fn accept(&self) -> &'static str {
        self.accept
    }

    /// What the schema of an event describes.
    pub const fn data(&self) -> EventData {
        self.data
    }

    /// Whether the schema describes error events too.
    pub const fn declares_errors(&self) -> bool {
        self.declares_errors
    }
}

/// The boolean that a parameter is, or that a body has under `stream`, or else `default`.
pub fn is_stream_on(field: &dyn Json, default: bool) -> bool {
    let value = field.view();
    match value.as_object().map_or(Some(value), |body| body.get("stream")) {
        Some(View::Bool(is_on)) => is_on,
        _ => default,
    }
}
