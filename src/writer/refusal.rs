//! Gives the errors of writing a JSON Pointer, at no cost to valid values.
//!
//! A format's error type can only be made from a message. So the writer keeps its own error too, and adds
//! a step to that as the format's error passes up through each array and object.

use std::cell::{Cell, RefCell};

use schemacast_runtime::{Memo, Step};
use serde_core::ser;

use super::Writer;
use crate::Error;

/// What the writers of one document share.
#[derive(Default)]
pub(super) struct Shared {
    /// Shared by all checks, so that rules which recurse take linear time.
    pub(super) memo: RefCell<Memo>,
    /// Why writing has stopped, unless the format itself failed.
    refusal: Cell<Option<Error>>,
}

impl Shared {
    /// The error for the whole document, given the one that the format passed up.
    #[cold]
    pub(super) fn located<E: ser::Error>(&self, error: E) -> E {
        self.refusal.take().map_or(error, |refusal| E::custom(refusal.to_string()))
    }
}

impl<const USER_TYPES: bool> Writer<'_, USER_TYPES> {
    /// Stops writing, because of the current value.
    #[cold]
    pub(super) fn refuse<E: ser::Error>(self, refusal: Error) -> E {
        let message = refusal.to_string();
        self.shared.refusal.set(Some(refusal));
        E::custom(message)
    }

    /// Notes that the item or property at `step` could not be written.
    #[cold]
    pub(crate) fn failed_at(self, step: Step<'_>) {
        let refusal = &self.shared.refusal;
        refusal.set(refusal.take().map(|error| error.under(step)));
    }
}
