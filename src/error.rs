//! The error of reading, building or validating a value.

use std::convert::Infallible;
use std::fmt;

use schemacast_runtime::{Objection, Step, Tally, Violation};
use serde_core::{Serialize, Serializer};

/// How many violations `Display` spells out.
pub(crate) const SHOWN: usize = 20;

/// The line that ends the message of an error that [has more](Error::has_more_violations).
pub(crate) const MORE_VIOLATIONS: &str = "\n(there are further violations, which are not listed)";

/// A value that its schema does not allow, with the reasons why.
///
/// It lists every violation, up to 1,000 of them and up to 1 MiB of pointers and messages. The first
/// is always listed, and no pointer is cut short. Past a limit, the search stops and
/// [`has_more_violations`](Self::has_more_violations) is true. So an error's memory stays in
/// proportion to the document, whoever wrote that.
///
/// It serializes as the list of its [`violations`](Self::violations).
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    listed: Vec<Violation>,
    /// The first violation that is over the limit. It is kept so that an error that includes this
    /// one is over the limit too.
    first_unlisted: Option<Violation>,
}

impl Error {
    /// What is wrong and where. Never empty.
    pub fn violations(&self) -> &[Violation] {
        &self.0.listed
    }

    /// Whether the value has more violations than [`violations`](Self::violations) lists.
    pub fn has_more_violations(&self) -> bool {
        self.0.first_unlisted.is_some()
    }

    /// An error with one violation, whose pointer is empty.
    pub(crate) fn single(keyword: &'static str, message: String) -> Self {
        Self::of(Violation::new(keyword, message))
    }

    pub(crate) fn of(violation: Violation) -> Self {
        Self::of_all([violation])
    }

    /// Takes from `violations`, which must not be empty, until they are over the limit.
    pub(crate) fn of_all(violations: impl IntoIterator<Item = Violation>) -> Self {
        let mut details = Details { listed: Vec::new(), first_unlisted: None };
        let mut tally = Tally::default();
        for violation in violations {
            tally.add(&violation);
            if tally.is_over_limit() {
                details.first_unlisted = Some(violation);
                break;
            }
            details.listed.push(violation);
        }
        Self(Box::new(details))
    }

    /// An error, if there are violations.
    pub(crate) fn check(violations: Vec<Violation>) -> Result<(), Self> {
        if violations.is_empty() { Ok(()) } else { Err(Self::of_all(violations)) }
    }

    /// The result, unless it or `other` is an error. Then the error has the violations of both.
    pub(crate) fn also<T>(result: Result<T, Self>, other: Result<(), Self>) -> Result<T, Self> {
        match (result, other) {
            (result, Ok(())) => result,
            (Ok(_), Err(error)) => Err(error),
            (Err(first), Err(second)) => {
                Err(Self::of_all(first.into_found().chain(second.into_found())))
            }
        }
    }

    /// The violations, seen from the object that holds the value under `key`, to make another error
    /// of. They include the first that is not listed.
    pub(crate) fn within(self, key: &str) -> impl Iterator<Item = Violation> {
        self.under(Step::Key(key)).into_found()
    }

    /// The error as seen from the array or object that is one `step` above.
    pub(crate) fn under(self, step: Step<'_>) -> Self {
        Self::of_all(self.into_found().map(|violation| violation.under(step)))
    }

    pub(crate) fn into_objection(self) -> Objection {
        self.into_found().collect()
    }

    pub(crate) fn into_found(self) -> impl Iterator<Item = Violation> {
        self.0.listed.into_iter().chain(self.0.first_unlisted)
    }
}

/// One violation a line.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (shown, omitted) = self.violations().split_at(SHOWN.min(self.violations().len()));
        write_violations(f, shown, omitted.len())?;
        if self.has_more_violations() { f.write_str(MORE_VIOLATIONS) } else { Ok(()) }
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
        self.violations().serialize(output)
    }
}

impl From<Infallible> for Error {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}
