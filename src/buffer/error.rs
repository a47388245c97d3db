//! The error of reading from a buffer.

use std::fmt;

use schemacast_runtime::Violation;

use crate::Error;

/// Why a buffered value does not fit a type, and where in it.
#[derive(Debug)]
pub(crate) struct ReadError(Box<Violation>);

impl ReadError {
    /// The same fault, seen from the object or array that holds the value under `key`.
    #[cold]
    pub(super) fn within(self, key: &str) -> Self {
        Self(Box::new(self.0.within(key)))
    }
}

impl From<Error> for ReadError {
    fn from(error: Error) -> Self {
        Self(Box::new(error.violations()[0].clone()))
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Self::of(*error.0)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for ReadError {}

impl serde_core::de::Error for ReadError {
    #[cold]
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(Box::new(Violation::new("type", message.to_string())))
    }
}
