//! Gives the errors of any serde format a JSON Pointer, at no cost to valid documents.
//!
//! A format's error type can only be made from a message and displayed. So [`ReadError::raise`]
//! keeps its error in a thread-local, and as the format's error passes up through each array and
//! object, [`locate`] recognises it by its text and raises it again with one more step. Any other
//! error passes unchanged: a syntax or I/O error keeps its kind, and one to which the format has
//! added a path of its own, as YAML and TOML do, keeps that.

use std::cell::RefCell;
use std::fmt;

use schemacast_runtime::{INFERENCE_HINT, Json, Schema, Step, View, Violation};
use serde_core::de;
use serde_json::Value;

use crate::Error;
use crate::error::{SHOWN, write_violations};

thread_local! {
    /// The error raised last, and how the format's error type displays it.
    static LAST_RAISED: RefCell<Option<(ReadError, String)>> = const { RefCell::new(None) };
}

/// Why a value does not fit its type, and where. It is also the error of reading from a buffer.
#[derive(Clone, Debug)]
pub(crate) struct ReadError(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    /// As many violations as a message shows.
    violations: Vec<Violation>,
    omitted: usize,
    wrong_type: Option<WrongType>,
}

/// A value that was refused for its JSON type.
#[derive(Clone, Debug)]
struct WrongType {
    /// The value, with an array or object left empty.
    value: Value,
    /// The way to it, last step first.
    path: Vec<OwnedStep>,
    /// Whether only type inference refuses it, once a schema has told.
    is_inferred: Option<bool>,
}

#[derive(Clone, Debug)]
enum OwnedStep {
    Key(String),
    Index(usize),
}

impl ReadError {
    #[cold]
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Violation::new("type", message.to_string()).into()
    }

    /// Notes the value that the error is about, if all that is wrong with it is its JSON type.
    #[cold]
    pub(crate) fn about(mut self, value: View<'_>) -> Self {
        if matches!(&self.0.violations[..], [it] if it.keyword() == "type" && it.pointer().is_empty())
        {
            let value = match value {
                View::Array(_) => Value::Array(Vec::new()),
                View::Object(_) => Value::Object(serde_json::Map::new()),
                scalar => scalar.to_value(),
            };
            self.0.wrong_type = Some(WrongType { value, path: Vec::new(), is_inferred: None });
        }
        self
    }

    /// Asks the schema of the value that the pointer starts at whether inference is to blame.
    #[cold]
    pub(crate) fn check_inference(mut self, schema: Schema<'_>) -> Self {
        let Some(wrong) = &mut self.0.wrong_type else { return self };
        let steps = wrong.path.iter().rev().map(|step| match step {
            OwnedStep::Key(key) => Step::Key(key),
            OwnedStep::Index(index) => Step::Index(*index),
        });
        match schema.allows_at(&steps.collect::<Vec<_>>(), wrong.value.view()) {
            Some(true) => wrong.is_inferred = wrong.is_inferred.or(Some(true)),
            // One type may serve a schema with `type` and one without, so its own cannot rule out.
            Some(false) if !wrong.path.is_empty() => wrong.is_inferred = Some(false),
            Some(false) | None => {}
        }
        self
    }

    fn under(mut self, step: Step<'_>) -> Self {
        self.0.violations = self.0.violations.into_iter().map(|it| it.under(step)).collect();
        if let Some(wrong) = &mut self.0.wrong_type {
            wrong.path.push(match step {
                Step::Key(key) => OwnedStep::Key(key.to_owned()),
                Step::Index(index) => OwnedStep::Index(index),
            });
        }
        self
    }

    /// The error as a format's own.
    #[cold]
    pub(crate) fn raise<E: de::Error>(self) -> E {
        self.raise_at("")
    }

    /// serde_json takes the `position` back out of the message.
    pub(crate) fn raise_at<E: de::Error>(self, position: &str) -> E {
        let message = self.to_string();
        let shown = E::custom(&message).to_string();
        let _ = LAST_RAISED.try_with(|last| last.replace(Some((self, shown))));
        E::custom(message + position)
    }

    /// The error raised last, if `shown` is its text, and the position that serde_json has added.
    pub(crate) fn recall(shown: &str) -> Option<(Self, &str)> {
        let recalled = LAST_RAISED.try_with(|last| {
            let last = last.borrow();
            let (error, text) = last.as_ref()?;
            let position = shown.strip_prefix(text.as_str())?;
            split_position(position).0.is_empty().then(|| (error.clone(), position))
        });
        recalled.ok().flatten()
    }

    /// Any error of serde_json's, without its position.
    #[cold]
    pub(crate) fn from_json(error: &serde_json::Error) -> Self {
        de::Error::custom(split_position(&error.to_string()).0)
    }

    fn violations(&self) -> Vec<Violation> {
        let is_inferred = self.0.wrong_type.as_ref().is_some_and(|it| it.is_inferred == Some(true));
        let with_hint = |violation: &Violation| {
            let message = violation.message().trim_end_matches(INFERENCE_HINT).trim_end();
            let hint = if is_inferred { [" ", INFERENCE_HINT] } else { ["", ""] };
            violation.clone().with_message([message, hint[0], hint[1]].concat())
        };
        match self.0.wrong_type {
            Some(_) => self.0.violations.iter().map(with_hint).collect(),
            None => self.0.violations.clone(),
        }
    }
}

/// Splits off the " at line 1 column 2" that ends a message of serde_json's.
pub(crate) fn split_position(shown: &str) -> (&str, &str) {
    const LINE: &str = " at line ";
    let is_position = |at: &usize| {
        let numbers = shown[at + LINE.len()..].split_once(" column ");
        numbers.is_some_and(|(line, column)| line.parse::<u64>().and(column.parse::<u64>()).is_ok())
    };
    shown.split_at(shown.rfind(LINE).filter(is_position).unwrap_or(shown.len()))
}

/// Applies `change` to an error that was raised by this crate, and leaves any other as it is.
fn amend<E: de::Error>(error: E, change: &dyn Fn(ReadError) -> ReadError) -> E {
    match ReadError::recall(&error.to_string()) {
        Some((raised, position)) => change(raised).raise_at(position),
        None => error,
    }
}

/// The error of an item or a property's value, as seen from its array or object.
#[cold]
#[inline(never)]
pub(crate) fn locate<E: de::Error>(error: E, step: Step<'_>) -> E {
    amend(error, &|raised| raised.under(step))
}

/// The error of reading a type of this `schema`, with a hint if it is due to type inference.
#[cold]
#[inline(never)]
pub fn check_inference<E: de::Error>(error: E, schema: Schema<'_>) -> E {
    amend(error, &|raised| raised.check_inference(schema))
}

/// A format's error for one violation, or for a message.
#[cold]
#[inline(never)]
pub(crate) fn raise<E: de::Error>(error: impl Into<ReadError>) -> E {
    error.into().raise()
}

impl From<Violation> for ReadError {
    fn from(violation: Violation) -> Self {
        Self(Box::new(Details { violations: vec![violation], omitted: 0, wrong_type: None }))
    }
}

impl From<&str> for ReadError {
    fn from(message: &str) -> Self {
        Self::new(message)
    }
}

impl From<Error> for ReadError {
    fn from(error: Error) -> Self {
        let all = error.violations();
        let violations: Vec<_> = all.iter().take(SHOWN).cloned().collect();
        Self(Box::new(Details {
            omitted: all.len() - violations.len(),
            violations,
            wrong_type: None,
        }))
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Self::of_all(error.violations())
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_violations(f, &self.violations(), self.0.omitted)
    }
}

impl std::error::Error for ReadError {}

impl de::Error for ReadError {
    #[cold]
    fn custom<T: fmt::Display>(message: T) -> Self {
        let message = message.to_string();
        Self::recall(&message).map_or_else(|| Self::new(&message), |(raised, _)| raised)
    }
}
