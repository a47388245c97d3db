//! Finishes the links once their schemas are lowered.

use foldhash::HashSet;
use schemacast_runtime::{Format, Kinds};

use crate::diagnostic::{Problem, quoted};
use crate::graph::{Graph, Keyword, MAX_IN_PLACE_DEPTH, NodeId, Parameter, Place, Response};
use crate::lower::Lowering;

pub(crate) fn finish(lowering: &mut Lowering) {
    for (link, schema) in std::mem::take(&mut lowering.links.queries) {
        add_query(lowering, link, schema);
    }
    let graph = &mut lowering.graph;
    for (node, kinds) in std::mem::take(&mut lowering.links.files) {
        graph[node].keywords = vec![Keyword::Type(kinds), Keyword::Format(Format::File)];
    }
    for (node, parent) in std::mem::take(&mut lowering.links.parents) {
        graph[node].parent = Some(parent);
    }
    let mut links = std::mem::take(&mut graph.links);
    for link in &mut links {
        if let Some(body) = &mut link.body {
            body.schema = without_inline_ref(graph, body.schema);
        }
        for outcome in link.successes.iter_mut().chain(&mut link.failures) {
            if let Response::One(schema) = outcome.body {
                outcome.body = response(graph, schema);
            }
        }
        for variable in &link.variables {
            let chain = std::iter::successors(Some(variable.schema), |it| target(graph, *it));
            let last = chain.take(MAX_IN_PLACE_DEPTH).last().unwrap_or(variable.schema);
            graph[last].notes.identity |= matches!(graph[last].keywords[..], [Keyword::AnyOf(_)]);
        }
    }
    graph.links = links;
}

/// Gives the bodies of additions their simplest forms.
pub(crate) fn finish_additions(graph: &mut Graph) {
    let mut links = std::mem::take(&mut graph.links);
    for addition in links.iter_mut().flat_map(|link| &mut link.additions) {
        if let Response::One(schema) = addition.body {
            addition.body = response(graph, schema);
        }
    }
    graph.links = links;
}

/// What a schema that is only a reference leads to.
fn target(graph: &Graph, node: NodeId) -> Option<NodeId> {
    if let [Keyword::Ref(target)] = graph[node].keywords[..] { Some(target) } else { None }
}

/// The target of `node` if that is a bare reference written in a link, which needs no type.
fn without_inline_ref(graph: &Graph, node: NodeId) -> NodeId {
    target(graph, node).filter(|_| matches!(graph[node].place, Place::Inline(_))).unwrap_or(node)
}

/// The simplest form of a response: an array that only describes its items needs no type either.
fn response(graph: &mut Graph, schema: NodeId) -> Response {
    let Place::Inline(words) = graph[schema].place.clone() else { return Response::One(schema) };
    let item = match &graph[schema].keywords[..] {
        [Keyword::Type(Kinds::NULL)] => return Response::Nothing,
        [Keyword::Type(Kinds::ARRAY), Keyword::Items(items)] | [Keyword::Items(items)] => {
            items.rest.filter(|_| items.prefix.is_empty())
        }
        _ => None,
    };
    let Some(item) = item else { return Response::One(without_inline_ref(graph, schema)) };
    if graph[item].parent == Some(schema) {
        graph[item].parent = None;
        graph[item].place = Place::Inline(format!("{words} item"));
    }
    Response::List(without_inline_ref(graph, item))
}

/// Makes a parameter of each property that `schema` declares. Those of alternatives are optional.
fn add_query(lowering: &mut Lowering, link: usize, schema: NodeId) {
    if !lowering.charge(0) {
        return;
    }
    let graph = &mut lowering.graph;
    let mut query = std::mem::take(&mut graph.links[link].query);
    let mut names: HashSet<String> = query.iter().map(|it| it.name.clone()).collect();
    let mut required = Vec::new();
    let mut seen = HashSet::default();
    let mut pending = vec![(schema, true)];
    while let Some((node, is_certain)) = pending.pop() {
        if !seen.insert((node, is_certain)) {
            continue;
        }
        let waiting = pending.len();
        for keyword in &graph[node].keywords {
            match keyword {
                Keyword::Properties(properties) => {
                    let new =
                        properties.named.iter().filter(|(name, _)| names.insert(name.clone()));
                    let new = new.cloned();
                    query.extend(new.map(|(name, schema)| Parameter::new(name, schema, false)));
                }
                Keyword::Required(listed) if is_certain => required.extend(listed),
                Keyword::Not(_) => {}
                _ => {
                    let is_merged = matches!(keyword, Keyword::Ref(_) | Keyword::AllOf(_));
                    let parts = keyword.in_place().into_iter();
                    pending.extend(parts.map(|part| (part, is_certain && is_merged)));
                }
            }
        }
        pending[waiting..].reverse();
    }
    let message = match required.iter().find(|name| !names.contains(**name)) {
        Some(name) => {
            Some(format!("the query requires {}, which it does not declare", quoted(name)))
        }
        None => names.is_empty().then(|| "the query declares no parameters".to_owned()),
    };
    if let Some(message) = message {
        let help = "only what is listed under `properties` is sent";
        lowering.resolver.warn(Problem::at(&graph[schema].origin, message).help(help));
    }
    let required: HashSet<&String> = required.into_iter().collect();
    query.iter_mut().for_each(|it| it.required |= required.contains(&it.name));
    let bytes = query.iter().map(|it| size_of::<Parameter>() + it.name.len()).sum::<usize>();
    let work = bytes + (seen.len() + required.len()) * size_of::<Parameter>();
    graph.links[link].query = query;
    lowering.charge(work);
}
