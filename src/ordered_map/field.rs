//! An [`OrderedMap`] as a part of a generated type.

use std::borrow::Cow;
use std::hash::Hash;

use indexmap::IndexMap;
use indexmap::map::Entry;
use schemacast_runtime::{Entries, Json, Key, Object, Output, View, Violation, duplicate_property};

use super::OrderedMap;
use crate::Convertible;
use crate::codec::{FieldType, Map, map_field_type};
use crate::reader::{Input, read};

map_field_type!(OrderedMap, Hash);

impl<K, V> Convertible for OrderedMap<K, V> {}
impl<K, V> Convertible for IndexMap<K, V> {}

/// The value under the key with this text. A key that is an enum does not hash as its text does.
fn find<'a, K: Key + Hash + FieldType, T>(map: &'a OrderedMap<K, T>, text: &str) -> Option<&'a T> {
    map.get(&read::<K>(Input::Scalar(View::String(text))).ok()?)
}

impl<K: Key + Hash + FieldType, T> Map<K, T> for OrderedMap<K, T> {
    fn has(&self, key: &str) -> bool {
        find(self, key).is_some()
    }

    fn set(&mut self, key: K, value: T) {
        self.insert(key, value);
    }

    fn add(&mut self, key: K, value: T) -> Result<(), Violation> {
        match self.entries.entry(key) {
            Entry::Occupied(entry) => return Err(duplicate_property(entry.key().as_ref())),
            Entry::Vacant(entry) => entry.insert(value),
        };
        Ok(())
    }

    fn note_order(&mut self, key: Cow<'static, str>) {
        self.struct_order.push(key);
    }
}

impl<K: Key + Hash + FieldType, T: Json> Json for OrderedMap<K, T> {
    fn output(&self) -> Output<'_> {
        Output::Plain(View::Object(Object::Map(self)))
    }
}

impl<K: Key + Hash + FieldType, T: Json> Entries for OrderedMap<K, T> {
    fn count(&self) -> usize {
        self.len()
    }

    fn entry(&self, key: &str) -> Option<View<'_>> {
        find(self, key).map(T::view)
    }

    fn all<'a>(&'a self, visit: &mut dyn FnMut(&'a str, Output<'a>) -> bool) -> bool {
        self.iter().all(|(key, value)| visit(key.as_ref(), value.output()))
    }

    fn struct_order(&self) -> &[Cow<'static, str>] {
        &self.struct_order
    }
}
