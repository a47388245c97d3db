//! The failures that an operation declares.

use super::{Received, Request};
use crate::Error;

/// A request whose description says what the server answers when it fails.
///
/// `error.failure::<GetPet>()` gives the typed body of an error.
pub trait DeclaresFailure: Request {
    /// What the body of a declared failure is read into.
    type Failure;

    /// Reads a response whose status is not 2xx. A status that is not declared gives `None`.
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
        self.0(response)
    }
}
