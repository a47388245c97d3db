//! How the types that fields can have are read and written.
//!
//! serde's own implementations fall short of the schema: they refuse `1.0` for an integer, write
//! NaN as `null`, and let a second key replace the first.

mod array;
mod cbor;
mod collection;
mod depth;
mod key;
mod map;
mod scalar;
pub(crate) mod string;
mod user_type;
mod value;
mod whole;
mod wide_number;
mod wrong_type;

use std::marker::PhantomData;

use schemacast_runtime::{Json, Kinds, Report, Rule, Rules, Schema, View};
use serde_core::de::{DeserializeOwned, DeserializeSeed};
use serde_core::{Deserializer, Serialize, Serializer};

pub(crate) use self::cbor::{tagged_text, visit_tagged_text};
pub(crate) use self::depth::Depth;
pub use self::map::Map;
#[cfg(feature = "indexmap")]
pub(crate) use self::map::map_field_type;
pub(crate) use self::map::{check_key, insert, read_map};
pub use self::user_type::Foreign;
pub(crate) use self::user_type::user_type_from_json;
pub use self::whole::Whole;
pub(crate) use self::whole::as_integer;
pub(crate) use self::wide_number::{
    ARBITRARY_PRECISION, NUMBER_KEY, read_number_text, visit_wide_integers,
};
pub(crate) use self::wrong_type::{not_json, refuse, wrong_type};

/// A type that a generated type can hold.
pub trait FieldType: Json + Serialize + DeserializeOwned {
    /// `ARRAY` for a list, `OBJECT` for a map, and otherwise `NONE`.
    #[doc(hidden)]
    const COLLECTION: Kinds = Kinds::NONE;

    /// The length of a list or map.
    #[doc(hidden)]
    fn size(&self) -> usize {
        0
    }

    /// Reads a value. If `STRICT`, a bare integer may not be written as `1.0`.
    #[doc(hidden)]
    #[inline]
    fn read<'de, const STRICT: bool, D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Self::deserialize(input)
    }

    /// Reads a value into `place`, which must be `None`, to avoid moving a large value. After an
    /// error, `place` may hold part of a value.
    #[doc(hidden)]
    #[inline]
    fn read_into<'de, const STRICT: bool, D: Deserializer<'de>>(
        input: D,
        place: &mut Option<Self>,
    ) -> Result<(), D::Error> {
        match Self::read::<STRICT, D>(input) {
            Ok(value) => fill(place, value),
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// Writes the value.
    #[doc(hidden)]
    #[inline]
    fn write<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        self.serialize(output)
    }

    /// The schema that a generated type stands for. As a constant, it would have the compiler check
    /// the whole table of rules once for each type.
    #[doc(hidden)]
    fn source_schema() -> Option<Schema<'static>> {
        None
    }

    /// Adds what `value` breaks of the type's schema.
    #[doc(hidden)]
    fn report(report: &mut Report, value: View<'_>) {
        if let Some(schema) = Self::source_schema() {
            report.check(schema, value);
        }
    }

    /// Calls `visit` with the type's schema. That of a standard type gives only its JSON types.
    #[doc(hidden)]
    fn with_schema(visit: &mut dyn FnMut(Schema<'_>)) {
        match Self::source_schema() {
            Some(schema) => visit(schema),
            None => with_rules(&[], visit),
        }
    }
}

/// Calls `visit` with a schema of rules that have no subschemas.
fn with_rules(rules: &[Rule<'_>], visit: &mut dyn FnMut(Schema<'_>)) {
    visit(Rules { nodes: &[rules], tolerant: false }.at(0));
}

/// Defines `with_schema` for a type that holds any value of one JSON type.
macro_rules! schema_of_kind {
    ($kind:ident) => {
        fn with_schema(visit: &mut dyn FnMut(schemacast_runtime::Schema<'_>)) {
            let kinds = schemacast_runtime::Kinds::$kind;
            $crate::codec::with_rules(&[schemacast_runtime::Rule::Type(kinds)], visit);
        }
    };
}
use schema_of_kind;

/// Whether the deserializer `D` is serde's own buffer, as under `flatten` or in an untagged enum.
/// Only its name tells it from a format.
pub(crate) fn is_serde_buffer<D>() -> bool {
    std::any::type_name::<D>().starts_with("serde::")
}

/// Stores a value in an `Option` that is `None`. A plain assignment would drop the old value, and
/// so build the new one on the stack first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fill<T>(place: &mut Option<T>, value: T) {
    std::mem::forget(place.replace(value));
}

/// How a field of type `T` is read, written and viewed as JSON.
pub trait Codec<T> {
    /// The kind of a list or map whose [`size`](Self::size) is known.
    const COLLECTION: Kinds = Kinds::NONE;
    /// The length of such a list or map.
    fn size(_value: &T) -> usize {
        0
    }
    /// Reads a value.
    fn read<'de, D: Deserializer<'de>>(input: D) -> Result<T, D::Error>;
    /// Reads a value into an empty `place`.
    fn read_into<'de, D: Deserializer<'de>>(
        input: D,
        place: &mut Option<T>,
    ) -> Result<(), D::Error> {
        Self::read(input).map(|value| fill(place, value))
    }
    /// Writes a value.
    fn write<S: Serializer>(value: &T, output: S) -> Result<S::Ok, S::Error>;
    /// The value as JSON.
    fn view(value: &T) -> View<'_>;
}

/// The codec of [`FieldType`].
pub struct Native<const STRICT: bool>;
/// The default codec.
pub type Own = Native<false>;
/// The codec for draft-04's integers, which may not be written as `1.0`.
pub type Strict = Native<true>;
/// Lets a macro take an optional codec: `With<>` is [`Own`], and `With<C>` is `C`.
pub type With<C = Own> = C;

impl<const STRICT: bool, T: FieldType> Codec<T> for Native<STRICT> {
    const COLLECTION: Kinds = T::COLLECTION;

    #[inline]
    fn size(value: &T) -> usize {
        value.size()
    }

    #[inline]
    fn read_into<'de, D: Deserializer<'de>>(
        input: D,
        place: &mut Option<T>,
    ) -> Result<(), D::Error> {
        T::read_into::<STRICT, D>(input, place)
    }

    #[inline]
    fn read<'de, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
        T::read::<STRICT, D>(input)
    }

    #[inline]
    fn write<S: Serializer>(value: &T, output: S) -> Result<S::Ok, S::Error> {
        value.write(output)
    }

    #[inline]
    fn view(value: &T) -> View<'_> {
        value.view()
    }
}

/// Reads a `T` with the codec `C`.
pub(crate) struct Seed<C, T>(PhantomData<(C, T)>);

impl<C, T> Seed<C, T> {
    pub(crate) const NEW: Self = Self(PhantomData);
}

impl<'de, C: Codec<T>, T> DeserializeSeed<'de> for Seed<C, T> {
    type Value = T;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<T, D::Error> {
        C::read(input)
    }
}

/// Reads a `T` with the codec `C` into an empty place.
pub(crate) struct Place<'a, C, T>(pub(crate) &'a mut Option<T>, pub(crate) PhantomData<C>);

impl<'de, C: Codec<T>, T> DeserializeSeed<'de> for Place<'_, C, T> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        C::read_into(input, self.0)
    }
}

/// Writes a `T` with the codec `C`.
pub(crate) struct Written<'a, C, T>(pub(crate) &'a T, pub(crate) PhantomData<C>);

impl<'a, C, T> Written<'a, C, T> {
    #[inline]
    pub(crate) fn new(value: &'a T) -> Self {
        Self(value, PhantomData)
    }
}

impl<C: Codec<T>, T> Serialize for Written<'_, C, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        C::write(self.0, output)
    }
}
