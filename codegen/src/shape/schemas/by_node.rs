//! What has been worked out about each schema.

use crate::graph::NodeId;

/// A map that keeps neighbours in the graph together, as they are mostly asked for together.
pub(super) struct ByNode<T>(Vec<Option<T>>);

impl<T> ByNode<T> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    pub(super) fn get(&self, id: NodeId) -> Option<&T> {
        self.0.get(id.0 as usize)?.as_ref()
    }

    pub(super) fn insert(&mut self, id: NodeId, value: T) -> &T {
        let at = id.0 as usize;
        self.0.resize_with(self.0.len().max(at + 1), || None);
        self.0[at].insert(value)
    }
}
