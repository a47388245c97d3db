//! The serde visitor, which passes the values of a format to slots.
//!
//! This and `access` are all that a debug build compiles for each format. `USER_TYPES` says whether
//! that includes the code which lets a user's type ask the format for what it wants.

use std::fmt;

use schemacast_runtime::{Num, View, not_finite};
use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, Visitor,
};

use super::access::{FormatItems, FormatProperties};
use super::input::invalid_type;
use super::{Input, Slot, State, Target, user_type};
use crate::buffer::PooledBuffer;
use crate::codec::{ARBITRARY_PRECISION, Depth, is_serde_buffer, tagged_text};
use crate::read_error::ReadError;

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
            return Err(ReadError::from(not_finite(value)).raise());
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
        let mut items = FormatItems::<USER_TYPES, A>::new(access);
        self.0.stream(&mut items).map_err(|error| items.error.raise(error))
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let mut properties = FormatProperties::<USER_TYPES, A>::new(access);
        if ARBITRARY_PRECISION && let Some((nearest, digits)) = properties.read_number()? {
            return self.digits(nearest, digits);
        }
        let _depth = Depth::enter()?;
        self.0.stream(&mut properties).map_err(|error| properties.error.raise(error))
    }
}
