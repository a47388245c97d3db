//! Which schemas extend which, and the parting of a parent into two.
//!
//! A reference to a parent means any of its descendants, but in a child's `allOf` it means only the
//! parent's own keywords. So those move to a new *plain* node, which the children then refer to,
//! and the parent's node becomes the union.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use crate::dialects::openapi::Found;
use crate::dialects::openapi::references::MAX_HOPS;
use crate::graph::{Graph, Keyword, NodeId, Notes, Place};
use crate::lower::Lowering;

/// What one step of a search counts for in the run's limit on work, in bytes.
pub(super) const STEP: usize = 16;

/// A keyword: its node, and its position there.
pub(super) type Site = (NodeId, usize);

#[derive(Default)]
pub(super) struct Hierarchy {
    /// The named schemas that extend each schema directly.
    children: HashMap<NodeId, Vec<NodeId>>,
    /// The reverse of `children`.
    parents: HashMap<NodeId, Vec<NodeId>>,
    /// The parents that have been parted.
    pub(super) parted: BTreeMap<NodeId, Parted>,
}

#[derive(Clone, Copy)]
pub(super) struct Parted {
    pub(super) plain: NodeId,
    /// Whether the parent has a `oneOf` or `anyOf` of its children.
    pub(super) lists_children: bool,
}

impl Hierarchy {
    /// Parts the parents: those with a discriminator, and those that list their children.
    pub(super) fn new(lowering: &mut Lowering, found: &mut Found) -> Self {
        let mut hierarchy = Self::default();
        let graph = &lowering.graph;
        // For each schema, the references that extend it, and the schema that each is a part of.
        let mut extensions: BTreeMap<NodeId, Vec<(Site, NodeId)>> = BTreeMap::new();
        for node in graph.ids().filter(|it| is_extension(graph, found, *it)) {
            for (site, target) in references(graph, node) {
                let base = hierarchy.real(graph, found, target);
                extensions.entry(base).or_default().push((site, node));
                if found.names.contains_key(&node) && base != node {
                    hierarchy.children.entry(base).or_default().push(node);
                    hierarchy.parents.entry(node).or_default().push(base);
                }
            }
        }
        let mut candidates: Vec<_> = extensions.keys().chain(found.discriminators.keys()).collect();
        candidates.sort_unstable();
        candidates.dedup();

        let (mut redirected, mut to_part) = (Vec::new(), Vec::new());
        for &parent in candidates {
            let mut sites = extensions.get(&parent).cloned().unwrap_or_default();
            let union = union_in(&lowering.graph, parent);
            if let Some((holder, at)) = union {
                let branches = lowering.graph[holder].keywords[at].in_place();
                let inside = HashSet::from_iter(reach(lowering, branches, Keyword::in_place));
                let has_tag = found.discriminators.contains_key(&parent);
                if !(inside.contains(&parent) && (has_tag || found.names.contains_key(&parent))) {
                    continue;
                }
                sites.retain(|(_, it)| found.names.contains_key(it) || inside.contains(it));
            } else if !found.discriminators.get(&parent).is_some_and(|it| {
                let mut targets = it.mapping.iter().map(|it| it.target).chain(it.default);
                hierarchy.children.contains_key(&parent)
                    || !hierarchy.inherits_tag(lowering, found, parent, &it.key)
                        && targets.any(|it| hierarchy.real(&lowering.graph, found, it) != parent)
            }) {
                continue;
            }
            redirected.extend(sites.into_iter().map(|(site, _)| (site, parent)));
            to_part.push((parent, union));
        }

        let listed: HashSet<NodeId> = lowering.graph.definitions.iter().copied().collect();
        for (parent, union) in to_part {
            let parted = part(lowering, found, parent, union);
            if !parted.lists_children && listed.contains(&parent) {
                lowering.graph.definitions.push(parted.plain);
            }
            hierarchy.parted.insert(parent, parted);
        }
        for ((holder, at), parent) in redirected {
            let (holder, plain) = (hierarchy.plain(holder), hierarchy.plain(parent));
            lowering.graph[holder].keywords[at] = Keyword::Ref(plain);
        }
        hierarchy
    }

    /// The node that has a schema's own keywords.
    pub(super) fn plain(&self, node: NodeId) -> NodeId {
        self.parted.get(&node).map_or(node, |it| it.plain)
    }

    /// A schema, the one that it merely refers to, and so on.
    pub(super) fn aliases(&self, graph: &Graph, found: &Found, node: NodeId) -> Vec<NodeId> {
        let next = |node: &NodeId| {
            let is_own = self.parted.contains_key(node)
                || found.discriminators.contains_key(node)
                || is_extension(graph, found, *node)
                || union_in(graph, *node).is_some();
            if is_own { None } else { references(graph, *node).pop().map(|(_, target)| target) }
        };
        std::iter::successors(Some(node), next).take(MAX_HOPS).collect()
    }

    /// The last of a schema's [aliases](Self::aliases).
    pub(super) fn real(&self, graph: &Graph, found: &Found, node: NodeId) -> NodeId {
        self.aliases(graph, found, node).pop().unwrap_or(node)
    }

    /// A schema and those that it extends, nearest first.
    pub(super) fn lineage(&self, lowering: &mut Lowering, node: NodeId) -> Vec<NodeId> {
        search(lowering, vec![node], |_, it| self.parents.get(&it).cloned().unwrap_or_default())
    }

    /// Whether a schema extends one whose discriminator has this tag.
    pub(super) fn inherits_tag(
        &self,
        lowering: &mut Lowering,
        found: &Found,
        node: NodeId,
        key: &str,
    ) -> bool {
        let has_tag = |it: &NodeId| found.discriminators.get(it).is_some_and(|it| it.key == key);
        self.lineage(lowering, node).iter().skip(1).any(has_tag)
    }

    /// The descendants of `parent`, nearest first, but for those below one that `is_closed`.
    pub(super) fn descendants(
        &self,
        lowering: &mut Lowering,
        parent: NodeId,
        is_closed: impl Fn(NodeId) -> bool,
    ) -> Vec<NodeId> {
        let mut all = search(lowering, vec![parent], |_, node| {
            let children = self.children.get(&node).filter(|_| node == parent || !is_closed(node));
            children.cloned().unwrap_or_default()
        });
        all.retain(|it| *it != parent);
        all
    }
}

/// Moves a parent's keywords to a new node, but for its `union`.
fn part(lowering: &mut Lowering, found: &mut Found, parent: NodeId, union: Option<Site>) -> Parted {
    let none = || Keyword::AllOf(Vec::new());
    let taken =
        union.map(|(it, at)| std::mem::replace(&mut lowering.graph[it].keywords[at], none()));
    if let Some(own) = union.and_then(|(holder, _)| found.discriminators.remove(&holder)) {
        found.discriminators.insert(parent, own);
    }
    let plain = lowering.move_keywords(parent);
    let graph = &mut lowering.graph;
    if let Some(union) = taken {
        graph[parent].keywords = vec![Keyword::Ref(plain), union];
    } else if let (Some(name), Some(tag)) =
        (found.names.get(&parent), found.discriminators.get(&parent))
    {
        let inner = graph[plain].keywords.iter().flat_map(|it| [it.in_place(), it.nested()]);
        for inner in inner.flatten().collect::<Vec<_>>() {
            let outer = &mut graph[inner].parent;
            *outer = outer.map(|it| if it == parent { plain } else { it });
        }
        let mut notes = Notes::clone(&graph[parent].notes);
        let choice = format!("`{name}` or a schema that extends it, chosen by `{}`.", tag.key);
        let description = notes.description.iter().fold(choice, |all, own| all + "\n\n" + own);
        let examples = std::mem::take(&mut notes.examples);
        graph[parent].notes =
            Notes { title: None, description: Some(description), examples, ..notes.clone() }.into();
        graph[plain].notes = Notes { has_descendant_enum: true, ..notes }.into();
        graph[plain].parent = graph[parent].parent;
        let mut own = name.clone();
        if let Place::Root(key) | Place::Definition(key) = &mut graph[parent].place {
            own = std::mem::replace(key, format!("any {key}"));
        }
        graph[plain].place = Place::Definition(own);
    }
    Parted { plain, lists_children: union.is_some() }
}

/// A schema and the parts of its `allOf`, at any depth.
fn parts(graph: &Graph, node: NodeId) -> Vec<NodeId> {
    let (mut all, mut next) = (vec![node], 0);
    while let Some(part) = all.get(next).copied() {
        let lists = graph[part].keywords.iter().filter(|it| matches!(it, Keyword::AllOf(_)));
        all.extend(lists.flat_map(Keyword::in_place));
        next += 1;
    }
    all
}

/// The keywords of a schema and of its parts.
fn keywords(graph: &Graph, node: NodeId) -> impl Iterator<Item = (Site, &Keyword)> {
    let of = move |part: NodeId| (0..).map(move |at| (part, at)).zip(&graph[part].keywords);
    parts(graph, node).into_iter().flat_map(of)
}

fn references(graph: &Graph, node: NodeId) -> Vec<(Site, NodeId)> {
    let target = |it: &Keyword| if let Keyword::Ref(target) = it { Some(*target) } else { None };
    keywords(graph, node).filter_map(|(site, it)| Some((site, target(it)?))).collect()
}

/// The first `oneOf` of a schema and its parts, or else the first `anyOf`.
pub(super) fn union_in(graph: &Graph, node: NodeId) -> Option<Site> {
    let first = |is: fn(&Keyword) -> bool| keywords(graph, node).find(|(_, it)| is(it));
    let found = first(|it| matches!(it, Keyword::OneOf(_)));
    found.or_else(|| first(|it| matches!(it, Keyword::AnyOf(_)))).map(|(site, _)| site)
}

/// Whether a schema extends what it refers to. An `allOf` around a single reference mostly just
/// adds a description or `nullable`, but under a name of its own it is a child with no new property.
fn is_extension(graph: &Graph, found: &Found, node: NodeId) -> bool {
    let (mut references, mut has_properties, mut has_parts) = (0, false, false);
    for (_, keyword) in keywords(graph, node) {
        references += usize::from(matches!(keyword, Keyword::Ref(_)));
        has_properties |= matches!(keyword, Keyword::Properties(it) if !it.named.is_empty());
        has_parts |= matches!(keyword, Keyword::AllOf(_));
    }
    let is_child = has_parts && found.names.contains_key(&node) && !found.nullable.contains(&node);
    references > 1 || references == 1 && (has_properties || is_child)
}

/// The schemas that `start` leads to by these `edges`, and `start` itself.
pub(super) fn reach(
    lowering: &mut Lowering,
    start: Vec<NodeId>,
    edges: fn(&Keyword) -> Vec<NodeId>,
) -> Vec<NodeId> {
    search(lowering, start, |graph, node| graph[node].keywords.iter().flat_map(edges).collect())
}

/// A search by breadth. It stops early once the run is over its limits, which is an error.
fn search(
    lowering: &mut Lowering,
    mut all: Vec<NodeId>,
    next: impl Fn(&Graph, NodeId) -> Vec<NodeId>,
) -> Vec<NodeId> {
    let mut seen: HashSet<NodeId> = all.iter().copied().collect();
    let mut done = 0;
    while let Some(node) = all.get(done).copied().filter(|_| lowering.charge(STEP)) {
        all.extend(next(&lowering.graph, node).into_iter().filter(|it| seen.insert(*it)));
        done += 1;
    }
    all
}
