//! Null, booleans, numbers and strings.

use std::fmt;

use schemacast_runtime::{Json, Num, Object, View, why_not_json};
use serde_core::de::{Error, MapAccess, Visitor};
use serde_core::{Deserializer, Serialize, Serializer, ser};
use serde_json::Number;

use super::string::StringPlace;
use super::{ARBITRARY_PRECISION, FieldType, NUMBER_KEY, read_number_text};
use super::{refuse, schema_of_kind, wrong_type};
use crate::read_error::{ReadError, raise};

impl FieldType for () {
    schema_of_kind!(NULL);

    /// Not `deserialize_unit`, for which serde's buffer for untagged enums also takes `{}`.
    fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(NullVisitor)
    }
}

impl FieldType for bool {
    schema_of_kind!(BOOLEAN);

    #[inline]
    fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(BoolVisitor)
    }
}

impl FieldType for String {
    schema_of_kind!(STRING);

    #[inline]
    fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let mut place = None;
        input.deserialize_any(StringPlace(&mut place))?;
        Ok(place.unwrap_or_default())
    }

    #[inline]
    fn read_into<'de, const STRICT: bool, D: Deserializer<'de>>(
        input: D,
        place: &mut Option<Self>,
    ) -> Result<(), D::Error> {
        input.deserialize_any(StringPlace(place))
    }
}

macro_rules! integers {
    ($($int:ident)*) => {$(
        impl FieldType for $int {
            schema_of_kind!(INTEGER);

            #[inline]
            fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                let number = input.deserialize_any(NumberVisitor)?;
                let whole = match number {
                    Num::Float(_) if STRICT => None,
                    _ => number.to_integer().filter(|whole| WIDEST.contains(whole)),
                };
                match whole.and_then(|whole| whole.try_into().ok()) {
                    Some(whole) => Ok(whole),
                    None => Err(why_not_integer(number, STRICT, stringify!($int)).raise()),
                }
            }

            #[inline]
            fn write<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
                match self.view() {
                    View::Number(Num::Int(whole)) => output.serialize_i64(whole),
                    View::Number(Num::UInt(whole)) => output.serialize_u64(whole),
                    _ => Err(ser::Error::custom("the integer does not fit 64 bits")),
                }
            }
        }
    )*};
}

/// The integers that every format can hold.
const WIDEST: std::ops::RangeInclusive<i128> = i64::MIN as i128..=u64::MAX as i128;

integers!(i8 i16 i32 i64 i128 u8 u16 u32 u64);

#[cold]
fn why_not_integer(number: Num, strict: bool, name: &str) -> ReadError {
    match number {
        Num::Float(float) if float.fract() != 0.0 || strict && float.abs() < 2f64.powi(63) => {
            ReadError::new(format_args!("{number} is not an integer"))
        }
        _ => ReadError::new(format_args!("{number} does not fit the integer type {name}")),
    }
}

impl FieldType for f64 {
    schema_of_kind!(NUMBER);

    #[inline]
    fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(NumberVisitor).map(Num::to_f64)
    }

    #[inline]
    fn write<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        if self.is_finite() {
            self.serialize(output)
        } else {
            Err(ser::Error::custom(not_finite(*self)))
        }
    }
}

impl FieldType for Number {
    schema_of_kind!(NUMBER);

    fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        match input.deserialize_any(NumberVisitor)? {
            Num::Int(whole) => Ok(whole.into()),
            Num::UInt(whole) => Ok(whole.into()),
            Num::Float(float) => Self::from_f64(float).ok_or_else(|| raise(&*not_finite(float))),
        }
    }

    fn write<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        // Under `arbitrary_precision`, `Number::serialize` writes a struct that only serde_json knows.
        match Num::from(self) {
            Num::Int(whole) => output.serialize_i64(whole),
            Num::UInt(whole) => output.serialize_u64(whole),
            Num::Float(float) => float.write(output),
        }
    }
}

#[cold]
pub(super) fn not_finite(float: f64) -> String {
    why_not_json(float.view()).map(|violation| violation.to_string()).unwrap_or_default()
}

struct NullVisitor;

impl<'de> Visitor<'de> for NullVisitor {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("null")
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_none<E>(self) -> Result<(), E> {
        Ok(())
    }

    refuse!(bool number string array object);
}

struct BoolVisitor;

impl<'de> Visitor<'de> for BoolVisitor {
    type Value = bool;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a boolean")
    }

    #[inline]
    fn visit_bool<E>(self, value: bool) -> Result<bool, E> {
        Ok(value)
    }

    refuse!(null number string array object);
}

struct NumberVisitor;

impl<'de> Visitor<'de> for NumberVisitor {
    type Value = Num;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number")
    }

    #[inline]
    fn visit_i64<E>(self, value: i64) -> Result<Num, E> {
        Ok(Num::Int(value))
    }

    #[inline]
    fn visit_u64<E>(self, value: u64) -> Result<Num, E> {
        Ok(Num::UInt(value))
    }

    crate::codec::visit_wide_integers!();

    #[inline]
    fn visit_f64<E: Error>(self, value: f64) -> Result<Num, E> {
        if value.is_finite() { Ok(Num::Float(value)) } else { Err(raise(&*not_finite(value))) }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Num, A::Error> {
        if ARBITRARY_PRECISION && map.next_key::<String>()?.is_some_and(|key| key == NUMBER_KEY) {
            return Ok(read_number_text(&mut map)?.0);
        }
        Err(wrong_type(View::Object(Object::Constant(&[])), &self, None))
    }

    refuse!(null bool string array);
}
