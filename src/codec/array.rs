//! Arrays of one length.

use std::fmt;
use std::marker::PhantomData;

use schemacast_runtime::{Kinds, Report, Rule, Rules, Schema, Step, View};
use serde_core::de::{DeserializeOwned, Error, SeqAccess, Visitor};
use serde_core::{Deserializer, Serialize, Serializer};
use serde_json::Value;

use super::{Depth, FieldType, Native, Own, Place, Seed, Written, refuse};
use crate::arguments::settled;
use crate::read_error::{locate, raise};

/// The schema of an array of `N` items.
const fn length<const N: usize>() -> Schema<'static> {
    let rules = const {
        &Rules { nodes: &[&[Rule::MinItems(N as u64), Rule::MaxItems(N as u64)]], tolerant: false }
    };
    rules.at(0)
}

impl<T: FieldType, const N: usize> FieldType for [T; N]
where
    Self: Serialize + DeserializeOwned,
{
    const COLLECTION: Kinds = Kinds::ARRAY;

    #[inline]
    fn size(&self) -> usize {
        N
    }

    #[inline]
    fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let mut places = [const { None }; N];
        input.deserialize_any(ArrayVisitor::<STRICT, T>(&mut places, length::<N>()))?;
        Ok(places.map(settled))
    }

    /// As a sequence. serde's own implementation writes a tuple, which some formats tell apart.
    #[inline]
    fn write<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.collect_seq(self.iter().map(Written::<Own, T>::new))
    }

    fn report(report: &mut Report, value: View<'_>) {
        report.check(length::<N>(), value);
        Vec::<T>::report(report, value);
    }

    fn with_schema(visit: &mut dyn FnMut(Schema<'_>)) {
        Vec::<T>::with_schema(visit);
    }
}

/// Fills each of some empty places, or fails. The schema is that of their [`length`].
struct ArrayVisitor<'a, const STRICT: bool, T>(&'a mut [Option<T>], Schema<'static>);

impl<'de, const STRICT: bool, T: FieldType> Visitor<'de> for ArrayVisitor<'_, STRICT, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array")
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let _depth = Depth::enter()?;
        let Self(places, schema) = self;
        for (index, place) in places.iter_mut().enumerate() {
            match items.next_element_seed(Place::<Native<STRICT>, T>(place, PhantomData)) {
                Ok(Some(())) => {}
                Ok(None) => return Err(wrong_length(schema, index)),
                Err(error) => return Err(locate(error, Step::Index(index))),
            }
        }
        match items.next_element_seed(Seed::<Own, Value>::NEW) {
            Ok(None) => Ok(()),
            Ok(Some(_)) => Err(wrong_length(schema, places.len() + 1)),
            Err(error) => Err(locate(error, Step::Index(places.len()))),
        }
    }

    refuse!(null bool number string object);
}

#[cold]
fn wrong_length<E: Error>(schema: Schema<'_>, count: usize) -> E {
    raise(schema.size_violation(Kinds::ARRAY, count as u64))
}
