//! Resolves `$recursiveRef` and `$dynamicRef` by copying a node for each dynamic scope that can
//! change its meaning.
//!
//! A scope binds each anchor name to the outermost resource entered that has it. A node's copies
//! differ only in the names that it can reach a reference to, so most nodes have none.

use std::collections::{BTreeMap, VecDeque};

use foldhash::HashMap;

use crate::diagnostic::{Problem, Problems};
use crate::graph::{Graph, Link, Node, NodeId};
use crate::resolve::ResourceId;

/// How many copies of nodes may be made.
const MAX_COPIES: usize = 50_000;
/// How many edges and bindings may be looked at, and bytes copied.
const MAX_STEPS: usize = 50_000_000;

#[derive(Clone)]
pub(crate) struct DynamicRef {
    pub(crate) node: NodeId,
    /// The position among the node's keywords of a `Ref` to where it leads with nothing bound.
    pub(crate) keyword: usize,
    pub(crate) anchor: String,
}

#[derive(Default)]
pub(crate) struct Scopes {
    pub(crate) references: Vec<DynamicRef>,
    /// The resource of each node.
    pub(crate) resources: Vec<ResourceId>,
    /// The dynamic anchors of each resource that some reference names.
    pub(crate) anchors: BTreeMap<ResourceId, BTreeMap<String, NodeId>>,
}

/// Bindings from an anchor name to a node, sorted by name.
type Scope<'a> = Vec<(&'a str, NodeId)>;

impl Scopes {
    /// Takes in the nodes that have been made since, which offer no anchors. `resources` has that
    /// of every node.
    pub(super) fn extend(&mut self, resources: impl Iterator<Item = ResourceId>) {
        if !self.references.is_empty() {
            for resource in resources.skip(self.resources.len()) {
                self.resources.push(resource);
                self.anchors.entry(resource).or_default();
            }
        }
    }
}

pub(crate) fn specialise(graph: &mut Graph, scopes: &Scopes, problems: &mut Problems) {
    let mut candidates: BTreeMap<&str, Vec<NodeId>> = BTreeMap::new();
    for (name, node) in scopes.anchors.values().flatten() {
        candidates.entry(name).or_default().push(*node);
    }
    candidates.retain(|_, nodes| nodes.len() > 1);
    let Some(first) = scopes.references.iter().find(|it| candidates.contains_key(&*it.anchor))
    else {
        return;
    };
    let mut pass = Pass {
        graph,
        scopes,
        live: vec![Vec::new(); graph.nodes.len()],
        instances: HashMap::default(),
        order: Vec::new(),
        first_instance: vec![None; graph.nodes.len()],
        copies: 0,
        steps: 0,
    };
    match pass.find_live(&candidates).and_then(|()| pass.rebuild()) {
        Some((nodes, entries)) => {
            graph.nodes = nodes;
            let roots = graph.modules.iter_mut().filter_map(|module| module.root.as_mut());
            let usual = graph.links.iter_mut().filter(|link| !link.is_added());
            let old = roots.chain(&mut graph.definitions).chain(usual.flat_map(Link::schemas_mut));
            let mut entries = entries.into_iter();
            old.zip(&mut entries).for_each(|(old, new)| *old = new);
            for link in &mut graph.links {
                link.map_added_schemas(|old| entries.next().unwrap_or(old));
            }
        }
        None => {
            let message = format!(
                "dynamic references need more than the limit of {MAX_COPIES} copies of schemas, or too much work"
            );
            let help = "use `$ref` where the target does not depend on the dynamic scope";
            problems.error(Problem::at(&graph[first.node].origin, message).help(help));
        }
    }
}

struct Pass<'a> {
    graph: &'a Graph,
    scopes: &'a Scopes,
    /// For each node, the sorted names that it can reach a reference to.
    live: Vec<Vec<&'a str>>,
    instances: HashMap<(NodeId, Scope<'a>), NodeId>,
    /// The old node and the scope of each new node.
    order: Vec<(NodeId, Scope<'a>)>,
    first_instance: Vec<Option<NodeId>>,
    copies: usize,
    steps: usize,
}

impl<'a> Pass<'a> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps += steps;
        (self.steps <= MAX_STEPS && self.copies <= MAX_COPIES).then_some(())
    }

    /// Searches backwards from the references to each name.
    fn find_live(&mut self, candidates: &BTreeMap<&'a str, Vec<NodeId>>) -> Option<()> {
        // After the nodes comes a vertex for each name, between its references and its anchors.
        let count = self.graph.nodes.len();
        let vertices: BTreeMap<&str, usize> = candidates.keys().copied().zip(count..).collect();
        let mut users = vec![Vec::new(); count + vertices.len()];
        for (user, node) in self.graph.nodes.iter().enumerate() {
            for used in node.keywords.iter().flat_map(|it| [it.in_place(), it.nested()]).flatten() {
                users[used.0 as usize].push(user);
            }
        }
        for (name, anchors) in candidates {
            anchors.iter().for_each(|anchor| users[anchor.0 as usize].push(vertices[name]));
        }
        for reference in &self.scopes.references {
            if let Some(vertex) = vertices.get(&*reference.anchor) {
                users[*vertex].push(reference.node.0 as usize);
            }
        }
        self.live.resize(users.len(), Vec::new());
        for (name, vertex) in vertices {
            let mut pending = VecDeque::from([vertex]);
            while let Some(vertex) = pending.pop_front() {
                if self.live[vertex].last() != Some(&name) {
                    self.live[vertex].push(name);
                    self.spend(users[vertex].len() + size_of::<&str>())?;
                    pending.extend(&users[vertex]);
                }
            }
        }
        Some(())
    }

    /// The new nodes, and what the roots, the definitions and the links' schemas have become.
    fn rebuild(&mut self) -> Option<(Vec<Node>, Vec<NodeId>)> {
        let graph = self.graph;
        let roots = graph.modules.iter().filter_map(|module| module.root);
        let linked = graph.links.iter().flat_map(Link::usual_schemas);
        let usual = roots.chain(graph.definitions.iter().copied()).chain(linked);
        let mut nodes = Vec::new();
        let mut entries = self.copy_from(usual, &mut nodes)?;
        let usual_count = nodes.len();
        entries
            .extend(self.copy_from(graph.links.iter().flat_map(Link::added_schemas), &mut nodes)?);
        nodes[usual_count..].iter_mut().for_each(|node| node.is_added = true);
        Some((nodes, entries))
    }

    /// Appends the nodes that `entries` reach, and gives what those have become.
    fn copy_from(
        &mut self,
        entries: impl Iterator<Item = NodeId>,
        nodes: &mut Vec<Node>,
    ) -> Option<Vec<NodeId>> {
        let graph = self.graph;
        let entries = entries.map(|node| self.enter(node, &Vec::new())).collect::<Option<_>>()?;
        let references = self.scopes.references.iter();
        let dynamic: HashMap<_, _> =
            references.map(|it| ((it.node, it.keyword), &*it.anchor)).collect();

        let start = nodes.len();
        let mut parents = HashMap::default();
        while let Some((old, scope)) = self.order.get(nodes.len()).cloned() {
            let new = NodeId(nodes.len() as u32);
            let mut node = graph[old].clone();
            if self.first_instance[old.0 as usize] != Some(new) {
                self.spend(weight(&node))?;
            }
            for (position, keyword) in node.keywords.iter_mut().enumerate() {
                let name = dynamic.get(&(old, position));
                let bound = name.and_then(|name| scope.iter().find(|(bound, _)| bound == name));
                for target in keyword.targets() {
                    let written = bound.map_or(*target, |(_, anchor)| *anchor);
                    *target = self.enter(written, &scope)?;
                    if graph[written].parent == Some(old) {
                        parents.entry(*target).or_insert(new);
                    }
                }
            }
            nodes.push(node);
        }
        for (node, id) in nodes.iter_mut().zip((0..).map(NodeId)).skip(start) {
            let first = node.parent.and_then(|parent| self.first_instance[parent.0 as usize]);
            node.parent = parents.get(&id).copied().or(first);
        }
        Some(entries)
    }

    /// The new node for `node` when it is reached from `outer`.
    fn enter(&mut self, node: NodeId, outer: &Scope<'a>) -> Option<NodeId> {
        let index = node.0 as usize;
        self.spend(1 + self.live[index].len() * size_of::<(&str, NodeId)>())?;
        let own = &self.scopes.anchors[&self.scopes.resources[index]];
        let bind = |name: &&'a str| match outer.binary_search_by_key(name, |(name, _)| name) {
            Ok(found) => Some(outer[found]),
            Err(_) => Some((*name, *own.get(*name)?)),
        };
        let scope = self.live[index].iter().filter_map(bind).collect();
        Some(*self.instances.entry((node, scope)).or_insert_with_key(|key| {
            let new = NodeId(self.order.len() as u32);
            self.order.push(key.clone());
            self.copies += usize::from(*self.first_instance[index].get_or_insert(new) != new);
            new
        }))
    }
}

/// Roughly how many bytes a copy of a node takes.
fn weight(node: &Node) -> usize {
    format!("{:?}{:?}{:?}", node.keywords, *node.notes, node.place).len()
}
