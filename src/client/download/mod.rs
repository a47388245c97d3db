//! Responses whose bodies are read as they arrive.

mod asynchronous;
mod blocking;
mod partial_file;

use std::fmt;

use http::header::{CONTENT_ENCODING, CONTENT_LENGTH, TRANSFER_ENCODING};
use http::response::Parts;
use http::{Method, StatusCode};

pub use self::asynchronous::AsyncDownload;
pub use self::blocking::Download;
use super::credentials::Credentials;
use super::{ClientError, ErrorKind, TransportError};

/// The head of a response, and how much of its body has arrived. There is no I/O here.
pub(super) struct Progress {
    head: Parts,
    /// What must not show in an error.
    pub(super) credentials: Credentials,
    /// The length that the head promises.
    promised: Option<u64>,
    received: u64,
    has_failed: bool,
}

impl Progress {
    pub(super) fn new(method: &Method, head: Parts, credentials: Credentials) -> Self {
        let promised = promised_length(method, &head);
        Self { head, credentials, promised, received: 0, has_failed: false }
    }

    fn advance(&mut self, count: usize) {
        self.received += count as u64;
    }

    /// Checks the length once the transport has no more, since not every transport does.
    fn end(&mut self) -> Result<(), ClientError> {
        match self.promised {
            Some(promised) if self.received < promised => {
                Err(self.fail(format!("the server promised {promised} bytes").into()))
            }
            _ => Ok(()),
        }
    }

    fn fail(&mut self, error: TransportError) -> ClientError {
        self.has_failed = true;
        ClientError::transport_because(&self.cut_short(), error, &self.credentials)
    }

    /// Fails after an error, which a transport may follow with what looks like a clean end.
    fn check_is_intact(&self) -> Result<(), ClientError> {
        if self.has_failed {
            return Err(ClientError::new(ErrorKind::Transport, self.cut_short()));
        }
        Ok(())
    }

    fn cut_short(&self) -> String {
        format!("the response was cut short after {} bytes", self.received)
    }

    fn debug(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name)
            .field("status", &self.head.status)
            .field("headers", &self.head.headers)
            .finish_non_exhaustive()
    }
}

/// `Content-Length`, if it counts the bytes that the transport gives.
fn promised_length(method: &Method, head: &Parts) -> Option<u64> {
    let has_no_body = method == Method::HEAD
        || [StatusCode::NO_CONTENT, StatusCode::NOT_MODIFIED].contains(&head.status);
    let is_encoded =
        head.headers.contains_key(CONTENT_ENCODING) || head.headers.contains_key(TRANSFER_ENCODING);
    let length = head.headers.get(CONTENT_LENGTH).filter(|_| !has_no_body && !is_encoded)?;
    length.to_str().ok()?.parse().ok()
}
