//! The places that values are read into.
//!
//! The compiler makes a copy of each generic function here for each type of field. So they call as
//! few others as they can.

use std::borrow::Cow;
use std::marker::PhantomData;

use super::structs::Refused;
use super::user_type::unless_null;
use super::{Footprint, Input, Outcome};
use crate::Maybe;
use crate::codec::{Codec, FieldType, StructMap};

/// A place for one value.
pub trait Slot {
    /// Whether it wants a value, and how.
    fn state(&self) -> State;

    /// Reads a value. The slot must be empty, and after an error it is empty still.
    fn fill(&mut self, input: Input<'_>) -> Outcome;
}

/// What a slot wants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    /// A value.
    Empty,
    /// A value that the format has not looked at, for a type of the user's.
    ReadsItself,
    /// Nothing more.
    Filled,
}

impl State {
    const fn empty(reads_itself: bool) -> Self {
        if reads_itself { Self::ReadsItself } else { Self::Empty }
    }
}

impl<T: FieldType> Slot for Option<T> {
    #[inline]
    fn state(&self) -> State {
        match self {
            Some(_) => State::Filled,
            None => const { State::empty(T::READS_ITSELF) },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(&mut self, input: Input<'_>) -> Outcome {
        T::read::<false>(input, self)
    }
}

/// The body of `fill` for a `Maybe`, given how to read its value.
macro_rules! fill_maybe {
    ($maybe:expr, $input:ident, $reads_itself:expr, $read:expr) => {{
        let mut place = None;
        let outcome = if const { $reads_itself } {
            unless_null($input, &mut |input| $read(input, &mut place))
        } else if $input.is_null() {
            Ok(())
        } else {
            $read($input, &mut place)
        };
        match place {
            Some(value) => *$maybe = Maybe::Value(value),
            None if outcome.is_ok() => *$maybe = Maybe::Null,
            None => {}
        }
        outcome
    }};
}

impl<T: FieldType> Slot for Maybe<T> {
    #[inline]
    fn state(&self) -> State {
        if let Self::Absent = self {
            const { State::empty(T::READS_ITSELF) }
        } else {
            State::Filled
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(&mut self, input: Input<'_>) -> Outcome {
        fill_maybe!(self, input, T::READS_ITSELF, T::read::<false>)
    }
}

/// A reference to a field that has the codec `C`.
pub struct Coded<C, R>(pub(crate) R, PhantomData<C>);

impl<C, R> Coded<C, R> {
    /// Wraps the reference.
    #[inline]
    pub fn new(field: R) -> Self {
        Self(field, PhantomData)
    }
}

impl<C: Codec<T>, T> Slot for Coded<C, &mut Option<T>> {
    #[inline]
    fn state(&self) -> State {
        match self.0 {
            Some(_) => State::Filled,
            None => const { State::empty(C::READS_ITSELF) },
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(&mut self, input: Input<'_>) -> Outcome {
        C::read(input, self.0)
    }
}

impl<C: Codec<T>, T> Slot for Coded<C, &mut Maybe<T>> {
    #[inline]
    fn state(&self) -> State {
        if self.0.is_absent() { const { State::empty(C::READS_ITSELF) } } else { State::Filled }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(&mut self, input: Input<'_>) -> Outcome {
        fill_maybe!(self.0, input, C::READS_ITSELF, C::read)
    }
}

/// A slot that passes each value to a function.
pub(crate) struct Callback<F>(pub(crate) F);

impl<F: FnMut(Input<'_>) -> Outcome> Slot for Callback<F> {
    #[inline]
    fn state(&self) -> State {
        State::Empty
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(&mut self, input: Input<'_>) -> Outcome {
        self.0(input)
    }
}

/// Reads the value of the current property into a slot, which may be one that reads itself.
pub(crate) type ReadValue<'a> = &'a mut dyn FnMut(&mut dyn Slot, bool) -> Outcome;

/// A struct's map of the properties that have no field.
pub trait MapSlot {
    /// Whether it has this property.
    fn has(&self, key: &str) -> bool;

    /// Reads a property's value, and adds it.
    fn add(&mut self, key: String, read: ReadValue<'_>) -> Result<(), Refused>;

    /// Notes the struct's next property, if the map keeps their order.
    fn note_order(&mut self, key: Cow<'static, str>);
}

impl<C: Codec<M::Value>, M: StructMap> MapSlot for Coded<C, &mut M> {
    fn has(&self, key: &str) -> bool {
        self.0.has(key)
    }

    fn add(&mut self, key: String, read: ReadValue<'_>) -> Result<(), Refused> {
        self.add_with(key, |slot| read(slot, C::READS_ITSELF))
    }

    fn note_order(&mut self, key: Cow<'static, str>) {
        self.0.note_order(key);
    }
}

impl<C: Codec<M::Value>, M: StructMap> Coded<C, &mut M> {
    /// Has `read` read a property's value, and adds it.
    #[inline]
    pub(super) fn add_with(
        &mut self,
        key: String,
        read: impl FnOnce(&mut Coded<C, &mut Option<M::Value>>) -> Outcome,
    ) -> Result<(), Refused> {
        let mut place = None;
        let mut slot = Coded::<C, _>::new(&mut place);
        let outcome = Footprint::enter(M::FOOTPRINT).and_then(|_footprint| read(&mut slot));
        if let Err(error) = outcome {
            return Err(Refused::Value(error, key));
        }
        match place {
            Some(value) => self.0.add(key, value).map_err(|twice| Refused::Duplicate(twice.into())),
            None => Ok(()),
        }
    }
}

/// Stores a value in an `Option` that is `None`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fill<T>(place: &mut Option<T>, value: T) {
    if cfg!(debug_assertions) {
        *place = Some(value);
    } else {
        // An assignment would drop the old value, and so build the new one on the stack first.
        std::mem::forget(place.replace(value));
    }
}

/// Reads a `T`, and fills `place` with what `wrap` makes of it.
#[inline]
pub fn read_as<T, W>(
    input: Input<'_>,
    read: fn(Input<'_>, &mut Option<T>) -> Outcome,
    wrap: fn(T) -> W,
    place: &mut Option<W>,
) -> Outcome {
    let mut content = None;
    let outcome = read(input, &mut content);
    if let Some(content) = content {
        fill(place, wrap(content));
    }
    outcome
}
