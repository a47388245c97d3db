//! Objects without a tag, which the union decides as if it had no discriminator.

use foldhash::HashMap;
use schemacast_runtime::Kinds;
use serde_json::Value;

use super::Discriminator;
use super::cases::Rewriter;
use super::values::{Case, MAX_DEPTH};
use crate::diagnostic::quoted;
use crate::dialects::openapi::input_types::has_write_only;
use crate::graph::{Graph, Keyword, NodeId, Place};

/// What a schema says about the presence of a tag, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Presence {
    Undeclared,
    Optional,
    Required,
}

/// Finds the [`Presence`] of one tag. The graph may have loops.
struct Presences<'k> {
    key: &'k str,
    known: HashMap<NodeId, Presence>,
}

impl<'k> Presences<'k> {
    fn new(key: &'k str) -> Self {
        Self { key, known: HashMap::default() }
    }

    fn of(&mut self, graph: &Graph, node: NodeId) -> Presence {
        self.within(graph, node, MAX_DEPTH)
    }

    fn within(&mut self, graph: &Graph, node: NodeId, depth: usize) -> Presence {
        if let Some(known) = self.known.get(&node) {
            return *known;
        }
        let Some(depth) = depth.checked_sub(1) else { return Presence::Undeclared };
        self.known.insert(node, Presence::Undeclared);
        let keywords = graph[node].keywords.iter();
        let strictest = keywords.map(|keyword| self.in_keyword(graph, keyword, depth)).max();
        let presence = strictest.unwrap_or(Presence::Undeclared);
        self.known.insert(node, presence);
        presence
    }

    fn in_keyword(&mut self, graph: &Graph, keyword: &Keyword, depth: usize) -> Presence {
        let key = self.key;
        let inner = keyword.in_place().into_iter().map(|inner| self.within(graph, inner, depth));
        let found = match keyword {
            Keyword::Required(names) if names.iter().any(|name| name == key) => {
                Some(Presence::Required)
            }
            Keyword::Properties(list) if list.named.iter().any(|(name, _)| name == key) => {
                Some(Presence::Optional)
            }
            Keyword::Ref(_) | Keyword::AllOf(_) => inner.max(),
            Keyword::AnyOf(_) | Keyword::OneOf(_) => {
                inner.filter(|presence| *presence != Presence::Undeclared).min()
            }
            _ => None,
        };
        found.unwrap_or(Presence::Undeclared)
    }
}

impl Rewriter<'_, '_> {
    /// Marks the cases that take objects without a tag. Without the discriminator those would meet
    /// one of the first `listed`, or the parent itself if there is no union.
    pub(super) fn find_optional_tags(
        &mut self,
        node: NodeId,
        tag: &Discriminator,
        cases: &mut [Case],
        listed: Option<usize>,
    ) {
        let mut presences = Presences::new(&tag.key);
        if tag.default.is_some() || presences.of(&self.lowering.graph, node) == Presence::Required {
            return;
        }
        for (position, case) in cases.iter_mut().enumerate() {
            let is_candidate = listed.map_or(case.real == node, |count| position < count);
            if !is_candidate
                || case.values.is_empty()
                || presences.of(&self.lowering.graph, case.schema) != Presence::Optional
            {
                continue;
            }
            case.has_optional_tag = !case.is_own_branch();
            // Its type has the tag as a constant or a plain field, and editions keep that shape.
            if case.is_own_branch() {
                let origin = self.lowering.graph[case.schema].origin.clone();
                let key = quoted(&tag.key);
                let message = format!("the tag {key} is optional, but an inline branch needs it");
                self.warn(&origin, message, "require it, or refer to the branch by `$ref`");
            }
        }
    }

    /// A schema for the objects without a tag that meet several of the `rivals` in a `oneOf`, if
    /// there can be any. Those that one value picks may overlap, as they may with the tag.
    pub(super) fn ambiguous(
        &mut self,
        node: NodeId,
        key: &str,
        rivals: &[&Case],
    ) -> Option<NodeId> {
        let groups = by_shared_values(rivals);
        // Branches that differ only in what responses lack would always overlap.
        if groups.len() < 2 || rivals.iter().any(|case| has_write_only(self.lowering, case.schema))
        {
            return None;
        }
        let mut implied = |keywords| self.lowering.implied_node(node, Place::Branch, keywords);
        let groups = groups.into_iter().map(|schemas| match schemas[..] {
            [only] => only,
            _ => implied(vec![Keyword::AnyOf(schemas)]),
        });
        let groups = Vec::from_iter(groups);
        let has_tag = implied(vec![Keyword::Required(vec![key.to_owned()])]);
        let meets_one = implied(vec![Keyword::OneOf(groups.clone())]);
        Some(implied(vec![
            Keyword::Type(Kinds::OBJECT),
            Keyword::Not(has_tag),
            Keyword::AnyOf(groups),
            Keyword::Not(meets_one),
        ]))
    }
}

/// The schemas of the cases. Each is in the group of an earlier one that has one of its values, if any.
fn by_shared_values(cases: &[&Case]) -> Vec<Vec<NodeId>> {
    let mut groups: Vec<Vec<NodeId>> = Vec::new();
    let mut positions: HashMap<&Value, usize> = HashMap::default();
    for case in cases {
        let shared = case.values.iter().find_map(|value| positions.get(value).copied());
        let position = shared.unwrap_or_else(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[position].push(case.schema);
        positions.extend(case.values.iter().map(|value| (value, position)));
    }
    groups
}
