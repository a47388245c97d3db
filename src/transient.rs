//! Writing a value for storage, without its transient properties.

use schemacast_runtime::{Num, Object, View, not_finite};
use serde_core::ser::{Error, SerializeSeq};
use serde_core::{Serialize, Serializer};

use crate::Checked;

/// A value that serializes as `value` does, but without the properties that its schema marks as
/// `transient`, at any depth.
///
/// ```
/// # let boat = vec![1_i64];
/// let stored = serde_json::to_string(&schemacast::without_transient(&boat))?;
/// # assert_eq!(stored, "[1]");
/// # Ok::<(), serde_json::Error>(())
/// ```
///
/// Serializing fails if `value` is invalid. What is written lacks even required transient
/// properties, and then cannot be read back into the same type.
pub fn without_transient<T: Checked>(value: &T) -> impl Serialize {
    Validated(value)
}

struct Validated<'a, T>(&'a T);

impl<T: Checked> Serialize for Validated<'_, T> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        self.0.validate().map_err(S::Error::custom)?;
        WithoutTransient(self.0.view()).serialize(output)
    }
}

struct WithoutTransient<'a>(View<'a>);

impl Serialize for WithoutTransient<'_> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            View::Null => output.serialize_unit(),
            View::Bool(value) => output.serialize_bool(value),
            View::Number(Num::Int(value)) => output.serialize_i64(value),
            View::Number(Num::UInt(value)) => output.serialize_u64(value),
            View::Number(Num::Float(value)) if value.is_finite() => output.serialize_f64(value),
            View::Number(Num::Float(value)) => Err(S::Error::custom(not_finite(value))),
            View::String(value) => output.serialize_str(value),
            View::Array(array) => {
                let mut output = output.serialize_seq(Some(array.count()))?;
                let mut outcome = Ok(());
                array.all(&mut |_, item| {
                    outcome = output.serialize_element(&WithoutTransient(item));
                    outcome.is_ok()
                });
                outcome.and_then(|()| output.end())
            }
            View::Object(object) => {
                let mut kept = Vec::new();
                object.all(&mut |key, value| {
                    kept.extend(
                        (!is_transient(object, key)).then_some((key, WithoutTransient(value))),
                    );
                    true
                });
                output.collect_map(kept)
            }
            View::Foreign(foreign) => match foreign.serialized() {
                Some(copy) => copy.serialize(output),
                None => Err(S::Error::custom("the value cannot be written as JSON")),
            },
        }
    }
}

fn is_transient(object: Object<'_>, key: &str) -> bool {
    let Object::Struct(parts) = object else { return false };
    let layout = parts.layout();
    let map = || Some(layout.fields.len() + layout.map_index(key)?);
    layout.field_index(key).or_else(map).is_some_and(|part| layout.transient.contains(&part))
}
