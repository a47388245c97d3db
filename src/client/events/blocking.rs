//! A stream of events through a transport that blocks.

use std::fmt;
use std::io::Read;
use std::iter::FusedIterator;
use std::task::Poll;

use bytes::Bytes;
use http::{HeaderMap, StatusCode};

use super::Event;
use super::decode::Decode;
use super::negotiation::{Expected, ask, head};
use super::parse::Resumption;
use super::reader::{Next, Reader};
use super::reconnection::{Attempt, Reconnection};
use crate::client::blocking::open;
use crate::client::exchange::Exchange;
use crate::client::{Client, ClientError, Download, Transport};
use crate::request::HasEvents;

impl<T: Transport> Client<T> {
    /// Sends a request, and gives each event of its response as soon as that is whole.
    ///
    /// # Errors
    ///
    /// Unless the status is 2xx and the response is a stream. If the request has a `stream` that
    /// must be turned on, and is not, nothing is sent.
    pub fn stream<R: HasEvents>(&self, request: &R) -> Result<Events<R::Event>, ClientError> {
        let (exchange, expected) = ask(&self.settings, request)?;
        let (download, reader) =
            connect(&self.transport, exchange, expected, Resumption::default())?;
        Ok(Events { download, reader, from_json: R::decode_event })
    }

    /// As [`stream`](Self::stream), but when a connection of server-sent events ends, it sends the
    /// request again with `Last-Event-ID`. It gives up after `attempts` that bring no new id.
    ///
    /// # Errors
    ///
    /// As `stream`, for the first connection.
    pub fn stream_reconnecting<R: HasEvents>(
        &self,
        request: &R,
        attempts: u32,
    ) -> Result<ReconnectingEvents<'_, T, R::Event>, ClientError> {
        let transport = &self.transport;
        let (exchange, expected) = ask(&self.settings, request)?;
        let reconnection = Reconnection::new(&self.settings, exchange.clone(), attempts);
        let (download, reader) = connect(transport, exchange, expected, Resumption::default())?;
        let events = Events { download, reader, from_json: R::decode_event };
        Ok(ReconnectingEvents { transport, reconnection, events })
    }
}

fn connect(
    transport: &impl Transport,
    exchange: Exchange<'_>,
    expected: Expected,
    resumption: Resumption,
) -> Result<(Download, Reader), ClientError> {
    let download = open(transport, exchange)?;
    let head = head(download.status(), download.headers());
    let credentials = download.progress.credentials.clone();
    let Some(framing) = expected.framing(&head) else {
        let mut body = Vec::new();
        download.take(expected.max_response_size as u64).read_to_end(&mut body)?;
        return Err(expected.refuse(head.map(|_| body), &credentials));
    };
    Ok((download, Reader::new(expected, head, credentials, framing, resumption)))
}

/// The events of a response, as they arrive. Dropping it closes the connection.
///
/// It goes on after an invalid event and after an error event. Any other error is the last item.
#[must_use = "the events have not been read yet"]
pub struct Events<T> {
    download: Download,
    reader: Reader,
    from_json: Decode<T>,
}

impl<T> Events<T> {
    /// The response's status.
    pub fn status(&self) -> StatusCode {
        self.download.status()
    }

    /// The response's headers.
    pub fn headers(&self) -> &HeaderMap {
        self.download.headers()
    }
}

impl<T> Iterator for Events<T> {
    type Item = Result<Event<T>, ClientError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let receive = || Poll::Ready(next_chunk(&mut self.download));
            if let Poll::Ready(next) = self.reader.next(self.from_json, receive) {
                return next;
            }
        }
    }
}

fn next_chunk(download: &mut Download) -> Next<Bytes> {
    let mut buffer = [0; 8 << 10];
    match download.read(&mut buffer) {
        Ok(0) => None,
        Ok(count) => Some(Ok(Bytes::copy_from_slice(&buffer[..count]))),
        Err(error) => Some(Err(error.into())),
    }
}

impl<T> FusedIterator for Events<T> {}

impl<T> fmt::Debug for Events<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Events").field(&self.download).finish()
    }
}

/// [`Events`] of the type `E` that continue on a new connection when one ends.
#[must_use = "the events have not been read yet"]
pub struct ReconnectingEvents<'a, T, E> {
    transport: &'a T,
    reconnection: Reconnection<'a>,
    events: Events<E>,
}

impl<T: Transport, E> Iterator for ReconnectingEvents<'_, T, E> {
    type Item = Result<Event<E>, ClientError>;

    fn next(&mut self) -> Option<Self::Item> {
        let events = &mut self.events;
        let mut last = events.next();
        while let Some(attempt) = self.reconnection.instead_of(&last, &mut events.reader) {
            let Attempt { wait, exchange, resumption } = attempt;
            self.transport.sleep(wait);
            last = match connect(self.transport, exchange, events.reader.expected, resumption) {
                Ok(connection) => {
                    (events.download, events.reader) = connection;
                    events.next()
                }
                Err(error) => Some(Err(error)),
            };
        }
        last
    }
}

impl<T: Transport, E> FusedIterator for ReconnectingEvents<'_, T, E> {}

impl<T, E> fmt::Debug for ReconnectingEvents<'_, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ReconnectingEvents").field(&self.events).finish()
    }
}
