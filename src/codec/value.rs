//! Any JSON value.

use std::fmt;

use schemacast_runtime::{Step, View, duplicate_property};
use serde_core::de::{Error, MapAccess, SeqAccess, Visitor};
use serde_core::{Deserializer, Serialize, Serializer};
use serde_json::map::Entry;
use serde_json::{Map, Number, Value};

use super::scalar::not_finite;
use super::{
    ARBITRARY_PRECISION, Depth, FieldType, NUMBER_KEY, Own, Seed, Written, read_number_text,
};
use super::{refuse, visit_tagged_text};
use crate::read_error::{locate, raise};

impl FieldType for Value {
    fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(ValueVisitor)
    }

    fn write<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Number(number) if ARBITRARY_PRECISION => number.write(output),
            Self::Array(items) if ARBITRARY_PRECISION => items.write(output),
            Self::Object(map) if ARBITRARY_PRECISION => output
                .collect_map(map.iter().map(|(key, value)| (key, Written::<Own, _>::new(value)))),
            _ => self.serialize(output),
        }
    }
}

struct ValueVisitor;

impl<'de> Visitor<'de> for ValueVisitor {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<Value, D::Error> {
        input.deserialize_any(self)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
        Ok(value.into())
    }

    crate::codec::visit_wide_integers!();

    fn visit_f64<E: Error>(self, value: f64) -> Result<Value, E> {
        Number::from_f64(value).map(Value::Number).ok_or_else(|| raise(&*not_finite(value)))
    }

    fn visit_str<E>(self, value: &str) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_string<E>(self, value: String) -> Result<Value, E> {
        Ok(value.into())
    }

    visit_tagged_text!();
    refuse!();

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        let _depth = Depth::enter()?;
        let mut list = Vec::new();
        while let Some(item) = items
            .next_element_seed(Seed::<Own, Value>::NEW)
            .map_err(|error| locate(error, Step::Index(list.len())))?
        {
            list.push(item);
        }
        Ok(Value::Array(list))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let _depth = Depth::enter()?;
        let mut map = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            if ARBITRARY_PRECISION && map.is_empty() && key == NUMBER_KEY {
                return Ok(View::Number(read_number_text(&mut entries)?.0).to_value());
            }
            match map.entry(key) {
                Entry::Vacant(slot) => {
                    let value = entries.next_value_seed(Seed::<Own, Value>::NEW);
                    let value = value.map_err(|error| locate(error, Step::Key(slot.key())))?;
                    slot.insert(value)
                }
                Entry::Occupied(slot) => return Err(raise(duplicate_property(slot.key()))),
            };
        }
        Ok(Value::Object(map))
    }
}
