//! The serde visitor, which passes the values of a format to slots.
//!
//! This is all the code that is compiled for each format. `USER_TYPES` says whether that includes
//! the code which lets a user's type ask the format for what it wants.

use std::fmt;

use schemacast_runtime::{Num, View};
use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, Unexpected, Visitor,
};

use super::input::invalid_type;
use super::structs::StructReader;
use super::user_type::{self, UserInput, UserReader};
use super::{Input, Outcome, PendingItems, Properties, Slot, State, Stream, Target};
use crate::buffer::PooledBuffer;
use crate::codec::{
    ARBITRARY_PRECISION, Depth, NUMBER_KEY, is_serde_buffer, read_number_text, tagged_text,
};
use crate::read_error::{FormatError, ReadError};
use crate::writer::not_finite;

const EXPECTED: &str = "a JSON value";

/// Reads the next value of `format` into `slot`.
#[inline]
pub(crate) fn read_into<'de, const USER_TYPES: bool, D: Deserializer<'de>>(
    format: D,
    slot: &mut dyn Slot,
    reads_itself: bool,
) -> Result<(), D::Error> {
    if USER_TYPES {
        // serde's buffer refuses every request for a 128-bit integer.
        if reads_itself && is_serde_buffer::<D>() {
            let mut buffer_first = user_type::Buffering(slot);
            return format.deserialize_any(Filler::<USER_TYPES, dyn Slot>(&mut buffer_first));
        } else if reads_itself {
            return user_type::offer_to_slot(format, slot);
        }
    }
    format.deserialize_any(Filler::<USER_TYPES, dyn Slot>(slot))
}

struct Seed<'a, const USER_TYPES: bool> {
    slot: &'a mut dyn Slot,
    reads_itself: bool,
}

impl<'de, const USER_TYPES: bool> DeserializeSeed<'de> for Seed<'_, USER_TYPES> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        read_into::<USER_TYPES, D>(format, self.slot, self.reads_itself)
    }
}

/// Visits a value for a `dyn Slot`, or in an optimised build for a slot of a known type.
pub(super) struct Filler<'a, const USER_TYPES: bool, T: ?Sized>(pub(super) &'a mut T);

impl<'de, const USER_TYPES: bool, T: Target> DeserializeSeed<'de> for Filler<'_, USER_TYPES, T> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        if USER_TYPES && self.0.state() == State::ReadsItself {
            return read_into::<USER_TYPES, D>(format, self.0, true);
        }
        format.deserialize_any(self)
    }
}

impl<const USER_TYPES: bool, T: Target + ?Sized> Filler<'_, USER_TYPES, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar<E: Error>(self, value: View<'_>) -> Result<(), E> {
        self.0.fill(Input::Scalar(value)).map_err(ReadError::raise)
    }

    /// Passes on a number with its digits, for a user's type that can hold more of them.
    fn digits<E: Error>(self, nearest: Num, digits: String) -> Result<(), E> {
        let number = PooledBuffer::of_digits(nearest, digits);
        self.0.fill(number.value_at(0).input()).map_err(ReadError::raise)
    }
}

impl<'de, const USER_TYPES: bool, T: Target + ?Sized> Visitor<'de> for Filler<'_, USER_TYPES, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(EXPECTED)
    }

    #[inline]
    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.scalar(View::Null)
    }

    #[inline]
    fn visit_none<E: Error>(self) -> Result<(), E> {
        self.scalar(View::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        format.deserialize_any(self)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        format.deserialize_any(self)
    }

    #[inline]
    fn visit_bool<E: Error>(self, value: bool) -> Result<(), E> {
        self.scalar(View::Bool(value))
    }

    #[inline]
    fn visit_i64<E: Error>(self, value: i64) -> Result<(), E> {
        self.scalar(View::Number(Num::Int(value)))
    }

    #[inline]
    fn visit_u64<E: Error>(self, value: u64) -> Result<(), E> {
        self.scalar(View::Number(Num::UInt(value)))
    }

    /// Beyond 64 bits a number is the nearest float, as it is in JSON text.
    fn visit_i128<E: Error>(self, value: i128) -> Result<(), E> {
        match (i64::try_from(value), u128::try_from(value)) {
            (Ok(value), _) => self.visit_i64(value),
            (_, Ok(value)) => self.visit_u128(value),
            _ => self.digits(Num::Float(value as f64), value.to_string()),
        }
    }

    fn visit_u128<E: Error>(self, value: u128) -> Result<(), E> {
        match u64::try_from(value) {
            Ok(value) => self.visit_u64(value),
            Err(_) => self.digits(Num::Float(value as f64), value.to_string()),
        }
    }

    #[inline]
    fn visit_f64<E: Error>(self, value: f64) -> Result<(), E> {
        if !value.is_finite() {
            return Err(ReadError::new(not_finite(value)).raise());
        }
        self.scalar(View::Number(Num::Float(value)))
    }

    #[inline]
    fn visit_str<E: Error>(self, text: &str) -> Result<(), E> {
        self.scalar(View::String(text))
    }

    fn visit_bytes<E: Error>(self, _: &[u8]) -> Result<(), E> {
        Err(invalid_type("bytes", EXPECTED).raise())
    }

    fn visit_enum<A: EnumAccess<'de>>(self, tagged: A) -> Result<(), A::Error> {
        self.visit_str(&tagged_text(tagged)?)
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let _depth = Depth::enter()?;
        let mut items = FormatItems::<USER_TYPES, A> { access, error: FormatError::NONE };
        self.0.stream(&mut items).map_err(|error| items.error.raise(error))
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let mut properties = FormatProperties::<USER_TYPES, A> {
            access,
            error: FormatError::NONE,
            copied_key: String::new(),
            first_key: None,
        };
        if ARBITRARY_PRECISION {
            let first_key = properties.access.next_key_seed(KeySeed(&mut properties.copied_key))?;
            if first_key.is_some_and(|key| key.text(&properties.copied_key) == NUMBER_KEY) {
                let (nearest, digits) = read_number_text(&mut properties.access)?;
                return self.digits(nearest, digits);
            }
            properties.first_key = Some(first_key);
        }
        let _depth = Depth::enter()?;
        self.0.stream(&mut properties).map_err(|error| properties.error.raise(error))
    }
}

struct FormatItems<'de, const USER_TYPES: bool, A: SeqAccess<'de>> {
    access: A,
    error: FormatError<A::Error>,
}

impl<'de, const USER_TYPES: bool, A: SeqAccess<'de>> PendingItems
    for FormatItems<'de, USER_TYPES, A>
{
    fn next(&mut self, slot: &mut dyn Slot, reads_itself: bool) -> Result<bool, ReadError> {
        match self.access.next_element_seed(Seed::<USER_TYPES> { slot, reads_itself }) {
            Ok(item) => Ok(item.is_some()),
            Err(error) => Err(self.error.keep(error)),
        }
    }

    fn offer(&mut self, reader: &mut dyn UserReader) -> Option<Outcome> {
        if USER_TYPES {
            let mut items = user_type::Access::new(&mut self.access, &mut self.error);
            return Some(reader.read(UserInput::items(&mut items)));
        }
        None
    }
}

impl<'de, const USER_TYPES: bool, A: SeqAccess<'de>> Stream for FormatItems<'de, USER_TYPES, A> {
    const IS_OBJECT: bool = false;

    #[inline]
    fn input(&mut self) -> Input<'_> {
        Input::Array(self)
    }

    fn next_key(&mut self) -> Result<Option<&str>, ReadError> {
        Ok(None)
    }

    #[inline]
    fn next_value<T: Target>(&mut self, target: &mut T) -> Result<bool, ReadError> {
        match self.access.next_element_seed(Filler::<USER_TYPES, T>(target)) {
            Ok(item) => Ok(item.is_some()),
            Err(error) => Err(self.error.keep(error)),
        }
    }
}

struct FormatProperties<'de, const USER_TYPES: bool, A: MapAccess<'de>> {
    access: A,
    error: FormatError<A::Error>,
    copied_key: String,
    /// The first key or the end, if that has been read to tell an object from a number.
    first_key: Option<Option<Key<'de>>>,
}

impl<'de, const USER_TYPES: bool, A: MapAccess<'de>> Properties
    for FormatProperties<'de, USER_TYPES, A>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key(&mut self) -> Result<Option<&str>, ReadError> {
        if ARBITRARY_PRECISION && let Some(first_key) = self.first_key.take() {
            return Ok(first_key.map(|key| key.text(&self.copied_key)));
        }
        match self.access.next_key_seed(KeySeed(&mut self.copied_key)) {
            // Written first, that key would make the object a number.
            Ok(Some(key)) if ARBITRARY_PRECISION && key.text(&self.copied_key) == NUMBER_KEY => {
                Err(invalid_type("number", "an object"))
            }
            Ok(Some(key)) => Ok(Some(key.text(&self.copied_key))),
            Ok(None) => Ok(None),
            Err(error) => Err(self.error.keep(error)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(&mut self, slot: &mut dyn Slot, reads_itself: bool) -> Outcome {
        match self.access.next_value_seed(Seed::<USER_TYPES> { slot, reads_itself }) {
            Ok(()) => Ok(()),
            Err(error) => Err(self.error.keep(error)),
        }
    }

    fn read_fields(&mut self, reader: &mut StructReader<'_, '_>) -> Outcome {
        while reader.property(self)? {}
        Ok(())
    }

    fn offer(&mut self, reader: &mut dyn UserReader) -> Option<Outcome> {
        if const { USER_TYPES && !ARBITRARY_PRECISION } {
            let mut entries = user_type::Access::new(&mut self.access, &mut self.error);
            return Some(reader.read(UserInput::entries(&mut entries)));
        }
        None
    }
}

impl<'de, const USER_TYPES: bool, A: MapAccess<'de>> Stream
    for FormatProperties<'de, USER_TYPES, A>
{
    const IS_OBJECT: bool = true;

    #[inline]
    fn input(&mut self) -> Input<'_> {
        Input::Object(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key(&mut self) -> Result<Option<&str>, ReadError> {
        self.key()
    }

    #[inline]
    fn next_value<T: Target>(&mut self, target: &mut T) -> Result<bool, ReadError> {
        match self.access.next_value_seed(Filler::<USER_TYPES, T>(target)) {
            Ok(()) => Ok(true),
            Err(error) => Err(self.error.keep(error)),
        }
    }
}

#[derive(Clone, Copy)]
enum Key<'de> {
    Borrowed(&'de str),
    /// A name that cannot be borrowed from the input, as when it has escapes.
    Copied,
}

impl<'de> Key<'de> {
    #[inline]
    fn text<'a>(self, copied: &'a str) -> &'a str
    where
        'de: 'a,
    {
        match self {
            Self::Borrowed(text) => text,
            Self::Copied => copied,
        }
    }
}

/// Reads a key, and has the place to copy it to.
struct KeySeed<'a>(&'a mut String);

impl<'de> DeserializeSeed<'de> for KeySeed<'_> {
    type Value = Key<'de>;

    /// Unlike a value it is asked for as a string, so that YAML's `200:` is one. Asked for a `str`,
    /// a CBOR reader would refuse one that outgrows its buffer.
    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<Key<'de>, D::Error> {
        format.deserialize_string(self)
    }
}

impl<'de> Visitor<'de> for KeySeed<'_> {
    type Value = Key<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a property name")
    }

    #[inline]
    fn visit_borrowed_str<E>(self, key: &'de str) -> Result<Key<'de>, E> {
        Ok(Key::Borrowed(key))
    }

    fn visit_str<E>(self, key: &str) -> Result<Key<'de>, E> {
        key.clone_into(self.0);
        Ok(Key::Copied)
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Key<'de>, E> {
        match str::from_utf8(bytes) {
            Ok(key) => self.visit_str(key),
            Err(_) => Err(E::invalid_value(Unexpected::Bytes(bytes), &self)),
        }
    }
}
