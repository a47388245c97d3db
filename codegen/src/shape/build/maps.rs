//! The maps that hold an object's undeclared properties.

use schemacast_runtime::Kinds;

use super::{Builder, Job};
use crate::graph::{Keyword, NodeId, PatternId, Properties};
use crate::shape::{Rest, Step, Ty};

/// An object with more patterns than this keeps the properties of the rest in its last map.
const MAX_MAPS: usize = 32;

impl<'a> Builder<'_, 'a> {
    /// The maps, and the checks that their types leave over. `is_closed` if a property that is not
    /// declared and matches no pattern is known to be refused.
    pub(super) fn maps(&mut self, job: &Job<'a>, is_closed: bool) -> (Vec<Rest>, Vec<Keyword>) {
        let lists: Vec<&Properties> = job
            .all
            .keywords()
            .filter_map(|it| if let Keyword::Properties(it) = it { Some(&**it) } else { None })
            .collect();
        let mut patterns: Vec<PatternId> = Vec::new();
        for (pattern, _) in lists.iter().flat_map(|it| &it.patterns).take(MAX_MAPS + 1) {
            if !patterns.contains(pattern) {
                patterns.push(*pattern);
            }
        }
        let is_crowded = lists.iter().map(|it| it.patterns.len()).sum::<usize>() > MAX_MAPS;
        if is_crowded {
            let rest = Rest { patterns: Vec::new(), ty: Ty::Value, about: Vec::new() };
            return (
                vec![rest],
                lists.iter().filter_map(|it| self.undeclared(job.primary, it)).collect(),
            );
        }
        // One that takes every key comes last, and leaves nothing for the rest.
        patterns.sort_by_key(|pattern| self.schemas.graph[*pattern].matches_everything());

        let mut maps: Vec<(Vec<NodeId>, Rest)> = Vec::new();
        let mut is_exact = self.are_independent(&lists, &patterns);
        for pattern in patterns.iter().copied().map(Some).chain((!is_closed).then_some(None)) {
            let about: Vec<_> = lists
                .iter()
                .filter_map(|list| match list.patterns.iter().find(|it| Some(it.0) == pattern) {
                    Some((_, node)) => Some(*node),
                    None if pattern.is_none() || list.patterns.is_empty() => {
                        self.schemas.in_force(list.rest)
                    }
                    None => None,
                })
                .collect();
            let pattern =
                pattern.filter(|pattern| !self.schemas.graph[*pattern].matches_everything());
            let alike: Vec<_> = about.iter().map(|node| self.schemas.canonical(*node)).collect();
            match (maps.last_mut().filter(|(known, _)| *known == alike), pattern) {
                (Some((_, map)), Some(pattern)) => map.patterns.push(pattern),
                (Some((_, map)), None) => map.patterns.clear(),
                (None, _) => match self.child(job, &about, Step::Entry) {
                    Ty::Never => is_exact &= pattern.is_none() || is_closed && patterns.len() == 1,
                    ty => maps
                        .push((alike, Rest { patterns: pattern.into_iter().collect(), ty, about })),
                },
            }
            if pattern.is_none() {
                break;
            }
        }
        let inexact = lists.iter().filter(|it| !is_exact && !it.patterns.is_empty());
        let checks = inexact.filter_map(|it| self.undeclared(job.primary, it)).collect();
        (maps.into_iter().map(|(_, map)| map).collect(), checks)
    }

    /// Whether the first pattern that a key matches tells all schemas that apply to its value.
    fn are_independent(&mut self, lists: &[&Properties], patterns: &[PatternId]) -> bool {
        lists.iter().filter(|list| !list.patterns.is_empty()).all(|list| {
            let has_all = list.patterns.len() == patterns.len();
            (has_all || self.is_lax(self.schemas.in_force(list.rest)))
                && list.patterns.iter().all(|(pattern, node)| {
                    let mut earlier = patterns.iter().take_while(|other| *other != pattern);
                    self.is_lax(Some(*node))
                        || earlier.all(|other| {
                            let same = list.patterns.iter().find(|it| it.0 == *other);
                            same.is_some_and(|it| {
                                self.schemas.canonical(it.1) == self.schemas.canonical(*node)
                            }) || self.exclude_each_other(*pattern, *other)
                        })
                })
        })
    }

    fn is_lax(&mut self, node: Option<NodeId>) -> bool {
        node.is_none_or(|node| self.schemas.allowed_by(node).certain == Kinds::ANY)
    }

    fn exclude_each_other(&self, left: PatternId, right: PatternId) -> bool {
        let [left, right] = [left, right].map(|id| self.schemas.graph[id].literal_prefix());
        !left.starts_with(right) && !right.starts_with(left)
    }

    /// What `list` demands of the properties that it does not declare.
    fn undeclared(&mut self, parent: NodeId, list: &Properties) -> Option<Keyword> {
        let anything = self.schemas.derive(parent, Vec::new());
        let named = list
            .named
            .iter()
            .filter(|_| list.rest.is_some())
            .map(|(name, _)| (name.clone(), anything));
        let is_lax = self.is_lax(list.rest)
            && list.patterns.iter().all(|(_, node)| self.is_lax(Some(*node)));
        (!is_lax).then(|| {
            Keyword::Properties(Box::new(Properties {
                named: named.collect(),
                ..Properties::clone(list)
            }))
        })
    }

    /// The map that a property would go to if it were no field.
    pub(super) fn map_for(&self, maps: &[Rest], key: &str) -> Option<usize> {
        let takes = |pattern: &PatternId| self.schemas.graph[*pattern].is_match(key);
        maps.iter().position(|map| map.patterns.is_empty() || map.patterns.iter().any(takes))
    }

    /// Demands that every key match one of the patterns.
    pub(super) fn only_keys(&mut self, parent: NodeId, patterns: &[PatternId]) -> Keyword {
        let anything = self.schemas.derive(parent, Vec::new());
        let rest = Some(self.schemas.derive(parent, vec![Keyword::Type(Kinds::NONE)]));
        let patterns = patterns.iter().map(|pattern| (*pattern, anything)).collect();
        Keyword::Properties(Box::new(Properties { named: Vec::new(), patterns, rest }))
    }
}
