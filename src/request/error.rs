//! What can go wrong between a typed request and its typed response.

use std::fmt;

use super::{DeclaresFailure, Received};
use crate::Error;

/// How much of an error response's body `Display` shows, in characters.
const SHOWN: usize = 300;

/// Why a request could not be made, or its response could not be read.
///
/// `Debug` prints the same text as `Display`, so the error is readable when `main` returns it.
#[non_exhaustive]
pub enum HttpError {
    /// A value of the request breaks its schema, or does not fit its place.
    InvalidRequest(Error),
    /// The schema gives no base URL.
    NoBaseUrl,
    /// This base URL is not an absolute URL that a path can follow.
    InvalidBaseUrl(String),
    /// The `http` crate refused the request, as it does a very long URL.
    Http(http::Error),
    /// The status is not 2xx.
    Status(Box<http::Response<Vec<u8>>>),
    /// The status is 2xx, but the body is not what the schema promises.
    InvalidResponse(Box<http::Response<Vec<u8>>>, Error),
    /// [`Reply::into_body`](super::Reply::into_body) was called on a reply with this status, which
    /// has no body.
    NoBody(http::StatusCode),
}

impl HttpError {
    /// The response that was refused, with its status, headers and body.
    pub fn response(&self) -> Option<&http::Response<Vec<u8>>> {
        match self {
            Self::Status(response) | Self::InvalidResponse(response, _) => Some(response),
            _ => None,
        }
    }

    /// The typed body, if the response is a failure that `R` declares.
    pub fn failure<R: DeclaresFailure>(&self) -> Option<R::Failure> {
        let response = self.response().filter(|response| !response.status().is_success())?;
        R::decode_failure(Received::of(response)).ok()?
    }
}

impl fmt::Display for HttpError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidRequest(error) => write!(f, "the request is invalid:\n{error}"),
            Self::NoBaseUrl => f.write_str("the schema has no base URL; give one to `to_http_at`"),
            Self::InvalidBaseUrl(url) => write!(
                f,
                "{url:?} cannot be a base URL; give `to_http_at` one like \"https://example.com/v1\""
            ),
            Self::Http(error) => write!(f, "the request cannot be sent: {error}"),
            Self::Status(response) => {
                let body = excerpt(&String::from_utf8_lossy(response.body()));
                write!(f, "the server answered {}{body}", response.status())
            }
            Self::InvalidResponse(response, error) => {
                write!(f, "the body of the {} response is invalid:\n{error}", response.status())
            }
            Self::NoBody(status) => write!(f, "the server answered {status}, with no body"),
        }
    }
}

/// A colon and the start of a body on one line, with nothing in it that a terminal would obey.
pub(crate) fn excerpt(body: &str) -> String {
    let mut chars = body.trim_ascii().chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = chars.by_ref().take(SHOWN).collect();
    let (colon, more) =
        (if start.is_empty() { "" } else { ": " }, chars.next().map_or("", |_| "…"));
    format!("{colon}{start}{more}")
}

impl fmt::Debug for HttpError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for HttpError {}

impl From<Error> for HttpError {
    fn from(error: Error) -> Self {
        Self::InvalidRequest(error)
    }
}
