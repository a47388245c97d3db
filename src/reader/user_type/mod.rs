//! Reads a user's own type (`--replace`), from the format itself unless the value has been buffered.
//!
//! Such a type has a generic `deserialize`, and only the visitor knows the format. So they talk
//! through trait objects: `deserializer` turns the type's calls into a request, and `format`
//! turns the format's answer into an event.

mod deserializer;
mod format;
mod protocol;

use std::fmt::Write;

use schemacast_runtime::{Output, TokenBuffer, View};
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

pub use self::deserializer::UserInput;
pub(super) use self::format::{Access, offer_to_slot};
use super::{Callback, Input, Outcome, Slot, State, no_value};
use crate::buffer::Buffered;
use crate::codec::Codec;
use crate::read_error::ReadError;

/// Something that reads a user's type.
pub trait UserReader {
    /// Reads the value.
    fn read(&mut self, input: UserInput<'_, '_>) -> Outcome;
}

/// A value that the format has not looked at.
pub trait Offer {
    /// Lets `reader` ask the format for the value.
    fn offer(&mut self, reader: &mut dyn UserReader) -> Outcome;
}

/// The codec for a type of the user's, and for collections of one.
pub struct Foreign;

impl<T: Serialize + DeserializeOwned> Codec<T> for Foreign {
    const READS_ITSELF: bool = true;

    fn read(input: Input<'_>, place: &mut Option<T>) -> Outcome {
        // The format may fail after the type has been content with the start of a value.
        let mut value = None;
        read_with(input, &mut Place(&mut value))?;
        *place = value;
        Ok(())
    }

    fn output(value: &T) -> Output<'_> {
        Output::Plain(View::Foreign(value))
    }
}

struct Place<'a, T>(&'a mut Option<T>);

impl<T: DeserializeOwned> UserReader for Place<'_, T> {
    fn read(&mut self, input: UserInput<'_, '_>) -> Outcome {
        *self.0 = Some(T::deserialize(input)?);
        Ok(())
    }
}

fn read_with(mut input: Input<'_>, reader: &mut dyn UserReader) -> Outcome {
    let direct = match &mut input {
        Input::Unread(unread) => Some(unread.offer(reader)),
        Input::Array(items) => items.offer(reader),
        Input::Object(properties) => properties.offer(reader),
        Input::Scalar(_) | Input::Buffered(..) => None,
    };
    direct.unwrap_or_else(|| input.buffered(&mut |value| read_json(&json_text(value), reader)))
}

/// Reads a user's type from JSON text. The error has no position.
pub(crate) fn user_type_from_json<T: DeserializeOwned>(text: &str) -> Result<T, ReadError> {
    let mut place = None;
    read_json(text, &mut Place(&mut place))?;
    place.ok_or_else(no_value)
}

fn read_json(text: &str, reader: &mut dyn UserReader) -> Outcome {
    let mut format = serde_json::Deserializer::from_str(text);
    let mut slot = Callback(|input: Input<'_>| read_with(input, reader));
    let outcome = offer_to_slot(&mut format, &mut slot).and_then(|()| format.end());
    outcome.map_err(|error| ReadError::from_json(&error))
}

fn json_text(value: Buffered<'_>) -> String {
    match value {
        Buffered::Scalar(scalar) => scalar.to_value().to_string(),
        Buffered::At(shared, at) => {
            let mut text = String::new();
            write_json(&mut text, &shared.tokens, at);
            text
        }
    }
}

/// Writes the value at `at`, with all the digits that the buffer has kept.
fn write_json(text: &mut String, tokens: &TokenBuffer, at: usize) {
    let value = tokens.view(at);
    let (open, close) = match (value, tokens.digits(at)) {
        (_, Some(digits)) => return text.push_str(digits),
        (View::Array(_), _) => ('[', ']'),
        (View::Object(_), _) => ('{', '}'),
        (scalar, _) => return write!(text, "{}", scalar.to_value()).unwrap_or_default(),
    };
    text.push(open);
    for (index, child) in tokens.children(at).enumerate() {
        if index > 0 {
            text.push(if open == '{' && index % 2 == 1 { ':' } else { ',' });
        }
        write_json(text, tokens, child);
    }
    text.push(close);
}

/// Buffers a value before it goes to a slot.
pub(super) struct Buffering<'a>(pub(super) &'a mut dyn Slot);

impl Slot for Buffering<'_> {
    fn state(&self) -> State {
        State::Empty
    }

    fn fill(&mut self, input: Input<'_>) -> Outcome {
        input.buffered(&mut |value| self.0.fill(value.input()))
    }
}

/// Calls `read` unless the value is null, without looking further at an unread one.
pub(crate) fn unless_null(input: Input<'_>, read: &mut dyn FnMut(Input<'_>) -> Outcome) -> Outcome {
    match input {
        Input::Scalar(View::Null) => Ok(()),
        Input::Unread(unread) => unread.offer(&mut UnlessNull(read)),
        _ => read(input),
    }
}

struct UnlessNull<'a>(&'a mut dyn FnMut(Input<'_>) -> Outcome);

impl UserReader for UnlessNull<'_> {
    fn read(&mut self, input: UserInput<'_, '_>) -> Outcome {
        input.unless_null(&mut |present| self.0(Input::Unread(&mut Some(present))))
    }
}

impl Offer for Option<UserInput<'_, '_>> {
    fn offer(&mut self, reader: &mut dyn UserReader) -> Outcome {
        reader.read(self.take().ok_or_else(no_value)?)
    }
}
