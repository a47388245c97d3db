//! The failures that an operation declares.

use super::{Received, Request};
use crate::Error;

/// How much of an error response's body `Display` shows, in characters.
const SHOWN: usize = 300;

/// A request whose description says what the server answers when it fails.
///
/// `error.failure::<GetPet>()` gives the typed body of an error.
pub trait DeclaresFailure: Request {
    /// What the body of a declared failure is read into.
    type Failure;

    /// Reads a response whose status is not 2xx. It gives `None` if the status is not declared, or
    /// if there is no body of the declared type, as in a 304.
    ///
    /// # Errors
    ///
    /// If the status is declared, but the body is not what its schema promises.
    fn decode_failure(response: Received<'_>) -> Result<Option<Self::Failure>, Error>;
}

/// Tells which failures a request declares, to code that takes any [`Request`].
#[derive(Clone, Copy, Debug)]
pub struct Failures(fn(Received<'_>) -> Result<bool, Error>);

impl Failures {
    /// No failure is declared.
    pub const NONE: Self = Self(|_| Ok(false));

    /// The failures that `R` reads.
    pub const fn of<R: DeclaresFailure>() -> Self {
        Self(|response| R::decode_failure(response).map(|failure| failure.is_some()))
    }

    /// Whether `response` is a declared failure.
    ///
    /// # Errors
    ///
    /// If the status is declared, but the body is not what its schema promises.
    pub fn declares(self, response: Received<'_>) -> Result<bool, Error> {
        match self.0(response) {
            Err(_) if response.is_failure_without_body() => Ok(false),
            declared => declared,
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
