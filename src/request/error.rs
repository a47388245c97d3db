//! What can go wrong between a typed request and its typed response.

use std::fmt;

use super::received::MAY_BE_EMPTY;
use super::{DeclaresFailure, Received, excerpt};
use crate::Error;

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
    /// has no body of its type.
    NoBody(http::StatusCode),
    /// The response's header of this name is not what the schema promises.
    InvalidHeader(&'static str, Error),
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
                let body = excerpt(&Received::of(response).lossy_text());
                write!(f, "the server answered {}{body}", response.status())
            }
            Self::InvalidResponse(response, error) => {
                write!(f, "the body of the {} response is invalid:\n{error}", response.status())
            }
            Self::InvalidHeader(name, error) => {
                write!(f, "the response's header `{name}` is invalid:\n{error}")
            }
            Self::NoBody(status) if MAY_BE_EMPTY.contains(&status.as_u16()) => {
                write!(f, "the server answered {status}, with no body")
            }
            Self::NoBody(status) => write!(
                f,
                "the server answered {status}, with no body of the response's type; \
                 `Reply::bytes` has whatever it sent, and a call of an `Api` gives that with `reply()`"
            ),
        }
    }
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
