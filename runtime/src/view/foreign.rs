//! Users' own types (`--replace`), which can only be seen by serializing them.

use std::any::Any;
use std::collections::BTreeMap;
use std::io;

use serde_core::{Serialize, Serializer};
use serde_json::{Number, Value};

use super::{Json, Output, Recorded, View};
use crate::Num;

/// The one key of the object that stands for a 128-bit integer on its way through a `Value`.
const INTEGER_KEY: &str = "$schemacast::private::Integer";

/// Anything that serializes.
#[doc(hidden)]
pub trait Foreign {
    /// A copy of the value, unless it cannot be written as JSON.
    fn serialized(&self) -> Option<Serialized>;

    /// What the value's `Serialize` does, or the message that it fails with.
    fn recorded(&self) -> Result<Recorded, String>;

    /// The value itself, if it is more than its JSON shows, as a file to upload is.
    fn as_any(&self) -> Option<&dyn Any> {
        None
    }
}

#[doc(hidden)]
impl<T: Serialize> Foreign for T {
    fn serialized(&self) -> Option<Serialized> {
        let value = serde_json::to_value(self).ok().or_else(|| {
            // A `Value` refuses integers beyond 64 bits, but JSON text takes them.
            let mut text = Vec::new();
            self.serialize(&mut serde_json::Serializer::with_formatter(&mut text, MarkIntegers))
                .ok()?;
            serde_json::from_slice(&text).ok()
        });
        value.map(Serialized::from)
    }

    fn recorded(&self) -> Result<Recorded, String> {
        Recorded::of(self).map_err(|error| error.to_string())
    }
}

/// Writes each 128-bit integer as an object with the key [`INTEGER_KEY`].
struct MarkIntegers;

impl serde_json::ser::Formatter for MarkIntegers {
    fn write_i128<W: ?Sized + io::Write>(&mut self, output: &mut W, value: i128) -> io::Result<()> {
        write!(output, r#"{{"{INTEGER_KEY}":"{value}"}}"#)
    }

    fn write_u128<W: ?Sized + io::Write>(&mut self, output: &mut W, value: u128) -> io::Result<()> {
        write!(output, r#"{{"{INTEGER_KEY}":"{value}"}}"#)
    }
}

/// A JSON value that, unlike a `Value`, holds integers of up to 128 bits.
pub enum Serialized {
    /// Null, a boolean, a string, or a number that is not one of the next two.
    Scalar(Value),
    /// An integer above `u64::MAX`.
    Large(u128),
    /// An integer below `i64::MIN`.
    Small(i128),
    /// An array.
    Array(Vec<Self>),
    /// An object.
    Object(BTreeMap<String, Self>),
}

impl Serialized {
    /// The value for the checker. An integer beyond 64 bits is its nearest float.
    pub fn top_level(&self) -> View<'_> {
        match self {
            Self::Large(integer) => View::Number(Num::Float(*integer as f64)),
            Self::Small(integer) => View::Number(Num::Float(*integer as f64)),
            Self::Scalar(_) | Self::Array(_) | Self::Object(_) => self.view(),
        }
    }

    /// The absolute value of an integer beyond 64 bits.
    pub(crate) fn wide_magnitude(&self) -> Option<u128> {
        match self {
            Self::Large(integer) => Some(*integer),
            Self::Small(integer) => Some(integer.unsigned_abs()),
            Self::Scalar(_) | Self::Array(_) | Self::Object(_) => None,
        }
    }

    fn integer(digits: &str) -> Option<Self> {
        let narrow = digits
            .parse::<i64>()
            .map(Value::from)
            .or_else(|_| digits.parse::<u64>().map(Value::from));
        let wide = || digits.parse().map(Self::Large).or_else(|_| digits.parse().map(Self::Small));
        narrow.map(Self::Scalar).or_else(|_| wide()).ok()
    }
}

impl Default for Serialized {
    fn default() -> Self {
        Self::Scalar(Value::Null)
    }
}

impl From<Value> for Serialized {
    fn from(value: Value) -> Self {
        let integer = match &value {
            // Under serde_json's `arbitrary_precision`, a `Value` holds any integer.
            Value::Number(number) => Self::integer(&number.to_string()),
            _ => value.get(INTEGER_KEY).and_then(Value::as_str).and_then(Self::integer),
        };
        integer.unwrap_or_else(|| match value {
            Value::Array(items) => Self::Array(items.into_iter().map(Self::from).collect()),
            Value::Object(entries) => {
                Self::Object(entries.into_iter().map(|(key, it)| (key, it.into())).collect())
            }
            scalar => Self::Scalar(scalar),
        })
    }
}

impl Json for Serialized {
    fn output(&self) -> Output<'_> {
        Output::Plain(match self {
            Self::Scalar(value) => value.view(),
            Self::Large(integer) => View::Foreign(integer),
            Self::Small(integer) => View::Foreign(integer),
            Self::Array(items) => items.view(),
            Self::Object(entries) => entries.view(),
        })
    }
}

impl Serialize for Serialized {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Scalar(value) => match value.view() {
                // Under `arbitrary_precision`, a `Number` writes a struct that only serde_json knows.
                View::Number(Num::Int(integer)) => output.serialize_i64(integer),
                View::Number(Num::UInt(integer)) => output.serialize_u64(integer),
                View::Number(Num::Float(float))
                    if value.as_number() == Number::from_f64(float).as_ref() =>
                {
                    output.serialize_f64(float)
                }
                _ => value.serialize(output),
            },
            Self::Large(integer) => output.serialize_u128(*integer),
            Self::Small(integer) => output.serialize_i128(*integer),
            Self::Array(items) => output.collect_seq(items),
            Self::Object(entries) => output.collect_map(entries),
        }
    }
}
