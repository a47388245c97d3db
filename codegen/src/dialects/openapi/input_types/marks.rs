//! Finds the properties that are `readOnly` or `writeOnly`.

use std::collections::BTreeSet;
use std::rc::Rc;

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use crate::graph::{Graph, Keyword, MAX_IN_PLACE_DEPTH, NodeId};

/// Who sends a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Side {
    Request,
    Response,
}

/// The properties of one object that only one side sends, each with the side that lacks it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Marks(Rc<BTreeSet<(Side, String)>>);

impl Marks {
    /// The marks in `node` and the schemas that it includes. `work` counts the schemas looked at.
    pub(super) fn of(graph: &Graph, node: NodeId, work: &mut usize) -> Self {
        let mut marks = BTreeSet::new();
        for keyword in keywords(graph, node, parts, work) {
            let Keyword::Properties(properties) = keyword else { continue };
            for (name, schema) in &properties.named {
                marks.extend(sides_without(graph, *schema, work).map(|side| (side, name.clone())));
            }
        }
        Self(Rc::new(marks))
    }

    /// Those that `node` or one of its alternatives declares or requires.
    pub(super) fn named_in(&self, graph: &Graph, node: NodeId, work: &mut usize) -> Self {
        if self.is_empty() {
            return Self::default();
        }
        let mut names = HashSet::<&String>::default();
        for keyword in keywords(graph, node, Keyword::in_place, work) {
            if let Keyword::Required(required) = keyword {
                names.extend(required);
            } else if let Keyword::Properties(properties) = keyword {
                names.extend(properties.named.iter().map(|(name, _)| name));
            }
        }
        *work += names.len() + self.0.len();
        Self(Rc::new(self.0.iter().filter(|(_, name)| names.contains(name)).cloned().collect()))
    }

    /// These less the tags by which unions choose `node`, which both sides must send.
    pub(super) fn without_tags(mut self, graph: &Graph, node: NodeId, work: &mut usize) -> Self {
        if !self.is_empty() {
            let included = reach(graph, node, parts, work);
            for (key, _) in included.into_iter().flat_map(|part| &graph[part].notes.tags) {
                for side in [Side::Request, Side::Response] {
                    if self.hides(side, key) {
                        Rc::make_mut(&mut self.0).remove(&(side, key.clone()));
                    }
                }
            }
        }
        self
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `side` does not send some property.
    pub(super) fn hides_any(&self, side: Side) -> bool {
        self.0.iter().any(|(hidden_from, _)| *hidden_from == side)
    }

    /// Whether both are copies of one set. Unlike `==`, this does not read them.
    pub(super) fn is_copy_of(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Whether `side` does not send the property.
    pub(super) fn hides(&self, side: Side, name: &str) -> bool {
        !self.is_empty() && self.0.contains(&(side, name.to_owned()))
    }

    pub(super) fn with(&self, other: &Self) -> Self {
        if other.is_empty() { self.clone() } else { Self(Rc::new(&*self.0 | &*other.0)) }
    }

    pub(super) fn without(&self, other: &Self) -> Self {
        Self(Rc::new(&*self.0 - &*other.0))
    }
}

/// The schemas that a keyword includes whatever the value is.
pub(in crate::dialects::openapi) fn parts(keyword: &Keyword) -> Vec<NodeId> {
    let is_merged = matches!(keyword, Keyword::Ref(_) | Keyword::AllOf(_));
    if is_merged { keyword.in_place() } else { Vec::new() }
}

/// The schema whose marks `node` has: itself, unless it only includes one other.
pub(super) fn source(graph: &Graph, node: NodeId) -> NodeId {
    let only_part = |node: &NodeId| {
        let keywords = &graph[*node].keywords;
        if keywords.iter().any(|keyword| matches!(keyword, Keyword::Properties(_))) {
            return None;
        }
        let [part] = Vec::from_iter(keywords.iter().flat_map(parts))[..] else { return None };
        Some(part)
    };
    std::iter::successors(Some(node), only_part).take(MAX_IN_PLACE_DEPTH).last().unwrap_or(node)
}

/// The sides that do not send a property with this schema.
fn sides_without(
    graph: &Graph,
    schema: NodeId,
    work: &mut usize,
) -> impl Iterator<Item = Side> + use<> {
    // A union of one schema and `null` stands for that schema.
    let stands_for = |keyword: &Keyword| match keyword {
        Keyword::AnyOf(branches) | Keyword::OneOf(branches) => {
            let mut branches = branches.clone();
            branches.retain(|it| graph[*it].keywords != [Keyword::Type(Kinds::NULL)]);
            if branches.len() == 1 { branches } else { Vec::new() }
        }
        other => parts(other),
    };
    let all = reach(graph, schema, stands_for, work);
    let read_only = all.iter().any(|it| graph[*it].notes.read_only);
    let write_only = all.iter().any(|it| graph[*it].notes.write_only);
    read_only.then_some(Side::Request).into_iter().chain(write_only.then_some(Side::Response))
}

fn keywords<'g, F: Fn(&Keyword) -> Vec<NodeId>>(
    graph: &'g Graph,
    start: NodeId,
    follow: F,
    work: &mut usize,
) -> impl Iterator<Item = &'g Keyword> + use<'g, F> {
    reach(graph, start, follow, work).into_iter().flat_map(|node| &graph[node].keywords)
}

/// `start` and the schemas that `follow` leads to, each once.
fn reach(
    graph: &Graph,
    start: NodeId,
    follow: impl Fn(&Keyword) -> Vec<NodeId>,
    work: &mut usize,
) -> Vec<NodeId> {
    let mut seen = HashSet::from_iter([start]);
    let (mut all, mut done) = (vec![start], 0);
    // A longer chain is refused later.
    for _ in 0..MAX_IN_PLACE_DEPTH {
        let next = all[done..].iter().flat_map(|node| &graph[*node].keywords).flat_map(&follow);
        let next: Vec<_> = next.filter(|node| seen.insert(*node)).collect();
        if next.is_empty() {
            break;
        }
        done = all.len();
        all.extend(next);
    }
    *work += all.len();
    all
}
