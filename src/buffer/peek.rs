//! Inspects a value before deciding what to read it as.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use schemacast_runtime::{Num, View, why_not_json};
use serde_core::Deserializer;
use serde_core::de::{Error, MapAccess, SeqAccess, Visitor};

use super::pool::SharedBuffer;
use super::{Buffered, Fill, PooledBuffer};
use crate::codec::{not_json, visit_tagged_text};
use crate::read_error::{ReadError, raise};

thread_local! {
    /// Carries a part of a buffer across serde's interface, which has no way to pass one.
    static HANDED_OVER: Cell<Option<(Rc<SharedBuffer>, usize)>> = const { Cell::new(None) };
}

/// A reader that sees a value before it picks a type. Arrays and objects are buffered unless
/// their method is overridden.
pub(crate) trait Peek: Sized {
    type Output;

    fn buffered(self, value: Buffered<'_>) -> Result<Self::Output, ReadError>;

    /// Takes input of which nothing has been read or buffered.
    #[inline]
    fn unread<'de, D: Deserializer<'de>>(self, input: D) -> Result<Self::Output, D::Error> {
        self.inspect(input)
    }

    /// Passes the next value to `scalar`, `items` or `entries`.
    #[inline]
    fn inspect<'de, D: Deserializer<'de>>(self, input: D) -> Result<Self::Output, D::Error> {
        input.deserialize_any(PeekVisitor(self))
    }

    fn scalar(self, value: View<'_>) -> Result<Self::Output, ReadError> {
        self.buffered(Buffered::Scalar(&value))
    }

    fn items<'de, A: SeqAccess<'de>>(self, items: A) -> Result<Self::Output, A::Error> {
        self.buffer_items(items)
    }

    fn entries<'de, A: MapAccess<'de>>(self, entries: A) -> Result<Self::Output, A::Error> {
        self.buffer_entries(entries)
    }

    fn buffer_items<'de, A: SeqAccess<'de>>(self, items: A) -> Result<Self::Output, A::Error> {
        let (pooled, ()) = PooledBuffer::fill(|buffer| Fill(buffer).items(items))?;
        self.buffered(pooled.value_at(0)).map_err(ReadError::raise)
    }

    fn buffer_entries<'de, A: MapAccess<'de>>(self, entries: A) -> Result<Self::Output, A::Error> {
        let (pooled, ()) = PooledBuffer::fill(|buffer| Fill(buffer).entries(entries))?;
        self.buffered(pooled.value_at(0)).map_err(ReadError::raise)
    }
}

/// Gives the next value of `input` to `peek`. It asks for a newtype struct: a format answers
/// with the value itself, and [`Buffered`] by handing over its buffer, so nothing is buffered twice.
#[inline]
pub(crate) fn peek<'de, D: Deserializer<'de>, L: Peek>(
    input: D,
    peek: L,
) -> Result<L::Output, D::Error> {
    input.deserialize_newtype_struct("Value", PeekVisitor(peek))
}

/// Passes a buffered value to a `PeekVisitor`. The empty bytes tell it to look in [`HANDED_OVER`].
pub(super) fn hand_over<'de, V: Visitor<'de>>(
    shared: &Rc<SharedBuffer>,
    at: usize,
    visitor: V,
) -> Result<V::Value, ReadError> {
    let _ = HANDED_OVER.try_with(|handed| handed.set(Some((Rc::clone(shared), at))));
    visitor.visit_bytes(&[])
}

struct PeekVisitor<L>(L);

impl<L: Peek> PeekVisitor<L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar<E: Error>(self, value: View<'_>) -> Result<L::Output, E> {
        match self.0.scalar(value) {
            Ok(output) => Ok(output),
            Err(error) => Err(error.raise()),
        }
    }
}

impl<'de, L: Peek> Visitor<'de> for PeekVisitor<L> {
    type Value = L::Output;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, input: D) -> Result<L::Output, D::Error> {
        self.0.unread(input)
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<L::Output, D::Error> {
        input.deserialize_any(self)
    }

    fn visit_bytes<E: Error>(self, _: &[u8]) -> Result<L::Output, E> {
        match HANDED_OVER.try_with(Cell::take).ok().flatten() {
            Some((shared, at)) => {
                self.0.buffered(Buffered::At(&shared, at)).map_err(ReadError::raise)
            }
            None => Err(not_json("bytes", &self)),
        }
    }

    fn visit_unit<E: Error>(self) -> Result<L::Output, E> {
        self.scalar(View::Null)
    }

    fn visit_none<E: Error>(self) -> Result<L::Output, E> {
        self.scalar(View::Null)
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<L::Output, E> {
        self.scalar(View::Bool(value))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<L::Output, E> {
        self.scalar(View::Number(Num::Int(value)))
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<L::Output, E> {
        self.scalar(View::Number(Num::UInt(value)))
    }

    crate::codec::visit_wide_integers!();

    fn visit_f64<E: Error>(self, value: f64) -> Result<L::Output, E> {
        let value = View::Number(Num::Float(value));
        match why_not_json(value) {
            Some(violation) => Err(raise(violation)),
            None => self.scalar(value),
        }
    }

    #[inline]
    fn visit_str<E: Error>(self, value: &str) -> Result<L::Output, E> {
        self.scalar(View::String(value))
    }

    visit_tagged_text!();

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<L::Output, A::Error> {
        self.0.items(items)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<L::Output, A::Error> {
        self.0.entries(entries)
    }
}
