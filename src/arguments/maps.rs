//! Pairs and JSON objects as arguments for maps.

use std::collections::BTreeMap;

use schemacast_runtime::Key;
use serde_json::Value;

use super::{Argument, FromItems};
use crate::checked::validated;
use crate::codec::Map;
use crate::{Checked, Error, from_value};

/// A key and its value, both converted.
pub struct Entry<K, V>(K, V);

#[diagnostic::do_not_recommend]
impl<K, V, Via, A, B> Argument<Entry<K, V>, Via> for (A, B)
where
    A: Argument<K> + AsRef<str>,
    B: Argument<V, Via>,
{
    fn into_field(self) -> Result<Entry<K, V>, Error> {
        let (key, value) = self;
        let name = key.as_ref().to_owned();
        match (key.into_field(), value.into_field()) {
            (Ok(key), Ok(value)) => Ok(Entry(key, value)),
            (key, value) => Err(entry_error(&name, [key.err(), value.err()])),
        }
    }
}

#[cold]
fn entry_error(name: &str, errors: [Option<Error>; 2]) -> Error {
    Error::of_all(errors.into_iter().flatten().flat_map(|error| error.within(name)))
}

/// The map of these entries. A key that is given twice is an error, as it is in a document.
fn map_of<K, V, M: Map<K, V> + Default>(entries: Vec<Entry<K, V>>) -> Result<M, Error> {
    let mut map = M::default();
    let repeats = entries.into_iter().filter_map(|Entry(key, value)| map.add(key, value).err());
    Error::check(repeats.collect())?;
    Ok(map)
}

impl<K: Key, V> FromItems for BTreeMap<K, V> {
    type Item = Entry<K, V>;

    const HAS_INDICES: bool = false;

    fn from_items(entries: Vec<Self::Item>) -> Result<Self, Error> {
        map_of(entries)
    }
}

#[cfg(feature = "indexmap")]
impl<K, V> FromItems for crate::OrderedMap<K, V>
where
    Self: Map<K, V>,
{
    type Item = Entry<K, V>;

    const HAS_INDICES: bool = false;

    fn from_items(entries: Vec<Self::Item>) -> Result<Self, Error> {
        map_of(entries)
    }
}

/// The `Via` of a `Value` that is read as a map. With `()`, this conversion would overlap with
/// that of all `Convertible` types, since serde_json may one day give maps a `TryFrom<Value>`.
pub enum JsonObject {}

#[diagnostic::do_not_recommend]
impl<K, V, T: Checked + FromItems<Item = Entry<K, V>>> Argument<T, JsonObject> for Value {
    fn into_field(self) -> Result<T, Error> {
        from_value(self).and_then(validated)
    }
}
