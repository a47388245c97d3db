//! Turns the chunks of one response into events and errors.

use std::task::{Poll, ready};

use bytes::{Buf, Bytes};
use http::{Response, StatusCode};
use schemacast_runtime::Framing;

use super::Event;
use super::decode::{Decode, Decoded, decode};
use super::negotiation::Expected;
use super::parse::{Fault, Item, Parsed, Parser, Resumption};
use crate::client::credentials::Credentials;
use crate::client::{ClientError, ErrorKind};
use crate::request::excerpt;

/// The next of a stream, or `None` at its end.
pub(super) type Next<T> = Option<Result<T, ClientError>>;

pub(super) struct Reader {
    pub(super) expected: Expected,
    head: Response<[u8; 0]>,
    /// What must not show in an error.
    credentials: Credentials,
    parser: Parser,
    /// What has arrived, and has not been parsed.
    unread: Bytes,
    state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Open,
    /// The connection has ended, but another could continue the stream.
    Disconnected,
    Closed,
}

impl Reader {
    pub(super) fn new(
        expected: Expected,
        head: Response<[u8; 0]>,
        credentials: Credentials,
        framing: Framing,
        resumption: Resumption,
    ) -> Self {
        let is_empty = head.status() == StatusCode::NO_CONTENT;
        Self {
            expected,
            head,
            credentials,
            parser: Parser::new(framing, expected.max_event_size, resumption),
            unread: Bytes::new(),
            state: if is_empty { State::Closed } else { State::Open },
        }
    }

    /// The next event. `receive` is called only once all that has arrived holds no whole one.
    pub(super) fn next<T>(
        &mut self,
        from_json: Decode<T>,
        mut receive: impl FnMut() -> Poll<Next<Bytes>>,
    ) -> Poll<Next<Event<T>>> {
        loop {
            let Some(item) = ready!(self.next_item(&mut receive)?) else {
                return Poll::Ready(None);
            };
            let event = match decode(&item, self.expected.format, from_json) {
                Decoded::Event(data) => Ok(Event { data, name: item.name, id: item.id }),
                Decoded::Blank => continue,
                Decoded::ServerError => Err(self.server_error(item)),
                Decoded::Invalid(violations) => Err(self.invalid(item, violations)),
            };
            return Poll::Ready(Some(event));
        }
    }

    /// What a new connection continues from, if this one has ended and the stream has not.
    pub(super) fn resumption(&self) -> Option<&Resumption> {
        self.parser.resumption().filter(|_| self.state == State::Disconnected)
    }

    /// Gives the stream up.
    pub(super) fn close(&mut self) {
        self.state = State::Closed;
    }

    fn next_item(&mut self, receive: &mut dyn FnMut() -> Poll<Next<Bytes>>) -> Poll<Next<Item>> {
        while self.state == State::Open {
            let parsed = if self.unread.is_empty() {
                match ready!(receive()) {
                    Some(Ok(chunk)) => {
                        self.unread = chunk;
                        continue;
                    }
                    Some(Err(error)) => {
                        self.state = State::Disconnected;
                        return Poll::Ready(Some(Err(error)));
                    }
                    None => {
                        self.state = State::Disconnected;
                        self.parser.finish()
                    }
                }
            } else {
                self.parse_unread()
            };
            if self.parser.resumption().is_some_and(|resumption| resumption.is_done) {
                self.close();
            }
            if let Some(parsed) = parsed {
                return Poll::Ready(Some(parsed.map_err(|fault| self.fault(fault))));
            }
        }
        Poll::Ready(None)
    }

    fn parse_unread(&mut self) -> Parsed {
        let mut rest = &self.unread[..];
        let parsed = self.parser.next(&mut rest);
        self.unread.advance(self.unread.len() - rest.len());
        parsed
    }

    fn fault(&mut self, fault: Fault) -> ClientError {
        match fault {
            Fault::Cut => {
                ClientError::new(ErrorKind::Transport, "the stream was cut within an event")
            }
            Fault::Truncated => self.error(
                ErrorKind::InvalidResponse,
                "an item of the sequence is cut short",
                Vec::new(),
            ),
            Fault::TooLarge => {
                self.close();
                let message = format!(
                    "an event is larger than {} bytes; `Client::max_event_size` raises the limit",
                    self.expected.max_event_size
                );
                self.error(ErrorKind::TooLarge, &message, Vec::new())
            }
        }
    }

    fn server_error(&self, item: Item) -> ClientError {
        let message = format!("the server sent an error event{}", self.excerpt(&item.data));
        self.error(ErrorKind::ErrorEvent, &message, item.data)
    }

    fn invalid(&self, item: Item, violations: crate::Error) -> ClientError {
        let name = item.name.map(|name| self.excerpt(name.as_bytes())).unwrap_or_default();
        let data = self.excerpt(&item.data);
        let message = format!("the server sent an invalid event{name}{data}\n{violations}");
        self.error(ErrorKind::InvalidResponse, &message, item.data).with_violations(violations)
    }

    /// Credentials are hidden first, since the cut could leave a part of one.
    fn excerpt(&self, text: &[u8]) -> String {
        excerpt(&self.credentials.redact(&String::from_utf8_lossy(text)))
    }

    /// An error whose response has an event's `data` as its body.
    fn error(&self, kind: ErrorKind, message: &str, data: Vec<u8>) -> ClientError {
        let response = self.head.clone().map(|_| data);
        ClientError::new(kind, self.credentials.redact(message)).with_response(response)
    }
}
