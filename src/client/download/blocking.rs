//! A download through a transport that blocks.

use std::fmt;
use std::io::{self, Read};
use std::path::Path;

use http::{HeaderMap, StatusCode};

use super::Progress;
use super::partial_file::PartialFile;
use crate::client::transport::CHUNK_SIZE;
use crate::client::{BodyReader, ClientError};

/// A successful response, whose body is read as it arrives.
///
/// A body that is cut short is an error, and never an early end. An `io::Error` from it holds a
/// [`ClientError`], and `?` converts it back to that.
#[must_use = "the body has not been read yet"]
pub struct Download {
    pub(in crate::client) progress: Progress,
    body: BodyReader,
}

impl Download {
    pub(in crate::client) fn new(progress: Progress, body: BodyReader) -> Self {
        Self { progress, body }
    }

    /// The response's status.
    pub fn status(&self) -> StatusCode {
        self.progress.head.status
    }

    /// The response's headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.progress.head.headers
    }

    /// Writes the rest of the body to a file, and returns how many bytes that was.
    ///
    /// # Errors
    ///
    /// If the body is cut short, or the file cannot be written. What was at `path` then stays as
    /// it was.
    pub fn save(mut self, path: impl AsRef<Path>) -> Result<u64, ClientError> {
        let mut file = PartialFile::create(path.as_ref())?;
        let mut buffer = vec![0; CHUNK_SIZE];
        loop {
            match self.read(&mut buffer)? {
                0 => return Ok(file.finish()?),
                count => file.write(&buffer[..count])?,
            }
        }
    }
}

impl Read for Download {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.progress.check_is_intact().map_err(io::Error::other)?;
        if buffer.is_empty() {
            return Ok(0);
        }
        loop {
            return match self.body.read(buffer) {
                Ok(0) => match self.progress.end() {
                    Ok(()) => Ok(0),
                    Err(error) => Err(io::Error::new(io::ErrorKind::UnexpectedEof, error)),
                },
                Ok(count) => {
                    self.progress.advance(count);
                    Ok(count)
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => Err(io::Error::new(error.kind(), self.progress.fail(error.into()))),
            };
        }
    }
}

impl fmt::Debug for Download {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.progress.debug("Download", f)
    }
}
