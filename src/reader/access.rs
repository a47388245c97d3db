//! A format's array or object, for code that does not know the format's error type.

use std::fmt;

use schemacast_runtime::Num;
use serde_core::de::{
    DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Unexpected, Visitor,
};

use super::format::{Filler, read_into};
use super::input::invalid_type;
use super::structs::StructReader;
use super::user_type::{self, UserInput, UserReader};
use super::{Input, Outcome, PendingItems, Properties, Slot, Stream, Target};
use crate::codec::{ARBITRARY_PRECISION, NUMBER_KEY, read_number_text};
use crate::read_error::{FormatError, ReadError};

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

pub(super) struct FormatItems<'de, const USER_TYPES: bool, A: SeqAccess<'de>> {
    access: A,
    pub(super) error: FormatError<A::Error>,
}

impl<'de, const USER_TYPES: bool, A: SeqAccess<'de>> FormatItems<'de, USER_TYPES, A> {
    #[inline]
    pub(super) fn new(access: A) -> Self {
        Self { access, error: FormatError::NONE }
    }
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

pub(super) struct FormatProperties<'de, const USER_TYPES: bool, A: MapAccess<'de>> {
    access: A,
    pub(super) error: FormatError<A::Error>,
    copied_key: String,
    /// The first key or the end, if that has been read to tell an object from a number.
    first_key: Option<Option<Key<'de>>>,
}

impl<'de, const USER_TYPES: bool, A: MapAccess<'de>> FormatProperties<'de, USER_TYPES, A> {
    #[inline]
    pub(super) fn new(access: A) -> Self {
        Self { access, error: FormatError::NONE, copied_key: String::new(), first_key: None }
    }

    /// The number and its digits, if the object stands for one under `arbitrary_precision`.
    pub(super) fn read_number(&mut self) -> Result<Option<(Num, String)>, A::Error> {
        let first_key = self.access.next_key_seed(KeySeed(&mut self.copied_key))?;
        if first_key.is_some_and(|key| key.text(&self.copied_key) == NUMBER_KEY) {
            return read_number_text(&mut self.access).map(Some);
        }
        self.first_key = Some(first_key);
        Ok(None)
    }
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
