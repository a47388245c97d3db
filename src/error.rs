//! The error of reading, building or validating a value.

use std::convert::Infallible;
use std::fmt;

use schemacast_runtime::Violation;
use serde_core::{Serialize, Serializer};

use crate::read_error::ReadError;

/// How many violations `Display` spells out.
pub(crate) const SHOWN: usize = 20;

/// A value that its schema does not allow, with every reason why.
///
/// It serializes as the list of its violations.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<[Violation]>);

impl Error {
    /// What is wrong and where. Never empty.
    pub fn violations(&self) -> &[Violation] {
        &self.0
    }

    /// An error with one violation, whose pointer is empty.
    pub(crate) fn single(keyword: &'static str, message: String) -> Self {
        Self::of(Violation::new(keyword, message))
    }

    pub(crate) fn of(violation: Violation) -> Self {
        Self(Box::new([violation]))
    }

    /// `violations` must not be empty.
    pub(crate) fn of_all(violations: Vec<Violation>) -> Self {
        Self(violations.into())
    }

    /// The error as that of a serde format, to which enclosing values add their pointer.
    #[cold]
    pub(crate) fn raise<E: serde_core::de::Error>(self) -> E {
        ReadError::from(self).raise()
    }

    /// An error, if there are violations.
    pub(crate) fn check(violations: Vec<Violation>) -> Result<(), Self> {
        if violations.is_empty() { Ok(()) } else { Err(Self::of_all(violations)) }
    }

    /// The violations, seen from the object that holds the value under `key`.
    pub(crate) fn within(self, key: &str) -> impl Iterator<Item = Violation> {
        self.0.into_iter().map(move |violation| violation.within(key))
    }
}

/// One violation a line.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (shown, omitted) = self.0.split_at(SHOWN.min(self.0.len()));
        write_violations(f, shown, omitted.len())
    }
}

pub(crate) fn write_violations(
    f: &mut fmt::Formatter<'_>,
    shown: &[Violation],
    omitted: usize,
) -> fmt::Result {
    for (index, violation) in shown.iter().enumerate() {
        write!(f, "{}{violation}", if index == 0 { "" } else { "\n" })?;
    }
    if omitted == 0 { Ok(()) } else { write!(f, "\nand {omitted} more") }
}

/// As `Display`, since this is what `main` and `unwrap` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(output)
    }
}

impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}
