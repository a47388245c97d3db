//! The body of a request as chunks, for reqwest.

use std::io::{self, Read};
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use tokio::task::{JoinHandle, spawn_blocking};

use super::{BodyReader, CHUNK_SIZE, RequestBody};

/// Reads files on Tokio's blocking threads, one chunk ahead.
pub(super) struct Chunks {
    body: RequestBody,
    reading: Option<JoinHandle<io::Result<(BodyReader, Bytes)>>>,
    left: u64,
}

impl Chunks {
    pub(super) fn new(body: RequestBody) -> Self {
        Self { left: body.len(), body, reading: None }
    }

    /// How many bytes are still to come.
    pub(super) fn left(&self) -> u64 {
        self.left
    }

    pub(super) fn poll_next(
        &mut self,
        context: &mut Context<'_>,
    ) -> Poll<Option<io::Result<Bytes>>> {
        if self.left == 0 {
            return Poll::Ready(None);
        }
        if let Some(bytes) = self.body.in_memory() {
            self.left = 0;
            return Poll::Ready(Some(Ok(bytes.clone())));
        }
        let reading = self.reading.get_or_insert_with(|| read_chunk(self.body.reader()));
        let outcome = ready!(Pin::new(reading).poll(context));
        self.reading = None;
        let (reader, chunk) = outcome??;
        self.left -= chunk.len() as u64;
        self.reading = (self.left > 0).then(|| read_chunk(reader));
        Poll::Ready(Some(Ok(chunk)))
    }
}

fn read_chunk(mut reader: BodyReader) -> JoinHandle<io::Result<(BodyReader, Bytes)>> {
    spawn_blocking(move || {
        let mut chunk = Vec::with_capacity(CHUNK_SIZE);
        reader.by_ref().take(CHUNK_SIZE as u64).read_to_end(&mut chunk)?;
        Ok((reader, chunk.into()))
    })
}
