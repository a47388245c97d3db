//! Remembers which schemas have been reported where, without copying any pointer.

use std::collections::{BTreeMap, BTreeSet};

use super::Step;
use crate::view::Identity;
use crate::{Node, Num, View};

/// A number for a place in the value being checked. The value itself has the default.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place(usize);

/// The places reached so far. Keys are known by address, so this holds for one borrowed value.
#[derive(Default)]
pub(super) struct Places {
    children: BTreeMap<(Place, Identity), Place>,
    visited: BTreeSet<(Node, Place)>,
}

impl Places {
    /// The place that is one `step` below `parent`.
    pub(super) fn child(&mut self, parent: Place, step: Step<'_>) -> Place {
        let step = match step {
            Step::Key(key) => View::String(key),
            Step::Index(index) => View::Number(Num::UInt(index as u64)),
        };
        let unused = Place(self.children.len() + 1);
        *self.children.entry((parent, step.identity())).or_insert(unused)
    }

    /// Notes that `node` is reported at `place`, and says whether that is the first time. Several
    /// paths through the schemas can lead there.
    pub(super) fn visit(&mut self, node: Node, place: Place) -> bool {
        self.visited.insert((node, place))
    }
}
