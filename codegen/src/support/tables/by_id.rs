//! A map whose keys count up from 0.

use std::marker::PhantomData;

/// A position in some list.
pub(crate) trait Id: Copy {
    fn index(self) -> usize;
}

impl Id for usize {
    fn index(self) -> usize {
        self
    }
}

/// Keeps neighbours together, as they are mostly asked for together.
pub(crate) struct ById<K, V> {
    values: Vec<Option<V>>,
    key: PhantomData<K>,
}

impl<K, V> Default for ById<K, V> {
    fn default() -> Self {
        Self { values: Vec::new(), key: PhantomData }
    }
}

impl<K: Id, V> ById<K, V> {
    pub(crate) fn values(&self) -> impl Iterator<Item = &V> {
        self.values.iter().flatten()
    }

    pub(crate) fn get(&self, id: K) -> Option<&V> {
        self.values.get(id.index())?.as_ref()
    }

    pub(crate) fn insert(&mut self, id: K, value: V) -> &V {
        self.room(id).insert(value)
    }

    pub(crate) fn get_or_insert_with(&mut self, id: K, make: impl FnOnce() -> V) -> &mut V {
        self.room(id).get_or_insert_with(make)
    }

    fn room(&mut self, id: K) -> &mut Option<V> {
        let at = id.index();
        self.values.resize_with(self.values.len().max(at + 1), || None);
        &mut self.values[at]
    }
}
