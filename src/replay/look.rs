//! Looks at a value before deciding what to read it as.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use schemacast_runtime::{Num, View, own_flaw};
use serde_core::Deserializer;
use serde_core::de::{Error, MapAccess, SeqAccess, Unexpected, Visitor};

use super::recording::Recording;
use super::{Misfit, Recorded, Replay};

thread_local! {
    /// Carries a part of a buffer across serde's interface, which has no way to pass one.
    static HANDED: Cell<Option<(Rc<Recording>, usize)>> = const { Cell::new(None) };
    /// Carries the error back, with its pointer.
    static RETURNED: Cell<Option<Misfit>> = const { Cell::new(None) };
}

/// What to do with a value. Arrays and objects are buffered unless their method is overridden.
pub(crate) trait Look: Sized {
    type Output;

    fn whole(self, value: Replay<'_>) -> Result<Self::Output, Misfit>;

    fn scalar(self, value: View<'_>) -> Result<Self::Output, Misfit> {
        self.whole(Replay::Scalar(&value))
    }

    fn items<'de, A: SeqAccess<'de>>(self, items: A) -> Result<Self::Output, A::Error> {
        self.buffer_items(items)
    }

    fn entries<'de, A: MapAccess<'de>>(self, entries: A) -> Result<Self::Output, A::Error> {
        self.buffer_entries(entries)
    }

    fn buffer_items<'de, A: SeqAccess<'de>>(self, items: A) -> Result<Self::Output, A::Error> {
        let (recorded, ()) = Recorded::record(|tape| tape.record_items(items))?;
        self.whole(recorded.replay(0)).map_err(Error::custom)
    }

    fn buffer_entries<'de, A: MapAccess<'de>>(self, entries: A) -> Result<Self::Output, A::Error> {
        let (recorded, ()) = Recorded::record(|tape| tape.record_entries(entries))?;
        self.whole(recorded.replay(0)).map_err(Error::custom)
    }
}

/// Gives the next value of `input` to `look`. Every format takes a newtype for its content, and
/// [`Replay`] takes it as the sign to hand over its buffer.
#[inline]
pub(crate) fn look<'de, D: Deserializer<'de>, L: Look>(
    input: D,
    look: L,
) -> Result<L::Output, D::Error> {
    input.deserialize_newtype_struct("Value", Looking(look))
}

pub(super) fn hand_over<'de, V: Visitor<'de>>(
    recording: &Rc<Recording>,
    at: usize,
    visitor: V,
) -> Result<V::Value, Misfit> {
    let _ = HANDED.try_with(|handed| handed.set(Some((Rc::clone(recording), at))));
    visitor
        .visit_bytes(&[])
        .map_err(|blank| RETURNED.try_with(Cell::take).ok().flatten().unwrap_or(blank))
}

#[cold]
fn hand_back<E: Error>(misfit: Misfit) -> E {
    let _ = RETURNED.try_with(|returned| returned.set(Some(misfit)));
    E::custom("the value fits none of the alternatives")
}

struct Looking<L>(L);

impl<L: Look> Looking<L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar<E: Error>(self, value: View<'_>) -> Result<L::Output, E> {
        match self.0.scalar(value) {
            Ok(output) => Ok(output),
            Err(misfit) => Err(E::custom(misfit)),
        }
    }
}

impl<'de, L: Look> Visitor<'de> for Looking<L> {
    type Value = L::Output;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, input: D) -> Result<L::Output, D::Error> {
        input.deserialize_any(self)
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<L::Output, D::Error> {
        input.deserialize_any(self)
    }

    fn visit_bytes<E: Error>(self, _: &[u8]) -> Result<L::Output, E> {
        match HANDED.try_with(Cell::take).ok().flatten() {
            Some((recording, at)) => self.0.whole(Replay::At(&recording, at)).map_err(hand_back),
            None => Err(E::invalid_type(Unexpected::Other("bytes"), &self)),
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

    schemacast_runtime::visit_wide_integers!();

    fn visit_f64<E: Error>(self, value: f64) -> Result<L::Output, E> {
        let value = View::Number(Num::Float(value));
        match own_flaw(value) {
            Some(flaw) => Err(E::custom(flaw)),
            None => self.scalar(value),
        }
    }

    #[inline]
    fn visit_str<E: Error>(self, value: &str) -> Result<L::Output, E> {
        self.scalar(View::String(value))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<L::Output, A::Error> {
        self.0.items(items)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<L::Output, A::Error> {
        self.0.entries(entries)
    }
}
