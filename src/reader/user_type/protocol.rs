//! serde's interface between a type and a format, as trait objects.

use std::fmt;

use crate::reader::Outcome;

pub(super) type Names = &'static [&'static str];

/// A method of `Deserializer`, with its arguments.
#[derive(Clone, Copy)]
pub(in crate::reader) enum Request {
    Any,
    Bool,
    /// Any signed integer of up to 64 bits. A visitor checks the range itself.
    I64,
    /// Any unsigned integer of up to 64 bits.
    U64,
    I128,
    U128,
    Float,
    Char,
    String,
    Bytes,
    ByteBuf,
    Option,
    Unit,
    UnitStruct(&'static str),
    NewtypeStruct(&'static str),
    Seq,
    Tuple(usize),
    TupleStruct(&'static str, usize),
    Map,
    Struct(&'static str, Names),
    Enum(&'static str, Names),
    Identifier,
    IgnoredAny,
}

/// A method of `Visitor`, with its argument.
pub(in crate::reader) enum Event<'a, 'de> {
    Bool(bool),
    I64(i64),
    U64(u64),
    I128(i128),
    U128(u128),
    F32(f32),
    F64(f64),
    Char(char),
    Str(&'a str),
    BorrowedStr(&'de str),
    Bytes(&'a [u8]),
    Unit,
    None,
    Some(&'a mut dyn Unread<'de>),
    NewtypeStruct(&'a mut dyn Unread<'de>),
    Seq(&'a mut dyn UnreadItems<'de>),
    Map(&'a mut dyn UnreadEntries<'de>),
    Enum(&'a mut dyn UnreadVariant<'de>),
}

/// A `Visitor`, which keeps its value.
pub(in crate::reader) trait Listener<'de> {
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
    fn visit(&mut self, event: Event<'_, 'de>) -> Outcome;
}

/// A `DeserializeSeed`, which keeps its value.
pub(in crate::reader) type Seed<'a, 'de> = &'a mut dyn FnMut(&mut dyn Unread<'de>) -> Outcome;

/// A `Deserializer`.
pub(in crate::reader) trait Unread<'de> {
    fn read(&mut self, request: Request, listener: &mut dyn Listener<'de>) -> Outcome;
}

/// A `SeqAccess`.
pub(in crate::reader) trait UnreadItems<'de> {
    /// Does not call `seed` after the last item.
    fn item(&mut self, seed: Seed<'_, 'de>) -> Outcome;
}

/// A `MapAccess`.
pub(in crate::reader) trait UnreadEntries<'de> {
    /// Does not call `seed` after the last key.
    fn key(&mut self, seed: Seed<'_, 'de>) -> Outcome;
    fn value(&mut self, seed: Seed<'_, 'de>) -> Outcome;
}

/// An `EnumAccess`, and after `name` its `VariantAccess`.
pub(in crate::reader) trait UnreadVariant<'de> {
    fn name(&mut self, seed: Seed<'_, 'de>) -> Outcome;
    fn content(&mut self, content: Content<'_, 'de>) -> Outcome;
}

/// A method of `VariantAccess`, with its arguments.
pub(in crate::reader) enum Content<'a, 'de> {
    Unit,
    Newtype(Seed<'a, 'de>),
    Tuple(usize, &'a mut dyn Listener<'de>),
    Struct(Names, &'a mut dyn Listener<'de>),
}
