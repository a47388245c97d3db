//! Reads a user's own type (`--replace`), from the input itself unless that has been buffered.

mod guard;

use std::fmt::Write;
use std::marker::PhantomData;

use schemacast_runtime::{TokenBuffer, View};
use serde_core::de::DeserializeOwned;
use serde_core::{Deserializer, Serialize, Serializer};

use self::guard::read_guarded;
use super::{Codec, is_serde_buffer};
use crate::buffer::{Buffered, Peek, peek};
use crate::read_error::ReadError;

/// The codec for a type of the user's, and for collections of one.
pub struct Foreign;

impl<T: Serialize + DeserializeOwned> Codec<T> for Foreign {
    fn read<'de, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
        peek(input, UserType(PhantomData))
    }

    fn write<S: Serializer>(value: &T, output: S) -> Result<S::Ok, S::Error> {
        value.serialize(output)
    }

    fn view(value: &T) -> View<'_> {
        View::Foreign(value)
    }
}

/// Reads a user's type from JSON text. The error has no position.
pub(crate) fn user_type_from_json<T: DeserializeOwned>(text: &str) -> Result<T, ReadError> {
    let mut input = serde_json::Deserializer::from_str(text);
    let value = read_guarded(&mut input).and_then(|value| input.end().map(|()| value));
    value.map_err(|error| ReadError::from_json(&error))
}

struct UserType<T>(PhantomData<T>);

impl<T: DeserializeOwned> Peek for UserType<T> {
    type Output = T;

    fn unread<'de, D: Deserializer<'de>>(self, input: D) -> Result<T, D::Error> {
        // serde's buffer refuses every request for a 128-bit integer.
        if is_serde_buffer::<D>() {
            return self.inspect(input);
        }
        read_guarded(input)
    }

    /// A buffer serves only this crate's visitors, so the type gets the value as JSON text.
    fn buffered(self, value: Buffered<'_>) -> Result<T, ReadError> {
        let mut text = String::new();
        match value {
            Buffered::Scalar(scalar) => text = scalar.to_value().to_string(),
            Buffered::At(shared, at) => write_json(&mut text, &shared.tokens, at),
        }
        user_type_from_json(&text)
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
