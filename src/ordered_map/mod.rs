//! The map of `--keep-order`.

pub(crate) mod field;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, DerefMut};

use indexmap::{Equivalent, IndexMap, map};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

/// A map that keeps its keys in the order in which they were read or inserted. With `--keep-order`
/// it takes the place of `BTreeMap`.
///
/// It derefs to an [`IndexMap`]. Unlike one it has `Hash` and `Ord`, so the types that hold it can
/// derive them. Those and equality ignore the order.
///
/// ```
/// use schemacast::OrderedMap;
///
/// let mut steps = OrderedMap::from([("lint", 1), ("test", 2), ("build", 3)]);
/// steps.remove("lint");
/// assert!(steps.keys().eq(&["test", "build"]));
/// assert_eq!(steps, OrderedMap::from([("build", 3), ("test", 2)]));
/// ```
#[derive(Clone)]
pub struct OrderedMap<K, V> {
    entries: IndexMap<K, V>,
    /// In the first map of a struct, the names of all the struct's properties as they were read. A
    /// field for them in the struct itself would have to be written in each struct literal.
    pub(crate) struct_order: Vec<Cow<'static, str>>,
}

impl<K, V> OrderedMap<K, V> {
    /// Creates an empty map.
    pub fn new() -> Self {
        IndexMap::new().into()
    }

    /// Removes a key, and keeps the order of the others.
    pub fn remove<Q: Hash + Equivalent<K> + ?Sized>(&mut self, key: &Q) -> Option<V> {
        self.entries.shift_remove(key)
    }

    fn sorted(&self) -> Vec<(&K, &V)>
    where
        K: Ord,
    {
        let mut entries = Vec::from_iter(&self.entries);
        entries.sort_unstable_by_key(|(key, _)| *key);
        entries
    }
}

impl<K, V> Default for OrderedMap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K, V> Deref for OrderedMap<K, V> {
    type Target = IndexMap<K, V>;

    fn deref(&self) -> &IndexMap<K, V> {
        &self.entries
    }
}

impl<K, V> DerefMut for OrderedMap<K, V> {
    fn deref_mut(&mut self) -> &mut IndexMap<K, V> {
        &mut self.entries
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for OrderedMap<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.entries.fmt(f)
    }
}

impl<K: Hash + Eq, V: PartialEq> PartialEq for OrderedMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}

impl<K: Hash + Eq, V: Eq> Eq for OrderedMap<K, V> {}

impl<K: Hash + Ord, V: Hash> Hash for OrderedMap<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.sorted().hash(state);
    }
}

impl<K: Hash + Ord, V: PartialOrd> PartialOrd for OrderedMap<K, V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.sorted().partial_cmp(&other.sorted())
    }
}

impl<K: Hash + Ord, V: Ord> Ord for OrderedMap<K, V> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.sorted().cmp(&other.sorted())
    }
}

impl<K, V> From<IndexMap<K, V>> for OrderedMap<K, V> {
    fn from(entries: IndexMap<K, V>) -> Self {
        Self { entries, struct_order: Vec::new() }
    }
}

impl<K, V> From<OrderedMap<K, V>> for IndexMap<K, V> {
    fn from(map: OrderedMap<K, V>) -> Self {
        map.entries
    }
}

impl<K: Hash + Eq, V> From<BTreeMap<K, V>> for OrderedMap<K, V> {
    fn from(entries: BTreeMap<K, V>) -> Self {
        Self::from_iter(entries)
    }
}

impl<K: Hash + Eq, V, const N: usize> From<[(K, V); N]> for OrderedMap<K, V> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for OrderedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        IndexMap::from_iter(entries).into()
    }
}

impl<K: Hash + Eq, V> Extend<(K, V)> for OrderedMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        self.entries.extend(entries);
    }
}

impl<K, V> IntoIterator for OrderedMap<K, V> {
    type Item = (K, V);
    type IntoIter = map::IntoIter<K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a, K, V> IntoIterator for &'a OrderedMap<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = map::Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.iter()
    }
}

impl<'a, K, V> IntoIterator for &'a mut OrderedMap<K, V> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = map::IterMut<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.iter_mut()
    }
}

impl<K: Serialize, V: Serialize> Serialize for OrderedMap<K, V> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        self.entries.serialize(output)
    }
}

impl<'de, K: Deserialize<'de> + Hash + Eq, V: Deserialize<'de>> Deserialize<'de>
    for OrderedMap<K, V>
{
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        IndexMap::deserialize(input).map(Self::from)
    }
}
