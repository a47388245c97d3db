//! What schemas say about the values of a tag.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;
use serde_json::Value;

use super::hierarchy::{STEP, reach};
use super::lists::{List, ListId, Lists};
use crate::dialects::openapi::Found;
use crate::dialects::openapi::closed::closing;
use crate::graph::{Keyword, NodeId};
use crate::lower::Lowering;

/// What is more references and unions away than this is taken to allow anything.
pub(super) const MAX_DEPTH: usize = 64;

/// Answers questions about the branches of one union. The graph may have loops, which are reported later.
pub(super) struct Tags<'t> {
    key: &'t str,
    found: &'t Found,
    listed: HashMap<(NodeId, Subject), Option<Rc<List>>>,
    kinds: HashMap<NodeId, Kinds>,
}

/// What a schema is about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subject {
    Object,
    Tag,
}

impl<'t> Tags<'t> {
    pub(super) fn new(key: &'t str, found: &'t Found) -> Self {
        Self { key, found, listed: HashMap::default(), kinds: HashMap::default() }
    }

    /// The only values that the tag of an object of this schema can have, if it lists them.
    pub(super) fn constants(
        &mut self,
        lowering: &mut Lowering,
        lists: &mut Lists,
        node: NodeId,
    ) -> Option<Rc<List>> {
        self.listed(lowering, lists, node, Subject::Object, MAX_DEPTH)
    }

    fn listed(
        &mut self,
        lowering: &mut Lowering,
        lists: &mut Lists,
        node: NodeId,
        subject: Subject,
        depth: usize,
    ) -> Option<Rc<List>> {
        let is_within_limits = lowering.charge(STEP * (1 + lists.take_work()));
        if let Some(known) = self.listed.get(&(node, subject)) {
            return known.clone();
        }
        let depth = depth.checked_sub(1).filter(|_| is_within_limits)?;
        self.listed.insert((node, subject), None);
        let mut demanded = Vec::new();
        for at in 0..lowering.graph[node].keywords.len() {
            let keyword = &lowering.graph[node].keywords[at];
            let inner = keyword.in_place();
            match (keyword, subject) {
                (Keyword::Enum(values), Subject::Tag) => {
                    demanded.push(lists.of_keyword((node, at), values));
                }
                (Keyword::Const(value), Subject::Tag) => {
                    demanded.push(lists.of_keyword((node, at), std::slice::from_ref(value)));
                }
                (Keyword::Properties(_), Subject::Object) => {
                    if let Some(tag) = self.tag_in(keyword) {
                        demanded.extend(self.listed(lowering, lists, tag, Subject::Tag, depth));
                    }
                }
                (Keyword::Ref(_) | Keyword::AllOf(_), _) => {
                    for part in inner {
                        demanded.extend(self.listed(lowering, lists, part, subject, depth));
                    }
                }
                (Keyword::AnyOf(_) | Keyword::OneOf(_), _) => {
                    let of_branches = inner.into_iter().filter_map(|branch| {
                        let is_null = self.kinds(lowering, branch) == Kinds::NULL;
                        (!is_null).then(|| self.listed(lowering, lists, branch, subject, depth))
                    });
                    if let Some(of_branches) = of_branches.collect() {
                        demanded.push(lists.union(of_branches));
                    }
                }
                _ => {}
            }
        }
        let common = demanded.into_iter().reduce(|common, list| lists.intersection(&common, &list));
        self.listed.insert((node, subject), common.clone());
        common
    }

    /// The schema that a keyword gives the tag.
    fn tag_in(&self, keyword: &Keyword) -> Option<NodeId> {
        let Keyword::Properties(properties) = keyword else { return None };
        properties.named.iter().find(|(name, _)| name == self.key).map(|(_, node)| *node)
    }

    /// The types that a schema's `type`s allow. One that has none and is nullable is for objects.
    pub(super) fn kinds(&mut self, lowering: &Lowering, node: NodeId) -> Kinds {
        self.kinds_within(lowering, node, MAX_DEPTH)
    }

    fn kinds_within(&mut self, lowering: &Lowering, node: NodeId, depth: usize) -> Kinds {
        let Some(depth) = depth.checked_sub(1) else { return Kinds::ANY };
        if let Some(known) = self.kinds.get(&node) {
            return *known;
        }
        self.kinds.insert(node, Kinds::ANY);
        let mut kinds = Kinds::ANY;
        for keyword in &lowering.graph[node].keywords {
            let inner = keyword.in_place().into_iter();
            let inner = inner.map(|it| self.kinds_within(lowering, it, depth));
            kinds = match keyword {
                Keyword::Type(own) => kinds & *own,
                Keyword::Enum(values) if values.iter().all(Value::is_null) => kinds & Kinds::NULL,
                Keyword::Ref(_) | Keyword::AllOf(_) => inner.fold(kinds, |all, it| all & it),
                Keyword::AnyOf(_) | Keyword::OneOf(_) => kinds & inner.fold(Kinds::NONE, Kinds::or),
                _ => kinds,
            };
        }
        if self.found.nullable.contains(&node) {
            kinds = Kinds::NULL | if kinds == Kinds::ANY { Kinds::OBJECT } else { kinds };
        }
        self.kinds.insert(node, kinds);
        kinds
    }

    /// The types that the tag of an object of this schema can have: none, if it is forbidden.
    pub(super) fn tag_kinds(&mut self, lowering: &mut Lowering, node: NodeId) -> Kinds {
        let merged = |keyword: &Keyword| match keyword {
            Keyword::Ref(_) | Keyword::AllOf(_) => keyword.in_place(),
            _ => Vec::new(),
        };
        let parts = reach(lowering, vec![node], merged);
        let keywords = || parts.iter().flat_map(|part| &lowering.graph[*part].keywords);
        // A closed part allows what the other parts declare.
        let is_declared = keywords().any(|keyword| self.tag_in(keyword).is_some());
        let mut kinds = Kinds::ANY;
        for keyword in keywords() {
            let rest = match keyword {
                Keyword::Properties(list) if list.patterns.is_empty() => list.rest,
                _ => None,
            };
            let rest =
                rest.filter(|_| !(is_declared && closing(&lowering.graph, keyword).is_some()));
            match self.tag_in(keyword).or(rest).map(|tag| self.kinds(lowering, tag)) {
                // `nullable` alone says nothing about the other types.
                Some(own) if own != Kinds::OBJECT | Kinds::NULL => kinds = kinds & own,
                _ => {}
            }
        }
        kinds
    }
}

/// One schema that a tag can pick.
pub(super) struct Case {
    /// What is checked.
    pub(super) schema: NodeId,
    /// The schema that this stands for, which mappings and ancestors know it by.
    pub(super) real: NodeId,
    pub(super) name: Option<String>,
    /// The values that its own keywords allow the tag, if they list them.
    pub(super) constants: Option<Rc<List>>,
    /// The values that pick it.
    pub(super) values: Vec<Value>,
    /// Whether it also takes objects that have no tag.
    pub(super) has_optional_tag: bool,
}

impl Case {
    /// Whether it is written in its union, and lists the very values that pick it.
    pub(super) fn is_own_branch(&self) -> bool {
        let is_inline = self.name.is_none() && self.schema == self.real;
        is_inline && self.constants.as_ref().is_some_and(|list| *list.values == self.values)
    }
}

/// Gives the cases that no mapping has given values their own constants, or else their names.
///
/// `outer` are the values that the union itself allows. With `are_related`, a case may have its
/// constants from another that it extends, so that the one with the fewest has the best claim.
pub(super) fn assign(cases: &mut [Case], outer: Option<&List>, are_related: bool) {
    let mut taken: HashSet<Value> = cases.iter().flat_map(|it| it.values.clone()).collect();
    let mut counts: HashMap<ListId, usize> = HashMap::default();
    for list in cases.iter().filter_map(|case| case.constants.as_ref()) {
        *counts.entry(list.id).or_default() += 1;
    }
    for case in cases.iter_mut().filter(|case| case.values.is_empty()) {
        // A list that several cases have is no case's own, but it shows how the names are spelled.
        let name = match (&case.name, &case.constants) {
            (Some(name), Some(list)) if counts[&list.id] > 1 && list.values.len() > 1 => {
                list.spelling(name)
            }
            (Some(name), None) => {
                outer.map_or(Some(name.as_str().into()), |list| list.spelling(name))
            }
            _ => None,
        };
        case.values.extend(name.filter(|value| taken.insert(value.clone())));
    }
    let mut others: Vec<_> = cases.iter_mut().filter(|case| case.values.is_empty()).collect();
    others.sort_by_key(|case| case.constants.as_ref().map(|list| list.values.len()));
    let mut used_up = HashSet::default();
    for case in others {
        let Some(list) = case.constants.as_ref().filter(|list| !used_up.contains(&list.id)) else {
            continue;
        };
        case.values = list.values.iter().filter(|value| !taken.contains(value)).cloned().collect();
        if are_related || case.values.is_empty() {
            taken.extend(case.values.iter().cloned());
            used_up.insert(list.id);
        }
    }
}
