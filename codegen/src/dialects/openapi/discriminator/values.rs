//! What schemas say about the values of a tag.

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;
use serde_json::Value;

use super::hierarchy::{STEP, reach};
use crate::dialects::openapi::Found;
use crate::graph::{Keyword, NodeId};
use crate::lower::Lowering;

/// What is more references and unions away than this is taken to allow anything.
const MAX_DEPTH: usize = 64;

/// Answers questions about the branches of one union. The graph may have loops, which are reported later.
pub(super) struct Tags<'t> {
    key: &'t str,
    found: &'t Found,
    lists: HashMap<(NodeId, Subject), Option<Vec<Value>>>,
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
        Self { key, found, lists: HashMap::default(), kinds: HashMap::default() }
    }

    /// The only values that the tag of an object of this schema can have, if it lists them.
    pub(super) fn constants(
        &mut self,
        lowering: &mut Lowering,
        node: NodeId,
    ) -> Option<Vec<Value>> {
        self.listed(lowering, node, Subject::Object, MAX_DEPTH)
    }

    fn listed(
        &mut self,
        lowering: &mut Lowering,
        node: NodeId,
        subject: Subject,
        depth: usize,
    ) -> Option<Vec<Value>> {
        if let Some(known) = self.lists.get(&(node, subject)) {
            lowering.charge(STEP * known.as_ref().map_or(1, Vec::len));
            return known.clone();
        }
        let depth = depth.checked_sub(1).filter(|_| lowering.charge(STEP))?;
        self.lists.insert((node, subject), None);
        let mut lists = Vec::new();
        for at in 0..lowering.graph[node].keywords.len() {
            let keyword = &lowering.graph[node].keywords[at];
            let inner = keyword.in_place();
            match (keyword, subject) {
                (Keyword::Enum(values), Subject::Tag) => lists.push(values.clone()),
                (Keyword::Const(value), Subject::Tag) => lists.push(vec![value.clone()]),
                (Keyword::Properties(_), Subject::Object) => {
                    let tag = self.tag_in(keyword);
                    lists.extend(tag.and_then(|it| self.listed(lowering, it, Subject::Tag, depth)));
                }
                (Keyword::Ref(_) | Keyword::AllOf(_), _) => {
                    let parts = inner.into_iter();
                    lists.extend(parts.filter_map(|it| self.listed(lowering, it, subject, depth)));
                }
                (Keyword::AnyOf(_) | Keyword::OneOf(_), _) => {
                    let each = inner.into_iter().map(|it| match self.kinds(lowering, it) {
                        Kinds::NULL => Some(Vec::new()),
                        _ => self.listed(lowering, it, subject, depth),
                    });
                    lists.extend(each.collect::<Option<Vec<_>>>().map(|all| all.concat()));
                }
                _ => {}
            }
        }
        let mut common = lists.into_iter().reduce(|mut common, other| {
            let other = HashSet::from_iter(other);
            common.retain(|it| other.contains(it));
            common
        });
        if let Some(values) = &mut common {
            let mut seen = HashSet::default();
            values.retain(|it| !it.is_null() && seen.insert(it.clone()));
        }
        self.lists.insert((node, subject), common.clone());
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
        let mut kinds = Kinds::ANY;
        for part in reach(lowering, vec![node], merged) {
            for keyword in &lowering.graph[part].keywords {
                let rest = match keyword {
                    Keyword::Properties(it) if it.patterns.is_empty() => it.rest,
                    _ => None,
                };
                match self.tag_in(keyword).or(rest).map(|tag| self.kinds(lowering, tag)) {
                    // `nullable` alone says nothing about the other types.
                    Some(own) if own != Kinds::OBJECT | Kinds::NULL => kinds = kinds & own,
                    _ => {}
                }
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
    pub(super) constants: Option<Vec<Value>>,
    /// The values that pick it.
    pub(super) values: Vec<Value>,
}

/// Gives the cases that no mapping has given values their own constants, or else their names.
///
/// `outer` are the values that the union itself allows. With `are_related`, a case may have its
/// constants from another that it extends, so that the one with the fewest has the best claim.
pub(super) fn assign(cases: &mut [Case], outer: Option<&[Value]>, are_related: bool) {
    let mut taken: HashSet<Value> = cases.iter().flat_map(|it| it.values.clone()).collect();
    let mut counts: HashMap<Vec<Value>, usize> = HashMap::default();
    for list in cases.iter().filter_map(|it| it.constants.clone()) {
        *counts.entry(list).or_default() += 1;
    }
    for case in cases.iter_mut().filter(|it| it.values.is_empty()) {
        // A list that several cases have is no case's own, but it shows how the names are spelled.
        let name = match (&case.name, case.constants.as_deref()) {
            (Some(name), Some(list)) if counts[list] > 1 && list.len() > 1 => spelling(name, list),
            (Some(name), None) => outer.map_or(Some(name.as_str().into()), |it| spelling(name, it)),
            _ => None,
        };
        case.values.extend(name.filter(|it| taken.insert(it.clone())));
    }
    let mut others: Vec<_> = cases.iter_mut().filter(|it| it.values.is_empty()).collect();
    others.sort_by_key(|it| it.constants.as_ref().map(Vec::len));
    for case in others {
        let free = case.constants.iter().flatten().filter(|it| !taken.contains(it));
        case.values = free.cloned().collect();
        if are_related {
            taken.extend(case.values.iter().cloned());
        }
    }
}

/// The value in `list` that is `name`, or else that differs from it only in case and punctuation.
fn spelling(name: &str, list: &[Value]) -> Option<Value> {
    let letters = |text: &str| text.replace(|c: char| !c.is_alphanumeric(), "").to_lowercase();
    let wanted = letters(name);
    let is_like = |it: &&Value| it.as_str().is_some_and(|text| letters(text) == wanted);
    list.iter().find(|it| **it == name).or_else(|| list.iter().find(is_like)).cloned()
}
