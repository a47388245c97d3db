//! A stream of events through an async transport.

use std::fmt;
use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use futures_core::Stream;
use futures_core::future::BoxFuture;
use http::{HeaderMap, StatusCode};

use super::Event;
use super::decode::Decode;
use super::negotiation::{Expected, ask, head};
use super::parse::Resumption;
use super::reader::Reader;
use super::reconnection::{Attempt, Reconnection};
use crate::client::asynchronous::open;
use crate::client::exchange::Exchange;
use crate::client::{AsyncDownload, AsyncTransport, ClientError};
use crate::request::HasEvents;

async_methods!(
    /// Sends a request, and gives each event of its response as soon as that is whole.
    ///
    /// # Errors
    ///
    /// Unless the status is 2xx and the response is a stream. If the request has a `stream` that
    /// must be turned on, and is not, nothing is sent.
    pub async fn stream<R: HasEvents>(
        &self,
        request: &R,
    ) -> Result<AsyncEvents<R::Event>, ClientError> {
        let (exchange, expected) = ask(&self.settings, request)?;
        let (download, reader) =
            connect(self.async_transport(), exchange, expected, Resumption::default()).await?;
        Ok(AsyncEvents { download, reader, from_json: R::decode_event })
    }

    /// As `stream`, but when a connection of server-sent events ends, it sends the request again
    /// with `Last-Event-ID`. It gives up after `attempts` that bring no new id.
    ///
    /// # Errors
    ///
    /// As `stream`, for the first connection.
    pub async fn stream_reconnecting<R: HasEvents>(
        &self,
        request: &R,
        attempts: u32,
    ) -> Result<AsyncReconnectingEvents<'_, T, R::Event>, ClientError> {
        let transport = self.async_transport();
        let (exchange, expected) = ask(&self.settings, request)?;
        let reconnection = Reconnection::new(&self.settings, exchange.clone(), attempts);
        let (download, reader) =
            connect(transport, exchange, expected, Resumption::default()).await?;
        let events = AsyncEvents { download, reader, from_json: R::decode_event };
        Ok(AsyncReconnectingEvents { transport, reconnection, events, connecting: None })
    }
);

type Connected = Result<(AsyncDownload, Reader), ClientError>;

async fn connect(
    transport: &impl AsyncTransport,
    exchange: Exchange<'_>,
    expected: Expected,
    resumption: Resumption,
) -> Connected {
    let mut download = open(transport, exchange).await?;
    let head = head(download.status(), download.headers());
    let credentials = download.progress.credentials.clone();
    let Some(framing) = expected.framing(&head) else {
        let mut body = Vec::new();
        while body.len() < expected.max_response_size
            && let Some(chunk) = download.chunk().await?
        {
            body.extend_from_slice(&chunk);
        }
        return Err(expected.refuse(head.map(|_| body), &credentials));
    };
    Ok((download, Reader::new(expected, head, credentials, framing, resumption)))
}

/// The events of a response, as a [`Stream`]. Dropping it closes the connection.
///
/// It goes on after an invalid event and after an error event. Any other error is the last item.
#[must_use = "the events have not been read yet"]
pub struct AsyncEvents<T> {
    download: AsyncDownload,
    reader: Reader,
    from_json: Decode<T>,
}

impl<T> AsyncEvents<T> {
    /// The response's status.
    pub fn status(&self) -> StatusCode {
        self.download.status()
    }

    /// The response's headers.
    pub fn headers(&self) -> &HeaderMap {
        self.download.headers()
    }

    /// The next event, as in `while let Some(event) = events.next().await`. None is lost if the
    /// future is dropped.
    pub async fn next(&mut self) -> Option<Result<Event<T>, ClientError>> {
        poll_fn(|context| Pin::new(&mut *self).poll_next(context)).await
    }
}

impl<T> Stream for AsyncEvents<T> {
    type Item = Result<Event<T>, ClientError>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let Self { download, reader, from_json } = self.get_mut();
        reader.next(*from_json, || Pin::new(&mut *download).poll_next(context))
    }
}

impl<T> fmt::Debug for AsyncEvents<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AsyncEvents").field(&self.download).finish()
    }
}

/// [`AsyncEvents`] of the type `E` that continue on a new connection when one ends.
#[must_use = "the events have not been read yet"]
pub struct AsyncReconnectingEvents<'a, T, E> {
    transport: &'a T,
    reconnection: Reconnection<'a>,
    events: AsyncEvents<E>,
    connecting: Option<BoxFuture<'a, Connected>>,
}

impl<T: AsyncTransport, E> AsyncReconnectingEvents<'_, T, E> {
    /// The next event. None is lost if the future is dropped.
    pub async fn next(&mut self) -> Option<Result<Event<E>, ClientError>> {
        poll_fn(|context| Pin::new(&mut *self).poll_next(context)).await
    }
}

impl<T: AsyncTransport, E> Stream for AsyncReconnectingEvents<'_, T, E> {
    type Item = Result<Event<E>, ClientError>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let Self { transport, reconnection, events, connecting } = self.get_mut();
        loop {
            let last = match connecting {
                None => ready!(Pin::new(&mut *events).poll_next(context)),
                Some(future) => {
                    let connected = ready!(future.as_mut().poll(context));
                    *connecting = None;
                    match connected {
                        Ok(connection) => {
                            (events.download, events.reader) = connection;
                            continue;
                        }
                        Err(error) => Some(Err(error)),
                    }
                }
            };
            let Some(attempt) = reconnection.instead_of(&last, &mut events.reader) else {
                return Poll::Ready(last);
            };
            *connecting = Some(Box::pin(reconnect(*transport, attempt, events.reader.expected)));
        }
    }
}

async fn reconnect(
    transport: &impl AsyncTransport,
    attempt: Attempt<'_>,
    expected: Expected,
) -> Connected {
    transport.sleep(attempt.wait).await;
    connect(transport, attempt.exchange, expected, attempt.resumption).await
}

impl<T, E> fmt::Debug for AsyncReconnectingEvents<'_, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AsyncReconnectingEvents").field(&self.events).finish()
    }
}
