//! Checks documents against a lowered schema.

use serde_json::Value;

use super::Lowered;
use crate::graph::NodeId;
use crate::shape::{Arena, Schemas};

impl Lowered {
    /// Asserts that the root allows each item of `valid`, and none of `invalid`.
    #[track_caller]
    pub(super) fn sorts(&self, valid: Value, invalid: Value) {
        self.sorts_at(self.root(), valid, invalid);
    }

    #[track_caller]
    pub(super) fn sorts_at(&self, node: NodeId, valid: Value, invalid: Value) {
        let arena = Arena::new(&self.graph);
        let schemas = Schemas::new(&self.graph, &arena, &crate::options::Options::default());
        for (documents, is_valid) in [(valid, true), (invalid, false)] {
            for document in documents.as_array().unwrap() {
                assert_eq!(
                    schemas.accepts(node, document),
                    is_valid,
                    "{document} for {}",
                    self.show(node)
                );
            }
        }
    }
}
