//! Why no code was generated or written.

use std::fmt;
use std::path::PathBuf;

use crate::Diagnostic;

/// Why no code was generated or written.
///
/// `Debug` prints the same text as `Display`, so the error is readable when `main` returns it.
#[derive(Clone)]
pub struct Error {
    cause: Cause,
    files_read: Vec<PathBuf>,
}

#[derive(Clone)]
enum Cause {
    Input(Vec<Diagnostic>),
    Output(String),
}

impl Error {
    pub(crate) fn input(diagnostics: Vec<Diagnostic>, files_read: Vec<PathBuf>) -> Self {
        Self { cause: Cause::Input(diagnostics), files_read }
    }

    pub(crate) fn output(message: impl Into<String>) -> Self {
        Self { cause: Cause::Output(message.into()), files_read: Vec::new() }
    }

    /// The errors and warnings about the schemas and options. Empty if only writing failed.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match &self.cause {
            Cause::Input(diagnostics) => diagnostics,
            Cause::Output(_) => &[],
        }
    }

    /// The files that had been read when generating failed.
    pub fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::Output(message) => f.write_str(message),
            Cause::Input(diagnostics) => {
                f.write_str("cannot generate Rust types")?;
                diagnostics.iter().try_for_each(|d| write!(f, "\n\n{d}"))
            }
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
