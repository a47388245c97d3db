//! Bodies that arrive a piece at a time, and turning whole ones into those and back.

use std::io::{self, Cursor, Read};
use std::pin::Pin;
use std::task::{Context, Poll};

use bytes::Bytes;
use futures_core::Stream;

use super::{RequestBody, TransportError};

/// The body of a response, from [`Transport::send_streaming`](super::Transport::send_streaming).
pub type BodyReader = Box<dyn Read + Send>;

/// The body of a response, from
/// [`AsyncTransport::send_streaming`](super::AsyncTransport::send_streaming).
pub type BodyStream = Pin<Box<dyn Stream<Item = Result<Bytes, TransportError>> + Send>>;

/// `request`, for a transport that takes a whole body.
pub(in crate::client) fn buffered(
    request: http::Request<RequestBody>,
) -> io::Result<http::Request<Vec<u8>>> {
    let bytes = request.body().to_vec()?;
    Ok(request.map(|_| bytes))
}

/// A body that has arrived already, as a reader.
pub(in crate::client) fn reader_of(bytes: Vec<u8>) -> BodyReader {
    Box::new(Cursor::new(bytes))
}

/// A body that has arrived already, as a stream.
pub(in crate::client) fn stream_of(bytes: Vec<u8>) -> BodyStream {
    Box::pin(OneChunk(Some(bytes.into())))
}

struct OneChunk(Option<Bytes>);

impl Stream for OneChunk {
    type Item = Result<Bytes, TransportError>;

    fn poll_next(mut self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        Poll::Ready(self.0.take().map(Ok))
    }
}

/// Reads to the end, or until there are more than `limit` bytes.
pub(in crate::client) fn read_to_limit(body: BodyReader, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    body.take((limit as u64).saturating_add(1)).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// As [`read_to_limit`], for a stream.
pub(in crate::client) async fn collect_to_limit(
    mut body: BodyStream,
    limit: usize,
) -> Result<Vec<u8>, TransportError> {
    let mut bytes = Vec::new();
    while bytes.len() <= limit
        && let Some(chunk) = std::future::poll_fn(|context| body.as_mut().poll_next(context)).await
    {
        bytes.extend_from_slice(&chunk?);
    }
    Ok(bytes)
}
