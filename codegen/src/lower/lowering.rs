//! Makes a node of every schema that the inputs reach. Queues take the place of recursion.

use std::any::Any;
use std::collections::{BTreeMap, VecDeque};

use foldhash::HashSet;

use super::dynamic::{DynamicRef, Scopes};
use super::keywords::Crates;
use super::links::Links;
use super::modules::Modules;
use super::patterns::Patterns;
use super::{Dialect, Inputs, dynamic, links};
use crate::diagnostic::{Origin, Problem};
use crate::graph::{Graph, Keyword, ModuleId, Node, NodeId, Place};
use crate::load::{Json, JsonId};
use crate::resolve::{
    Cause, DocumentId, Location, Nesting, Resolver, ResourceId, Role, Rules, Standard, Unresolved,
    uri,
};
use crate::support::tables::ById;

/// How many schemas and subschemas one run may have.
const MAX_NODES: usize = 1_000_000;
/// How large the JSON Pointers of all nodes and samples, and all copied keywords, may be together.
const MAX_COPIED_BYTES: usize = 256 << 20;

/// The graph while it is being built.
pub(crate) struct Lowering<'a> {
    pub(crate) resolver: Resolver<'a>,
    pub(crate) graph: Graph,
    pub(super) crates: Crates,
    pub(crate) modules: Modules,
    pub(super) links: Links,
    pub(super) patterns: Patterns,
    /// The subjects of warnings that are given once, for each document or (under `None`) for all.
    pub(super) warned: HashSet<(Option<DocumentId>, String)>,
    /// References whose keywords are placeholders so far.
    pub(super) references: VecDeque<Reference>,
    /// The nodes that had an error when they were read, or whose reference leads nowhere.
    pub(super) faulty: Vec<NodeId>,
    dialects: &'a [Box<dyn Dialect>],
    nodes: ById<DocumentId, ById<JsonId, NodeId>>,
    /// One for each node.
    sites: Vec<Site>,
    /// How many nodes have their keywords.
    filled: usize,
    dynamic_refs: Vec<DynamicRef>,
    copied_bytes: usize,
}

/// Where a node is written.
#[derive(Clone, Copy)]
struct Site {
    at: Location,
    nesting: Nesting,
    /// Whether the node is implied by the schema there, rather than written out.
    is_implied: bool,
}

/// A `$ref`, `$recursiveRef` or `$dynamicRef`.
pub(crate) struct Reference {
    pub(crate) node: NodeId,
    /// The position among the node's keywords.
    pub(crate) keyword: usize,
    /// The string in the node's document.
    pub(crate) value: JsonId,
}

impl<'a> Lowering<'a> {
    pub(super) fn new(
        mut resolver: Resolver<'a>,
        dialects: &'a [Box<dyn Dialect>],
        inputs: &Inputs,
    ) -> Self {
        let count = resolver.schema_count().min(MAX_NODES);
        let mut graph = Graph { nodes: Vec::with_capacity(count), ..Graph::default() };
        Self {
            crates: Crates::new(&mut resolver),
            modules: Modules::new(inputs, &resolver, &mut graph),
            links: Links::default(),
            dialects,
            resolver,
            graph,
            patterns: Patterns::default(),
            warned: HashSet::default(),
            references: VecDeque::new(),
            faulty: Vec::new(),
            nodes: ById::default(),
            sites: Vec::with_capacity(count),
            filled: 0,
            dynamic_refs: Vec::new(),
            copied_bytes: 0,
        }
    }

    pub(crate) fn run(mut self, inputs: &Inputs) -> Graph {
        let dialects = self.dialects;
        dialects.iter().for_each(|it| it.add_modules(&mut self));
        for input in &inputs.documents {
            let module = self.modules.of(input.document.root(), &self.resolver, &mut self.graph);
            if let Some(at) = input.root {
                let root = self.node(at);
                self.graph.modules[module.0 as usize].root = Some(root);
                if let Some(name) = last_segment(self.resolver.tree(at.document).at(at.value)) {
                    self.graph[root].place = Place::Root(name);
                }
            }
            for at in &input.definitions {
                let node = self.node(*at);
                self.graph.definitions.push(node);
            }
        }
        dialects.iter().for_each(|it| it.add_operations(&mut self, inputs));
        self.reach_all();
        let emptied = links::leave_out_broken(&mut self);
        self.dynamic_refs.retain(|it| !emptied.contains(&it.node));
        self.set_parents(NodeId(0));
        let unfinished = self.resolver.problems.errors.is_empty().then(|| self.finish_undoably());
        if self.is_over_limit() {
            let message = format!(
                "the schemas pass the limit of {MAX_NODES} subschemas or {} MiB of pointers and copies",
                MAX_COPIED_BYTES >> 20
            );
            self.resolver.error(Problem::general(message).help("generate them in several runs"));
        }
        if let Some(unfinished) = unfinished.filter(|_| self.resolver.problems.errors.is_empty()) {
            let mut scopes = self.scopes();
            if !self.graph.links.is_empty() {
                self.lower_additions(unfinished, emptied);
                scopes.extend(self.sites.iter().map(|site| site.nesting.resource));
            }
            dynamic::specialise(&mut self.graph, &scopes, self.resolver.problems);
        }
        self.resolver.finish_overlays();
        self.resolver.merge_errors_by_cause();
        self.graph
    }

    fn set_parents(&mut self, first: NodeId) {
        let sites = self.graph.ids().zip(&self.sites).skip(first.0 as usize);
        for (id, Site { at, nesting, .. }) in sites.filter(|(_, site)| !site.is_implied) {
            let parent = nesting.parent.and_then(|it| self.nodes.get(at.document)?.get(it));
            self.graph[id].parent = parent.copied();
        }
    }

    /// The last passes over the schemas and the links.
    pub(super) fn finish_schemas(&mut self) {
        self.dialects.iter().for_each(|dialect| dialect.finish(self));
        links::finish(self);
    }

    /// Asks the dialects for the additions of links, whose nodes start at `first`, and reads those.
    pub(super) fn read_additions(&mut self, first: NodeId) {
        // The earlier nodes that are still to be read are implied.
        self.filled = self.sites.len();
        self.dynamic_refs.clear();
        let known = HashSet::from_iter(self.sites.iter().map(|site| site.nesting.resource));
        self.dialects.iter().for_each(|dialect| dialect.add_additions(self));
        self.reach_all();
        self.set_parents(first);

        // A new dynamic reference or anchor would change where the earlier references lead.
        let sites = self.graph.ids().zip(&self.sites).skip(first.0 as usize);
        let anchored = sites.filter(|(_, Site { nesting, .. })| {
            !known.contains(&nesting.resource)
                && !self.resolver[nesting.resource].dynamic_anchors.is_empty()
        });
        let dynamic = self.dynamic_refs.iter().map(|reference| reference.node);
        let dynamic = Vec::from_iter(dynamic.chain(anchored.map(|(node, _)| node)));
        if let Some(node) = dynamic.first() {
            let message = "dynamic references and anchors are not supported here";
            let problem = Problem::at(&self.graph[*node].origin, message);
            self.resolver.error(problem.help("move the schema among the named ones"));
        }
        self.faulty.extend(dynamic);
    }

    pub(super) fn is_implied(&self, node: NodeId) -> bool {
        self.sites[node.0 as usize].is_implied
    }

    /// The node of the schema at a location. A new one gets its keywords later.
    pub(crate) fn node(&mut self, at: Location) -> NodeId {
        if let Some(node) = self.nodes.get(at.document).and_then(|it| it.get(at.value)) {
            return *node;
        }
        let nesting = self.resolver.nesting(at);
        let tree = self.resolver.tree(at.document);
        let schema = tree.at(at.value);
        let name = || last_segment(schema).unwrap_or_default();
        let place = match nesting.role {
            Role::Root => Place::Root(self.resolver[at.document].stem()),
            Role::Definition => Place::Definition(name()),
            Role::Property => Place::Property(name()),
            Role::Element => Place::Element,
            Role::Branch => Place::Branch,
        };
        let origin = self.origin(schema);
        let module = self.modules.of(at, &self.resolver, &mut self.graph);
        let node = self.graph.add(Node::new(origin, module, place));
        self.nodes.get_or_insert_with(at.document, ById::default).insert(at.value, node);
        self.sites.push(Site { at, nesting, is_implied: false });
        node
    }

    /// As [`Self::node`], for a schema that is named by `place` alone and so has no parent.
    pub(crate) fn detached_node(&mut self, at: Location, place: Place) -> NodeId {
        let node = self.node(at);
        self.sites[node.0 as usize].nesting.parent = None;
        self.graph[node].place = place;
        node
    }

    /// A node that is not written anywhere, but that `parent` implies.
    pub(crate) fn implied_node(
        &mut self,
        parent: NodeId,
        place: Place,
        keywords: Vec<Keyword>,
    ) -> NodeId {
        let (origin, module) = (self.graph[parent].origin.clone(), self.graph[parent].module);
        self.sites.push(Site { is_implied: true, ..self.sites[parent.0 as usize] });
        self.graph.add(Node { keywords, parent: Some(parent), ..Node::new(origin, module, place) })
    }

    /// A node with no parent that is not written anywhere, but that the value at `at` implies.
    pub(crate) fn implied_node_at(
        &mut self,
        at: Location,
        module: ModuleId,
        place: Place,
        keywords: Vec<Keyword>,
    ) -> NodeId {
        let nesting = self.resolver.nesting(at.document.root());
        let origin = self.origin(self.resolver.tree(at.document).at(at.value));
        self.sites.push(Site { at, nesting, is_implied: true });
        self.graph.add(Node { keywords, ..Node::new(origin, module, place) })
    }

    /// Moves all keywords of `node`, whose references are connected, to a new branch of it.
    pub(crate) fn move_keywords(&mut self, node: NodeId) -> NodeId {
        let keywords = std::mem::take(&mut self.graph[node].keywords);
        let moved = self.implied_node(node, Place::Branch, keywords);
        self.dynamic_refs.iter_mut().filter(|it| it.node == node).for_each(|it| it.node = moved);
        moved
    }

    /// Where a node is written, or the schema that implies it.
    pub(crate) fn location(&self, node: NodeId) -> Location {
        self.sites[node.0 as usize].at
    }

    /// The rules by which a node is read.
    pub(crate) fn rules_of(&self, node: NodeId) -> Rules {
        self.resolver[self.sites[node.0 as usize].nesting.resource].rules
    }

    pub(crate) fn report(&mut self, unresolved: Unresolved) {
        if let Unresolved::Dangling { problem, tried } = unresolved {
            tried.iter().for_each(|path| self.resolver.sources.touch(path));
            // The same text in the same file names the same schema.
            let file = problem.origin.as_ref().map(|at| at.file);
            self.resolver.note_cause(
                &problem,
                Cause::Repeated(format!("{file:?} {} {:?}", problem.message, problem.help)),
            );
            self.resolver.error(*problem);
        }
    }

    /// Counts bytes that are copied, and tells whether the run is still within its limits.
    pub(crate) fn charge(&mut self, bytes: usize) -> bool {
        self.copied_bytes += bytes;
        !self.is_over_limit()
    }

    /// The origin of a value, to be kept in the graph.
    pub(crate) fn origin(&mut self, value: Json) -> Origin {
        let is_over_limit = self.copied_bytes > MAX_COPIED_BYTES;
        let origin =
            if is_over_limit { value.ancestors().last().unwrap_or(value) } else { value }.origin();
        self.copied_bytes += origin.pointer.len();
        origin
    }

    fn dialect(&self, rules: Rules) -> &'a dyn Dialect {
        let is_meant = |it: &&dyn Dialect| (*it as &dyn Any).type_id() == rules.dialect;
        self.dialects.iter().map(|it| &**it).find(is_meant).unwrap_or(&Standard)
    }

    pub(super) fn is_over_limit(&self) -> bool {
        self.sites.len() > MAX_NODES || self.copied_bytes > MAX_COPIED_BYTES
    }

    /// Lowers all that the nodes so far can reach.
    fn reach_all(&mut self) {
        loop {
            let resources = self.resolver.resource_count();
            let dangling = self.drain();
            // The anchors that dynamic references may lead to get their nodes.
            self.scopes();
            let may_go_on = !self.is_over_limit() && !self.resolver.has_too_many_errors();
            let may_resolve = !dangling.is_empty() && self.resolver.resource_count() > resources;
            if may_go_on && (self.filled < self.sites.len() || may_resolve) {
                self.references.extend(dangling.into_iter().map(|(reference, _)| reference));
                continue;
            }
            for (reference, unresolved) in dangling {
                self.faulty.push(reference.node);
                self.report(unresolved);
            }
            return;
        }
    }

    /// Works off both queues, and gives the references that lead nowhere.
    fn drain(&mut self) -> Vec<(Reference, Unresolved)> {
        let mut dangling = Vec::new();
        while !self.is_over_limit() && !self.resolver.has_too_many_errors() {
            if let Some(Site { at, nesting, is_implied }) = self.sites.get(self.filled).copied() {
                if !is_implied {
                    let dialect = self.dialect(self.resolver[nesting.resource].rules);
                    let node = NodeId(self.filled as u32);
                    let earlier_errors = self.resolver.problems.errors.len();
                    dialect.read_schema(self, node, at);
                    if self.resolver.problems.errors.len() > earlier_errors {
                        self.faulty.push(node);
                    }
                }
                self.filled += 1;
            } else if let Some(reference) = self.references.pop_front() {
                dangling.extend(self.connect(&reference).err().map(|why| (reference, why)));
            } else {
                break;
            }
        }
        dangling
    }

    /// Replaces the placeholder of a reference with its target.
    fn connect(&mut self, reference: &Reference) -> Result<(), Unresolved> {
        let Reference { node, keyword, value } = *reference;
        let Site { at, nesting, .. } = self.sites[node.0 as usize];
        let tree = self.resolver.tree(at.document);
        let value = tree.at(value);
        let target = self.resolver.resolve(nesting.resource, value).inspect_err(|why| {
            if let Unresolved::Dangling { problem, .. } = why {
                self.copied_bytes += problem.origin.as_ref().map_or(0, |at| at.pointer.len());
            }
        })?;
        let target_node = self.node(target);
        self.graph[node].keywords[keyword] = Keyword::Ref(target_node);

        // A reference is dynamic only if it first leads to a dynamic anchor of the name that it has.
        if value.key() != Some("$ref") {
            let anchor = uri::decode(uri::split_fragment(value.as_str().unwrap_or("")).1);
            let resource = self.resolver.nesting(target).resource;
            if self.resolver[resource].dynamic_anchors.get(&*anchor) == Some(&target.value) {
                self.dynamic_refs.push(DynamicRef { node, keyword, anchor: anchor.into_owned() });
            }
        }
        Ok(())
    }

    /// What dynamic references need to know. The anchors that they may lead to get nodes.
    fn scopes(&mut self) -> Scopes {
        if self.dynamic_refs.is_empty() {
            return Scopes::default();
        }
        let references = self.dynamic_refs.clone();
        let wanted: HashSet<&str> = references.iter().map(|it| &*it.anchor).collect();
        let resources: Vec<ResourceId> =
            self.sites.iter().map(|site| site.nesting.resource).collect();
        let mut anchors = BTreeMap::new();
        for id in &resources {
            anchors.entry(*id).or_insert_with(|| {
                let resource = &self.resolver[*id];
                let offered = resource
                    .dynamic_anchors
                    .iter()
                    .filter(|(name, _)| wanted.contains(name.as_str()));
                let mut offered: Vec<_> =
                    offered.map(|(name, it)| (name.clone(), resource.root.with(*it))).collect();
                offered.sort();
                offered.into_iter().map(|(name, at)| (name, self.node(at))).collect()
            });
        }
        Scopes { references, resources, anchors }
    }
}

/// The key that a value is under. For an item, the key of its array.
fn last_segment(value: Json) -> Option<String> {
    value.ancestors().find_map(Json::key).map(str::to_owned)
}
