//! The properties of an object, from a format or from a buffer.

use super::structs::StructReader;
use super::user_type::UserReader;
use super::{Input, Outcome, Slot, State, Stream, Target};
use crate::buffer::{Children, PooledBuffer};
use crate::read_error::ReadError;

/// Properties that have yet to be read. `key` and `value` are called in turn.
pub trait Properties {
    /// The next name, if there is one.
    fn key(&mut self) -> Result<Option<&str>, ReadError>;

    /// Reads the value into `slot`. An error's pointer does not have the name yet.
    fn value(&mut self, slot: &mut dyn Slot, reads_itself: bool) -> Outcome;

    /// Reads all that remain into a struct. The loop is compiled for each source, which spares two
    /// indirect calls a property.
    fn read_fields(&mut self, reader: &mut StructReader<'_, '_>) -> Outcome;

    /// Lets a user's type read the whole object from the format, if it can.
    fn offer(&mut self, _reader: &mut dyn UserReader) -> Option<Outcome> {
        None
    }
}

/// An object that is being read.
pub(crate) enum ObjectInput<'a> {
    Streamed(&'a mut dyn Properties),
    Buffered(Children<'a>),
}

impl ObjectInput<'_> {
    #[inline]
    pub(crate) fn properties(&mut self) -> &mut dyn Properties {
        match self {
            Self::Streamed(properties) => *properties,
            Self::Buffered(properties) => properties,
        }
    }
}

/// Lets a loop over properties be written once, for known formats and for all others.
impl Stream for &mut dyn Properties {
    const IS_OBJECT: bool = true;

    fn input(&mut self) -> Input<'_> {
        Input::Object(*self)
    }

    #[inline]
    fn next_key(&mut self) -> Result<Option<&str>, ReadError> {
        self.key()
    }

    #[inline]
    fn next_value<T: Target>(&mut self, target: &mut T) -> Result<bool, ReadError> {
        let reads_itself = target.state() == State::ReadsItself;
        crate::__try!(self.value(target, reads_itself));
        Ok(true)
    }
}

impl Properties for Children<'_> {
    #[inline]
    fn key(&mut self) -> Result<Option<&str>, ReadError> {
        Ok(self.next_key())
    }

    #[inline]
    fn value(&mut self, slot: &mut dyn Slot, _: bool) -> Outcome {
        self.next_item(slot).map(drop)
    }

    fn read_fields(&mut self, reader: &mut StructReader<'_, '_>) -> Outcome {
        while reader.property(self)? {}
        Ok(())
    }
}

/// An object that goes on streaming after its start was buffered.
pub(crate) struct Resumed<'a> {
    /// Keys and values in turn. The value of the last key may still be in `rest`.
    start: Children<'a>,
    rest: &'a mut dyn Properties,
}

impl<'a> Resumed<'a> {
    /// `start` holds an object that was opened and not closed.
    pub(crate) fn new(start: &'a PooledBuffer, rest: &'a mut dyn Properties) -> Self {
        Self { start: Children::of_open_object(start), rest }
    }
}

impl Properties for Resumed<'_> {
    #[inline]
    fn key(&mut self) -> Result<Option<&str>, ReadError> {
        if self.start.is_done() { self.rest.key() } else { self.start.key() }
    }

    #[inline]
    fn value(&mut self, slot: &mut dyn Slot, reads_itself: bool) -> Outcome {
        if self.start.is_done() {
            self.rest.value(slot, reads_itself)
        } else {
            self.start.value(slot, reads_itself)
        }
    }

    fn read_fields(&mut self, reader: &mut StructReader<'_, '_>) -> Outcome {
        while !self.start.is_done() {
            reader.property(self)?;
        }
        self.rest.read_fields(reader)
    }
}
