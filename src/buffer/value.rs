//! A value in a buffer.

use schemacast_runtime::{Memo, Schema, View};

use super::{PooledBuffer, SharedBuffer};
use crate::read_error::ReadError;
use crate::reader::{Input, Slot};

/// A value that can be inspected, and then read any number of times.
#[derive(Clone, Copy)]
pub(crate) enum Buffered<'a> {
    /// Neither an array nor an object.
    Scalar(&'a View<'a>),
    At(&'a SharedBuffer, usize),
}

impl<'a> Buffered<'a> {
    #[inline]
    pub(crate) fn view(self) -> View<'a> {
        match self {
            Self::Scalar(view) => *view,
            Self::At(shared, at) => shared.tokens.view(at),
        }
    }

    #[inline]
    pub(crate) fn input(self) -> Input<'a> {
        match (self, self.view()) {
            (Self::At(shared, at), View::Array(_) | View::Object(_)) => Input::Buffered(shared, at),
            (Self::At(shared, at), View::Number(_)) if shared.tokens.digits(at).is_some() => {
                Input::Buffered(shared, at)
            }
            (_, scalar) => Input::Scalar(scalar),
        }
    }

    pub(crate) fn is_valid_for(self, schema: Schema<'_>) -> bool {
        match self {
            Self::Scalar(view) => schema.accepts_with(*view, &mut Memo::default()),
            Self::At(shared, _) => schema.accepts_with(self.view(), &mut shared.memo.borrow_mut()),
        }
    }

    /// Whether an enclosing union will list the violations if reading fails. The unions inside it
    /// then need not each list them again.
    pub(crate) fn is_explained(self) -> bool {
        matches!(self, Self::At(shared, _) if shared.is_explained.get())
    }

    pub(crate) fn set_explained(self, is_explained: bool) {
        if let Self::At(shared, _) = self {
            shared.is_explained.set(is_explained);
        }
    }

    /// Whether the value may be read again after a failed attempt.
    pub(crate) fn may_retry(self) -> bool {
        match (self, self.view()) {
            (Self::At(shared, at), View::Array(_) | View::Object(_)) => shared.may_retry(at),
            _ => true,
        }
    }
}

/// The items, or the keys and values, between two positions.
pub(crate) struct Children<'a> {
    shared: &'a SharedBuffer,
    next: usize,
    end: usize,
}

impl<'a> Children<'a> {
    /// Those of the array or object at `at`.
    #[inline]
    pub(crate) fn of(shared: &'a SharedBuffer, at: usize) -> Self {
        Self { shared, next: at + 1, end: shared.tokens.after(at) }
    }

    /// Those of an object that was opened and not closed, and is all that `buffer` holds.
    pub(crate) fn of_open_object(buffer: &'a PooledBuffer) -> Self {
        Self { shared: &buffer.0, next: 1, end: buffer.0.tokens.position() }
    }

    #[inline]
    pub(crate) fn is_done(&self) -> bool {
        self.next >= self.end
    }

    #[inline]
    fn advance(&mut self) -> Option<usize> {
        let at = self.next;
        if self.is_done() {
            return None;
        }
        self.next = self.shared.tokens.after(at);
        Some(at)
    }

    #[inline]
    pub(crate) fn next_key(&mut self) -> Option<&'a str> {
        self.advance().map(|at| self.shared.tokens.key(at))
    }

    /// Reads the next item or value into `slot`, and says whether there was one.
    #[inline]
    pub(crate) fn next_item(&mut self, slot: &mut dyn Slot) -> Result<bool, ReadError> {
        let Some(at) = self.advance() else { return Ok(false) };
        slot.fill(Buffered::At(self.shared, at).input())?;
        Ok(true)
    }
}
