//! What can go wrong when a client sends a request.

use std::error::Error as StdError;
use std::{fmt, io, iter};

use http::{Response, StatusCode};

use super::TransportError;
use super::credentials::Credentials;
use super::transport::connect_error::unmarked;
use crate::Error;
use crate::request::{DeclaresFailure, HttpError, Received, excerpt};

/// What went wrong, in a [`ClientError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A setting of the client is invalid, or there is no base URL. Nothing was sent.
    Settings,
    /// A value breaks its schema, or does not fit its place in the request. Nothing was sent.
    InvalidRequest,
    /// The transport got no whole response, as when it cannot connect or its time runs out.
    Transport,
    /// The status is not 2xx, and [`ClientError::failure`] has the body that is declared for it.
    DeclaredFailure,
    /// The status is not 2xx, and the response has no body of a type that is declared for it.
    UndeclaredFailure,
    /// The body is not what the schema promises for the status, whether that is 2xx or not.
    InvalidResponse,
    /// [`Reply::into_body`](crate::request::Reply::into_body) was called on a reply without a body
    /// of its type.
    NoBody,
    /// The body is larger than [`Client::max_response_size`](super::Client::max_response_size).
    TooLarge,
    /// There are too many redirects, or one cannot be followed.
    Redirect,
    /// The next page is an earlier one, or its link or cursor cannot be followed.
    Paging,
    /// A file to upload cannot be read or has changed its size, or a download cannot be saved.
    Io,
    /// The server reports an error within a stream. The body of [`ClientError::response`] is the
    /// event's data, and [`ClientError::failure`] has it typed if a declared failure can hold it.
    ErrorEvent,
    /// The callback of a [`Token`](super::Token) failed, or a token does not fit its place.
    Credential,
}

/// Why a [`Client`](super::Client) has no typed response.
///
/// It is the same type for every request, and `?` converts the errors of constructors and of
/// `into_body` to it. `Debug` prints the same text as `Display`.
pub struct ClientError(Box<Details>);

struct Details {
    kind: ErrorKind,
    message: String,
    response: Option<Response<Vec<u8>>>,
    invalid: Option<Error>,
    source: Option<TransportError>,
}

impl ClientError {
    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The status of the [`response`](Self::response).
    pub fn status(&self) -> Option<StatusCode> {
        self.response().map(Response::status)
    }

    /// The response that was refused, with its status, headers and body. A body that is too large
    /// is cut at the limit.
    pub fn response(&self) -> Option<&Response<Vec<u8>>> {
        self.0.response.as_ref()
    }

    /// The typed body, if the response is a failure that `R` declares.
    pub fn failure<R: DeclaresFailure>(&self) -> Option<R::Failure> {
        if self.kind() == ErrorKind::ErrorEvent {
            // An event has no status of its own.
            let data = self.response()?.body();
            let read = |status| R::decode_failure(Received::new(status, None, data)).ok()?;
            return (500..600).chain(400..500).find_map(read);
        }
        let is_failure =
            matches!(self.kind(), ErrorKind::DeclaredFailure | ErrorKind::UndeclaredFailure);
        R::decode_failure(Received::of(self.response().filter(|_| is_failure)?)).ok()?
    }

    /// Every way in which an invalid request or response breaks its schema, up to the limits of an
    /// [`Error`].
    pub fn violations(&self) -> &[crate::Violation] {
        self.0.invalid.as_ref().map_or(&[], Error::violations)
    }

    /// Whether there are more violations than [`violations`](Self::violations) lists.
    pub fn has_more_violations(&self) -> bool {
        self.0.invalid.as_ref().is_some_and(Error::has_more_violations)
    }

    pub(super) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details { kind, message, response: None, invalid: None, source: None }))
    }

    pub(super) fn with_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    pub(super) fn with_hint(mut self, hint: Option<String>) -> Self {
        self.0.message.extend(hint.map(|hint| format!("\n({hint})")));
        self
    }

    pub(super) fn with_response(mut self, response: Response<Vec<u8>>) -> Self {
        self.0.response = Some(response);
        self
    }

    pub(super) fn transport(error: TransportError, credentials: &Credentials) -> Self {
        Self::transport_because("the request failed", unmarked(error), credentials)
    }

    /// Keeps the transport's error as the source, unless it would show a credential.
    pub(super) fn transport_because(
        what: &str,
        error: TransportError,
        credentials: &Credentials,
    ) -> Self {
        let first: &(dyn StdError + 'static) = &*error;
        let causes = Vec::from_iter(iter::successors(Some(first), |&error| error.source()));
        let text = Vec::from_iter(causes.iter().map(ToString::to_string)).join(": ");
        let is_safe = !credentials.shows_in(&format!("{text} {causes:?}"));
        let message = format!("{what}: {}", credentials.redact(&text));
        let mut this = Self::new(ErrorKind::Transport, message);
        this.0.source = is_safe.then_some(error);
        this
    }

    /// The error for a status that is not 2xx. `declared` is what the request makes of it.
    pub(super) fn status_failure(
        response: Response<Vec<u8>>,
        declared: Result<bool, Error>,
        credentials: &Credentials,
    ) -> Self {
        let body = credentials.redact(&Received::of(&response).lossy_text());
        let answer = format!("the server answered {}{}", response.status(), excerpt(&body));
        let this = match declared {
            Ok(true) => Self::new(ErrorKind::DeclaredFailure, answer),
            Ok(false) => Self::new(ErrorKind::UndeclaredFailure, answer),
            Err(error) => {
                let violations = credentials.redact(&error.to_string());
                let message = format!("{answer}\nand that body is invalid:\n{violations}");
                Self::new(ErrorKind::InvalidResponse, message).with_violations(error)
            }
        };
        this.with_response(response)
    }

    /// Puts `explanation` in place of the message.
    pub(super) fn explained(mut self, explanation: String) -> Self {
        self.0.message = explanation;
        self
    }

    pub(super) fn redact(mut self, credentials: &Credentials) -> Self {
        self.0.message = credentials.redact(&self.0.message);
        self
    }

    pub(super) fn with_violations(mut self, error: Error) -> Self {
        self.0.invalid = Some(error);
        self
    }
}

impl fmt::Display for ClientError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl fmt::Debug for ClientError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The source is the transport's own error, unless its text would show a credential.
impl StdError for ClientError {
    fn source(&self) -> Option<&(dyn StdError + 'static)> {
        self.0.source.as_deref().map(|error| error as _)
    }
}

impl From<Error> for ClientError {
    fn from(error: Error) -> Self {
        HttpError::InvalidRequest(error).into()
    }
}

/// An error from reading a [`Download`](super::Download) becomes the `ClientError` that it holds.
impl From<io::Error> for ClientError {
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(|error: io::Error| {
            let mut this = Self::new(ErrorKind::Io, error.to_string());
            this.0.source = Some(error.into());
            this
        })
    }
}

impl From<HttpError> for ClientError {
    fn from(error: HttpError) -> Self {
        let message = error.to_string();
        let new = |kind| Self::new(kind, message);
        match error {
            HttpError::InvalidRequest(error) => {
                new(ErrorKind::InvalidRequest).with_violations(error)
            }
            HttpError::Http(_) => new(ErrorKind::InvalidRequest),
            HttpError::NoBaseUrl | HttpError::InvalidBaseUrl(_) => new(ErrorKind::Settings),
            HttpError::Status(response) => {
                new(ErrorKind::UndeclaredFailure).with_response(*response)
            }
            HttpError::InvalidResponse(response, error) => {
                new(ErrorKind::InvalidResponse).with_response(*response).with_violations(error)
            }
            HttpError::InvalidHeader(_, error) => {
                new(ErrorKind::InvalidResponse).with_violations(error)
            }
            HttpError::NoBody(_) => new(ErrorKind::NoBody),
        }
    }
}
