//! Collects the errors in a constructor's or builder's arguments, to report them together.
//!
//! The generic functions here are compiled for each type of field. So they use `match`, where a
//! combinator would be compiled again too, and leave the rest to functions that are not generic.

use schemacast_runtime::missing_property;

use crate::checked::validated;
use crate::codec::Map;
use crate::request::operation::{HasOperation, ready_after};
use crate::{Argument, Checked, Error, IntoChecked, Maybe, OptionalArgument};

/// The errors so far, each with the property whose value caused it.
#[derive(Clone, Debug, Default)]
pub struct ArgumentErrors(Vec<(Option<String>, Error)>);

impl ArgumentErrors {
    /// Converts the value for the property `key`, in place of any given before.
    pub fn check<T>(&mut self, key: &str, value: impl IntoChecked<T>) -> Option<T> {
        self.note(key, value.into_checked())
    }

    /// As [`Self::check`], for all that an [`Argument`] can be.
    pub fn convert<T, Via>(&mut self, key: &str, value: impl Argument<T, Via>) -> Option<T> {
        self.note(key, value.into_field())
    }

    /// As [`Self::convert`], but `None` may also mean that no value was given.
    pub fn convert_optional<T, Via>(
        &mut self,
        key: &str,
        value: impl OptionalArgument<T, Via>,
    ) -> Option<T> {
        self.forget(key);
        match value.into_optional_field() {
            Ok(value) => value,
            Err(error) => {
                self.record(key, error);
                None
            }
        }
    }

    /// As [`Self::convert_optional`], for a property that may also be `null`.
    pub fn convert_maybe<T, Via>(
        &mut self,
        key: &str,
        value: impl OptionalArgument<T, Via>,
    ) -> Maybe<T> {
        match self.convert_optional(key, value) {
            Some(value) => Maybe::Value(value),
            None => Maybe::Absent,
        }
    }

    fn note<T>(&mut self, key: &str, converted: Result<T, Error>) -> Option<T> {
        self.forget(key);
        match converted {
            Ok(value) => Some(value),
            Err(error) => {
                self.record(key, error);
                None
            }
        }
    }

    #[cold]
    fn record(&mut self, key: &str, error: Error) {
        self.0.push((Some(key.to_owned()), error));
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
    pub fn add<T, Via>(
        &mut self,
        map: &mut impl Map<String, T>,
        key: String,
        value: impl Argument<T, Via>,
    ) {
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

    /// `value`, if nothing was wrong and it is valid.
    pub fn build<T: Checked>(self, value: T) -> Result<T, Error> {
        match self.finish() {
            Ok(()) => validated(value),
            Err(error) => Err(error),
        }
    }

    /// The request, if nothing was wrong and it can be sent.
    pub fn build_request<R: HasOperation>(self, request: R) -> Result<R, Error> {
        ready_after(self.finish(), request)
    }

    /// Fails to make a `T`, because a required part of it is wrong or missing.
    pub fn refuse<T>(self) -> Result<T, Error> {
        Err(self.into_error())
    }

    #[cold]
    fn into_error(self) -> Error {
        self.finish().err().unwrap_or_else(missing_value)
    }
}

/// Unwraps a required value after [`ArgumentErrors::finish`] has succeeded. Only code from
/// the first release calls it.
pub fn given<T>(value: Option<T>) -> Result<T, Error> {
    value.ok_or_else(missing_value)
}

fn missing_value() -> Error {
    Error::single("required", "a required value is missing".to_owned())
}

/// As [`given`], but without an early return. The caller must know that the value is there.
#[inline]
pub fn settled<T>(value: Option<T>) -> T {
    value.expect("a missing value has been reported already")
}

/// Converts the value for a request's optional field. Only code from 0.1.1 calls it.
pub fn optional_argument<T>(
    field: &str,
    value: impl OptionalArgument<T>,
) -> Result<Option<T>, Error> {
    let mut errors = ArgumentErrors::default();
    let value = errors.convert_optional(field, value);
    errors.finish().map(|()| value)
}
