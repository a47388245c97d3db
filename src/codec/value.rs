//! Any JSON value.

use schemacast_runtime::{Json, Step, View, duplicate_property};
use serde_core::{Serialize, Serializer};
use serde_json::map::Entry;
use serde_json::{Map, Value};

use super::{ARBITRARY_PRECISION, FieldType};
use crate::read_error::ReadError;
use crate::reader::{Input, Outcome, fill};
use crate::writer::Writer;

impl FieldType for Value {
    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        read_value(input, place)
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

fn read_value(input: Input<'_>, place: &mut Option<Value>) -> Outcome {
    let value = match input.outline() {
        View::Array(_) => Value::Array(read_array(input)?),
        View::Object(_) => Value::Object(read_object(input)?),
        scalar => scalar.to_value(),
    };
    fill(place, value);
    Ok(())
}

fn read_array(input: Input<'_>) -> Result<Vec<Value>, ReadError> {
    let mut items = input.array()?;
    let mut list = Vec::new();
    let mut item = None;
    while items.next(&mut item, false)? {
        list.extend(item.take());
    }
    Ok(list)
}

fn read_object(input: Input<'_>) -> Result<Map<String, Value>, ReadError> {
    let mut object = input.object()?;
    let properties = object.properties();
    let mut map = Map::new();
    while let Some(key) = properties.key()? {
        let entry = match map.entry(key) {
            Entry::Vacant(entry) => entry,
            Entry::Occupied(entry) => return Err(duplicate_property(entry.key()).into()),
        };
        let mut value: Option<Value> = None;
        properties.value(&mut value, false).map_err(|error| error.under(Step::Key(entry.key())))?;
        entry.insert(value.unwrap_or_default());
    }
    Ok(map)
}
