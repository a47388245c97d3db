//! Gives the errors of any serde format a JSON Pointer, at no cost to valid documents.
//!
//! A format's error type can only be made from a message and displayed. So [`ReadError::raise`]
//! keeps its error in a thread-local, and as the format's error passes up through each array and
//! object, [`FormatError`] recognises it by its text, so that it gets one more step. Any other
//! error passes unchanged: a syntax or I/O error keeps its kind, and one to which the format has
//! added a path of its own, as YAML and TOML do, keeps that.

use std::cell::RefCell;
use std::fmt;

use schemacast_runtime::{INFERENCE_HINT, Json, NULL_HINT, Schema, Step, Tally, View, Violation};
use serde_core::de;
use serde_json::Value;

use crate::Error;
use crate::error::{MORE_VIOLATIONS, SHOWN, write_violations};

thread_local! {
    /// The error raised last, and how the format's error type displays it.
    static LAST_RAISED: RefCell<Option<(ReadError, String)>> = const { RefCell::new(None) };
}

/// Why a value does not fit its type, and where.
#[derive(Clone, Debug)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, Default)]
struct Details {
    /// As many violations as a message shows.
    violations: Vec<Violation>,
    omitted: usize,
    /// Whether there are more than those that were found.
    has_more: bool,
    wrong_type: Option<WrongType>,
    null: Null,
    /// Where serde_json found the error, as it ends its message.
    position: String,
    /// Whether this stands in for an error that a [`FormatError`] keeps.
    is_stand_in: bool,
    /// Whether the value must not be tried as another type.
    is_fatal: bool,
}

/// What `null` has to do with an error.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Null {
    #[default]
    Nothing,
    /// It is the value that the pointer starts at.
    Refused,
    /// `--null-as-absent` would have let it through.
    Optional,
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

    /// An error after which a value is not tried as another variant, or in a struct's map.
    #[cold]
    pub(crate) fn fatal(message: &str) -> Self {
        let mut error = Self::new(message);
        error.0.is_fatal = true;
        error
    }

    pub(crate) fn is_fatal(&self) -> bool {
        self.0.is_fatal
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
        self.noting_null(value)
    }

    /// Notes whether the value that the error is about is `null`.
    pub(crate) fn noting_null(mut self, value: View<'_>) -> Self {
        if let View::Null = value {
            self.0.null = Null::Refused;
        }
        self
    }

    /// For the error of an optional property: names the option if the value was `null`.
    pub(crate) fn hint_at_null_as_absent(mut self) -> Self {
        if self.0.null == Null::Refused {
            self.0.null = Null::Optional;
        }
        self
    }

    /// Asks the schema of the value that the pointer starts at whether inference is to blame.
    #[cold]
    pub fn check_inference(mut self, schema: Schema<'_>) -> Self {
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

    /// The error of an item or a property's value, as seen from its array or object.
    #[cold]
    pub(crate) fn under(mut self, step: Step<'_>) -> Self {
        if self.0.null == Null::Refused {
            self.0.null = Null::Nothing;
        }
        let before = std::mem::take(&mut self.0.violations);
        let count = before.len();
        let mut tally = Tally::default();
        let is_within_limit = |violation: &Violation| {
            tally.add(violation);
            !tally.is_over_limit()
        };
        let located = before.into_iter().map(|violation| violation.under(step));
        self.0.violations = located.take_while(is_within_limit).collect();
        self.0.omitted += count - self.0.violations.len();
        if let Some(wrong) = &mut self.0.wrong_type {
            wrong.path.push(match step {
                Step::Key(key) => OwnedStep::Key(key.to_owned()),
                Step::Index(index) => OwnedStep::Index(index),
            });
        }
        self
    }

    /// The error as a format's own. serde_json takes the position back out of the message.
    #[cold]
    #[inline(never)]
    pub(crate) fn raise<E: de::Error>(mut self) -> E {
        let position = std::mem::take(&mut self.0.position);
        let message = self.to_string();
        let shown = E::custom(&message).to_string();
        self.remember(shown);
        E::custom(&(message + &position))
    }

    fn remember(self, shown: String) {
        let _ = LAST_RAISED.try_with(|last| last.replace(Some((self, shown))));
    }

    fn at(mut self, position: &str) -> Self {
        position.clone_into(&mut self.0.position);
        self
    }

    /// The error raised last, if `shown` is its text, with the position that serde_json has added.
    fn recall(shown: &str) -> Option<Self> {
        let recalled = LAST_RAISED.try_with(|last| {
            let last = last.borrow();
            let (error, text) = last.as_ref()?;
            let position = shown.strip_prefix(text.as_str())?;
            split_position(position).0.is_empty().then(|| error.clone().at(position))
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
            let plain = violation.clone().with_message(message.to_owned());
            if is_inferred { plain.with_hint(INFERENCE_HINT) } else { plain }
        };
        let mut violations = match self.0.wrong_type {
            Some(_) => self.0.violations.iter().map(with_hint).collect(),
            None => self.0.violations.clone(),
        };
        if let (Null::Optional, Some(first)) = (self.0.null, violations.first_mut()) {
            *first = first.clone().with_hint(NULL_HINT);
        }
        violations
    }
}

/// Splits off the " at line 1 column 2" that ends a message of serde_json's.
fn split_position(shown: &str) -> (&str, &str) {
    const LINE: &str = " at line ";
    let is_position = |at: &usize| {
        let numbers = shown[at + LINE.len()..].split_once(" column ");
        numbers.is_some_and(|(line, column)| line.parse::<u64>().and(column.parse::<u64>()).is_ok())
    };
    shown.split_at(shown.rfind(LINE).filter(is_position).unwrap_or(shown.len()))
}

/// Keeps a format's error while a [`ReadError`] stands in for it, in code that does not know the
/// format.
pub(crate) struct FormatError<E>(Option<E>);

impl<E: de::Error> FormatError<E> {
    pub(crate) const NONE: Self = Self(None);

    /// The error that this crate raised, or else a stand-in.
    #[cold]
    #[inline(never)]
    pub(crate) fn keep(&mut self, error: E) -> ReadError {
        let shown = error.to_string();
        self.0 = Some(error);
        recall_or_stand_in(&shown)
    }

    /// As `keep`, but if the input is well formed and only not what a user's type asked for, the
    /// error becomes this crate's own, so that it gets a pointer.
    #[cold]
    pub(crate) fn keep_unless_mismatch(&mut self, error: E) -> ReadError {
        let shown = error.to_string();
        self.0 = Some(error);
        let own = ReadError::recall(&shown);
        let frame = E::custom(PLACEHOLDER).to_string();
        own.or_else(|| mismatch(&shown, &frame)).unwrap_or_else(|| recall_or_stand_in(&shown))
    }

    /// The format's error for `error`.
    #[cold]
    #[inline(never)]
    pub(crate) fn raise(&mut self, error: ReadError) -> E {
        match self.0.take() {
            Some(kept) if error.0.is_stand_in => kept,
            _ => error.raise(),
        }
    }
}

fn recall_or_stand_in(shown: &str) -> ReadError {
    ReadError::recall(shown).unwrap_or_else(|| {
        let mut stand_in = ReadError::new(shown);
        stand_in.0.is_stand_in = true;
        stand_in
    })
}

/// A message that shows what an error type puts around each.
const PLACEHOLDER: char = '@';

/// The error that is `shown`, if the input was not what a type asked for. `frame` is how the
/// format shows [`PLACEHOLDER`].
fn mismatch(shown: &str, frame: &str) -> Option<ReadError> {
    const STARTS: [&str; 4] =
        ["invalid type", "invalid value", "invalid number", "number out of range"];
    let (message, position) = split_position(shown);
    let (before, after) = frame.split_once(PLACEHOLDER)?;
    let bare = message.strip_prefix(before)?.strip_suffix(after)?;
    STARTS.iter().any(|start| bare.starts_with(start)).then(|| ReadError::new(bare).at(position))
}

impl From<Violation> for ReadError {
    fn from(violation: Violation) -> Self {
        Self(Box::new(Details { violations: vec![violation], ..Details::default() }))
    }
}

impl From<Error> for ReadError {
    #[cold]
    fn from(error: Error) -> Self {
        let all = error.violations();
        let violations: Vec<_> = all.iter().take(SHOWN).cloned().collect();
        Self(Box::new(Details {
            omitted: all.len() - violations.len(),
            has_more: error.has_more_violations(),
            violations,
            ..Details::default()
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
        write_violations(f, &self.violations(), self.0.omitted)?;
        if self.0.has_more { f.write_str(MORE_VIOLATIONS) } else { Ok(()) }
    }
}

impl std::error::Error for ReadError {}

impl de::Error for ReadError {
    #[cold]
    fn custom<T: fmt::Display>(message: T) -> Self {
        let message = message.to_string();
        Self::recall(&message).unwrap_or_else(|| Self::new(&message))
    }

    /// In serde_json's words, in which a unit value is `null`.
    #[cold]
    fn invalid_type(found: de::Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        Self::new(<serde_json::Error as de::Error>::invalid_type(found, expected))
    }

    #[cold]
    fn invalid_value(found: de::Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        Self::new(<serde_json::Error as de::Error>::invalid_value(found, expected))
    }
}
