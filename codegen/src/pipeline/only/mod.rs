//! The option `only`: cuts the graph down to what the user selects, before any type is chosen.
//!
//! The [`catalog`] knows the usual selectors from the graph alone. Only for another name does a
//! [`trial`] shape everything. [`warnings`] drops those about the rest.

mod catalog;
mod trial;
mod warnings;

use std::collections::BTreeSet;

use self::catalog::{Catalog, Pick};
use crate::diagnostic::{Problem, Problems, quoted};
use crate::graph::{Graph, Keyword, Link, NodeId, Unselected};
use crate::options::Options;

pub(crate) fn apply(graph: &mut Graph, options: &Options, problems: &mut Problems) {
    if options.only.is_empty() {
        return;
    }
    let Some(picks) = find(graph, options, problems) else {
        // What is left may say why an operation is not there.
        problems.warnings.retain(|warning| {
            warnings::is_about_left_out(warning, &options.only)
                || warnings::is_about_overlay(warning, &options.overlays)
        });
        return;
    };

    let mut unselected = Unselected::default();
    unselected.schemas.extend(graph.roots().chain(graph.definitions.iter().copied()));
    for (at, link) in std::mem::take(&mut graph.links).into_iter().enumerate() {
        let is_picked = picks.contains(&Pick::Link(at));
        let links = if is_picked { &mut graph.links } else { &mut unselected.links };
        links.push(link);
    }
    graph.definitions.retain(|node| picks.contains(&Pick::Schema(*node)));
    for pick in picks {
        if let Pick::Schema(node) = pick
            && !unselected.schemas.remove(&node)
        {
            graph.definitions.push(node);
        }
    }
    graph.unselected = Some(unselected);

    let reached = reached(graph);
    warnings::keep_selected(problems, graph, &reached, &options.only);
    let is_usual = reached_from(graph, graph.links.iter().flat_map(Link::usual_schemas));
    for ((node, is_reached), is_usual) in graph.nodes.iter_mut().zip(&reached).zip(is_usual) {
        node.is_added |= *is_reached && !is_usual;
    }
    // Later stages go through all nodes, and are to find nothing to do or to warn of in the others.
    for (node, _) in graph.nodes.iter_mut().zip(reached).filter(|(_, is_reached)| !is_reached) {
        // Names depend on which definitions are aliases.
        if !matches!(node.keywords[..], [Keyword::Ref(_)]) {
            node.keywords.clear();
        }
        if node.notes.default.is_some() || !node.notes.examples.is_empty() {
            (node.notes.default, node.notes.examples) = (None, Vec::new());
        }
    }
}

/// What the selectors pick, unless one picks nothing.
fn find(graph: &Graph, options: &Options, problems: &mut Problems) -> Option<BTreeSet<Pick>> {
    let catalog = Catalog::new(graph, options.edition());
    let (mut picks, mut unknown) = (BTreeSet::new(), Vec::new());
    for selector in &options.only {
        let renamed = options.renames.iter().filter(|(_, name)| name == selector);
        let spellings = renamed.map(|(old, _)| old).chain([selector]);
        let found = Vec::from_iter(spellings.flat_map(|it| catalog.find(it)));
        unknown.extend(found.is_empty().then_some(selector.as_str()));
        warn_of_ambiguity(graph, selector, &found, problems);
        picks.extend(found);
    }
    if unknown.is_empty() {
        return Some(picks);
    }
    let by_name = trial::find(graph, options, &unknown);
    // A project's module that would be left empty is a mistake, even if its selectors are shared.
    let is_empty = picks.is_empty() && by_name.iter().all(|found| found.is_empty());
    for (selector, found) in unknown.iter().zip(by_name) {
        if found.is_empty() {
            let message = format!("{} matches nothing to generate", quoted(selector));
            let problem = Problem::in_argument(selector, message).help(catalog.help(selector));
            if is_empty {
                problems.error(problem)
            } else {
                options.report_unmatched(problem, problems)
            }
        }
        warn_of_ambiguity(graph, selector, &found, problems);
        picks.extend(found);
    }
    problems.errors.is_empty().then_some(picks)
}

/// Warns of a pointer that picks in several files. A tag or a key is meant to.
fn warn_of_ambiguity(graph: &Graph, selector: &str, picks: &[Pick], problems: &mut Problems) {
    let Some(pointer) = graph.files.pointer(selector).filter(|_| picks.len() > 1) else { return };
    let schemas = graph.nodes.iter().map(|node| &node.origin);
    let places = schemas.chain(graph.links.iter().map(|link| &link.origin));
    let places = places.filter(|origin| pointer.picks(origin));
    if let Some(warning) = graph.files.ambiguity(selector, places, "all are generated") {
        problems.warn(warning);
    }
}

/// For each node, whether a root, a definition or a link leads to it.
pub(super) fn reached(graph: &Graph) -> Vec<bool> {
    let linked =
        graph.links.iter().flat_map(|link| link.usual_schemas().chain(link.added_schemas()));
    reached_from(graph, linked)
}

/// For each node, whether a root, a definition or one of `linked` leads to it.
fn reached_from(graph: &Graph, linked: impl Iterator<Item = NodeId>) -> Vec<bool> {
    let named = graph.roots().chain(graph.definitions.iter().copied());
    let mut pending: Vec<NodeId> = named.chain(linked).collect();
    let mut reached = vec![false; graph.nodes.len()];
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut reached[node.0 as usize], true) {
            for keyword in &graph[node].keywords {
                pending.extend(keyword.in_place().into_iter().chain(keyword.nested()));
            }
        }
    }
    reached
}
