//! A download through an async transport.

use std::fmt;
use std::future::poll_fn;
use std::path::Path;
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_core::Stream;
use http::{HeaderMap, StatusCode};

use super::Progress;
use super::partial_file::PartialFile;
use crate::client::unblock::unblock;
use crate::client::{BodyStream, ClientError};

/// A successful response, whose body is a [`Stream`] of chunks as they arrive.
///
/// A body that is cut short gives an error as its last item.
#[must_use = "the body has not been read yet"]
pub struct AsyncDownload {
    pub(in crate::client) progress: Progress,
    /// `None` after the end or an error.
    body: Option<BodyStream>,
}

impl AsyncDownload {
    pub(in crate::client) fn new(progress: Progress, body: BodyStream) -> Self {
        Self { progress, body: Some(body) }
    }

    /// The response's status.
    pub fn status(&self) -> StatusCode {
        self.progress.head.status
    }

    /// The response's headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.progress.head.headers
    }

    /// The next bytes, as in `while let Some(chunk) = download.chunk().await?`. No chunk is empty,
    /// and none is lost if the future is dropped.
    ///
    /// # Errors
    ///
    /// If the body is cut short.
    pub async fn chunk(&mut self) -> Result<Option<Bytes>, ClientError> {
        self.progress.check_is_intact()?;
        poll_fn(|context| Pin::new(&mut *self).poll_next(context)).await.transpose()
    }

    /// Writes the rest of the body to a file, and returns how many bytes that was.
    ///
    /// With the feature `reqwest` it writes on Tokio's blocking threads, and otherwise in the task.
    ///
    /// # Errors
    ///
    /// If the body is cut short, or the file cannot be written. What was at `path` then stays as
    /// it was, as it does if the future is dropped before the body has arrived.
    pub async fn save(mut self, path: impl AsRef<Path>) -> Result<u64, ClientError> {
        let path = path.as_ref().to_owned();
        let mut file = unblock(move || PartialFile::create(&path)).await?;
        while let Some(chunk) = self.chunk().await? {
            file = unblock(move || file.write(&chunk).map(|()| file)).await?;
        }
        Ok(unblock(move || file.finish()).await?)
    }
}

impl Stream for AsyncDownload {
    type Item = Result<Bytes, ClientError>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let this = self.get_mut();
        while let Some(body) = &mut this.body {
            let error = match ready!(body.as_mut().poll_next(context)) {
                Some(Ok(chunk)) if chunk.is_empty() => continue,
                Some(Ok(chunk)) => {
                    this.progress.advance(chunk.len());
                    return Poll::Ready(Some(Ok(chunk)));
                }
                Some(Err(error)) => Some(this.progress.fail(error)),
                None => this.progress.end().err(),
            };
            this.body = None;
            return Poll::Ready(error.map(Err));
        }
        Poll::Ready(None)
    }
}

impl fmt::Debug for AsyncDownload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.progress.debug("AsyncDownload", f)
    }
}
