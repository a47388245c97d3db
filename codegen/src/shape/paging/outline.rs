//! What a schema roughly holds. It is read off the graph, so no option that changes types changes it.
//!
//! The branches of a union are taken together. Answers are kept, since operations share schemas.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;

use crate::graph::{Graph, Keyword, NodeId};

/// The most schemas whose properties count for one value.
const MAX_PARTS: usize = 256;
/// The most properties that are read of those, and the longest key. Many operations may share them.
const MAX_PROPERTIES: usize = 1024;
const MAX_KEY: usize = 256;

/// What is known of a value without looking inside it.
#[derive(Clone, Copy)]
pub(super) struct Summary {
    /// Without `null`. Empty if the schema does not say.
    pub(super) kinds: Kinds,
    pub(super) is_url: bool,
    pub(super) is_date: bool,
    /// The number that it has when it is not sent: its default, or else 0 if that is its minimum.
    pub(super) start: Option<u64>,
}

/// The properties and the items of a value.
#[derive(Default)]
pub(super) struct Outline<'g> {
    properties: HashMap<&'g str, Vec<NodeId>>,
    /// The first key that has each [`word`].
    keys_by_word: HashMap<String, &'g str>,
    /// The keys of the properties that are arrays, each with its [`word`].
    pub(super) arrays: Vec<(&'g str, String)>,
    pub(super) items: Vec<NodeId>,
}

pub(super) struct Outlines<'g> {
    graph: &'g Graph,
    summaries: HashMap<NodeId, Summary>,
    outlines: HashMap<Vec<NodeId>, Rc<Outline<'g>>>,
}

/// A name without its case and punctuation, so that `next_page` and `nextPage` are one.
pub(super) fn word(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Summary {
    pub(super) const UNKNOWN: Self =
        Self { kinds: Kinds::NONE, is_url: false, is_date: false, start: None };

    fn with(self, other: Self) -> Self {
        Self {
            kinds: self.kinds.or(other.kinds),
            is_url: self.is_url || other.is_url,
            is_date: self.is_date || other.is_date,
            start: self.start.or(other.start),
        }
    }

    pub(super) fn may_be(self, kinds: Kinds) -> bool {
        self.kinds.is_empty() || self.kinds.meets(kinds)
    }
}

impl<'g> Outline<'g> {
    pub(super) fn property(&self, key: &str) -> Option<&[NodeId]> {
        self.properties.get(key).map(Vec::as_slice)
    }

    /// The key and the schemas of the property whose name is this [`word`].
    pub(super) fn named(&self, word: &str) -> Option<(&'g str, &[NodeId])> {
        let key = *self.keys_by_word.get(word)?;
        Some((key, self.property(key)?))
    }

    pub(super) fn property_count(&self) -> usize {
        self.properties.len()
    }
}

impl<'g> Outlines<'g> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        Self { graph, summaries: HashMap::default(), outlines: HashMap::default() }
    }

    pub(super) fn summary(&mut self, nodes: &[NodeId]) -> Summary {
        nodes.iter().fold(Summary::UNKNOWN, |summary, node| summary.with(self.summary_of(*node)))
    }

    fn summary_of(&mut self, id: NodeId) -> Summary {
        if let Some(known) = self.summaries.get(&id) {
            return *known;
        }
        let node = &self.graph[id];
        let format = node.notes.format.as_deref().unwrap_or_default();
        let example = node.notes.examples.first().and_then(|example| example.value.as_str());
        let mut summary = Summary {
            kinds: Kinds::NONE,
            is_url: ["uri", "uri-reference", "iri", "iri-reference", "url"].contains(&format)
                || example.is_some_and(crate::graph::http::is_absolute),
            is_date: ["date", "date-time"].contains(&format),
            start: node.notes.default.as_ref().and_then(|default| default.value.as_u64()),
        };
        for keyword in &node.keywords {
            let kinds = match keyword {
                Keyword::Type(kinds) => kinds.and(NOT_NULL),
                Keyword::Items(_) => Kinds::ARRAY,
                Keyword::Minimum(bound) if bound.to_integer() == Some(0) => {
                    summary.start.get_or_insert(0);
                    Kinds::NONE
                }
                _ => Kinds::NONE,
            };
            summary = Summary { kinds: summary.kinds.or(kinds), ..summary }
                .with(self.summary(parts(keyword)));
        }
        self.summaries.insert(id, summary);
        summary
    }

    pub(super) fn outline(&mut self, nodes: &[NodeId]) -> Rc<Outline<'g>> {
        let nodes = Vec::from_iter(nodes.iter().map(|node| self.referred(*node)));
        if let Some(known) = self.outlines.get(&nodes) {
            return Rc::clone(known);
        }
        let mut outline = Outline::default();
        let mut keys = Vec::new();
        let mut room = MAX_PROPERTIES;
        for keyword in self.keywords(&nodes) {
            if let Keyword::Items(items) = keyword {
                outline.items.extend(items.rest);
            } else if let Keyword::Properties(properties) = keyword {
                let named = &properties.named[..properties.named.len().min(room)];
                room -= named.len();
                for (key, node) in named.iter().filter(|(key, _)| key.len() <= MAX_KEY) {
                    let schemas = outline.properties.entry(key).or_default();
                    keys.extend(schemas.is_empty().then_some(key.as_str()));
                    schemas.push(*node);
                }
            }
        }
        for key in keys {
            if self.summary(&outline.properties[key]).kinds == Kinds::ARRAY {
                outline.arrays.push((key, word(key)));
            }
            outline.keys_by_word.entry(word(key)).or_insert(key);
        }
        Rc::clone(self.outlines.entry(nodes).or_insert(Rc::new(outline)))
    }

    /// The schemas of the value that `keys` lead to. They are empty if nothing is declared on the
    /// way, and `None` if other properties are declared but not this one.
    pub(super) fn at(
        &mut self,
        start: NodeId,
        keys: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Option<Vec<NodeId>> {
        keys.into_iter().try_fold(vec![start], |nodes, key| {
            let outline = self.outline(&nodes);
            match outline.property(key.as_ref()) {
                Some(schemas) => Some(schemas.to_vec()),
                None if !outline.items.is_empty() => {
                    key.as_ref().parse::<i64>().ok().map(|_| outline.items.clone())
                }
                None => outline.properties.is_empty().then(Vec::new),
            }
        })
    }

    /// The schema that `node` only refers to, or else `node`.
    fn referred(&self, mut node: NodeId) -> NodeId {
        while let [only] = &self.graph[node].keywords[..]
            && let [target] = parts(only)
        {
            node = *target;
        }
        node
    }

    /// Those of `nodes` and of their parts.
    fn keywords(&self, nodes: &[NodeId]) -> Vec<&'g Keyword> {
        let mut pending = Vec::from_iter(nodes.iter().copied().take(MAX_PARTS));
        let mut seen = HashSet::from_iter(pending.iter().copied());
        let mut keywords = Vec::new();
        while let Some(node) = pending.pop() {
            for keyword in &self.graph[node].keywords {
                let room = MAX_PARTS.saturating_sub(seen.len());
                pending.extend(parts(keyword).iter().take(room).filter(|part| seen.insert(**part)));
                keywords.push(keyword);
            }
        }
        keywords
    }
}

const NOT_NULL: Kinds =
    Kinds::BOOLEAN.or(Kinds::NUMBER).or(Kinds::STRING).or(Kinds::ARRAY).or(Kinds::OBJECT);

/// The schemas that describe the same value.
fn parts(keyword: &Keyword) -> &[NodeId] {
    match keyword {
        Keyword::Ref(node) => std::slice::from_ref(node),
        Keyword::AllOf(nodes) | Keyword::AnyOf(nodes) | Keyword::OneOf(nodes) => nodes,
        _ => &[],
    }
}
