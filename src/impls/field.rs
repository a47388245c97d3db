//! The modes in which a struct or tuple holds a field. Each is generic over a codec.
//!
//! While an object is read, a field is an `Option` that is `None` until its property comes.

#![expect(missing_docs, reason = "each function does for one part what its name says")]

use std::marker::PhantomData;

use schemacast_runtime::{Schema, View};
use serde_core::Deserializer;
use serde_core::de::{DeserializeSeed, MapAccess, SeqAccess};
use serde_core::ser::SerializeSeq;

use super::properties::ObjectReader;
use super::tuple::TupleReader;
use crate::Maybe;
use crate::buffer::{Buffered, Peek, peek};
use crate::codec::{Codec, Map, Own, Written, insert};
use crate::read_error::{ReadError, raise};

/// One step of reading or writing a field, according to its mode (`Required`, `Optional` and so on).
/// It is a macro because generic functions would be compiled again for each field type.
#[doc(hidden)]
#[macro_export]
macro_rules! __field {
    (read $input:ident, $index:literal $slot:ident: $codec:ty) => {
        $input.field::<$codec, _>($index, &mut $slot)
    };
    (read $input:ident, $index:literal $slot:ident: $codec:ty, $fits:expr, $spill:ident: $spill_codec:ty) => {
        <rt::Loose<$codec>>::read::<_, $spill_codec, _, _>(
            &mut $input,
            $index,
            &mut $slot,
            $fits,
            &mut *$spill,
        )
    };
    // All required fields are checked before any is moved. An early return between the moves would
    // make rustc's time grow with the square of their number.
    (require Required $input:ident, $index:literal $slot:ident) => {
        if let rt::None = $slot {
            return $input.missing($index);
        }
    };
    (require $optional:ident $input:ident, $index:literal $slot:ident) => {};
    (finish Required $slot:ident) => {
        rt::settled($slot)
    };
    (finish Tristate $slot:ident) => {
        <rt::Tristate>::finish($slot)
    };
    (finish $optional:ident $slot:ident) => {
        $slot
    };
    (count Required $field:expr) => {
        1
    };
    (count Tristate $field:expr) => {
        if let rt::Maybe::Absent = $field { 0 } else { 1 }
    };
    (count $optional:ident $field:expr) => {
        if let rt::None = $field { 0 } else { 1 }
    };
    (write Required $output:ident, $key:literal $field:expr, $codec:ty) => {
        $output.field::<$codec, _>($key, &$field)
    };
    (write Tristate $output:ident, $key:literal $field:expr, $codec:ty) => {
        match &$field {
            rt::Maybe::Absent => {}
            rt::Maybe::Null => $output.field::<rt::Own, _>($key, &()),
            rt::Maybe::Value(value) => $output.field::<$codec, _>($key, value),
        }
    };
    (write $optional:ident $output:ident, $key:literal $field:expr, $codec:ty) => {
        if let rt::Some(value) = &$field {
            $output.field::<$codec, _>($key, value)
        }
    };
}

/// A `T` that must be there.
pub struct Required<C = Own>(PhantomData<C>);
/// An `Option<T>` that is `None` when absent.
pub struct Optional<C = Own>(PhantomData<C>);
/// A `Maybe<T>`.
pub struct Tristate<C = Own>(PhantomData<C>);
/// An `Option<T>` for a property that may have another type, and then goes to a map.
pub struct Loose<C = Own>(PhantomData<C>);
/// A `Vec` of the items after a tuple's positions.
pub struct Rest<C = Own>(PhantomData<C>);

/// Implements `view` and `write_item` for a mode, given how to get an `Option<&T>` from its field.
macro_rules! view_and_write {
    ($($mode:ident: |$field:ident: $stored:ty| $value:expr;)*) => {$(
        impl<C> $mode<C> {
            #[inline]
            pub fn view<T>($field: &$stored) -> Option<View<'_>> where C: Codec<T> {
                match $value {
                    Some(value) => Some(C::view(value)),
                    None => None,
                }
            }

            #[inline]
            pub fn write_item<T, S: SerializeSeq>(output: &mut S, $field: &$stored) -> Result<(), S::Error>
            where C: Codec<T> {
                match $value {
                    Some(value) => output.serialize_element(&Written::<C, T>::new(value)),
                    None => Ok(()),
                }
            }
        }
    )*};
}

view_and_write! {
    Required: |field: T| Some(field);
    Optional: |field: Option<T>| field.as_ref();
    Loose: |field: Option<T>| field.as_ref();
}

impl<C> Required<C> {
    pub fn read_item<'de, T, A: SeqAccess<'de>>(input: &mut TupleReader<A>) -> Result<T, A::Error>
    where
        C: Codec<T>,
    {
        input.item::<C, T>()?.ok_or_else(|| raise("the array has too few items"))
    }
}

impl<C> Optional<C> {
    pub fn read_item<'de, T, A: SeqAccess<'de>>(
        input: &mut TupleReader<A>,
    ) -> Result<Option<T>, A::Error>
    where
        C: Codec<T>,
    {
        input.item::<C, T>()
    }
}

impl<C> Tristate<C> {
    #[inline]
    pub fn finish<T>(slot: Option<Option<T>>) -> Maybe<T> {
        match slot {
            None => Maybe::Absent,
            Some(None) => Maybe::Null,
            Some(Some(value)) => Maybe::Value(value),
        }
    }

    pub fn view<T>(field: &Maybe<T>) -> Option<View<'_>>
    where
        C: Codec<T>,
    {
        match field {
            Maybe::Absent => None,
            Maybe::Null => Some(View::Null),
            Maybe::Value(value) => Some(C::view(value)),
        }
    }
}

impl<C> Loose<C> {
    /// Reads a value that the schema `fits` accepts into `slot`, and any other into the map `spill`.
    pub fn read<'de, T, M: Codec<V>, V, A: MapAccess<'de>>(
        input: &mut ObjectReader<A>,
        index: usize,
        slot: &mut Option<T>,
        fits: Schema<'static>,
        spill: &mut impl Map<String, V>,
    ) -> Result<(), A::Error>
    where
        C: Codec<T>,
    {
        let key = input.field_name(index);
        if slot.is_some() || spill.has(key) {
            return Err(input.duplicate(index));
        }
        match input.value(FieldOrSpill::<C, T, M, V>(fits, PhantomData))? {
            Ok(value) => *slot = Some(value),
            Err(other) => insert(spill, key.to_owned(), other)?,
        }
        Ok(())
    }
}

/// Reads a `T` if the value meets the schema, and else a `V`.
struct FieldOrSpill<C, T, M, V>(Schema<'static>, PhantomData<(C, T, M, V)>);

impl<'de, C: Codec<T>, T, M: Codec<V>, V> DeserializeSeed<'de> for FieldOrSpill<C, T, M, V> {
    type Value = Result<T, V>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        peek(input, self)
    }
}

impl<C: Codec<T>, T, M: Codec<V>, V> Peek for FieldOrSpill<C, T, M, V> {
    type Output = Result<T, V>;

    fn buffered(self, value: Buffered<'_>) -> Result<Self::Output, ReadError> {
        if value.is_valid_for(self.0) {
            match C::read(value) {
                Err(_) if value.may_retry() => {}
                read => return read.map(Ok),
            }
        }
        M::read(value).map(Err)
    }
}

impl<C> Rest<C> {
    pub fn read<'de, T, A: SeqAccess<'de>>(input: &mut TupleReader<A>) -> Result<Vec<T>, A::Error>
    where
        C: Codec<T>,
    {
        std::iter::from_fn(|| input.item::<C, T>().transpose()).collect()
    }

    pub fn write<T, S: SerializeSeq>(output: &mut S, items: &[T]) -> Result<(), S::Error>
    where
        C: Codec<T>,
    {
        items.iter().try_for_each(|item| Required::<C>::write_item(output, item))
    }
}
