//! A value on its way to a slot.

use schemacast_runtime::{Array, Num, Object, View, excerpt};
use serde_core::de::Unexpected;

use super::object::ObjectInput;
use super::user_type::Offer;
use super::{ArrayInput, Outcome, PendingItems, Properties, Slot};
use crate::buffer::{Buffered, Children, Fill, PooledBuffer, SharedBuffer};
use crate::read_error::ReadError;

/// The next value of a document.
pub enum Input<'a> {
    /// Null, a boolean, a finite number or a string.
    Scalar(View<'a>),
    /// An array whose items are still to come.
    Array(&'a mut dyn PendingItems),
    /// An object whose properties are still to come.
    Object(&'a mut dyn Properties),
    /// An array, an object, or a number whose digits were kept, at this position of a buffer.
    Buffered(&'a SharedBuffer, usize),
    /// A value that the format has not looked at. Only a slot that reads itself gets one.
    Unread(&'a mut dyn Offer),
}

impl<'a> Input<'a> {
    #[inline]
    pub(crate) fn is_null(&self) -> bool {
        matches!(self, Self::Scalar(View::Null))
    }

    /// The string, or an error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(self) -> Result<&'a str, ReadError> {
        match self {
            Self::Scalar(View::String(text)) => Ok(text),
            _ => Err(self.refuse("a string")),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn number(self) -> Result<Num, ReadError> {
        match self {
            Self::Scalar(View::Number(number)) => Ok(number),
            _ => self.buffered_number(),
        }
    }

    #[cold]
    fn buffered_number(&self) -> Result<Num, ReadError> {
        self.outline().as_number().ok_or_else(|| self.refuse("a number"))
    }

    #[inline]
    pub(crate) fn array(self) -> Result<ArrayInput<'a>, ReadError> {
        match self {
            Self::Array(items) => Ok(ArrayInput::streamed(items)),
            Self::Buffered(shared, at) if matches!(shared.tokens.view(at), View::Array(_)) => {
                Ok(ArrayInput::buffered(Children::of(shared, at)))
            }
            _ => Err(self.refuse("an array")),
        }
    }

    #[inline]
    pub(crate) fn object(self) -> Result<ObjectInput<'a>, ReadError> {
        match self {
            Self::Object(properties) => Ok(ObjectInput::Streamed(properties)),
            Self::Buffered(shared, at) if matches!(shared.tokens.view(at), View::Object(_)) => {
                Ok(ObjectInput::Buffered(Children::of(shared, at)))
            }
            _ => Err(self.refuse("an object")),
        }
    }

    /// Lets `read` inspect the value, and read it as often as it likes. A value that is in a buffer
    /// stays there, with the verdicts reached so far, so nesting does not multiply the work.
    pub(crate) fn buffered(self, read: &mut dyn FnMut(Buffered<'_>) -> Outcome) -> Outcome {
        match self {
            Self::Scalar(scalar) => read(Buffered::Scalar(&scalar)),
            Self::Buffered(shared, at) => read(Buffered::At(shared, at)),
            Self::Array(_) | Self::Object(_) | Self::Unread(_) => {
                let (pooled, ()) = PooledBuffer::fill(|tokens| Fill(tokens).fill(self))?;
                read(pooled.value_at(0))
            }
        }
    }

    /// The value, with an array or object that is still to come left empty.
    pub(crate) fn outline(&self) -> View<'a> {
        match *self {
            Self::Scalar(scalar) => scalar,
            Self::Array(_) => View::Array(Array::Constant(&[])),
            Self::Object(_) => View::Object(Object::Constant(&[])),
            Self::Buffered(shared, at) => shared.tokens.view(at),
            Self::Unread(_) => View::Foreign(&()),
        }
    }

    /// The digits of a number, if they were kept.
    pub(crate) fn digits(&self) -> Option<&'a str> {
        if let Self::Buffered(shared, at) = *self { shared.tokens.digits(at) } else { None }
    }

    /// The error for a value of the wrong JSON type.
    #[cold]
    pub(crate) fn refuse(&self, expected: &str) -> ReadError {
        let found = self.outline();
        invalid_type(&describe(found), expected).about(found)
    }
}

#[cold]
pub(crate) fn invalid_type(found: &str, expected: &str) -> ReadError {
    ReadError::new(format_args!("invalid type: {found}, expected {expected}"))
}

/// The value in the words of serde_json's own messages, which would echo all of a string.
fn describe(found: View<'_>) -> String {
    match found {
        View::Null => "null".to_owned(),
        View::Bool(value) => Unexpected::Bool(value).to_string(),
        View::Number(number @ (Num::Int(_) | Num::UInt(_))) => format!("integer `{number}`"),
        View::Number(number @ Num::Float(_)) => format!("floating point `{number}`"),
        View::String(text) => format!("string {}", excerpt(text)),
        View::Array(_) => Unexpected::Seq.to_string(),
        View::Object(_) => Unexpected::Map.to_string(),
        View::Foreign(_) => "value".to_owned(),
    }
}
