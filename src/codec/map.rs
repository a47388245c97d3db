//! Maps, sorted or in the order read.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fmt;
use std::marker::PhantomData;

use schemacast_runtime::{Key, Num, Step, View, Violation, duplicate_property};
use serde_core::Deserializer;
use serde_core::de::{Error, MapAccess, Visitor};

use super::key::KeySeed;
use super::{ARBITRARY_PRECISION, Depth, FieldType, NUMBER_KEY, Native, Place, refuse};
use crate::read_error::{ReadError, locate, raise};

/// A map that properties can be put in.
pub trait Map<K, T> {
    /// Whether it has a key with this text.
    fn has(&self, key: &str) -> bool;

    /// Adds a property, or replaces its value.
    fn set(&mut self, key: K, value: T);

    /// Adds a property, unless the map has it already.
    fn add(&mut self, key: K, value: T) -> Result<(), Violation>;
}

impl<K: Key, T> Map<K, T> for BTreeMap<K, T> {
    fn has(&self, key: &str) -> bool {
        K::find(self, key).is_some()
    }

    fn set(&mut self, key: K, value: T) {
        self.insert(key, value);
    }

    #[inline]
    fn add(&mut self, key: K, value: T) -> Result<(), Violation> {
        match self.entry(key) {
            Entry::Vacant(entry) => {
                entry.insert(value);
                Ok(())
            }
            Entry::Occupied(entry) => Err(duplicate_property(entry.key().as_ref())),
        }
    }
}

/// Implements `FieldType` for a map whose keys have these further bounds.
macro_rules! map_field_type {
    ($map:ident $(, $bound:path)?) => {
        const _: () = {
            use schemacast_runtime::{Key, Kinds, Report, Rule, Schema, View};
            use serde_core::ser::{SerializeMap, Serializer};
            use $crate::codec::{FieldType, Own, Written, read_map};

            impl<K: Key + FieldType $(+ $bound)?, T: FieldType> FieldType for $map<K, T> {
                const COLLECTION: Kinds = Kinds::OBJECT;

                #[inline]
                fn size(&self) -> usize {
                    self.len()
                }

                #[inline]
                fn read<'de, const STRICT: bool, D: serde_core::Deserializer<'de>>(
                    input: D,
                ) -> Result<Self, D::Error> {
                    read_map::<STRICT, Self, K, T, D>(input)
                }

                fn write<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
                    let mut output = output.serialize_map(Some(self.len()))?;
                    for (key, value) in self {
                        output.serialize_entry(key.as_ref(), &Written::<Own, T>::new(value))?;
                    }
                    output.end()
                }

                fn report(report: &mut Report, value: View<'_>) {
                    if let View::Object(_) = value {
                        report.each_child(value, &mut T::report);
                    }
                }

                fn with_schema(visit: &mut dyn FnMut(Schema<'_>)) {
                    T::with_schema(&mut |value| {
                        let values = Rule::Properties(&[], &[], Some(value.position()));
                        value.with_added(&[Rule::Type(Kinds::OBJECT), values], visit);
                    });
                }
            }
        };
    };
}
#[cfg(feature = "indexmap")]
pub(crate) use map_field_type;

map_field_type!(BTreeMap);

/// Reads a map `M` from `K` to `T`.
#[inline]
pub(crate) fn read_map<'de, const STRICT: bool, M, K, T, D>(input: D) -> Result<M, D::Error>
where
    M: Map<K, T> + Default,
    K: Key + FieldType,
    T: FieldType,
    D: Deserializer<'de>,
{
    input.deserialize_any(MapVisitor::<STRICT, M, K, T>(PhantomData))
}

struct MapVisitor<const STRICT: bool, M, K, T>(PhantomData<(M, K, T)>);

impl<'de, const STRICT: bool, M: Map<K, T> + Default, K: Key + FieldType, T: FieldType> Visitor<'de>
    for MapVisitor<STRICT, M, K, T>
{
    type Value = M;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<M, A::Error> {
        let _depth = Depth::enter()?;
        let mut map = M::default();
        while let Some(key) = entries.next_key_seed(KeySeed::<K>(PhantomData))? {
            let mut place = None;
            if let Err(error) =
                entries.next_value_seed(Place::<Native<STRICT>, T>(&mut place, PhantomData))
            {
                return Err(locate(error, Step::Key(key.as_ref())));
            }
            if let Some(value) = place {
                insert(&mut map, key, value)?;
            }
        }
        Ok(map)
    }

    refuse!(null bool number string array);
}

/// Refuses the object that stands for a number under serde_json's `arbitrary_precision`.
#[inline]
pub(crate) fn check_key<E: Error>(key: &str) -> Result<(), E> {
    if ARBITRARY_PRECISION && key == NUMBER_KEY {
        let error = ReadError::new("invalid type: number, expected an object");
        return Err(error.about(View::Number(Num::Float(0.5))).raise());
    }
    Ok(())
}

/// Adds a property that the map must not have yet.
pub(crate) fn insert<K, T, E: Error>(map: &mut impl Map<K, T>, key: K, value: T) -> Result<(), E> {
    map.add(key, value).map_err(raise)
}
