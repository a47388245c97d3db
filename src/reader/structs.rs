//! Reads an object's properties into the fields and maps of a struct.

use schemacast_runtime::{
    FieldIndex, Layout, Schema, Step, duplicate_property, missing_property, unknown_property,
};

use super::slot::ReadValue;
use super::{Callback, Footprint, Input, MapSlot, Outcome, Properties, Slot, State};
use crate::buffer::Buffered;
use crate::read_error::ReadError;

/// The stack that a field takes beside its value, while it is lent as a slot.
const SLOT_SIZE: usize = size_of::<&dyn Slot>();

/// Fills the `fields` and `maps` of a struct with this `layout`, and fails unless each required
/// field is filled.
pub fn read_struct<'s>(
    layout: &'static Layout,
    input: Input<'_>,
    fields: &mut [&'s mut dyn Slot],
    maps: &mut [&'s mut dyn MapSlot],
) -> Outcome {
    let mut object = input.object().map_err(|error| error.check_inference(layout.schema))?;
    let _footprint = footprint(layout.size, fields.len())?;
    let is_plain = layout.loose.is_empty() && !layout.keeps_order;
    let mut reader =
        StructReader { layout, index: layout.index(), is_plain, fields, maps, required_filled: 0 };
    object.properties().read_fields(&mut reader)?;
    if reader.required_filled < reader.index.required_count() {
        return reader.check_required();
    }
    Ok(())
}

/// Counts a struct of this `size` in bytes, with so many `fields`.
#[inline]
pub fn footprint(size: usize, fields: usize) -> Result<Footprint, ReadError> {
    Footprint::enter(size + fields * SLOT_SIZE)
}

/// A struct that is being read.
pub struct StructReader<'r, 's> {
    layout: &'static Layout,
    index: &'static FieldIndex,
    /// Whether there is no more to a declared property than filling its field.
    is_plain: bool,
    fields: &'r mut [&'s mut dyn Slot],
    maps: &'r mut [&'s mut dyn MapSlot],
    required_filled: usize,
}

impl StructReader<'_, '_> {
    /// Reads the next property, and says whether there was one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn property(&mut self, input: &mut impl Properties) -> Result<bool, ReadError> {
        let Some(key) = input.key()? else { return Ok(false) };
        match self.index.find(key) {
            Some(field) if self.is_plain => self.field(field, input)?,
            Some(field) => self.special_field(field, input)?,
            None => {
                let key = key.to_owned();
                self.undeclared(key, input)?;
            }
        }
        Ok(true)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field(&mut self, field: usize, input: &mut (impl Properties + ?Sized)) -> Outcome {
        self.required_filled += usize::from(self.layout.required[field]);
        let slot = &mut *self.fields[field];
        let outcome = match slot.state() {
            State::Filled => Err(duplicate_field(self.layout, field)),
            state => input.value(slot, state == State::ReadsItself),
        };
        outcome.map_err(|error| in_field(error, self.layout, field))
    }

    /// Reads a field of a struct that keeps its order or has loose fields.
    fn special_field(&mut self, field: usize, input: &mut dyn Properties) -> Outcome {
        if let (true, Some(keeper)) = (self.layout.keeps_order, self.maps.first_mut()) {
            keeper.note_order(self.layout.fields[field].into());
        }
        match self.layout.condition(field) {
            Some(condition) => self.loose_field(field, condition, input),
            None => self.field(field, input),
        }
    }

    /// Reads a value that meets `condition` into the field, and any other into a map.
    fn loose_field(
        &mut self,
        field: usize,
        condition: Schema<'_>,
        input: &mut dyn Properties,
    ) -> Outcome {
        let layout = self.layout;
        let key = layout.fields[field];
        let is_filled = self.fields[field].state() == State::Filled;
        if is_filled || self.maps.iter().any(|map| map.has(key)) {
            return Err(in_field(duplicate_field(layout, field), layout, field));
        }
        let mut place = |value: Buffered<'_>| {
            if value.is_valid_for(condition) {
                match self.fields[field].fill(value.input()) {
                    Err(error) if !error.is_fatal() && value.may_retry() => {}
                    outcome => return outcome,
                }
            }
            self.entry(key.to_owned(), &mut |slot, _| slot.fill(value.input()))
                .map_err(Refused::into_error)
        };
        let outcome =
            input.value(&mut Callback(|value: Input<'_>| value.buffered(&mut place)), false);
        outcome.map_err(|error| in_field(error, self.layout, field))
    }

    fn undeclared(&mut self, key: String, input: &mut dyn Properties) -> Outcome {
        if let (true, Some(keeper)) = (self.layout.keeps_order, self.maps.first_mut()) {
            keeper.note_order(key.clone().into());
        }
        let outcome = self.entry(key, &mut |slot, reads_itself| input.value(slot, reads_itself));
        outcome.map_err(|refused| refused.in_struct(self.layout))
    }

    /// Reads a property into the map that its name belongs to.
    fn entry(&mut self, key: String, read: ReadValue<'_>) -> Result<(), Refused> {
        match self.layout.map_index(&key).and_then(|map| self.maps.get_mut(map)) {
            Some(map) => map.add(key, read),
            None => Err(Refused::Value(unknown_property(&key).into(), key)),
        }
    }

    #[cold]
    fn check_required(&self) -> Outcome {
        for (field, slot) in self.fields.iter().enumerate() {
            if self.layout.required[field] && slot.state() != State::Filled {
                return missing_field(self.layout, field);
            }
        }
        Ok(())
    }
}

/// Refuses a struct that lacks a required field.
#[cold]
pub fn missing_field(layout: &Layout, field: usize) -> Outcome {
    Err(missing_property(layout.fields[field]).into())
}

#[cold]
pub(super) fn duplicate_field(layout: &Layout, field: usize) -> ReadError {
    duplicate_property(layout.fields[field]).into()
}

/// The error of a field's value, as seen from the struct.
#[cold]
pub(super) fn in_field(error: ReadError, layout: &Layout, field: usize) -> ReadError {
    let is_option_of_use = !layout.required[field] && !layout.schema.reads_null_as_absent();
    let error = if is_option_of_use { error.hint_at_null_as_absent() } else { error };
    error.under(Step::Key(layout.fields[field])).check_inference(layout.schema)
}

/// Why a property was not added to a map.
pub enum Refused {
    /// Its value, with its name.
    Value(ReadError, String),
    /// Its name, which the map has already.
    Duplicate(ReadError),
}

impl Refused {
    /// The error as seen from the struct.
    #[cold]
    pub(super) fn in_struct(self, layout: &Layout) -> ReadError {
        let located = match self {
            Self::Value(error, key) => error.under(Step::Key(&key)),
            Self::Duplicate(error) => error,
        };
        located.check_inference(layout.schema)
    }

    /// The error as seen from the value.
    fn into_error(self) -> ReadError {
        let (Self::Value(error, _) | Self::Duplicate(error)) = self;
        error
    }
}
