//! Remembers what nodes were before they changed, so that the changes can be undone.

use std::collections::BTreeMap;

use super::{Graph, Node, NodeId};

#[derive(Default)]
pub(crate) struct Journal {
    /// How many nodes there were at its start. It ignores the later ones.
    count: usize,
    originals: BTreeMap<NodeId, Node>,
}

impl Journal {
    pub(super) fn note(&mut self, id: NodeId, node: &Node) {
        if (id.0 as usize) < self.count {
            self.originals.entry(id).or_insert_with(|| node.clone());
        }
    }
}

impl Graph {
    pub(crate) fn start_journal(&mut self) {
        self.journal = Journal { count: self.nodes.len(), originals: BTreeMap::new() };
    }

    /// Ends the journal, and gives the nodes that have changed since its start, as they were.
    pub(crate) fn end_journal(&mut self) -> BTreeMap<NodeId, Node> {
        std::mem::take(&mut self.journal).originals
    }

    pub(crate) fn restore(&mut self, originals: BTreeMap<NodeId, Node>) {
        for (id, node) in originals {
            self[id] = node;
        }
    }
}
