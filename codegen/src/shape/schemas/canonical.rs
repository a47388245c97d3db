//! Finds the schemas that make the same demands in the same words.

use super::Schemas;
use crate::graph::{Keyword, NodeId};

/// Schemas nested deeper than this are only equal to themselves.
const MAX_DEPTH: usize = 48;

impl Schemas<'_> {
    /// One schema to stand for all that are written alike.
    pub(crate) fn canonical(&mut self, id: NodeId) -> NodeId {
        self.canonical_within(id, MAX_DEPTH)
    }

    /// The keywords of a schema, referring to canonical schemas.
    pub(crate) fn canonical_keywords(&mut self, id: NodeId) -> Vec<Keyword> {
        self.keywords_within(id, MAX_DEPTH)
    }

    fn canonical_within(&mut self, id: NodeId, depth: usize) -> NodeId {
        if let Some(known) = self.canonical.get(id) {
            return *known;
        }
        if depth == 0 {
            return id;
        }
        // A schema that is met again inside itself stands for itself there.
        self.canonical.insert(id, id);
        let keywords = self.keywords_within(id, depth - 1);
        let canonical = match &keywords[..] {
            [Keyword::Ref(only)] => *only,
            [Keyword::AllOf(all)] if all.len() == 1 => all[0],
            _ => self.by_structure.first(keywords, id),
        };
        self.canonical.insert(id, canonical);
        canonical
    }

    fn keywords_within(&mut self, id: NodeId, depth: usize) -> Vec<Keyword> {
        let mut keywords = self[id].keywords.clone();
        for target in keywords.iter_mut().flat_map(Keyword::targets) {
            *target = self.canonical_within(*target, depth);
        }
        keywords
    }
}
