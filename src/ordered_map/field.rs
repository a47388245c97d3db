//! An [`OrderedMap`] as a part of a generated type.

use std::borrow::Cow;
use std::hash::Hash;

use indexmap::IndexMap;
use indexmap::map::Entry;
use schemacast_runtime::{Entries, Json, Key, Object, Parts, View, Violation, duplicate_property};
use serde_core::de::DeserializeOwned;
use serde_core::de::value::{Error, StrDeserializer};

use super::OrderedMap;
use crate::Convertible;
use crate::codec::{Map, map_field_type};

map_field_type!(OrderedMap, Hash);

impl<K, V> Convertible for OrderedMap<K, V> {}
impl<K, V> Convertible for IndexMap<K, V> {}

/// The value under the key with this text. A key that is an enum does not hash as its text does.
fn find<'a, K: Key + Hash + DeserializeOwned, T>(
    map: &'a OrderedMap<K, T>,
    text: &str,
) -> Option<&'a T> {
    map.get(&K::deserialize(StrDeserializer::<Error>::new(text)).ok()?)
}

impl<K: Key + Hash + DeserializeOwned, T> Map<K, T> for OrderedMap<K, T> {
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
}

impl<K: Key + Hash + DeserializeOwned, T: Json> Json for OrderedMap<K, T> {
    fn view(&self) -> View<'_> {
        View::Object(Object::Map(self))
    }
}

impl<K: Key + Hash + DeserializeOwned, T: Json> Entries for OrderedMap<K, T> {
    fn count(&self) -> usize {
        self.len()
    }

    fn entry(&self, key: &str) -> Option<View<'_>> {
        find(self, key).map(T::view)
    }

    fn all<'a>(&'a self, visit: &mut dyn FnMut(&'a str, View<'a>) -> bool) -> bool {
        self.iter().all(|(key, value)| visit(key.as_ref(), value.view()))
    }
}

/// The index of the part to write each property of a struct from: first the properties that were
/// read, in that order, and then the new ones. A map's index stands for its next entry, so that a
/// map which has been reordered is written as it is now.
pub fn write_order<T>(value: &dyn Parts, keeper: &OrderedMap<String, T>) -> Vec<usize> {
    order_of_parts(value, &keeper.struct_order)
}

fn order_of_parts(value: &dyn Parts, names_read: &[Cow<'static, str>]) -> Vec<usize> {
    let layout = value.layout();
    let first_map = layout.fields.len();
    let maps = first_map..first_map + layout.maps.len();
    let map = |index| value.part(index).and_then(View::as_object);
    let fields = (0..first_map).map(|index| usize::from(value.part(index).is_some()));
    let entries = maps.clone().map(|index| map(index).map_or(0, Object::count));
    let mut unwritten: Vec<usize> = fields.chain(entries).collect();

    let mut order = Vec::with_capacity(names_read.len());
    for name in names_read {
        let field = (layout.field_index)(name).filter(|index| unwritten[*index] > 0);
        let holds_name = |index: &usize| map(*index).is_some_and(|it| it.get(name).is_some());
        if let Some(index) = field.or_else(|| maps.clone().find(holds_name)) {
            unwritten[index] = unwritten[index].saturating_sub(1);
            order.push(index);
        }
    }
    for (index, count) in unwritten.into_iter().enumerate() {
        order.extend(std::iter::repeat_n(index, count));
    }
    order
}
