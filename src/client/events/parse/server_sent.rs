//! Server-sent events, as the HTML standard interprets an event stream.

use std::mem;
use std::sync::Arc;

use super::{Fault, Item, Parsed, take_until};

/// The data that ends a stream, by the convention of many APIs.
const DONE: &[u8] = b"[DONE]";

/// How much longer than the limit of the data a line may be, for the name of its field.
const FIELD_NAME: usize = "event: ".len();

/// What outlasts a connection.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Resumption {
    /// The id of the last whole event.
    pub(crate) last_id: Option<Arc<str>>,
    /// How many milliseconds the server wants before a new connection.
    pub(crate) retry: Option<u64>,
    /// Whether the server has sent `data: [DONE]`.
    pub(crate) is_done: bool,
}

pub(super) struct ServerSent {
    limit: usize,
    line: Vec<u8>,
    /// Whether the last byte was a CR, so that an LF now ends no line.
    follows_return: bool,
    /// The event so far. Each line of its data is followed by an LF.
    event: Item,
    /// Whether a line other than a comment or `retry` has come since the last blank one.
    is_within_event: bool,
    pub(super) resumption: Resumption,
}

impl ServerSent {
    pub(super) fn new(limit: usize, resumption: Resumption) -> Self {
        Self {
            limit,
            line: Vec::new(),
            follows_return: false,
            event: Item::default(),
            is_within_event: false,
            resumption,
        }
    }

    pub(super) fn next(&mut self, input: &mut &[u8]) -> Parsed {
        while !input.is_empty() && !self.resumption.is_done {
            if mem::take(&mut self.follows_return) {
                *input = input.strip_prefix(b"\n").unwrap_or(input);
            }
            let (text, end) = take_until(input, |byte| matches!(byte, b'\r' | b'\n'));
            if self.line.len() + text.len() > self.limit.saturating_add(FIELD_NAME) {
                return Some(Err(Fault::TooLarge));
            }
            self.line.extend_from_slice(text);
            self.follows_return = end? == b'\r';
            if !self.line.is_empty() {
                self.read_field();
                if self.event.data.len().saturating_sub(1) > self.limit {
                    return Some(Err(Fault::TooLarge));
                }
            } else if let Some(event) = self.dispatch() {
                return Some(Ok(event));
            }
        }
        *input = &[];
        None
    }

    pub(super) fn finish(&mut self) -> Parsed {
        if !self.line.is_empty() {
            self.read_field();
        }
        // Nothing follows `[DONE]`, so some servers spare its blank line.
        self.resumption.is_done |= self.event.data.strip_suffix(b"\n") == Some(DONE);
        (self.is_within_event && !self.resumption.is_done).then_some(Err(Fault::Cut))
    }

    fn read_field(&mut self) {
        let line = String::from_utf8_lossy(&self.line);
        let (field, value) = line.split_once(':').unwrap_or((&line, ""));
        let value = value.strip_prefix(' ').unwrap_or(value);
        let non_empty = Some(value).filter(|value| !value.is_empty());
        match field {
            "event" => self.event.name = non_empty.map(str::to_owned),
            "data" => {
                self.event.data.extend_from_slice(value.as_bytes());
                self.event.data.push(b'\n');
            }
            "id" if !value.contains('\0') => {
                self.event.id = non_empty.map(Arc::from);
                self.event.has_own_id = true;
            }
            "retry" if non_empty.is_some() && value.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.event.retry = Some(value.parse().unwrap_or(u64::MAX));
                self.resumption.retry = self.event.retry;
            }
            _ => {}
        }
        self.is_within_event |= !matches!(field, "" | "retry");
        self.line.clear();
    }

    /// Ends an event. One without a line of data only sets the id.
    fn dispatch(&mut self) -> Option<Item> {
        let mut event = mem::take(&mut self.event);
        self.is_within_event = false;
        if event.has_own_id {
            self.resumption.last_id.clone_from(&event.id);
        } else {
            event.id.clone_from(&self.resumption.last_id);
        }
        event.data.pop()?;
        self.resumption.is_done = event.data == DONE;
        (!self.resumption.is_done).then_some(event)
    }
}
