//! The events and the response headers of an operation.

use super::{Type, code_span};
use crate::graph::http::EventStream;
pub(crate) use crate::graph::http::{EventData, HeaderStyle};

/// A request's `HasEvents`.
pub(crate) struct Events {
    pub(crate) ty: Type,
    /// Whether the type is the user's, which knows no schema.
    pub(crate) is_unchecked: bool,
    pub(crate) stream: EventStream,
    pub(crate) switch: Option<StreamSwitch>,
}

/// A boolean `stream`, which chooses between a stream and another response.
pub(crate) struct StreamSwitch {
    /// The position of the request's field that is it or has it.
    pub(crate) field: usize,
    pub(crate) default: bool,
}

/// A constant of a request, for a header of its responses.
pub(crate) struct HeaderConstant {
    pub(crate) name: String,
    pub(crate) header: String,
    /// What a lock knows it by.
    pub(crate) place: String,
    pub(crate) ty: Type,
    pub(crate) style: HeaderStyle,
}

impl Events {
    /// The paragraph of the request's docs. `ty` is the type of an event, as Markdown.
    pub(crate) fn paragraph(&self, ty: &str) -> String {
        let accept = code_span(&self.stream.accept);
        let condition = if self.switch.is_some() { ", if `stream` is true" } else { "" };
        format!("`Client::stream` reads the response as {accept}{condition}. Event: {ty}.")
    }
}
