//! Finds the names that only a run over the whole graph can tell, such as those of inline types.

use std::collections::BTreeSet;

use super::catalog::Pick;
use crate::diagnostic::Problems;
use crate::graph::{Graph, Keyword, NodeId};
use crate::name::{self, Target};
use crate::options::Options;
use crate::shape::{self, Arena, Replacements, Schemas};

/// What each selector picks.
pub(super) fn find(graph: &Graph, options: &Options, selectors: &[&str]) -> Vec<Vec<Pick>> {
    // The real run reports the problems of what is selected.
    let mut ignored = Problems::default();
    let arena = Arena::new(graph);
    let mut schemas = Schemas::new(graph, &arena, options);
    let model = shape::run(&mut schemas, options, &Replacements::default(), &mut ignored);
    let names = name::generated(&schemas, &model, options, &mut ignored);

    let schema_of = |id| model[id].owner.unwrap_or(model[id].primary);
    let find = |selector: &&str| {
        let pointer = graph.files.pointer(selector);
        let pointed = model.named().filter(|id| {
            pointer.as_ref().is_some_and(|pointer| pointer.picks(&schemas[schema_of(*id)].origin))
        });
        let targets = name::called(selector, &schemas, &model, &names).into_iter();
        let picks = targets.chain(pointed.map(Target::Type)).flat_map(|target| match target {
            Target::Type(id) | Target::Member(id, _) => holders(&schemas, schema_of(id)),
            Target::Alias(node) => vec![Pick::Schema(node)],
            Target::Request(link, _) | Target::Responses((link, _), _) => vec![Pick::Link(link)],
        });
        picks.collect()
    };
    selectors.iter().map(find).collect()
}

/// The schemas of the graph that bring the type of `node` with them.
fn holders(schemas: &Schemas<'_>, mut node: NodeId) -> Vec<Pick> {
    while let Some(parent) = schemas[node].parent.filter(|_| !schemas.is_named(node)) {
        node = parent;
    }
    // An enum of descendants is not in the graph, and comes with its members.
    let (mut pending, mut seen) = (vec![node], BTreeSet::new());
    while let Some(node) = pending.pop() {
        if seen.insert(node) && schemas.is_derived(node) {
            pending.extend(schemas[node].keywords.iter().flat_map(Keyword::in_place));
        }
    }
    seen.into_iter().filter(|node| !schemas.is_derived(*node)).map(Pick::Schema).collect()
}
