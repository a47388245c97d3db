//! The format's side: passes the requests of a user's type on, and the answers back.

use std::fmt;

use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::UserInput;
use super::protocol::{
    Content, Event, Listener, Request, Seed, Unread, UnreadEntries, UnreadItems, UnreadVariant,
};
use crate::codec::Depth;
use crate::read_error::{FormatError, ReadError};
use crate::reader::{Input, Outcome, Slot, no_value};

/// Gives `slot` the next value of `format`, unread.
pub(in crate::reader) fn offer_to_slot<'de, D: Deserializer<'de>>(
    format: D,
    slot: &mut dyn Slot,
) -> Result<(), D::Error> {
    offer(format, &mut |unread| slot.fill(Input::Unread(&mut Some(UserInput::unread(unread)))))
}

fn offer<'de, D: Deserializer<'de>>(format: D, seed: Seed<'_, 'de>) -> Result<(), D::Error> {
    let mut error = FormatError::NONE;
    seed(&mut Access::new(Some(format), &mut error)).map_err(|failure| error.raise(failure))
}

/// A part of a format, with the place for its error.
pub(in crate::reader) struct Access<'a, A, E> {
    part: A,
    error: &'a mut FormatError<E>,
}

impl<'a, A, E: Error> Access<'a, A, E> {
    pub(in crate::reader) fn new(part: A, error: &'a mut FormatError<E>) -> Self {
        Self { part, error }
    }

    fn pass_on<T>(&mut self, outcome: Result<T, E>) -> Result<T, ReadError> {
        outcome.map_err(|error| self.error.keep_unless_mismatch(error))
    }
}

impl<'de, D: Deserializer<'de>> Unread<'de> for Access<'_, Option<D>, D::Error> {
    fn read(&mut self, request: Request, listener: &mut dyn Listener<'de>) -> Outcome {
        let format = self.part.take().ok_or_else(no_value)?;
        let visitor = Relay(listener);
        let outcome = match request {
            // Asked for a float, a CBOR reader refuses an integer.
            Request::Float if format.is_human_readable() => format.deserialize_f64(visitor),
            Request::Any | Request::Float => format.deserialize_any(visitor),
            Request::Bool => format.deserialize_bool(visitor),
            Request::I64 => format.deserialize_i64(visitor),
            Request::U64 => format.deserialize_u64(visitor),
            Request::I128 => format.deserialize_i128(visitor),
            Request::U128 => format.deserialize_u128(visitor),
            Request::Char => format.deserialize_char(visitor),
            // Asked for a `str`, a CBOR reader refuses one that outgrows its buffer.
            Request::String => format.deserialize_string(visitor),
            Request::Bytes => format.deserialize_bytes(visitor),
            Request::ByteBuf => format.deserialize_byte_buf(visitor),
            Request::Option => format.deserialize_option(visitor),
            Request::Unit => format.deserialize_unit(visitor),
            Request::UnitStruct(name) => format.deserialize_unit_struct(name, visitor),
            Request::NewtypeStruct(name) => format.deserialize_newtype_struct(name, visitor),
            Request::Seq => format.deserialize_seq(visitor),
            Request::Tuple(length) => format.deserialize_tuple(length, visitor),
            Request::TupleStruct(name, length) => {
                format.deserialize_tuple_struct(name, length, visitor)
            }
            Request::Map => format.deserialize_map(visitor),
            Request::Struct(name, fields) => format.deserialize_struct(name, fields, visitor),
            Request::Enum(name, variants) => format.deserialize_enum(name, variants, visitor),
            Request::Identifier => format.deserialize_identifier(visitor),
            Request::IgnoredAny => format.deserialize_ignored_any(visitor),
        };
        self.pass_on(outcome)
    }
}

impl<'de, A: SeqAccess<'de>> UnreadItems<'de> for Access<'_, &mut A, A::Error> {
    fn item(&mut self, seed: Seed<'_, 'de>) -> Outcome {
        let item = self.part.next_element_seed(RelaySeed(seed));
        self.pass_on(item).map(drop)
    }
}

impl<'de, A: MapAccess<'de>> UnreadEntries<'de> for Access<'_, &mut A, A::Error> {
    fn key(&mut self, seed: Seed<'_, 'de>) -> Outcome {
        let key = self.part.next_key_seed(RelaySeed(seed));
        self.pass_on(key).map(drop)
    }

    fn value(&mut self, seed: Seed<'_, 'de>) -> Outcome {
        let value = self.part.next_value_seed(RelaySeed(seed));
        self.pass_on(value)
    }
}

/// An enum, before and after its variant's name is read.
struct Variant<A, V> {
    unnamed: Option<A>,
    named: Option<V>,
}

impl<'de, A: EnumAccess<'de>> UnreadVariant<'de> for Access<'_, Variant<A, A::Variant>, A::Error> {
    fn name(&mut self, seed: Seed<'_, 'de>) -> Outcome {
        let named = self.part.unnamed.take().ok_or_else(no_value)?.variant_seed(RelaySeed(seed));
        self.part.named = Some(self.pass_on(named)?.1);
        Ok(())
    }

    fn content(&mut self, content: Content<'_, 'de>) -> Outcome {
        let variant = self.part.named.take().ok_or_else(no_value)?;
        let outcome = match content {
            Content::Unit => variant.unit_variant(),
            Content::Newtype(seed) => variant.newtype_variant_seed(RelaySeed(seed)),
            Content::Tuple(length, listener) => variant.tuple_variant(length, Relay(listener)),
            Content::Struct(fields, listener) => variant.struct_variant(fields, Relay(listener)),
        };
        self.pass_on(outcome)
    }
}

struct RelaySeed<'a, 'de>(Seed<'a, 'de>);

impl<'de> DeserializeSeed<'de> for RelaySeed<'_, 'de> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        offer(format, self.0)
    }
}

struct Relay<'a, 'de>(&'a mut dyn Listener<'de>);

macro_rules! relay_scalars {
    ($($method:ident($($value:ident: $ty:ty)?) => $event:ident,)*) => {$(
        fn $method<E: Error>(self $(, $value: $ty)?) -> Result<(), E> {
            self.0.visit(Event::$event $(($value))?).map_err(ReadError::raise)
        }
    )*};
}

impl<'de> Visitor<'de> for Relay<'_, 'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    relay_scalars! {
        visit_bool(value: bool) => Bool,
        visit_i64(value: i64) => I64,
        visit_u64(value: u64) => U64,
        visit_i128(value: i128) => I128,
        visit_u128(value: u128) => U128,
        visit_f32(value: f32) => F32,
        visit_f64(value: f64) => F64,
        visit_char(value: char) => Char,
        visit_str(value: &str) => Str,
        visit_borrowed_str(value: &'de str) => BorrowedStr,
        visit_bytes(value: &[u8]) => Bytes,
        visit_unit() => Unit,
        visit_none() => None,
    }

    fn visit_some<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        offer(format, &mut |unread| self.0.visit(Event::Some(unread)))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, format: D) -> Result<(), D::Error> {
        offer(format, &mut |unread| self.0.visit(Event::NewtypeStruct(unread)))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let _depth = Depth::enter()?;
        let mut error = FormatError::NONE;
        let outcome = self.0.visit(Event::Seq(&mut Access::new(&mut items, &mut error)));
        outcome.map_err(|failure| error.raise(failure))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let _depth = Depth::enter()?;
        let mut error = FormatError::NONE;
        let outcome = self.0.visit(Event::Map(&mut Access::new(&mut entries, &mut error)));
        outcome.map_err(|failure| error.raise(failure))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let _depth = Depth::enter()?;
        let mut error = FormatError::NONE;
        let variant = Variant { unnamed: Some(access), named: None };
        let outcome = self.0.visit(Event::Enum(&mut Access::new(variant, &mut error)));
        outcome.map_err(|failure| error.raise(failure))
    }
}
