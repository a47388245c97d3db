//! A deserializer that passes everything on to a user's type, and keeps this crate's guarantees for
//! it: limited nesting, no duplicate keys, and a pointer in each error.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::fmt;

use schemacast_runtime::{Step, duplicate_property};
use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess,
    VariantAccess, Visitor,
};

use crate::codec::Depth;
use crate::read_error::{ReadError, locate, raise, split_position};

/// How a format's messages start when the input is well formed but not what the type asked for.
const MISMATCHES: [&str; 4] =
    ["invalid type", "invalid value", "invalid number", "number out of range"];

/// Lets `T` read `input`.
pub(super) fn read_guarded<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    input: D,
) -> Result<T, D::Error> {
    let state = State::default();
    state.type_did(T::deserialize(Guard(input, &state)))
}

#[derive(Default)]
struct State {
    /// Whether the error on its way up has been seen, so that it is not taken for a new one.
    has_failed: Cell<bool>,
    is_in_key: Cell<bool>,
    key: RefCell<Option<String>>,
}

impl State {
    /// Passes on the outcome of the user's code. A new error is a refusal of the value.
    fn type_did<T, E: Error>(&self, outcome: Result<T, E>) -> Result<T, E> {
        self.pass_on(outcome, |_| true)
    }

    /// Passes on the outcome of the format's code. Its syntax and I/O errors must keep their kind.
    fn format_did<T, E: Error>(&self, outcome: Result<T, E>) -> Result<T, E> {
        self.pass_on(outcome, |message| MISMATCHES.iter().any(|it| message.starts_with(it)))
    }

    fn pass_on<T, E: Error>(
        &self,
        outcome: Result<T, E>,
        is_refusal: fn(&str) -> bool,
    ) -> Result<T, E> {
        let is_new = !self.has_failed.replace(outcome.is_err());
        outcome.map_err(|error| if is_new { adopt(error, is_refusal) } else { error })
    }

    fn saw(&self, scalar: &dyn fmt::Display) {
        if self.is_in_key.get() {
            self.key.replace(Some(scalar.to_string()));
        }
    }
}

/// Raises a refusal as this crate's own, so that it gets a pointer.
#[cold]
fn adopt<E: Error>(error: E, is_refusal: fn(&str) -> bool) -> E {
    let shown = error.to_string();
    let (message, position) = split_position(&shown);
    // Take off what the error type puts around every message.
    let frame = E::custom('@').to_string();
    let bare = frame
        .split_once('@')
        .and_then(|(start, end)| message.strip_prefix(start)?.strip_suffix(end));
    match bare {
        Some(bare) if is_refusal(bare) && ReadError::recall(&shown).is_none() => {
            ReadError::new(bare).raise_at(position)
        }
        _ => error,
    }
}

/// Wraps a deserializer, a visitor, a seed, or the access to an enum.
struct Guard<'a, T>(T, &'a State);

macro_rules! forward_requests {
    ($($method:ident($($argument:ident: $ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $ty,)* visitor: V) -> Result<V::Value, Self::Error> {
            self.1.format_did(self.0.$method($($argument,)* Guard(visitor, self.1)))
        }
    )*};
}

type Names = &'static [&'static str];

/// It is human-readable whatever the format, so that a type expects what its schema describes: an
/// address as text, not as bytes.
impl<'de, D: Deserializer<'de>> Deserializer<'de> for Guard<'_, D> {
    type Error = D::Error;

    forward_requests! {
        deserialize_any() deserialize_bool() deserialize_char() deserialize_string()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64()
        deserialize_i128() deserialize_u128()
        deserialize_bytes() deserialize_byte_buf() deserialize_option() deserialize_unit()
        deserialize_seq() deserialize_map() deserialize_identifier() deserialize_ignored_any()
        deserialize_unit_struct(name: &'static str)
        deserialize_newtype_struct(name: &'static str)
        deserialize_tuple(length: usize)
        deserialize_tuple_struct(name: &'static str, length: usize)
        deserialize_struct(name: &'static str, fields: Names)
        deserialize_enum(name: &'static str, variants: Names)
    }

    /// Asked for a `str`, a CBOR reader refuses one that outgrows its buffer.
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.deserialize_string(visitor)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.deserialize_f64(visitor)
    }

    /// Asked for a float, a CBOR reader refuses an integer.
    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        if !self.0.is_human_readable() {
            return self.deserialize_any(visitor);
        }
        self.1.format_did(self.0.deserialize_f64(Guard(visitor, self.1)))
    }
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Guard<'_, S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<S::Value, D::Error> {
        self.1.type_did(self.0.deserialize(Guard(input, self.1)))
    }
}

macro_rules! forward_scalars {
    ($($method:ident($ty:ty))*) => {$(
        fn $method<E: Error>(self, value: $ty) -> Result<V::Value, E> {
            self.1.saw(&value);
            self.1.type_did(self.0.$method(value))
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Guard<'_, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.expecting(f)
    }

    forward_scalars! {
        visit_bool(bool) visit_i64(i64) visit_i128(i128) visit_u64(u64) visit_u128(u128)
        visit_f32(f32) visit_f64(f64) visit_char(char)
        visit_str(&str) visit_borrowed_str(&'de str) visit_string(String)
    }

    fn visit_bytes<E: Error>(self, value: &[u8]) -> Result<V::Value, E> {
        self.1.type_did(self.0.visit_bytes(value))
    }

    fn visit_unit<E: Error>(self) -> Result<V::Value, E> {
        self.1.type_did(self.0.visit_unit())
    }

    fn visit_none<E: Error>(self) -> Result<V::Value, E> {
        self.1.type_did(self.0.visit_none())
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<V::Value, D::Error> {
        self.1.type_did(self.0.visit_some(Guard(input, self.1)))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, input: D) -> Result<V::Value, D::Error> {
        self.1.type_did(self.0.visit_newtype_struct(Guard(input, self.1)))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<V::Value, A::Error> {
        let _depth = Depth::enter()?;
        self.1.type_did(self.0.visit_seq(Items { items, state: self.1, index: 0 }))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<V::Value, A::Error> {
        let _depth = Depth::enter()?;
        self.1.type_did(self.0.visit_map(Entries {
            map,
            state: self.1,
            key: None,
            seen: BTreeSet::new(),
        }))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<V::Value, A::Error> {
        let _depth = Depth::enter()?;
        self.1.type_did(self.0.visit_enum(Guard(access, self.1)))
    }
}

struct Items<'a, A> {
    items: A,
    state: &'a State,
    index: usize,
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Items<'_, A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let step = Step::Index(self.index);
        self.index += 1;
        let item = self.items.next_element_seed(Guard(seed, self.state));
        self.state.format_did(item).map_err(|error| locate(error, step))
    }
}

struct Entries<'a, A> {
    map: A,
    state: &'a State,
    key: Option<String>,
    seen: BTreeSet<String>,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Entries<'_, A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.state.is_in_key.set(true);
        let read = self.map.next_key_seed(Guard(seed, self.state));
        self.state.is_in_key.set(false);
        self.key = self.state.key.take();
        match &self.key {
            Some(key) if !self.seen.insert(key.clone()) => Err(raise(duplicate_property(key))),
            _ => self.state.format_did(read),
        }
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        let value = self.map.next_value_seed(Guard(seed, self.state));
        let steps = self.key.as_deref().map(Step::Key);
        self.state.format_did(value).map_err(|error| steps.into_iter().fold(error, locate))
    }
}

impl<'a, 'de, A: EnumAccess<'de>> EnumAccess<'de> for Guard<'a, A> {
    type Error = A::Error;
    type Variant = Guard<'a, A::Variant>;

    fn variant_seed<S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<(S::Value, Self::Variant), A::Error> {
        let (name, content) = self.1.format_did(self.0.variant_seed(Guard(seed, self.1)))?;
        Ok((name, Guard(content, self.1)))
    }
}

impl<'de, A: VariantAccess<'de>> VariantAccess<'de> for Guard<'_, A> {
    type Error = A::Error;

    fn unit_variant(self) -> Result<(), A::Error> {
        self.1.format_did(self.0.unit_variant())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, A::Error> {
        self.1.format_did(self.0.newtype_variant_seed(Guard(seed, self.1)))
    }

    forward_requests! { tuple_variant(length: usize) struct_variant(fields: Names) }
}
