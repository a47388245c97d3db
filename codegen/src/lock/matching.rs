//! Finds what each locked name stands for in today's schemas.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Sketch;
use super::likeness::Facts;

/// How the entries of a lock, the *old* nodes, go with the *new* nodes of today's types.
#[derive(Debug, Default)]
pub(crate) struct Matching {
    pub(super) old: Sketch,
    pub(crate) new: Sketch,
    /// For each old node, the new one at each of its places.
    pub(super) heirs: Vec<Vec<Heir>>,
    /// Whether each old node was found by a place of its own.
    pub(crate) is_at_own_place: Vec<bool>,
    /// For each new node, the first old one that was found at one of its places.
    pub(super) ancestors: Vec<Option<Ancestor>>,
    /// The old and the new node of each root, definition and request that is now elsewhere.
    pub(crate) moved: Vec<(usize, usize)>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Heir {
    pub(super) node: usize,
    /// Whether this is the place that keeps the name.
    pub(super) is_home: bool,
    /// Whether the place has only an alias of the old node, or of what holds it.
    pub(super) is_behind_alias: bool,
}

/// The locked type whose members a type of today keeps.
#[derive(Clone, Debug)]
pub(crate) struct Ancestor {
    pub(crate) entry: usize,
    /// For each new part, its position among the entry's members.
    pub(crate) members: Vec<Option<usize>>,
    pub(crate) standing: Standing,
}

/// How close a type is to its ancestor. The greater is closer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Standing {
    /// Whether no alias is on the way to it.
    pub(crate) is_direct: bool,
    /// Whether it is written where [`Key::First`](super::Key::First) says.
    pub(super) is_first: bool,
    pub(super) is_home: bool,
}

impl Matching {
    pub(crate) fn ancestor(&self, node: usize) -> Option<&Ancestor> {
        self.ancestors.get(node)?.as_ref()
    }

    /// The new node that gets an entry's name, and whether only an alias led there.
    ///
    /// The places of one inline type may have several types by now, which `class_of` tells. The
    /// name then stays at its home, or else with most of the places, or else with the least changed.
    pub(crate) fn heir<C: Ord>(
        &self,
        entry: usize,
        class_of: impl Fn(usize) -> C,
    ) -> Option<(usize, bool)> {
        let mut classes: BTreeMap<C, Vec<Heir>> = BTreeMap::new();
        for heir in &self.heirs[entry] {
            classes.entry(class_of(heir.node)).or_default().push(*heir);
        }
        let facts = (classes.len() > 1).then(|| Facts::of_node(&self.old, entry));
        let best = classes.values().max_by_key(|heirs| {
            let node = heirs[0].node;
            (
                heirs.iter().any(|heir| !heir.is_behind_alias),
                heirs.iter().any(|heir| heir.is_home),
                self.new.nodes[node].anchor.is_none(),
                heirs.len(),
                self.new.nodes[node].words == self.old.nodes[entry].words,
                facts.as_ref().map(|facts| facts.likeness(&Facts::of_node(&self.new, node))),
                Reverse(node),
            )
        })?;
        Some((best[0].node, best.iter().all(|heir| heir.is_behind_alias)))
    }
}
