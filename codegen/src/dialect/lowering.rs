//! Makes a node of every schema that the inputs reach. Queues take the place of recursion.

use std::collections::{BTreeMap, VecDeque};

use foldhash::HashSet;

use super::dynamic::{self, DynamicRef, Scopes};
use super::inputs::Inputs;
use super::keywords::{self, Crates};
use super::kruse::Ids;
use super::library::{DocumentId, Library, Location, ResourceId, Spot, Unresolved};
use super::links::{self, Links};
use super::modules::Modules;
use super::patterns::Patterns;
use super::reschema::{self, Merges};
use super::uri;
use super::vocabulary::Role;
use crate::diagnostic::{Origin, Problem};
use crate::graph::{Graph, Keyword, Node, NodeId, Place, SparseNotes};
use crate::load::{Json, JsonId};
use crate::tables::ById;

/// How many schemas and subschemas one run may have.
const MAX_NODES: usize = 1_000_000;
/// How large the JSON Pointers of all nodes and samples, and all copied keywords, may be together.
const MAX_COPIED_BYTES: usize = 256 << 20;

pub(super) struct Lowering<'a> {
    pub(super) library: Library<'a>,
    pub(super) graph: Graph,
    pub(super) crates: Crates,
    pub(super) modules: Modules,
    pub(super) links: Links,
    pub(super) merges: Merges,
    pub(super) ids: Ids,
    pub(super) patterns: Patterns,
    /// The subjects of warnings that are given once, for each document or (under `None`) for all.
    pub(super) warned: HashSet<(Option<DocumentId>, String)>,
    /// References whose keywords are placeholders so far.
    pub(super) references: VecDeque<Reference>,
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
    spot: Spot,
    /// Whether the schema there only implies the node.
    is_made: bool,
}

/// A `$ref`, `$recursiveRef` or `$dynamicRef`.
pub(super) struct Reference {
    pub(super) node: NodeId,
    /// The position among the node's keywords.
    pub(super) keyword: usize,
    /// The string in the node's document.
    pub(super) value: JsonId,
}

impl<'a> Lowering<'a> {
    pub(super) fn new(mut library: Library<'a>, inputs: &Inputs) -> Self {
        let count = library.schema_count().min(MAX_NODES);
        let mut graph = Graph { nodes: Vec::with_capacity(count), ..Graph::default() };
        Self {
            crates: Crates::new(&mut library),
            modules: Modules::new(inputs, &library, &mut graph),
            links: Links::default(),
            merges: Merges::default(),
            ids: inputs.ids.clone(),
            library,
            graph,
            patterns: Patterns::default(),
            warned: HashSet::default(),
            references: VecDeque::new(),
            nodes: ById::default(),
            sites: Vec::with_capacity(count),
            filled: 0,
            dynamic_refs: Vec::new(),
            copied_bytes: 0,
        }
    }

    pub(super) fn run(mut self, inputs: &Inputs) -> Graph {
        inputs.api.iter().for_each(|api| api.add_modules(&mut self));
        for input in &inputs.documents {
            let module = self.modules.of(input.document.root(), &self.library, &mut self.graph);
            if let Some(at) = input.root {
                let root = self.node(at);
                self.graph.modules[module.0 as usize].root = Some(root);
                if let Some(name) = last_segment(self.library.tree(at.document).at(at.value)) {
                    self.graph[root].place = Place::Root(name);
                }
            }
            for at in &input.definitions {
                let node = self.node(*at);
                self.graph.definitions.push(node);
            }
        }
        inputs.api.iter().for_each(|api| api.lower(&mut self));
        inputs.documents.iter().for_each(|input| reschema::lower(&mut self, input));
        let scopes = self.reach_all();
        for (id, Site { at, spot, is_made }) in self.graph.ids().zip(&self.sites) {
            if !is_made {
                let parent = spot.parent.and_then(|it| self.nodes.get(at.document)?.get(it));
                self.graph[id].parent = parent.copied();
            }
        }
        if self.library.problems.errors.is_empty() {
            links::settle(&mut self);
        }
        if self.is_over_limit() {
            let message = format!(
                "the schemas pass the limit of {MAX_NODES} subschemas or {} MiB of pointers and copies",
                MAX_COPIED_BYTES >> 20
            );
            self.library.error(Problem::general(message).help("generate them in several runs"));
        }
        if self.library.problems.errors.is_empty() {
            dynamic::specialise(&mut self.graph, &scopes, self.library.problems);
        }
        self.graph
    }

    /// The node of the schema at a location. A new one gets its keywords later.
    pub(super) fn node(&mut self, at: Location) -> NodeId {
        if let Some(node) = self.nodes.get(at.document).and_then(|it| it.get(at.value)) {
            return *node;
        }
        let spot = self.library.spot(at);
        let tree = self.library.tree(at.document);
        let schema = tree.at(at.value);
        let name = || last_segment(schema).unwrap_or_default();
        let place = match spot.role {
            Role::Root => Place::Root(self.library[at.document].stem()),
            Role::Definition => Place::Definition(name()),
            Role::Property => Place::Property(name()),
            Role::Element => Place::Element,
            Role::Branch => Place::Branch,
        };
        let origin = self.origin(schema);
        let module = self.modules.of(at, &self.library, &mut self.graph);
        let (keywords, notes) = (Vec::new(), SparseNotes::default());
        let node = self.graph.add(Node { keywords, notes, origin, module, parent: None, place });
        self.nodes.get_or_insert_with(at.document, ById::default).insert(at.value, node);
        self.sites.push(Site { at, spot, is_made: false });
        node
    }

    /// As [`Self::node`], for a schema that is named by `place` alone and so has no parent.
    pub(super) fn standalone(&mut self, at: Location, place: Place) -> NodeId {
        let node = self.node(at);
        self.sites[node.0 as usize].spot.parent = None;
        self.graph[node].place = place;
        node
    }

    /// A node that is not written anywhere, but that `parent` implies.
    pub(super) fn make(&mut self, parent: NodeId, place: Place, keywords: Vec<Keyword>) -> NodeId {
        let (origin, module) = (self.graph[parent].origin.clone(), self.graph[parent].module);
        self.sites.push(Site { is_made: true, ..self.sites[parent.0 as usize] });
        let (notes, parent) = (SparseNotes::default(), Some(parent));
        self.graph.add(Node { keywords, notes, origin, module, parent, place })
    }

    /// Follows a reference that is a part of the string `value`, from the schema at `from`.
    pub(super) fn resolve_now(
        &mut self,
        from: Location,
        text: &str,
        value: Json,
    ) -> Option<Location> {
        let resource = self.library.spot(from).resource;
        let origin = self.origin(value);
        self.library.resolve_text(resource, text, &origin).map_err(|why| self.report(why)).ok()
    }

    pub(super) fn report(&mut self, unresolved: Unresolved) {
        if let Unresolved::Dangling { problem, tried } = unresolved {
            tried.iter().for_each(|path| self.library.sources.touch(path));
            self.library.error(problem);
        }
    }

    /// Counts bytes that are copied, and tells whether the run is still within its limits.
    pub(super) fn charge(&mut self, bytes: usize) -> bool {
        self.copied_bytes += bytes;
        !self.is_over_limit()
    }

    /// The origin of a value, to be kept in the graph.
    pub(super) fn origin(&mut self, value: Json) -> Origin {
        let is_over_limit = self.copied_bytes > MAX_COPIED_BYTES;
        let origin =
            if is_over_limit { value.ancestors().last().unwrap_or(value) } else { value }.origin();
        self.copied_bytes += origin.pointer.len();
        origin
    }

    fn is_over_limit(&self) -> bool {
        self.sites.len() > MAX_NODES || self.copied_bytes > MAX_COPIED_BYTES
    }

    /// Lowers all that the nodes so far can reach.
    fn reach_all(&mut self) -> Scopes {
        loop {
            let resources = self.library.resource_count();
            let dangling = self.drain();
            let scopes = self.scopes();
            let may_go_on = !self.is_over_limit() && !self.library.has_too_many_errors();
            let may_resolve = !dangling.is_empty() && self.library.resource_count() > resources;
            if may_go_on && (self.filled < self.sites.len() || may_resolve) {
                self.references.extend(dangling.into_iter().map(|(reference, _)| reference));
                continue;
            }
            dangling.into_iter().for_each(|(_, unresolved)| self.report(unresolved));
            return scopes;
        }
    }

    /// Works off both queues, and gives the references that lead nowhere.
    fn drain(&mut self) -> Vec<(Reference, Unresolved)> {
        let mut dangling = Vec::new();
        while !self.is_over_limit() && !self.library.has_too_many_errors() {
            if let Some(Site { at, spot, is_made }) = self.sites.get(self.filled).copied() {
                if !is_made {
                    keywords::fill(self, NodeId(self.filled as u32), at, spot);
                }
                self.filled += 1;
            } else if let Some(reference) = self.references.pop_front() {
                dangling.extend(self.link(&reference).err().map(|why| (reference, why)));
            } else {
                break;
            }
        }
        dangling
    }

    fn link(&mut self, reference: &Reference) -> Result<(), Unresolved> {
        let Reference { node, keyword, value } = *reference;
        let Site { at, spot, .. } = self.sites[node.0 as usize];
        let tree = self.library.tree(at.document);
        let value = tree.at(value);
        let target = self.library.resolve(spot.resource, value).inspect_err(|why| {
            if let Unresolved::Dangling { problem, .. } = why {
                self.copied_bytes += problem.origin.as_ref().map_or(0, |at| at.pointer.len());
            }
        })?;
        let target_node = self.node(target);
        self.graph[node].keywords[keyword] = Keyword::Ref(target_node);

        // A reference is dynamic only if it first leads to a dynamic anchor of the name that it has.
        if value.key() != Some("$ref") {
            let anchor = uri::decode(uri::split_fragment(value.as_str().unwrap_or("")).1);
            let resource = self.library.spot(target).resource;
            if self.library[resource].dynamic_anchors.get(&*anchor) == Some(&target.value) {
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
        let resources: Vec<ResourceId> = self.sites.iter().map(|site| site.spot.resource).collect();
        let mut anchors = BTreeMap::new();
        for id in &resources {
            anchors.entry(*id).or_insert_with(|| {
                let resource = &self.library[*id];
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
