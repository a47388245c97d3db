//! Values that a schema fixes: those of unit variants, and of properties that have no field.

use schemacast_runtime::{Const, Json, Num, Schema, View};
use serde_core::de::DeserializeSeed;
use serde_core::{Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::newtype::refuse;
use crate::codec::FieldType;
use crate::codec::string::RawText;

/// Reads a value that must be `constant`, the only one that `schema` allows.
pub(super) struct Expected {
    pub(super) constant: &'static Const<'static>,
    pub(super) schema: Schema<'static>,
}

impl<'de> DeserializeSeed<'de> for Expected {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        if let Const::String(expected) = *self.constant {
            let mut raw = RawText::empty();
            let text = raw.read(input)?;
            return if text == expected {
                Ok(())
            } else {
                Err(refuse(self.schema, View::String(text)))
            };
        }
        // The schema knows whether `1.0` may stand for `1`.
        let value = Value::read::<false, D>(input)?;
        let view = value.view();
        if view == self.constant.view() && self.schema.accepts(view) {
            Ok(())
        } else {
            Err(refuse(self.schema, view))
        }
    }
}

/// Writes a constant.
pub fn write_constant<S: Serializer>(constant: &Const<'_>, output: S) -> Result<S::Ok, S::Error> {
    match *constant {
        Const::Null => output.serialize_unit(),
        Const::Bool(value) => output.serialize_bool(value),
        Const::Number(Num::Int(value)) => output.serialize_i64(value),
        Const::Number(Num::UInt(value)) => output.serialize_u64(value),
        Const::Number(Num::Float(value)) => output.serialize_f64(value),
        Const::String(value) => output.serialize_str(value),
        Const::Array(items) => output.collect_seq(items.iter().map(Constant)),
        Const::Object(entries) => {
            output.collect_map(entries.iter().map(|(key, value)| (key, Constant(value))))
        }
    }
}

/// A constant as a `Value`.
pub fn to_value(constant: &Const<'_>) -> serde_json::Value {
    write_constant(constant, serde_json::value::Serializer).unwrap_or_default()
}

pub(super) struct Constant<'a>(pub(super) &'a Const<'a>);

impl Serialize for Constant<'_> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        write_constant(self.0, output)
    }
}
