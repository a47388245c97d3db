//! Reads an enum. A value streams if its type, its tag or one of its keys tells its variant.

use schemacast_runtime::{Json, Kinds, Memo, View};

use super::table::{Choice, Union};
use crate::buffer::{Buffered, PooledBuffer};
use crate::impls::newtype::refuse;
use crate::impls::optimised::OPTIMISED;
use crate::impls::residual::read_under;
use crate::read_error::ReadError;
use crate::reader::{Footprint, Input, Outcome, Properties, Resumed};

/// An enum that is read by choosing a variant.
pub trait Variants: Json + Sized {
    /// Reads the chosen variant into an empty `place`.
    fn read_variant(choice: Choice, input: Input<'_>, place: &mut Option<Self>) -> Outcome;
}

/// The place for an enum.
pub trait VariantSlot {
    fn fill(&mut self, choice: Choice, input: Input<'_>) -> Outcome;

    /// Empties the place if `check` refuses what it holds.
    fn keep_if(&mut self, check: &dyn Fn(View<'_>) -> Outcome) -> Outcome;
}

impl<T: Variants> VariantSlot for Option<T> {
    fn fill(&mut self, choice: Choice, input: Input<'_>) -> Outcome {
        T::read_variant(choice, input, self)
    }

    fn keep_if(&mut self, check: &dyn Fn(View<'_>) -> Outcome) -> Outcome {
        let Some(value) = self else { return Ok(()) };
        let outcome = check(value.output().view());
        if outcome.is_err() {
            *self = None;
        }
        outcome
    }
}

/// The error for a value of a type that its variant does not take.
#[cold]
pub fn no_variant() -> ReadError {
    ReadError::new("the value fits none of the alternatives")
}

/// Reads an enum. An optimised build works a scalar's variant out from the table while compiling.
#[inline]
pub fn read_union<T: Variants>(table: &Union, input: Input<'_>, place: &mut Option<T>) -> Outcome {
    if OPTIMISED
        && let Input::Scalar(scalar) = &input
        && let Some(choice) = table.by_type(scalar)
    {
        return T::read_variant(choice, input, place);
    }
    table.read(input, place)
}

impl Union {
    /// Reads a value of the enum.
    pub fn read(&self, input: Input<'_>, place: &mut dyn VariantSlot) -> Outcome {
        if let Input::Scalar(scalar) = &input {
            return match self.by_type(scalar) {
                Some(choice) => place.fill(choice, input),
                None => self.read_buffered(Buffered::Scalar(scalar), place),
            };
        }
        let _footprint = Footprint::enter(self.footprint)?;
        let only_variant = match &input {
            Input::Array(_) => self.only_variant(Kinds::ARRAY),
            Input::Object(_) => self.only_variant(Kinds::OBJECT),
            Input::Scalar(_) | Input::Buffered(..) | Input::Unread(_) => None,
        };
        match (only_variant, input) {
            (Some(index), input) => self.stream(index, input, place),
            (None, Input::Object(properties)) => self.read_object(properties, place),
            (None, input) => input.buffered(&mut |value| self.read_buffered(value, place)),
        }
    }

    /// The variant that a scalar is, if its JSON type decides.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn by_type(&self, scalar: &View<'_>) -> Option<Choice> {
        if !self.constants.is_empty()
            && let Some(index) = self.constant(scalar)
        {
            return Some(Choice::Constant(index));
        }
        let index = self.only_variant(scalar.kind())?;
        let guard = self.variants[index].guard.as_ref();
        guard.is_none_or(|guard| guard.schema.accepts(*scalar)).then_some(Choice::Variant(index))
    }

    fn read_object(&self, properties: &mut dyn Properties, place: &mut dyn VariantSlot) -> Outcome {
        match PooledBuffer::fill(|buffer| self.buffer_until_decided(buffer, properties))? {
            (start, Some(index)) => {
                self.stream(index, Input::Object(&mut Resumed::new(&start, properties)), place)
            }
            (whole, None) => self.read_buffered(whole.value_at(0), place),
        }
    }

    fn read_buffered(&self, value: Buffered<'_>, place: &mut dyn VariantSlot) -> Outcome {
        self.choose(value, &mut |choice| place.fill(choice, value.input()))
    }

    /// Reads the only variant that the value can be.
    fn stream(&self, index: usize, input: Input<'_>, place: &mut dyn VariantSlot) -> Outcome {
        let Some(guard) = &self.variants[index].guard else {
            return place.fill(Choice::Variant(index), input);
        };
        if read_under(guard, input, &mut |input| place.fill(Choice::Variant(index), input))? {
            return Ok(());
        }
        place.keep_if(&|value| {
            if guard.accepts(value, &mut Memo::default()) {
                Ok(())
            } else {
                Err(refuse(self.schema, value))
            }
        })
    }
}
