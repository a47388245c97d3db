//! Leaves out the links whose own schemas have errors.

use foldhash::{HashMap, HashSet};

use crate::diagnostic::{FileId, Origin, Problem, quoted};
use crate::graph::{Graph, Link, NodeId, SparseNotes, closure};
use crate::lower::Lowering;

/// If only links and payloads need the schemas that have errors, drops those links and payloads
/// and makes the errors warnings. Gives the nodes that it has emptied.
pub(crate) fn leave_out_broken(lowering: &mut Lowering) -> HashSet<NodeId> {
    let Some(Broken { links, nodes, holders }) = find(lowering) else { return HashSet::default() };
    let errors = std::mem::take(&mut lowering.resolver.problems.errors);
    for (problem, holder) in errors.into_iter().zip(&holders) {
        let what = holder.map_or("what uses it".to_owned(), |at| title(&lowering.graph.links[at]));
        lowering.leave_out(problem, &what);
    }
    let graph = &mut lowering.graph;
    for node in &nodes {
        (graph[*node].keywords, graph[*node].notes) = (Vec::new(), SparseNotes::default());
    }
    graph.definitions.retain(|node| !nodes.contains(node));
    lowering.links.files.retain(|(node, _)| !nodes.contains(node));
    let queries: HashMap<_, _> = lowering.links.queries.drain(..).collect();
    let holders: HashSet<_> = holders.into_iter().flatten().collect();
    for (at, link) in std::mem::take(&mut graph.links).into_iter().enumerate() {
        if !links.contains(&at) {
            lowering.add_link(link, queries.get(&at).copied());
        } else if !holders.contains(&at) {
            let problem = Problem::at(&link.origin, "a schema that is used here has an error");
            lowering.leave_out(problem, &title(&link));
        }
    }
    nodes
}

/// What a warning calls a link.
fn title(link: &Link) -> String {
    match &link.written_path {
        Some(path) => format!("the operation {}", quoted(&format!("{} {path}", link.method))),
        None => "this link".to_owned(),
    }
}

struct Broken {
    /// The positions of the links to drop.
    links: HashSet<usize>,
    /// The nodes that nothing needs any more.
    nodes: HashSet<NodeId>,
    /// For each error, the link that it is written in.
    holders: Vec<Option<usize>>,
}

fn find(lowering: &Lowering) -> Option<Broken> {
    let (graph, errors) = (&lowering.graph, &lowering.resolver.problems.errors);
    if errors.is_empty()
        || graph.links.is_empty() && lowering.links.payloads.is_empty()
        || lowering.resolver.has_too_many_errors()
    {
        return None;
    }
    let links = Places::new(graph.links.iter().map(|it| &it.origin).zip(0..));
    let nodes = Places::new(graph.ids().map(|id| (&graph[id].origin, id)));
    let (mut holders, mut faulty) = (Vec::new(), Vec::new());
    for error in errors {
        let origin = error.origin.as_ref()?;
        let holder = links.around(origin).first().copied();
        let is_in_holder =
            |id: &&NodeId| links.around(&graph[**id].origin).first() == holder.as_ref();
        let count = faulty.len();
        faulty.extend(nodes.around(origin).iter().filter(is_in_holder));
        if holder.is_none() && faulty.len() == count {
            return None;
        }
        holders.push(holder);
    }
    let tainted = with_users(graph, faulty);

    let queries: HashMap<_, _> = lowering.links.queries.iter().copied().collect();
    let schemas = |at: usize| graph.links[at].schemas().chain(queries.get(&at).copied());
    let positions = 0..graph.links.len();
    let users = positions.clone().filter(|at| schemas(*at).any(|it| tainted.contains(&it)));
    let dropped: HashSet<usize> = holders.iter().flatten().copied().chain(users).collect();

    let is_spared = |id: &NodeId| !tainted.contains(id) || !lowering.links.payloads.contains(id);
    let wanted = graph.modules.iter().filter_map(|it| it.root);
    let wanted = wanted.chain(graph.definitions.iter().copied().filter(is_spared));
    let wanted = wanted.chain(positions.filter(|at| !dropped.contains(at)).flat_map(schemas));
    let needed = closure(wanted.collect(), |id| parts(graph, id));
    let is_dropped = |id: &NodeId| {
        tainted.contains(id)
            || links.around(&graph[*id].origin).iter().any(|it| dropped.contains(it))
    };
    let nodes = graph.ids().filter(|id| !needed.contains(id) && is_dropped(id)).collect();
    needed.is_disjoint(&tainted).then_some(Broken { links: dropped, nodes, holders })
}

pub(crate) fn parts(graph: &Graph, id: NodeId) -> Vec<NodeId> {
    graph[id].keywords.iter().flat_map(|it| [it.in_place(), it.nested()].concat()).collect()
}

/// These nodes, and all that have one of them as a part, at any depth.
pub(crate) fn with_users(graph: &Graph, nodes: Vec<NodeId>) -> HashSet<NodeId> {
    let mut users: HashMap<NodeId, Vec<NodeId>> = HashMap::default();
    for id in graph.ids() {
        parts(graph, id).into_iter().for_each(|part| users.entry(part).or_default().push(id));
    }
    closure(nodes, |id| users.get(&id).cloned().unwrap_or_default())
}

/// Things by where they are written.
struct Places<'g, T>(HashMap<(FileId, &'g str), Vec<T>>);

impl<'g, T> Places<'g, T> {
    fn new(all: impl Iterator<Item = (&'g Origin, T)>) -> Self {
        let mut places: HashMap<_, Vec<T>> = HashMap::default();
        all.for_each(|(at, it)| places.entry((at.file, &*at.pointer)).or_default().push(it));
        Self(places)
    }

    /// Those that are written at `origin`, or else most closely around it.
    fn around(&self, origin: &'g Origin) -> &[T] {
        let pointer = &*origin.pointer;
        let outer = pointer.rmatch_indices('/').map(|(end, _)| &pointer[..end]);
        let found =
            [pointer].into_iter().chain(outer).find_map(|it| self.0.get(&(origin.file, it)));
        found.map_or(&[], Vec::as_slice)
    }
}
