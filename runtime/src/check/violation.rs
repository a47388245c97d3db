//! A broken rule and its place in the document.

use std::borrow::Cow;
use std::fmt;

use serde_core::ser::{Serialize, SerializeStruct, Serializer};

use super::message;
use crate::{View, pointer};

/// How many characters of a pointer `Display` shows.
const SHOWN_OF_POINTER: usize = 200;

/// One broken rule, and where.
///
/// It serializes as a struct with the fields `pointer`, `keyword` and `message`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Violation {
    pub(super) pointer: String,
    keyword: Cow<'static, str>,
    message: String,
}

impl Violation {
    #[doc(hidden)]
    pub fn new(keyword: impl Into<Cow<'static, str>>, message: String) -> Self {
        Self { pointer: String::new(), keyword: keyword.into(), message }
    }

    /// The same violation, seen from the object or array that holds its value under `key`.
    #[doc(hidden)]
    #[must_use]
    pub fn within(self, key: &str) -> Self {
        self.under(Step::Key(key))
    }

    /// The same violation, seen from the value that is one `step` above.
    #[doc(hidden)]
    #[must_use]
    pub fn under(mut self, step: Step<'_>) -> Self {
        self.pointer.insert_str(0, &step.to_string());
        self
    }

    /// As [`Self::under`], but keeps only enough of the pointer to be displayed in the same way.
    pub(super) fn abridged_under(self, step: Step<'_>) -> Self {
        fn start(text: &str) -> &str {
            // One character more than is shown tells `Display` that the pointer goes on.
            text.char_indices().nth(SHOWN_OF_POINTER + 1).map_or(text, |(end, _)| &text[..end])
        }
        let step = match step {
            Step::Key(key) => Step::Key(start(key)),
            Step::Index(_) => step,
        };
        let pointer = format!("{step}{}", start(&self.pointer));
        Self { pointer: start(&pointer).to_owned(), ..self }
    }

    /// The same violation with another message.
    #[doc(hidden)]
    #[must_use]
    pub fn with_message(self, message: String) -> Self {
        Self { message, ..self }
    }

    /// The same violation, with a hint at the end of its message.
    #[doc(hidden)]
    #[must_use]
    pub fn with_hint(self, hint: &str) -> Self {
        Self { message: format!("{} {hint}", self.message), ..self }
    }

    /// The JSON Pointer of the value at fault, such as `/databases/0/name`. It is empty for the
    /// whole document. A missing property is the fault of its object.
    pub fn pointer(&self) -> &str {
        &self.pointer
    }

    /// The schema keyword that was broken, such as `minLength`, or `syntax` if the input was not
    /// JSON.
    pub fn keyword(&self) -> &str {
        &self.keyword
    }

    /// What is wrong, in words.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.pointer.is_empty() {
            write!(f, "{}: ", message::shorten(&self.pointer, SHOWN_OF_POINTER))?;
        }
        f.write_str(&self.message)
    }
}

impl Serialize for Violation {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let mut output = output.serialize_struct("Violation", 3)?;
        output.serialize_field("pointer", self.pointer())?;
        output.serialize_field("keyword", self.keyword())?;
        output.serialize_field("message", self.message())?;
        output.end()
    }
}

/// One segment of a JSON Pointer.
#[derive(Clone, Copy)]
pub enum Step<'a> {
    /// A property.
    Key(&'a str),
    /// An item.
    Index(usize),
}

impl<'a> Step<'a> {
    /// The items or property values of `value`.
    pub(super) fn children(value: View<'a>) -> Vec<(Self, View<'a>)> {
        let mut children = Vec::new();
        Self::all_children(value, &mut |step, child| {
            children.push((step, child));
            true
        });
        children
    }

    /// Visits the items or property values of `value` until `visit` returns false.
    pub(super) fn all_children(value: View<'a>, visit: &mut dyn FnMut(Self, View<'a>) -> bool) {
        match value {
            View::Array(array) => array.all(&mut |index, item| visit(Self::Index(index), item)),
            View::Object(object) => object.all(&mut |key, value| visit(Self::Key(key), value)),
            View::Null | View::Bool(_) | View::Number(_) | View::String(_) | View::Foreign(_) => {
                true
            }
        };
    }
}

impl fmt::Display for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Key(key) => write!(f, "/{}", pointer::escape(key)),
            Self::Index(index) => write!(f, "/{index}"),
        }
    }
}
