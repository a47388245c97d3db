//! A buffered value as a deserializer.

use std::rc::Rc;

use schemacast_runtime::{Kinds, Memo, Num, Schema, View};
use serde_core::de::value::StrDeserializer;
use serde_core::de::{DeserializeSeed, Error, MapAccess, SeqAccess, Visitor};
use serde_core::{Deserializer, forward_to_deserialize_any};

use super::pool::SharedBuffer;
use super::{Source, peek};
use crate::read_error::ReadError;

/// A value that can be inspected and then read. It serves only this crate's visitors.
#[derive(Clone, Copy)]
pub(crate) enum Buffered<'a> {
    /// Neither an array nor an object.
    Scalar(&'a View<'a>),
    At(&'a Rc<SharedBuffer>, usize),
}

impl<'a> Buffered<'a> {
    #[inline]
    pub(crate) fn view(self) -> View<'a> {
        match self {
            Self::Scalar(view) => *view,
            Self::At(shared, at) => shared.tokens.view(at),
        }
    }

    pub(crate) fn is_valid_for(self, schema: Schema<'_>) -> bool {
        match self {
            Self::Scalar(view) => schema.accepts_with(*view, &mut Memo::default()),
            Self::At(shared, _) => schema.accepts_with(self.view(), &mut shared.memo.borrow_mut()),
        }
    }

    /// Whether an enclosing union will list the violations if reading fails. The unions inside it
    /// then need not each list them again.
    pub(crate) fn is_explained(self) -> bool {
        matches!(self, Self::At(shared, _) if shared.is_explained.get())
    }

    pub(crate) fn set_explained(self, is_explained: bool) {
        if let Self::At(shared, _) = self {
            shared.is_explained.set(is_explained);
        }
    }

    /// Whether the value may be read again after a failed attempt.
    pub(crate) fn may_retry(self) -> bool {
        match (self, self.view()) {
            (Self::At(shared, at), View::Array(_) | View::Object(_)) => shared.may_retry(at),
            _ => true,
        }
    }
}

#[inline]
fn visit_scalar<'de, V: Visitor<'de>>(value: View<'_>, visitor: V) -> Result<V::Value, ReadError> {
    match value {
        View::Bool(value) => visitor.visit_bool(value),
        View::Number(Num::Int(value)) => visitor.visit_i64(value),
        View::Number(Num::UInt(value)) => visitor.visit_u64(value),
        View::Number(Num::Float(value)) => visitor.visit_f64(value),
        View::String(value) => visitor.visit_str(value),
        _ => visitor.visit_unit(),
    }
}

/// A value that is known to be neither an array nor an object.
pub(crate) struct Scalar<'a>(pub(crate) View<'a>);

impl Source<'_> for Scalar<'_> {
    const KINDS: Kinds = Kinds::NULL.or(Kinds::BOOLEAN).or(Kinds::NUMBER).or(Kinds::STRING);
}

impl<'de> Deserializer<'de> for Scalar<'_> {
    type Error = ReadError;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ReadError> {
        visit_scalar(self.0, visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ReadError> {
        if let View::Null = self.0 { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl Source<'_> for Buffered<'_> {
    const KINDS: Kinds = Kinds::ANY;
}

impl<'de> Deserializer<'de> for Buffered<'_> {
    type Error = ReadError;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ReadError> {
        match (self, self.view()) {
            (Self::At(shared, at), View::Array(_)) => visitor.visit_seq(Children::of(shared, at)),
            (Self::At(shared, at), View::Object(_)) => visitor.visit_map(Children::of(shared, at)),
            (_, scalar) => visit_scalar(scalar, visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ReadError> {
        if let View::Null = self.view() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    /// Only [`peek`](peek::look) asks for this.
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, ReadError> {
        match self {
            Self::At(shared, at) => peek::hand_over(shared, at, visitor),
            Self::Scalar(scalar) => visit_scalar(*scalar, visitor),
        }
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct
        seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

/// The items, or the keys and values, between two positions.
pub(super) struct Children<'a> {
    shared: &'a Rc<SharedBuffer>,
    next: usize,
    end: usize,
}

impl<'a> Children<'a> {
    #[inline]
    fn of(shared: &'a Rc<SharedBuffer>, at: usize) -> Self {
        Self::between(shared, at + 1, shared.tokens.after(at))
    }

    #[inline]
    pub(super) fn between(shared: &'a Rc<SharedBuffer>, next: usize, end: usize) -> Self {
        Self { shared, next, end }
    }

    #[inline]
    pub(super) fn is_done(&self) -> bool {
        self.next >= self.end
    }

    #[inline]
    fn advance(&mut self) -> usize {
        let at = self.next;
        self.next = self.shared.tokens.after(at);
        at
    }

    #[inline]
    pub(super) fn key(&mut self) -> &'a str {
        self.shared.tokens.key(self.advance())
    }
}

impl<'de> SeqAccess<'de> for Children<'_> {
    type Error = ReadError;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, ReadError> {
        if self.is_done() {
            return Ok(None);
        }
        seed.deserialize(Buffered::At(self.shared, self.advance())).map(Some)
    }
}

impl<'de> MapAccess<'de> for Children<'_> {
    type Error = ReadError;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, ReadError> {
        if self.is_done() {
            return Ok(None);
        }
        seed.deserialize(StrDeserializer::new(self.key())).map(Some)
    }

    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value, ReadError> {
        if self.is_done() {
            return Err(ReadError::custom("a value is missing"));
        }
        seed.deserialize(Buffered::At(self.shared, self.advance()))
    }
}
