//! Any JSON value.

use schemacast_runtime::{Json, Step, View, duplicate_property};
use serde_core::{Serialize, Serializer};
use serde_json::map::Entry;
use serde_json::{Map, Value};

use super::{ARBITRARY_PRECISION, FieldType, Own, read_items};
use crate::read_error::ReadError;
use crate::reader::direct::stream_as;
use crate::reader::{Input, Outcome, Stream, fill};
use crate::writer::Writer;

impl FieldType for Value {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        let value = match input {
            Input::Scalar(View::String(text)) => Self::String(text.to_owned()),
            _ => read_other(input)?,
        };
        fill(place, value);
        Ok(())
    }

    #[inline]
    fn stream<const STRICT: bool, S: Stream>(stream: &mut S, place: &mut Option<Self>) -> Outcome {
        if S::IS_OBJECT {
            fill(place, Self::Object(read_object(stream)?));
            return Ok(());
        }
        stream_as::<Own, Vec<Self>, Self, S>(stream, 0, Self::Array, place)
    }

    #[inline]
    fn write<const USER_TYPES: bool, S: Serializer>(
        &self,
        writer: Writer<'_, USER_TYPES>,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        // Under `arbitrary_precision`, a `Number` writes a struct that only serde_json knows.
        if ARBITRARY_PRECISION {
            writer.write(self.output(), format)
        } else {
            self.serialize(format)
        }
    }
}

fn read_other(input: Input<'_>) -> Result<Value, ReadError> {
    Ok(match input.outline() {
        View::Array(_) => Value::Array(read_items::<Own, Value>(&mut input.array()?)?),
        View::Object(_) => Value::Object(read_object(&mut input.object()?.properties())?),
        scalar => scalar.to_value(),
    })
}

fn read_object(properties: &mut impl Stream) -> Result<Map<String, Value>, ReadError> {
    let mut map = Map::new();
    while let Some(key) = properties.next_key()? {
        let entry = match map.entry(key) {
            Entry::Vacant(entry) => entry,
            Entry::Occupied(entry) => return Err(duplicate_property(entry.key()).into()),
        };
        let mut value: Option<Value> = None;
        properties.next_value(&mut value).map_err(|error| error.under(Step::Key(entry.key())))?;
        entry.insert(value.unwrap_or_default());
    }
    Ok(map)
}
