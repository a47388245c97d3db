//! The shortcut that optimised builds take through arrays and objects.
//!
//! Going through trait objects costs about a fifth of the time that reading takes. So in an optimised
//! build, structs, lists, maps and what wraps them are also compiled for the format, and call one
//! another directly. All else, such as scalars and whatever must be buffered, is left to the code
//! that every build has.

use schemacast_runtime::{Layout, unknown_property};

use super::structs::{Refused, duplicate_field, in_field};
use super::{Coded, Footprint, Input, Outcome, Slot, State, fill};
use crate::Maybe;
use crate::codec::{Codec, FieldType, Own, StructMap};
use crate::read_error::ReadError;

/// An array or object that a format has begun.
pub trait Stream {
    /// Whether it is an object.
    const IS_OBJECT: bool;

    /// The same, for code that does not know the format.
    fn input(&mut self) -> Input<'_>;

    /// An object's next name, if there is one.
    fn next_key(&mut self) -> Result<Option<&str>, ReadError>;

    /// Reads the next item or property value, and says whether there was one. An error's pointer
    /// does not have its index or name yet.
    fn next_value<T: Target>(&mut self, target: &mut T) -> Result<bool, ReadError>;
}

/// A slot whose type is known.
pub trait Target: Slot {
    /// As [`Slot::fill`].
    #[inline]
    fn stream<S: Stream>(&mut self, stream: &mut S) -> Outcome {
        self.fill(stream.input())
    }
}

impl Target for dyn Slot + '_ {}

impl<T: FieldType> Target for Option<T> {
    #[inline]
    fn stream<S: Stream>(&mut self, stream: &mut S) -> Outcome {
        T::stream::<false, S>(stream, self)
    }
}

impl<C: Codec<T>, T> Target for Coded<C, &mut Option<T>> {
    #[inline]
    fn stream<S: Stream>(&mut self, stream: &mut S) -> Outcome {
        C::stream(stream, self.0)
    }
}

impl<T: FieldType> Target for Maybe<T> {
    #[inline]
    fn stream<S: Stream>(&mut self, stream: &mut S) -> Outcome {
        Coded::<Own, _>::new(self).stream(stream)
    }
}

impl<C: Codec<T>, T> Target for Coded<C, &mut Maybe<T>> {
    #[inline]
    fn stream<S: Stream>(&mut self, stream: &mut S) -> Outcome {
        let mut place = None;
        C::stream(stream, &mut place)?;
        if let Some(value) = place {
            std::mem::forget(std::mem::replace(self.0, Maybe::Value(value)));
        }
        Ok(())
    }
}

/// As [`read_as`](super::read_as), for a value that adds `size` to the footprint.
#[inline]
pub fn stream_as<C: Codec<T>, T, W, S: Stream>(
    stream: &mut S,
    size: usize,
    wrap: impl FnOnce(T) -> W,
    place: &mut Option<W>,
) -> Outcome {
    let _footprint = if size > 0 { Some(Footprint::enter(size)?) } else { None };
    let mut content = None;
    C::stream(stream, &mut content)?;
    if let Some(content) = content {
        fill(place, wrap(content));
    }
    Ok(())
}

/// Reads the current property into the field at `index`.
#[inline]
pub fn stream_field(
    layout: &Layout,
    index: usize,
    stream: &mut impl Stream,
    field: &mut impl Target,
) -> Outcome {
    let error = match field.state() {
        State::Filled => duplicate_field(layout, index),
        State::Empty | State::ReadsItself => match stream.next_value(field) {
            Ok(_) => return Ok(()),
            Err(error) => error,
        },
    };
    Err(in_field(error, layout, index))
}

/// The index of the part that an undeclared property goes to, if there is one.
#[inline]
pub fn part_for(layout: &Layout, key: &str) -> Option<usize> {
    Some(layout.fields.len() + layout.map_index(key)?)
}

/// Reads the current property into a map.
#[inline]
pub fn stream_entry<C: Codec<M::Value>, M: StructMap>(
    layout: &Layout,
    key: String,
    stream: &mut impl Stream,
    map: &mut Coded<C, &mut M>,
) -> Outcome {
    map.add_with(key, |slot| stream.next_value(slot).map(drop))
        .map_err(|refused| refused.in_struct(layout))
}

/// Refuses a property that no part takes.
#[cold]
pub fn refuse_key(layout: &Layout, key: String) -> Outcome {
    Err(Refused::Value(unknown_property(&key).into(), key).in_struct(layout))
}
