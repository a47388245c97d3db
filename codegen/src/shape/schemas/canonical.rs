//! Finds the schemas that make the same demands in the same words.

use std::borrow::Cow;

use super::Schemas;
use crate::graph::{Keyword, NodeId};

/// Schemas nested deeper than this are only equal to themselves.
const MAX_DEPTH: usize = 48;

impl<'a> Schemas<'a> {
    /// One schema to stand for all that are written alike.
    pub(crate) fn canonical(&mut self, id: NodeId) -> NodeId {
        self.canonical_within(id, MAX_DEPTH)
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
        let (keywords, latest) = self.keywords_within(id, depth - 1);
        let canonical = match (&keywords[..], latest) {
            ([Keyword::Ref(only)], _) => *only,
            ([Keyword::AllOf(all)], _) if all.len() == 1 => all[0],
            (_, Some(latest)) => self.by_structure.first_at(latest, keywords, id),
            (_, None) => self.by_structure.first(keywords, id),
        };
        self.canonical.insert(id, canonical);
        canonical
    }

    /// The keywords, and the latest schema that they refer to. They are kept, so they are a copy
    /// only if some subschema has another to stand for it.
    fn keywords_within(
        &mut self,
        id: NodeId,
        depth: usize,
    ) -> (Cow<'a, [Keyword]>, Option<NodeId>) {
        let written = &self.node(id).keywords;
        let (mut keywords, mut has_changed, mut latest) = (written.clone(), false, None);
        for target in keywords.iter_mut().flat_map(Keyword::targets) {
            let canonical = self.canonical_within(*target, depth);
            has_changed |= std::mem::replace(target, canonical) != canonical;
            latest = latest.max(Some(canonical));
        }
        (if has_changed { keywords.into() } else { written.into() }, latest)
    }
}
