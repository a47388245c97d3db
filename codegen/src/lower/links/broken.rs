//! Leaves out the links whose own schemas have errors.

use foldhash::{HashMap, HashSet};

use crate::diagnostic::Origin;
use crate::graph::{NodeId, SparseNotes};
use crate::lower::Lowering;

/// If every error is inside a link, and nothing else refers into those links, drops them and makes
/// the errors warnings. Gives the nodes that it has emptied.
pub(crate) fn leave_out_broken(lowering: &mut Lowering) -> HashSet<NodeId> {
    let Some((links, nodes)) = find(lowering) else { return HashSet::default() };
    for problem in std::mem::take(&mut lowering.resolver.problems.errors) {
        lowering.leave_out_link(problem);
    }
    let graph = &mut lowering.graph;
    for node in &nodes {
        (graph[*node].keywords, graph[*node].notes) = (Vec::new(), SparseNotes::default());
    }
    let queries: HashMap<_, _> = lowering.links.queries.drain(..).collect();
    for (at, link) in std::mem::take(&mut graph.links).into_iter().enumerate() {
        if !links.contains(&at) {
            lowering.add_link(link, queries.get(&at).copied());
        }
    }
    nodes
}

/// The positions of the links that hold the errors, and the nodes inside those links.
fn find(lowering: &Lowering) -> Option<(HashSet<usize>, HashSet<NodeId>)> {
    let (graph, errors) = (&lowering.graph, &lowering.resolver.problems.errors);
    if errors.is_empty() || lowering.resolver.has_too_many_errors() {
        return None;
    }
    let places = graph.links.iter().map(|link| (link.origin.file, &*link.origin.pointer));
    let positions: HashMap<_, _> = places.zip(0..).collect();
    let link_around = |origin: &Origin| {
        let mut outer = origin.pointer.rmatch_indices('/').map(|(end, _)| &origin.pointer[..end]);
        outer.find_map(|pointer| positions.get(&(origin.file, pointer)).copied())
    };
    let links: HashSet<usize> =
        errors.iter().map(|it| link_around(it.origin.as_ref()?)).collect::<Option<_>>()?;
    let is_inside =
        |id: &NodeId| link_around(&graph[*id].origin).is_some_and(|it| links.contains(&it));
    let nodes: HashSet<_> = graph.ids().filter(is_inside).collect();

    let keywords = graph.ids().filter(|id| !nodes.contains(id)).flat_map(|id| &graph[id].keywords);
    let kept = graph.links.iter().enumerate().filter(|(at, _)| !links.contains(at));
    let queries = lowering.links.queries.iter().filter(|(at, _)| !links.contains(at));
    let mut needed = keywords
        .flat_map(|keyword| [keyword.in_place(), keyword.nested()].concat())
        .chain(kept.flat_map(|(_, link)| link.schemas()))
        .chain(queries.map(|(_, node)| *node))
        .chain(graph.definitions.iter().copied());
    let is_needed = needed.any(|node| nodes.contains(&node));
    drop(needed);
    (!is_needed).then_some((links, nodes))
}
