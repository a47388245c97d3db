//! Lowers the [additions](crate::graph::http::Addition) of links, once all else is finished.
//!
//! The dialects' last passes take a view of all schemas, and expect them as they were read. So the
//! earlier nodes go back to that state, the passes run again, and every change to an earlier node
//! is then undone. Only the new nodes remain.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::links::{self, parts, with_users};
use super::{Lowering, loops};
use crate::diagnostic::{Origin, Problem, Problems};
use crate::graph::{Graph, Keyword, Link, Node, NodeId, Place, SparseNotes, closure};

/// The graph as it was before the dialects' last passes.
pub(super) struct Unfinished {
    named: Named,
    nodes: BTreeMap<NodeId, Node>,
}

/// The root of each module, and the definitions.
struct Named {
    roots: Vec<Option<NodeId>>,
    definitions: Vec<NodeId>,
}

impl Named {
    fn of(graph: &Graph) -> Self {
        let roots = graph.modules.iter().map(|module| module.root).collect();
        Self { roots, definitions: graph.definitions.clone() }
    }

    fn restore(self, graph: &mut Graph) {
        graph.modules.iter_mut().zip(self.roots).for_each(|(module, root)| module.root = root);
        graph.definitions = self.definitions;
    }
}

impl Lowering<'_> {
    /// Runs the last passes, and gives what they changed.
    pub(super) fn finish_undoably(&mut self) -> Unfinished {
        let named = Named::of(&self.graph);
        if !self.graph.links.is_empty() {
            self.graph.start_journal();
        }
        self.finish_schemas();
        Unfinished { named, nodes: self.graph.end_journal() }
    }

    /// `broken` are the nodes that have been emptied because of errors.
    pub(super) fn lower_additions(&mut self, unfinished: Unfinished, broken: HashSet<NodeId>) {
        let first = NodeId(self.graph.nodes.len() as u32);
        let link_count = self.graph.links.len();
        let named = Named::of(&self.graph);
        let earlier_warnings = std::mem::take(&mut self.resolver.problems.warnings);
        self.modules.close();
        self.graph.start_journal();
        self.graph.restore(unfinished.nodes);
        unfinished.named.restore(&mut self.graph);

        self.faulty = Vec::from_iter(broken);
        self.read_additions(first);
        self.leave_out_faulty(first);
        if self.graph.nodes.len() > first.0 as usize {
            let added = self.graph.links.split_off(link_count);
            let mut links = std::mem::replace(&mut self.graph.links, added);
            self.finish_schemas();
            links.append(&mut self.graph.links);
            self.graph.links = links;
            links::finish_additions(&mut self.graph);
        }

        let finished = self.graph.end_journal();
        self.graph.restore(finished);
        named.restore(&mut self.graph);
        self.reuse_copies(first);
        empty_unused(&mut self.graph, first);
        self.find_late_faults(first);
        self.leave_out_faulty(first);
        empty_unused(&mut self.graph, first);
        self.graph.nodes[first.0 as usize..].iter_mut().for_each(|node| node.is_added = true);

        let warnings = &mut self.resolver.problems.warnings;
        let mut later = std::mem::replace(warnings, earlier_warnings);
        let earlier = HashSet::from_iter(warnings.iter());
        later.retain(|warning| !earlier.contains(warning));
        warnings.extend(later);
    }

    /// Notes as faulty the new nodes that the last passes refused, or that are in a loop.
    fn find_late_faults(&mut self, first: NodeId) {
        let graph = &self.graph;
        let mut by_place: HashMap<_, Vec<NodeId>> = HashMap::default();
        let place = |origin: &Origin| (origin.file, origin.offset);
        for id in new_nodes(graph, first).filter(|id| !graph[*id].keywords.is_empty()) {
            by_place.entry(place(&graph[id].origin)).or_default().push(id);
        }
        let nodes_of = |error: &Problem| by_place.get(&place(error.origin.as_ref()?));
        let errors = &mut self.resolver.problems.errors;
        if !by_place.is_empty() {
            let mut found = Problems::default();
            loops::check(graph, &mut found);
            errors.extend(found.errors.into_iter().filter(|error| nodes_of(error).is_some()));
        }
        for error in errors {
            match nodes_of(error) {
                Some(nodes) => self.faulty.extend(nodes),
                None => self.faulty.extend(new_nodes(graph, first)),
            }
        }
    }

    /// Makes the errors warnings, and takes out the additions and added links that reach a faulty node.
    fn leave_out_faulty(&mut self, first: NodeId) {
        if self.is_over_limit() || self.resolver.has_too_many_errors() {
            self.faulty.extend(new_nodes(&self.graph, first));
        }
        self.resolver.merge_errors_by_cause();
        for error in std::mem::take(&mut self.resolver.problems.errors) {
            self.resolver.warn(error.always_shown());
        }
        if self.faulty.is_empty() {
            return;
        }
        let graph = &mut self.graph;
        let tainted = with_users(graph, std::mem::take(&mut self.faulty));
        tainted.iter().filter(|id| **id >= first).for_each(|id| empty(&mut graph[*id]));

        let mut left_out = Vec::new();
        graph.links.retain_mut(|link| {
            let is_broken = link.is_added() && link.schemas().any(|node| tainted.contains(&node));
            if is_broken {
                left_out.push((link.origin.clone(), "this form of the request".to_owned()));
                return false;
            }
            link.additions.retain(|addition| {
                let is_broken = addition.body.schema().is_some_and(|node| tainted.contains(&node));
                if is_broken && link.added_for.is_none() {
                    left_out.push((link.origin.clone(), format!("the {}", addition.role.noun())));
                }
                !is_broken
            });
            true
        });
        for (origin, what) in left_out {
            self.leave_out(Problem::at(&origin, "a schema that is used here has an error"), &what);
        }
    }

    /// The last passes make named copies of schemas, such as the form of one for requests. Where
    /// their first run made the same copy, that one is used.
    fn reuse_copies(&mut self, first: NodeId) {
        let mut earlier: HashMap<_, Vec<NodeId>> = HashMap::default();
        let mut replaced = HashMap::default();
        for id in self.graph.ids().filter(|id| self.is_implied(*id)) {
            let Node { place: Place::Definition(name), origin, .. } = &self.graph[id] else {
                continue;
            };
            let namesakes = earlier.entry((name, origin.file, origin.offset)).or_default();
            if id < first {
                namesakes.push(id);
            } else {
                let own = outline(&self.graph, id);
                let same = namesakes.iter().find(|other| outline(&self.graph, **other) == own);
                replaced.extend(same.map(|other| (id, *other)));
            }
        }
        let Graph { nodes, links, .. } = &mut self.graph;
        let keywords = nodes[first.0 as usize..].iter_mut().flat_map(|node| &mut node.keywords);
        let reused = |node: NodeId| replaced.get(&node).copied().unwrap_or(node);
        keywords.flat_map(Keyword::targets).for_each(|target| *target = reused(*target));
        links.iter_mut().for_each(|link| link.map_added_schemas(reused));
    }
}

fn new_nodes(graph: &Graph, first: NodeId) -> impl Iterator<Item = NodeId> + use<> {
    (first.0..graph.nodes.len() as u32).map(NodeId)
}

/// The keywords of a node, without their subschemas.
fn outline(graph: &Graph, id: NodeId) -> Vec<Keyword> {
    let mut keywords = graph[id].keywords.clone();
    keywords.iter_mut().flat_map(Keyword::targets).for_each(|target| *target = NodeId(0));
    keywords
}

/// Later stages go through all nodes, and are to find nothing in the new ones that nothing needs.
fn empty_unused(graph: &mut Graph, first: NodeId) {
    let wanted = graph.links.iter().flat_map(Link::added_schemas).collect();
    let used = closure(wanted, |id| if id < first { Vec::new() } else { parts(graph, id) });
    new_nodes(graph, first).filter(|id| !used.contains(id)).for_each(|id| empty(&mut graph[id]));
}

fn empty(node: &mut Node) {
    node.keywords = Vec::new();
    node.notes = SparseNotes::default();
}
