//! Splits the bytes of a stream into items. The result does not depend on how they arrive.

mod json;
mod server_sent;

use std::sync::Arc;

use schemacast_runtime::Framing;

use self::json::JsonItems;
pub(super) use self::server_sent::Resumption;
use self::server_sent::ServerSent;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// An event before it is typed. Only a server-sent one has more than data.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Item {
    pub(super) data: Vec<u8>,
    pub(super) name: Option<String>,
    /// Its own id, or else the last one before it.
    pub(super) id: Option<Arc<str>>,
    pub(super) has_own_id: bool,
    /// Its field `retry`, in milliseconds.
    pub(super) retry: Option<u64>,
}

/// Why an item cannot be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    /// It is over the limit. The parser is of no use after this.
    TooLarge,
    /// The stream ends within it.
    Cut,
    /// The next item of a JSON sequence starts within it.
    Truncated,
}

pub(super) type Parsed = Option<Result<Item, Fault>>;

pub(super) struct Parser {
    format: Format,
    /// How many bytes of a byte-order mark the stream has started with, while that may be one.
    mark: Option<usize>,
}

enum Format {
    ServerSent(ServerSent),
    Json(JsonItems),
}

impl Parser {
    /// `limit` is the most bytes that an item's data may have.
    pub(super) fn new(framing: Framing, limit: usize, resumption: Resumption) -> Self {
        let format = match framing {
            Framing::ServerSent => Format::ServerSent(ServerSent::new(limit, resumption)),
            Framing::JsonLines => Format::Json(JsonItems::lines(limit)),
            Framing::JsonSequence => Format::Json(JsonItems::sequence(limit)),
        };
        Self { format, mark: Some(0) }
    }

    /// Takes from `input` up to the end of the next item, or all of it.
    pub(super) fn next(&mut self, input: &mut &[u8]) -> Parsed {
        while let Some(matched) = self.mark {
            let (byte, rest) = input.split_first()?;
            if *byte == BYTE_ORDER_MARK[matched] {
                *input = rest;
                self.mark = Some(matched + 1).filter(|count| *count < BYTE_ORDER_MARK.len());
            } else if let Some(fault) = self.give_up_mark() {
                return Some(fault);
            }
        }
        self.format.next(input)
    }

    /// What is left at the end of the stream.
    pub(super) fn finish(&mut self) -> Parsed {
        self.give_up_mark().or_else(|| match &mut self.format {
            Format::ServerSent(events) => events.finish(),
            Format::Json(items) => items.finish(Fault::Cut),
        })
    }

    /// What a new connection continues from, if these are server-sent events.
    pub(super) fn resumption(&self) -> Option<&Resumption> {
        match &self.format {
            Format::ServerSent(events) => Some(&events.resumption),
            Format::Json(_) => None,
        }
    }

    /// Passes on what only looked like the start of a byte-order mark.
    fn give_up_mark(&mut self) -> Parsed {
        self.format.next(&mut &BYTE_ORDER_MARK[..self.mark.take()?])
    }
}

impl Format {
    fn next(&mut self, input: &mut &[u8]) -> Parsed {
        match self {
            Self::ServerSent(events) => events.next(input),
            Self::Json(items) => items.next(input),
        }
    }
}

/// Takes the bytes before the first end from `input`, and that end if there is one.
fn take_until<'a>(input: &mut &'a [u8], is_end: impl Fn(u8) -> bool) -> (&'a [u8], Option<u8>) {
    let length = input.iter().position(|byte| is_end(*byte)).unwrap_or(input.len());
    let (taken, rest) = input.split_at(length);
    *input = rest.get(1..).unwrap_or_default();
    (taken, rest.first().copied())
}

#[cfg(test)]
mod tests;
