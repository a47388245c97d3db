//! A map for large keys, in which the first value for each stays.

use std::hash::{BuildHasher, Hash};

use foldhash::HashMap;

use super::{ById, Id};

/// Hashes each key once, and drops the keys in the order in which they came.
pub(crate) struct Firsts<K, V> {
    entries: Vec<(K, V)>,
    /// The position in `entries` of the first key with each anchor.
    anchored: ById<usize, u32>,
    /// Positions in `entries`, by the key's hash or else the next number that was free.
    positions: HashMap<u32, u32>,
}

impl<K: Eq + Hash, V: Copy> Firsts<K, V> {
    pub(crate) fn with_capacity(count: usize) -> Self {
        let (anchored, positions) = Default::default();
        Self { entries: Vec::with_capacity(count), anchored, positions }
    }

    /// As [`Self::first`], but with no hashing for an anchor's first key. Equal keys must always
    /// come with the same anchor, such as an id that they hold.
    pub(crate) fn first_at(&mut self, anchor: impl Id, key: K, value: V) -> V {
        let at = *self.anchored.get_or_insert_with(anchor.index(), || self.entries.len() as u32);
        match self.entries.get(at as usize) {
            Some((known, first)) if *known == key => *first,
            Some(_) => self.first(key, value),
            None => {
                self.entries.push((key, value));
                value
            }
        }
    }

    /// The value that first came with `key`, which is `value` if the key is new.
    pub(crate) fn first(&mut self, key: K, value: V) -> V {
        let mut hash = self.positions.hasher().hash_one(&key) as u32;
        loop {
            let at = *self.positions.entry(hash).or_insert(self.entries.len() as u32);
            match self.entries.get(at as usize) {
                Some((known, first)) if *known == key => return *first,
                Some(_) => hash = hash.wrapping_add(1),
                None => {
                    self.entries.push((key, value));
                    return value;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::hash::Hasher;

    use super::*;

    #[derive(PartialEq, Eq)]
    struct Colliding(char);

    impl Hash for Colliding {
        fn hash<H: Hasher>(&self, _: &mut H) {}
    }

    #[test]
    fn keys_with_one_hash_stay_apart() {
        let mut firsts = Firsts::with_capacity(0);
        let keys = "abcbad".chars().zip(0..);
        let found: Vec<_> = keys.map(|(key, at)| firsts.first(Colliding(key), at)).collect();
        assert_eq!(found, [0, 1, 2, 1, 0, 5]);
    }

    #[test]
    fn keys_with_one_anchor_stay_apart() {
        let mut firsts = Firsts::with_capacity(0);
        let keys = [7, 17, 3, 27, 17, 7, 3, 27].into_iter().zip(0..);
        let found: Vec<_> = keys.map(|(key, at)| firsts.first_at(key % 10, key, at)).collect();
        assert_eq!(found, [0, 1, 2, 3, 1, 0, 2, 3]);
    }
}
