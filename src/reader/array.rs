//! The items of an array, from a format or from a buffer.

use schemacast_runtime::Step;

use super::user_type::UserReader;
use super::{Outcome, Slot};
use crate::buffer::Children;
use crate::read_error::ReadError;

/// PendingItems that a format has yet to read.
pub trait PendingItems {
    /// Reads the next item into `slot`, and says whether there was one.
    fn next(&mut self, slot: &mut dyn Slot, reads_itself: bool) -> Result<bool, ReadError>;

    /// Lets a user's type read the whole array from the format, if it can.
    fn offer(&mut self, reader: &mut dyn UserReader) -> Option<Outcome>;
}

/// An array that is being read.
pub struct ArrayInput<'a> {
    source: Source<'a>,
    /// The position of the next item.
    index: usize,
}

enum Source<'a> {
    Streamed(&'a mut dyn PendingItems),
    Buffered(Children<'a>),
    /// Some formats fail if asked for more after the end.
    Ended,
}

impl<'a> ArrayInput<'a> {
    #[inline]
    pub(super) fn streamed(items: &'a mut dyn PendingItems) -> Self {
        Self { source: Source::Streamed(items), index: 0 }
    }

    #[inline]
    pub(super) fn buffered(items: Children<'a>) -> Self {
        Self { source: Source::Buffered(items), index: 0 }
    }

    /// Reads the next item into `slot`, and says whether there was one.
    #[inline]
    pub(crate) fn next(
        &mut self,
        slot: &mut dyn Slot,
        reads_itself: bool,
    ) -> Result<bool, ReadError> {
        let outcome = match &mut self.source {
            Source::Streamed(items) => items.next(slot, reads_itself),
            Source::Buffered(items) => items.next_item(slot),
            Source::Ended => Ok(false),
        };
        match outcome {
            Ok(true) => self.index += 1,
            Ok(false) => self.source = Source::Ended,
            Err(error) => return Err(error.under(Step::Index(self.index))),
        }
        outcome
    }
}
