//! `allOf` of closed objects, as NSwag and Swashbuckle write inheritance.
//!
//! By the letter, a part with `additionalProperties: false` refuses the properties of the other
//! parts. Where it would, the whole gets open copies of its parts, and is closed over all that they
//! declare. The originals stay closed for whatever uses them alone.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;

use super::{Found, OpenApi, input_types};
use crate::diagnostic::{Problem, quoted};
use crate::graph::{Graph, Keyword, MAX_IN_PLACE_DEPTH, NodeId, Place, Properties};
use crate::lower::Lowering;

/// The schema `false`, if this keyword has it for undeclared properties.
pub(super) fn closing(graph: &Graph, keyword: &Keyword) -> Option<NodeId> {
    let Keyword::Properties(properties) = keyword else { return None };
    properties.rest.filter(|rest| graph[*rest].keywords == [Keyword::Type(Kinds::NONE)])
}

/// `listing_parents` are the parents that list their children, and refer to their own keywords first.
pub(super) fn merge(lowering: &mut Lowering, found: &mut Found, listing_parents: &[NodeId]) {
    let mut merger =
        Merger { lowering, found, summaries: HashMap::default(), copies: BTreeMap::new() };
    let mut merged = Vec::new();
    for node in merger.lowering.graph.ids() {
        if let Some(closure) = merger.closure(node) {
            let mut keywords = merger.open_keywords(node, node, MAX_IN_PLACE_DEPTH);
            keywords.push(Keyword::Properties(Box::new(closure)));
            merged.push((node, keywords));
        }
    }
    let graph = &mut merger.lowering.graph;
    for (node, keywords) in merged {
        graph[node].keywords = keywords;
    }
    // Each child is closed, so the union of them need not be.
    for parent in listing_parents {
        if let Some(Keyword::Ref(own)) = graph[*parent].keywords.first_mut() {
            *own = merger.copies.get(own).copied().unwrap_or(*own);
        }
    }
}

/// What a schema and its parts say about properties.
#[derive(Clone, Copy, Default)]
struct Summary {
    /// The schema `false`, if one of them is closed by it.
    closing: Option<NodeId>,
    has_properties: bool,
}

struct Merger<'m, 'a> {
    lowering: &'m mut Lowering<'a>,
    found: &'m mut Found,
    summaries: HashMap<NodeId, Summary>,
    /// The open copy of each closed schema that is a part of a merged one.
    copies: BTreeMap<NodeId, NodeId>,
}

impl Merger<'_, '_> {
    /// The graph may have loops and chains that are too long, which are reported later.
    fn summary(&mut self, node: NodeId, depth: usize) -> Summary {
        if let Some(known) = self.summaries.get(&node) {
            return *known;
        }
        let Some(depth) = depth.checked_sub(1) else { return Summary::default() };
        let graph = &self.lowering.graph;
        let mut summary = Summary {
            closing: graph[node].keywords.iter().find_map(|keyword| closing(graph, keyword)),
            has_properties: own_properties(graph, node).next().is_some(),
        };
        let parts = parts(graph, node);
        if parts.is_empty() {
            return summary;
        }
        self.summaries.insert(node, summary);
        for part in parts {
            let inner = self.summary(part, depth);
            summary.closing = summary.closing.or(inner.closing);
            summary.has_properties |= inner.has_properties;
        }
        self.summaries.insert(node, summary);
        summary
    }

    /// The keyword that closes a schema over the properties of all its parts, if one of them, or
    /// the schema itself, would refuse some.
    fn closure(&mut self, node: NodeId) -> Option<Properties> {
        let rest = self.summary(node, MAX_IN_PLACE_DEPTH).closing?;
        if self.lowering.graph[node].notes.selects_by_tag
            || !self.lowering.rules_of(node).is::<OpenApi>()
        {
            return None;
        }
        let mut parts = parts(&self.lowering.graph, node);
        parts.retain(|part| self.summary(*part, MAX_IN_PLACE_DEPTH).has_properties);
        if parts.len() + own_properties(&self.lowering.graph, node).count() < 2 {
            return None;
        }

        let all = self.declared(node)?;
        let graph = &self.lowering.graph;
        let mut own =
            graph[node].keywords.iter().filter(|keyword| closing(graph, keyword).is_some());
        let mut refused = own.find_map(|keyword| match keyword {
            Keyword::Properties(allowed) => first_refused(graph, allowed, &all),
            _ => None,
        });
        for part in parts {
            // A closed part allows all that it declares, since it is merged too if need be.
            if refused.is_none() && self.summary(part, MAX_IN_PLACE_DEPTH).closing.is_some() {
                let allowed = self.declared(part)?;
                refused = first_refused(&self.lowering.graph, &allowed, &all);
            }
        }
        let message = format!(
            "`additionalProperties: false` in one part of this schema refuses {} of another; \
             reading it as closed over the properties of all parts",
            quoted(refused?)
        );
        let help = "other validators refuse that property; close only the whole, with \
                    `unevaluatedProperties: false` in OpenAPI 3.1";
        let problem = Problem::at(&self.lowering.graph[node].origin, message).help(help);
        self.lowering.resolver.warn(problem);

        let anything = self.lowering.implied_node(node, Place::Element, Vec::new());
        let mut keyword = all;
        keyword.named.iter_mut().for_each(|(_, schema)| *schema = anything);
        keyword.patterns.iter_mut().for_each(|(_, schema)| *schema = anything);
        Some(Properties { rest: Some(rest), ..keyword })
    }

    /// The names and patterns of a schema and its parts, each once. `None` past the run's limits.
    fn declared(&mut self, node: NodeId) -> Option<Properties> {
        let graph = &self.lowering.graph;
        let mut all = Properties::default();
        let mut names = HashSet::default();
        let mut patterns = HashSet::default();
        let mut seen = HashSet::from_iter([node]);
        let mut pending = vec![node];
        let mut work = 0;
        while let Some(next) = pending.pop() {
            for list in own_properties(graph, next) {
                work += list.named.len() + list.patterns.len();
                all.named.extend(list.named.iter().filter(|(name, _)| names.insert(name)).cloned());
                all.patterns.extend(list.patterns.iter().filter(|(id, _)| patterns.insert(*id)));
            }
            pending.extend(parts(graph, next).into_iter().filter(|part| seen.insert(*part)));
        }
        self.lowering.charge((work + seen.len()) * size_of::<String>()).then_some(all)
    }

    /// The keywords of `original` with nothing closed in them or in its parts, for `holder` to have.
    fn open_keywords(&mut self, original: NodeId, holder: NodeId, depth: usize) -> Vec<Keyword> {
        let mut keywords = self.lowering.graph[original].keywords.clone();
        for keyword in &mut keywords {
            let is_closed = closing(&self.lowering.graph, keyword).is_some();
            match keyword {
                Keyword::Properties(properties) if is_closed => properties.rest = None,
                Keyword::Ref(_) | Keyword::AllOf(_) => {
                    for part in keyword.targets() {
                        let is_inline = self.lowering.graph[*part].parent == Some(original);
                        let copy = self.open_copy(*part, depth);
                        if copy != *part && is_inline {
                            self.lowering.graph[copy].parent = Some(holder);
                        }
                        *part = copy;
                    }
                }
                _ => {}
            }
        }
        keywords
    }

    /// A schema like `original` that is not closed, which may be itself.
    fn open_copy(&mut self, original: NodeId, depth: usize) -> NodeId {
        if let Some(copy) = self.copies.get(&original) {
            return *copy;
        }
        let is_closed = self.summary(original, MAX_IN_PLACE_DEPTH).closing.is_some();
        let Some(depth) = depth.checked_sub(1).filter(|_| is_closed) else { return original };
        let copy = self.lowering.implied_node(original, Place::Branch, Vec::new());
        self.copies.insert(original, copy);
        self.lowering.graph[copy].keywords = self.open_keywords(original, copy, depth);
        self.lowering.graph[copy].notes = self.lowering.graph[original].notes.clone();
        // They are checked against the original.
        self.lowering.graph[copy].notes.default = None;
        self.lowering.graph[copy].notes.examples.clear();
        if self.found.nullable.contains(&original) {
            self.found.nullable.insert(copy);
        }
        copy
    }
}

/// The schemas that `node` refers to or lists under `allOf`.
fn parts(graph: &Graph, node: NodeId) -> Vec<NodeId> {
    graph[node].keywords.iter().flat_map(input_types::parts).collect()
}

fn own_properties(graph: &Graph, node: NodeId) -> impl Iterator<Item = &Properties> {
    graph[node].keywords.iter().filter_map(|keyword| match keyword {
        Keyword::Properties(properties) => Some(&**properties),
        _ => None,
    })
}

/// The first name of `all` that is neither a name of `allowed` nor matches one of its patterns.
fn first_refused<'p>(graph: &Graph, allowed: &Properties, all: &'p Properties) -> Option<&'p str> {
    let names: HashSet<&str> = allowed.named.iter().map(|(name, _)| name.as_str()).collect();
    let matches =
        |name: &str| allowed.patterns.iter().any(|(id, _)| graph[*id].matcher().is_match(name));
    all.named
        .iter()
        .map(|(name, _)| name.as_str())
        .find(|name| !names.contains(name) && !matches(name))
}
