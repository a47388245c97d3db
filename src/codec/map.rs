//! Maps, sorted or in the order read.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use schemacast_runtime::{Key, Step, View, Violation, duplicate_property};

use super::{FieldType, Native};
use crate::reader::{Coded, Footprint, Input, Outcome, Stream, read};

/// How many copies of a value a map keeps on the stack while it is cloned, as a multiple of the
/// copies that a struct keeps. A `BTreeMap` recurses through the levels of its tree.
const STACK_COPIES: usize = 3;

/// A map that properties can be put in.
pub trait Map<K, T> {
    /// Whether it has a key with this text.
    fn has(&self, key: &str) -> bool;

    /// Adds a property, or replaces its value.
    fn set(&mut self, key: K, value: T);

    /// Adds a property, unless the map has it already.
    fn add(&mut self, key: K, value: T) -> Result<(), Violation>;

    /// Notes the next property of the struct that the map is part of, if it keeps their order.
    fn note_order(&mut self, _key: Cow<'static, str>) {}
}

/// A map that can be part of a struct.
pub trait StructMap: Map<String, Self::Value> {
    /// The type of its values.
    type Value;

    /// What the map adds to the [`Footprint`] of a value in it.
    const FOOTPRINT: usize = size_of::<Self::Value>() * STACK_COPIES;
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
            use schemacast_runtime::{Key, Kinds, Report, Residual, Rule, Schema, Step, View};
            use serde_core::ser::{SerializeMap, Serializer};
            use $crate::codec::{FieldType, InnerSchema, Own, StructMap, read_map, report_kind, stream_map};
            use $crate::reader::{Input, Outcome, Stream, fill};
            use $crate::writer::Writer;

            impl<T> StructMap for $map<String, T> {
                type Value = T;
            }

            impl<K: Key + FieldType $(+ $bound)?, T: FieldType> FieldType for $map<K, T> {
                const MAY_HAVE_USER_TYPES: bool = T::MAY_HAVE_USER_TYPES;

                #[inline]
                fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
                    let mut map = Self::new();
                    $crate::__try!(read_map::<STRICT, K, T>(input, &mut map));
                    *place = Some(map);
                    Ok(())
                }

                #[inline]
                fn stream<const STRICT: bool, S: Stream>(stream: &mut S, place: &mut Option<Self>) -> Outcome {
                    if !S::IS_OBJECT {
                        return Self::read::<STRICT>(stream.input(), place);
                    }
                    let mut map = Self::new();
                    stream_map::<STRICT, K, T>(stream, &mut map)?;
                    fill(place, map);
                    Ok(())
                }

                #[inline]
                fn write<const USER_TYPES: bool, S: Serializer>(
                    &self,
                    writer: Writer<'_, USER_TYPES>,
                    format: S,
                ) -> Result<S::Ok, S::Error> {
                    let mut format = format.serialize_map(Some(self.len()))?;
                    for (key, value) in self {
                        let outcome = format.serialize_entry(key.as_ref(), &writer.typed::<Own, T>(value));
                        outcome.inspect_err(|_| writer.failed_at(Step::Key(key.as_ref())))?;
                    }
                    format.end()
                }

                #[inline]
                fn plainly_meets(&self, rules: &Residual) -> bool {
                    rules.plainly_accepts_keys(self.keys().map(K::as_ref))
                }

                fn report(report: &mut Report, value: View<'_>) {
                    if report_kind(report, Kinds::OBJECT, value) {
                        report.each_child(value, &mut |report, step, child| {
                            if let Step::Key(key) = step {
                                K::report(report, View::String(key));
                            }
                            T::report(report, child);
                        });
                    }
                }

                fn inner_schema() -> Option<InnerSchema> {
                    T::inner_schema().map(InnerSchema::in_collection)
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

/// Reads an object into an empty map.
#[inline]
pub(crate) fn read_map<const STRICT: bool, K: Key + FieldType, T: FieldType>(
    input: Input<'_>,
    map: &mut impl Map<K, T>,
) -> Outcome {
    let mut object = input.object()?;
    stream_map::<STRICT, K, T>(&mut object.properties(), map)
}

/// Reads the properties of an object into an empty map.
#[inline]
pub(crate) fn stream_map<const STRICT: bool, K: Key + FieldType, T: FieldType>(
    properties: &mut impl Stream,
    map: &mut impl Map<K, T>,
) -> Outcome {
    let _footprint = Footprint::enter(size_of::<T>() * STACK_COPIES)?;
    while let Some(text) = properties.next_key()? {
        let key: K = read(Input::Scalar(View::String(text)))?;
        let mut value = None;
        if let Err(error) = properties.next_value(&mut Coded::<Native<STRICT>, _>::new(&mut value))
        {
            return Err(error.under(Step::Key(key.as_ref())));
        }
        if let Some(value) = value {
            map.add(key, value)?;
        }
    }
    Ok(())
}
