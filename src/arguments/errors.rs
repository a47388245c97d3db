//! Collects the errors in a constructor's or builder's arguments, to report them together.

use schemacast_runtime::missing_property;

use crate::codec::Map;
use crate::{Argument, Error, IntoChecked, Maybe, OptionalArgument};

/// The errors so far, each with the property whose value caused it.
#[derive(Clone, Debug, Default)]
pub struct ArgumentErrors(Vec<(Option<String>, Error)>);

impl ArgumentErrors {
    /// Converts the value for the property `key`, in place of any given before.
    pub fn check<T>(&mut self, key: &str, value: impl IntoChecked<T>) -> Option<T> {
        self.note(key, value.into_checked())
    }

    /// As [`Self::check`], for all that an [`Argument`] can be.
    pub fn convert<T>(&mut self, key: &str, value: impl Argument<T>) -> Option<T> {
        self.note(key, value.into_field())
    }

    /// As [`Self::convert`], but `None` may also mean that no value was given.
    pub fn convert_optional<T>(&mut self, key: &str, value: impl OptionalArgument<T>) -> Option<T> {
        self.note(key, value.into_optional_field()).flatten()
    }

    /// As [`Self::convert_optional`], for a property that may also be `null`.
    pub fn convert_maybe<T>(&mut self, key: &str, value: impl OptionalArgument<T>) -> Maybe<T> {
        self.convert_optional(key, value).map_or(Maybe::Absent, Maybe::Value)
    }

    fn note<T>(&mut self, key: &str, converted: Result<T, Error>) -> Option<T> {
        self.forget(key);
        converted.map_err(|error| self.0.push((Some(key.to_owned()), error))).ok()
    }

    /// Converts the value for an undeclared property, and puts it in its map.
    pub fn insert<T>(
        &mut self,
        map: &mut impl Map<String, T>,
        key: String,
        value: impl IntoChecked<T>,
    ) {
        if let Some(value) = self.check(&key, value) {
            map.set(key, value);
        }
    }

    /// As [`Self::insert`], for all that an [`Argument`] can be.
    pub fn add<T>(&mut self, map: &mut impl Map<String, T>, key: String, value: impl Argument<T>) {
        if let Some(value) = self.convert(&key, value) {
            map.set(key, value);
        }
    }

    /// Drops the error of a value that has been replaced.
    pub fn forget(&mut self, key: &str) {
        self.0.retain(|(at, _)| at.as_deref() != Some(key));
    }

    /// Notes a required property that was never given.
    pub fn require(&mut self, key: &str, is_given: bool) {
        if !is_given && !self.0.iter().any(|(at, _)| at.as_deref() == Some(key)) {
            self.0.push((None, Error::of(missing_property(key))));
        }
    }

    /// An error, if anything was wrong.
    pub fn finish(self) -> Result<(), Error> {
        let mut violations = Vec::new();
        for (key, error) in self.0 {
            match key {
                Some(key) => violations.extend(error.within(&key)),
                None => violations.extend_from_slice(error.violations()),
            }
        }
        Error::check(violations)
    }
}

/// Unwraps a required value after [`ArgumentErrors::finish`] has succeeded. Only code from
/// the first release calls it.
pub fn given<T>(value: Option<T>) -> Result<T, Error> {
    value.ok_or_else(|| Error::single("required", "a required value is missing".to_owned()))
}

/// As [`given`], but without an early return, which slows rustc. The caller
/// must have checked that the value is there.
#[inline]
pub fn settled<T>(value: Option<T>) -> T {
    value.expect("a missing value has been reported already")
}

/// Converts the value for a request's optional field.
pub fn optional_argument<T>(
    field: &str,
    value: impl OptionalArgument<T>,
) -> Result<Option<T>, Error> {
    let mut errors = ArgumentErrors::default();
    let value = errors.convert_optional(field, value);
    errors.finish().map(|()| value)
}
