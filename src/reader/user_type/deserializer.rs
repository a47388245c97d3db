//! The type's side: a deserializer that keeps this crate's guarantees for a user's type, with no
//! duplicate keys and a pointer in each error.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::fmt;

use schemacast_runtime::{Step, duplicate_property};
use serde_core::de::value::MapAccessDeserializer;
use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use super::protocol::{
    Content, Event, Listener, Names, Request, Seed, Unread, UnreadEntries, UnreadItems,
    UnreadVariant,
};
use crate::read_error::ReadError;
use crate::reader::{Outcome, no_value};

/// While a key is read, the place for its text.
type KeyText<'a> = Option<&'a Cell<Option<String>>>;

/// The value that a user's type reads. It is human-readable whatever the format, so that a type
/// expects what its schema describes: an address as text, not as bytes.
pub struct UserInput<'a, 'de> {
    source: Source<'a, 'de>,
    key: KeyText<'a>,
}

enum Source<'a, 'de> {
    Unread(&'a mut dyn Unread<'de>),
    /// An array that the format has begun.
    Items(&'a mut dyn UnreadItems<'de>),
    /// An object that the format has begun.
    Entries(&'a mut dyn UnreadEntries<'de>),
}

impl<'a, 'de> UserInput<'a, 'de> {
    pub(in crate::reader) fn unread(unread: &'a mut dyn Unread<'de>) -> Self {
        Self { source: Source::Unread(unread), key: None }
    }

    pub(in crate::reader) fn items(items: &'a mut dyn UnreadItems<'de>) -> Self {
        Self { source: Source::Items(items), key: None }
    }

    pub(in crate::reader) fn entries(entries: &'a mut dyn UnreadEntries<'de>) -> Self {
        Self { source: Source::Entries(entries), key: None }
    }

    /// Calls `read` unless the value is null.
    pub(super) fn unless_null(
        self,
        read: &mut dyn FnMut(UserInput<'_, 'de>) -> Outcome,
    ) -> Outcome {
        match self.source {
            Source::Unread(unread) => unread.read(Request::Option, &mut UnlessNull(read)),
            Source::Items(_) | Source::Entries(_) => read(self),
        }
    }

    fn request<V: Visitor<'de>>(self, request: Request, visitor: V) -> Result<V::Value, ReadError> {
        match (self.source, request) {
            (Source::Unread(unread), _) => {
                listen(visitor, self.key, &mut |listener| unread.read(request, listener))
            }
            (source, Request::Option) => visitor.visit_some(UserInput { source, key: None }),
            (source, Request::NewtypeStruct(_)) => {
                visitor.visit_newtype_struct(UserInput { source, key: None })
            }
            (Source::Items(items), _) => visitor.visit_seq(Items { items, index: 0 }),
            (Source::Entries(entries), Request::Enum(..)) => {
                visitor.visit_enum(MapAccessDeserializer::new(Entries::new(entries)))
            }
            (Source::Entries(entries), _) => visitor.visit_map(Entries::new(entries)),
        }
    }
}

macro_rules! requests {
    ($($method:ident($($argument:ident: $ty:ty),*) => $request:expr,)*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, ReadError> {
            self.request($request, visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for UserInput<'_, 'de> {
    type Error = ReadError;

    requests! {
        deserialize_any() => Request::Any,
        deserialize_bool() => Request::Bool,
        deserialize_i8() => Request::I64,
        deserialize_i16() => Request::I64,
        deserialize_i32() => Request::I64,
        deserialize_i64() => Request::I64,
        deserialize_i128() => Request::I128,
        deserialize_u8() => Request::U64,
        deserialize_u16() => Request::U64,
        deserialize_u32() => Request::U64,
        deserialize_u64() => Request::U64,
        deserialize_u128() => Request::U128,
        deserialize_f32() => Request::Float,
        deserialize_f64() => Request::Float,
        deserialize_char() => Request::Char,
        deserialize_str() => Request::String,
        deserialize_string() => Request::String,
        deserialize_bytes() => Request::Bytes,
        deserialize_byte_buf() => Request::ByteBuf,
        deserialize_option() => Request::Option,
        deserialize_unit() => Request::Unit,
        deserialize_unit_struct(name: &'static str) => Request::UnitStruct(name),
        deserialize_newtype_struct(name: &'static str) => Request::NewtypeStruct(name),
        deserialize_seq() => Request::Seq,
        deserialize_tuple(length: usize) => Request::Tuple(length),
        deserialize_tuple_struct(name: &'static str, length: usize) => Request::TupleStruct(name, length),
        deserialize_map() => Request::Map,
        deserialize_struct(name: &'static str, fields: Names) => Request::Struct(name, fields),
        deserialize_enum(name: &'static str, variants: Names) => Request::Enum(name, variants),
        deserialize_identifier() => Request::Identifier,
        deserialize_ignored_any() => Request::IgnoredAny,
    }
}

/// Lets `ask` have the format call `visitor`.
fn listen<'de, V: Visitor<'de>>(
    visitor: V,
    key: KeyText<'_>,
    ask: &mut dyn FnMut(&mut dyn Listener<'de>) -> Outcome,
) -> Result<V::Value, ReadError> {
    let mut listener = Visiting { visitor: Some(visitor), value: None, key };
    ask(&mut listener)?;
    listener.value.ok_or_else(no_value)
}

/// Lets `ask` have the format call `seed`, and gives its value if the format did.
fn read_seed<'de, S: DeserializeSeed<'de>>(
    seed: S,
    key: KeyText<'_>,
    ask: &mut dyn FnMut(Seed<'_, 'de>) -> Outcome,
) -> Result<Option<S::Value>, ReadError> {
    let mut seed = Some(seed);
    let mut value = None;
    ask(&mut |unread| {
        let seed = seed.take().ok_or_else(no_value)?;
        value = Some(seed.deserialize(UserInput { source: Source::Unread(unread), key })?);
        Ok(())
    })?;
    Ok(value)
}

struct Visiting<'a, V, T> {
    visitor: Option<V>,
    value: Option<T>,
    key: KeyText<'a>,
}

impl<'de, V: Visitor<'de>> Listener<'de> for Visiting<'_, V, V::Value> {
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.visitor.as_ref().map_or(Ok(()), |visitor| visitor.expecting(f))
    }

    fn visit(&mut self, event: Event<'_, 'de>) -> Outcome {
        let visitor = self.visitor.take().ok_or_else(no_value)?;
        let key = self.key;
        note_key(key, &event);
        let value = match event {
            Event::Bool(value) => visitor.visit_bool(value),
            Event::I64(value) => visitor.visit_i64(value),
            Event::U64(value) => visitor.visit_u64(value),
            Event::I128(value) => visitor.visit_i128(value),
            Event::U128(value) => visitor.visit_u128(value),
            Event::F32(value) => visitor.visit_f32(value),
            Event::F64(value) => visitor.visit_f64(value),
            Event::Char(value) => visitor.visit_char(value),
            Event::Str(value) => visitor.visit_str(value),
            Event::BorrowedStr(value) => visitor.visit_borrowed_str(value),
            Event::Bytes(value) => visitor.visit_bytes(value),
            Event::Unit => visitor.visit_unit(),
            Event::None => visitor.visit_none(),
            Event::Some(unread) => {
                visitor.visit_some(UserInput { source: Source::Unread(unread), key })
            }
            Event::NewtypeStruct(unread) => {
                visitor.visit_newtype_struct(UserInput { source: Source::Unread(unread), key })
            }
            Event::Seq(items) => visitor.visit_seq(Items { items, index: 0 }),
            Event::Map(entries) => visitor.visit_map(Entries::new(entries)),
            Event::Enum(variant) => visitor.visit_enum(Variant { variant, key }),
        };
        self.value = Some(value?);
        Ok(())
    }
}

fn note_key(key: KeyText<'_>, event: &Event<'_, '_>) {
    let Some(key) = key else { return };
    let scalar: &dyn fmt::Display = match event {
        Event::Bool(value) => value,
        Event::I64(value) => value,
        Event::U64(value) => value,
        Event::I128(value) => value,
        Event::U128(value) => value,
        Event::F32(value) => value,
        Event::F64(value) => value,
        Event::Char(value) => value,
        Event::Str(value) => value,
        Event::BorrowedStr(value) => value,
        Event::Bytes(_)
        | Event::Unit
        | Event::None
        | Event::Some(_)
        | Event::NewtypeStruct(_)
        | Event::Seq(_)
        | Event::Map(_)
        | Event::Enum(_) => return,
    };
    key.set(Some(scalar.to_string()));
}

struct UnlessNull<'a, 'de>(&'a mut dyn FnMut(UserInput<'_, 'de>) -> Outcome);

impl<'de> Listener<'de> for UnlessNull<'_, 'de> {
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or null")
    }

    fn visit(&mut self, event: Event<'_, 'de>) -> Outcome {
        match event {
            Event::Unit | Event::None => Ok(()),
            Event::Some(unread) => self.0(UserInput::unread(unread)),
            _ => Err(ReadError::new("the format has no optional values")),
        }
    }
}

struct Items<'a, 'de> {
    items: &'a mut dyn UnreadItems<'de>,
    index: usize,
}

impl<'de> SeqAccess<'de> for Items<'_, 'de> {
    type Error = ReadError;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, ReadError> {
        let step = Step::Index(self.index);
        self.index += 1;
        read_seed(seed, None, &mut |seed| self.items.item(seed)).map_err(|error| error.under(step))
    }
}

struct Entries<'a, 'de> {
    entries: &'a mut dyn UnreadEntries<'de>,
    key: Option<String>,
    seen: BTreeSet<String>,
}

impl<'a, 'de> Entries<'a, 'de> {
    fn new(entries: &'a mut dyn UnreadEntries<'de>) -> Self {
        Self { entries, key: None, seen: BTreeSet::new() }
    }
}

impl<'de> MapAccess<'de> for Entries<'_, 'de> {
    type Error = ReadError;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, ReadError> {
        let text = Cell::new(None);
        let key = read_seed(seed, Some(&text), &mut |seed| self.entries.key(seed));
        self.key = text.take();
        match &self.key {
            Some(text) if !self.seen.insert(text.clone()) => Err(duplicate_property(text).into()),
            _ => key,
        }
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, ReadError> {
        match (read_seed(seed, None, &mut |seed| self.entries.value(seed)), &self.key) {
            (Err(error), Some(key)) => Err(error.under(Step::Key(key))),
            (value, _) => value?.ok_or_else(no_value),
        }
    }
}

struct Variant<'a, 'de> {
    variant: &'a mut dyn UnreadVariant<'de>,
    key: KeyText<'a>,
}

impl<'de> EnumAccess<'de> for Variant<'_, 'de> {
    type Error = ReadError;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), ReadError> {
        let name = read_seed(seed, self.key, &mut |seed| self.variant.name(seed))?;
        Ok((name.ok_or_else(no_value)?, self))
    }
}

impl<'de> VariantAccess<'de> for Variant<'_, 'de> {
    type Error = ReadError;

    fn unit_variant(self) -> Outcome {
        self.variant.content(Content::Unit)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, ReadError> {
        read_seed(seed, None, &mut |seed| self.variant.content(Content::Newtype(seed)))?
            .ok_or_else(no_value)
    }

    fn tuple_variant<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, ReadError> {
        listen(visitor, None, &mut |listener| {
            self.variant.content(Content::Tuple(length, listener))
        })
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, ReadError> {
        listen(visitor, None, &mut |listener| {
            self.variant.content(Content::Struct(fields, listener))
        })
    }
}
