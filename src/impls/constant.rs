//! Values that a schema fixes: those of unit variants, and of properties that have no field.

use schemacast_runtime::{Const, Json, Schema, View};
use serde_json::Value;

use super::newtype::refuse;
use crate::reader::{Input, Outcome, Slot, State, Target, read};

/// The slot of a property that has no field.
pub struct Expected {
    constant: &'static Const<'static>,
    /// A schema that allows only the constant.
    schema: Schema<'static>,
    is_filled: bool,
}

impl Expected {
    /// A slot that takes only `constant`.
    #[inline]
    pub fn new(constant: &'static Const<'static>, schema: Schema<'static>) -> Self {
        Self { constant, schema, is_filled: false }
    }
}

impl Target for Expected {}

impl Slot for Expected {
    #[inline]
    fn state(&self) -> State {
        if self.is_filled { State::Filled } else { State::Empty }
    }

    #[inline]
    fn fill(&mut self, input: Input<'_>) -> Outcome {
        if let Const::String(expected) = *self.constant {
            let text = input.text()?;
            if text != expected {
                return Err(refuse(self.schema, View::String(text)));
            }
        } else {
            // The schema knows whether `1.0` may stand for `1`.
            let value: Value = read(input)?;
            if value.view() != self.constant.view() || !self.schema.accepts(value.view()) {
                return Err(refuse(self.schema, value.view()));
            }
        }
        self.is_filled = true;
        Ok(())
    }
}

/// A constant as a `Value`.
pub fn to_value(constant: &Const<'_>) -> Value {
    constant.view().to_value()
}
