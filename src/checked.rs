//! Validating values that were built or changed in Rust.

use schemacast_runtime::{Report, Schema, View};

use crate::Error;
use crate::codec::FieldType;

/// A type that knows its schema: every generated type, and the standard types that generated
/// types are made of, such as a `Vec` of them.
///
/// It implies `Serialize` and `DeserializeOwned`, and cannot be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type that schemacast generated",
    note = "read a type of your own with `serde_json`; the generated types in it are still checked"
)]
pub trait Checked: FieldType {
    /// Checks the value and all that it holds.
    ///
    /// A value that was read or built is valid. One whose public fields were changed may break a
    /// rule across fields, or hold a NaN. With `--tolerant`, one that was read may break any rule
    /// that reading set aside.
    ///
    /// # Errors
    ///
    /// With every violation, up to the limits of an [`Error`].
    fn validate(&self) -> Result<(), Error> {
        list_violations(Report::default(), self.view(), Self::report)
    }
}

#[diagnostic::do_not_recommend]
impl<T: FieldType> Checked for T {}

/// An argument of a constructor or builder in edition 1: a `T`, or anything that converts to one, such as a
/// `&str` for a checked string.
///
/// To pass a type of your own, implement `From` or `TryFrom` for `T`, with [`Error`] as the error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not convert to `{T}`",
    label = "expected `{T}`, or what it is made from",
    note = "a checked string or an enum is made from text, a checked number from its own number \
            type, and a checked list from a `Vec` of its items",
    note = "a builder needs `.build()?`, a `Result` needs `?`, and an `Option` must be unwrapped"
)]
pub trait IntoChecked<T> {
    /// Converts the value.
    ///
    /// # Errors
    ///
    /// If the schema of `T` does not allow it.
    fn into_checked(self) -> Result<T, Error>;
}

#[diagnostic::do_not_recommend]
impl<T, U: TryInto<T, Error: Into<Error>>> IntoChecked<T> for U {
    #[inline]
    fn into_checked(self) -> Result<T, Error> {
        self.try_into().map_err(Into::into)
    }
}

/// Runs `check` on `value`, if that can be written as JSON at all.
pub(crate) fn list_violations(
    mut report: Report,
    value: View<'_>,
    check: fn(&mut Report, View<'_>),
) -> Result<(), Error> {
    if report.check_is_json(value) {
        check(&mut report, value);
    }
    Error::check(report.finish())
}

/// `value`, if it is valid.
pub fn validated<T: FieldType>(value: T) -> Result<T, Error> {
    value.validate().map(|()| value)
}

/// Why `schema` does not accept `value`.
#[cold]
pub fn refusal(schema: Schema<'_>, value: View<'_>) -> Error {
    violations(schema, value)
        .or_else(|| violations(schema.strict(), value))
        .unwrap_or_else(|| Error::single("type", "the value does not fit its Rust type".to_owned()))
}

/// What `value` breaks of `schema`, if anything.
#[cold]
pub(crate) fn violations(schema: Schema<'_>, value: View<'_>) -> Option<Error> {
    let mut report = Report::for_reading();
    if report.check_is_json(value) {
        report.check(schema, value);
    }
    Error::check(report.finish()).err()
}
