//! `Option`, `Box` and `Vec`.

use std::fmt;
use std::marker::PhantomData;

use schemacast_runtime::{Kinds, Report, Rule, Schema, Step, View};
use serde_core::de::{SeqAccess, Visitor};
use serde_core::ser::SerializeSeq;
use serde_core::{Deserializer, Serializer};

use super::refuse;
use super::{Depth, FieldType, Native, Own, Place, Written};
use crate::read_error::locate;

/// How many items of this size a list has room for at first. `Vec`'s usual four are often wasted
/// on large items, and allocators are slower with blocks of more than a kilobyte.
const fn first_capacity(size: usize) -> usize {
    match size {
        0..=256 => 4,
        257..=1024 => 1024 / size,
        _ => 1,
    }
}

/// The visitor of a collection `T`.
struct CollectionVisitor<const STRICT: bool, T>(PhantomData<T>);

impl<T: FieldType> FieldType for Box<T> {
    #[inline]
    fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        T::read::<STRICT, D>(input).map(Self::new)
    }

    #[inline]
    fn write<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        T::write(self, output)
    }

    fn report(report: &mut Report, value: View<'_>) {
        T::report(report, value);
    }

    fn with_schema(visit: &mut dyn FnMut(Schema<'_>)) {
        T::with_schema(visit);
    }
}

impl<T: FieldType> FieldType for Option<T> {
    #[inline]
    fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_option(CollectionVisitor::<STRICT, Self>(PhantomData))
    }

    #[inline]
    fn write<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self {
            Some(value) => value.write(output),
            None => output.serialize_unit(),
        }
    }

    fn report(report: &mut Report, value: View<'_>) {
        if !matches!(value, View::Null) {
            T::report(report, value);
        }
    }

    fn with_schema(visit: &mut dyn FnMut(Schema<'_>)) {
        T::with_schema(&mut |value| {
            value.with_added(&[Rule::Type(Kinds::NULL)], &mut |null| {
                null.with_added(&[Rule::AnyOf(&[null.position(), value.position()])], visit);
            });
        });
    }
}

impl<'de, const STRICT: bool, T: FieldType> Visitor<'de> for CollectionVisitor<STRICT, Option<T>> {
    type Value = Option<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or null")
    }

    fn visit_none<E>(self) -> Result<Option<T>, E> {
        Ok(None)
    }

    fn visit_unit<E>(self) -> Result<Option<T>, E> {
        Ok(None)
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<Option<T>, D::Error> {
        T::read::<STRICT, D>(input).map(Some)
    }
}

impl<T: FieldType> FieldType for Vec<T> {
    const COLLECTION: Kinds = Kinds::ARRAY;

    #[inline]
    fn size(&self) -> usize {
        self.len()
    }

    #[inline]
    fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let mut list = Self::new();
        input.deserialize_any(ListVisitor::<STRICT, T>(&mut list))?;
        Ok(list)
    }

    #[inline]
    fn read_into<'de, const STRICT: bool, D: Deserializer<'de>>(
        input: D,
        place: &mut Option<Self>,
    ) -> Result<(), D::Error> {
        input.deserialize_any(ListVisitor::<STRICT, T>(place.get_or_insert_default()))
    }

    #[inline]
    fn write<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let mut output = output.serialize_seq(Some(self.len()))?;
        let mut rest = &self[..];
        // An iterator's code would be compiled again for each `T`.
        while let [item, later @ ..] = rest {
            output.serialize_element(&Written::<Own, T>(item, PhantomData))?;
            rest = later;
        }
        output.end()
    }

    fn report(report: &mut Report, value: View<'_>) {
        if let View::Array(_) = value {
            report.each_child(value, &mut T::report);
        }
    }

    fn with_schema(visit: &mut dyn FnMut(Schema<'_>)) {
        T::with_schema(&mut |item| {
            let items = Rule::Items(&[], Some(item.position()), "items");
            item.with_added(&[Rule::Type(Kinds::ARRAY), items], visit);
        });
    }
}

/// Reads items into an empty list.
struct ListVisitor<'a, const STRICT: bool, T>(&'a mut Vec<T>);

impl<'de, const STRICT: bool, T: FieldType> Visitor<'de> for ListVisitor<'_, STRICT, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array")
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let _depth = Depth::enter()?;
        let list = self.0;
        loop {
            let mut place = None;
            if let Err(error) =
                items.next_element_seed(Place::<Native<STRICT>, T>(&mut place, PhantomData))
            {
                return Err(locate(error, Step::Index(list.len())));
            }
            if place.is_none() {
                return Ok(());
            }
            if list.capacity() == 0 {
                *list = Vec::with_capacity(const { first_capacity(size_of::<T>()) });
            } else {
                list.reserve(1);
            }
            // This always holds. It tells the compiler that `push` will not reallocate, so that the
            // item is copied only once.
            if list.len() != list.capacity()
                && let Some(item) = place
            {
                list.push(item);
            }
        }
    }

    refuse!(null bool number string object);
}
