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
mod report;
mod scalar;
mod value;
mod whole;
mod wide_number;

use schemacast_runtime::{Json, Output, Report, Residual, Rule, Rules, Schema, Style, View};
use serde_core::de::DeserializeOwned;
use serde_core::{Serialize, Serializer};

pub(crate) use self::cbor::tagged_text;
pub(crate) use self::collection::read_items;
pub(crate) use self::depth::Depth;
#[cfg(feature = "indexmap")]
pub(crate) use self::map::map_field_type;
pub use self::map::{Map, StructMap};
pub(crate) use self::map::{read_map, stream_map};
pub(crate) use self::report::report_kind;
use self::report::report_library_type;
pub use self::whole::Whole;
pub(crate) use self::whole::as_integer;
pub(crate) use self::wide_number::{
    ARBITRARY_PRECISION, NUMBER_KEY, read_number_text, visit_wide_integers,
};
use crate::reader::{Input, Outcome, Stream, read};
use crate::writer::Writer;

/// The storage of checked strings. Short ones need no allocation.
pub type Text = compact_str::CompactString;

/// A type that a generated type can hold.
pub trait FieldType: Json + Serialize + DeserializeOwned {
    /// Whether a value can hold a type of the user's, at any depth.
    #[doc(hidden)]
    const MAY_HAVE_USER_TYPES: bool = false;

    /// Whether the type only wraps one of the user's, which asks the format for what it wants.
    #[doc(hidden)]
    const READS_ITSELF: bool = false;

    /// Reads a value into `place`, which must be `None`, and is so still after an error. If
    /// `STRICT`, a bare integer may not be written as `1.0`.
    #[doc(hidden)]
    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome;

    /// As `read`, for the shortcut of optimised builds.
    #[doc(hidden)]
    #[inline]
    fn stream<const STRICT: bool, S: Stream>(stream: &mut S, place: &mut Option<Self>) -> Outcome {
        Self::read::<STRICT>(stream.input(), place)
    }

    /// Writes the value, for the shortcut of optimised builds.
    #[doc(hidden)]
    #[inline]
    fn write<const USER_TYPES: bool, S: Serializer>(
        &self,
        writer: Writer<'_, USER_TYPES>,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        writer.write(self.output(), format)
    }

    /// True if it is quick to see that the value meets these rules, for the shortcut of optimised builds.
    #[doc(hidden)]
    #[inline]
    fn plainly_meets(&self, _rules: &Residual) -> bool {
        false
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
        match Self::source_schema() {
            Some(schema) => report.check(schema, value),
            None => report_library_type(report, value, Self::with_schema, |input| {
                read::<Self>(input).err()
            }),
        }
    }

    /// The schema of the generated type that this is, or that it is a collection of.
    #[doc(hidden)]
    #[inline]
    fn inner_schema() -> Option<InnerSchema> {
        Some(InnerSchema { schema: Self::source_schema()?, levels: 0 })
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

/// The schema of the values at one depth of a document.
#[derive(Clone, Copy)]
pub struct InnerSchema {
    pub(crate) schema: Schema<'static>,
    /// How many lists and maps are around those values.
    pub(crate) levels: usize,
}

impl InnerSchema {
    pub(crate) fn in_collection(self) -> Self {
        Self { levels: self.levels + 1, ..self }
    }
}

/// Calls `visit` with a schema of rules that have no subschemas.
pub(crate) fn with_rules(rules: &[Rule<'_>], visit: &mut dyn FnMut(Schema<'_>)) {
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
pub(crate) use schema_of_kind;

/// Whether the deserializer `D` is serde's own buffer, as under `flatten` or in an untagged enum.
/// Only its name tells it from a format.
pub(crate) fn is_serde_buffer<D>() -> bool {
    std::any::type_name::<D>().starts_with("serde::")
}

/// How a field of type `T` is read and written.
pub trait Codec<T> {
    /// See [`FieldType::READS_ITSELF`].
    const READS_ITSELF: bool = false;

    /// How the values are written if they are in a struct's map, or are a tuple's further items.
    const STYLE: Style = Style::Plain;

    /// See [`FieldType::read`].
    fn read(input: Input<'_>, place: &mut Option<T>) -> Outcome;

    /// The value to be written.
    fn output(value: &T) -> Output<'_>;

    /// See [`FieldType::plainly_meets`].
    #[inline]
    fn plainly_meets(_value: &T, _rules: &Residual) -> bool {
        false
    }

    /// See [`FieldType::stream`].
    #[inline]
    fn stream<S: Stream>(stream: &mut S, place: &mut Option<T>) -> Outcome {
        Self::read(stream.input(), place)
    }

    /// See [`FieldType::write`].
    #[inline]
    fn write<const USER_TYPES: bool, S: Serializer>(
        value: &T,
        writer: Writer<'_, USER_TYPES>,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        writer.write(Self::output(value), format)
    }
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
    const READS_ITSELF: bool = T::READS_ITSELF;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(input: Input<'_>, place: &mut Option<T>) -> Outcome {
        T::read::<STRICT>(input, place)
    }

    #[inline]
    fn output(value: &T) -> Output<'_> {
        value.output()
    }

    #[inline]
    fn plainly_meets(value: &T, rules: &Residual) -> bool {
        value.plainly_meets(rules)
    }

    #[inline]
    fn stream<S: Stream>(stream: &mut S, place: &mut Option<T>) -> Outcome {
        T::stream::<STRICT, S>(stream, place)
    }

    #[inline]
    fn write<const USER_TYPES: bool, S: Serializer>(
        value: &T,
        writer: Writer<'_, USER_TYPES>,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        value.write(writer, format)
    }
}
