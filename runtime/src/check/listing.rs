//! The limits on how much one error lists.
//!
//! Each violation has its whole pointer, so a list of all of them could take memory that grows with
//! the square of the document: one long key above many wrong items is enough.

use std::collections::BTreeMap;

use super::Violation;

/// The most violations that an error lists.
pub(super) const MAX_VIOLATIONS: usize = 1000;

/// The most bytes of pointers and messages that an error lists, unless it lists only one violation.
const MAX_BYTES: usize = 1 << 20;

/// The size of a list of violations.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    violations: usize,
    bytes: usize,
}

impl Tally {
    /// Counts one more violation.
    pub fn add(&mut self, violation: &Violation) {
        self.violations += 1;
        self.bytes += violation.pointer().len() + violation.message().len();
    }

    /// Whether the list is longer than an error may be. One violation never is.
    pub fn is_over_limit(self) -> bool {
        self.violations > MAX_VIOLATIONS || self.violations > 1 && self.bytes > MAX_BYTES
    }
}

/// Distinct violations, up to and including the first that is over the limit.
#[derive(Default)]
pub(super) struct Listing {
    positions: BTreeMap<Violation, usize>,
    tally: Tally,
}

impl Listing {
    pub(super) fn tally(&self) -> Tally {
        self.tally
    }

    pub(super) fn is_full(&self) -> bool {
        self.tally.is_over_limit()
    }

    /// Adds a violation of the value at `pointer`, unless it is listed already or the list is full.
    pub(super) fn add(&mut self, pointer: &str, mut violation: Violation) {
        if self.is_full() {
            return;
        }
        violation.pointer.insert_str(0, pointer);
        self.positions.entry(violation).or_insert_with_key(|violation| {
            let position = self.tally.violations;
            self.tally.add(violation);
            position
        });
    }

    /// Drops what was added since the list had the size `earlier`.
    pub(super) fn roll_back(&mut self, earlier: Tally) {
        self.positions.retain(|_, position| *position < earlier.violations);
        self.tally = earlier;
    }

    /// The violations in the order in which they were added.
    pub(super) fn into_vec(self) -> Vec<Violation> {
        let mut entries = Vec::from_iter(self.positions);
        entries.sort_unstable_by_key(|(_, position)| *position);
        entries.into_iter().map(|(violation, _)| violation).collect()
    }
}
