//! Drops the types that only imported types needed, which the other side has its own of.

use foldhash::HashSet;

use super::Imports;
use crate::graph::{Link, NodeId};
use crate::shape::model::InUse;
use crate::shape::{Model, Schemas, Shape, Ty};

/// What was in use before any type was imported.
pub(super) struct Usage {
    types: InUse,
    /// The schemas that need a type whatever is imported.
    own_schemas: HashSet<NodeId>,
    /// Those of them that do so only for the additions of links.
    of_additions: HashSet<NodeId>,
}

impl Usage {
    pub(super) fn new(imports: &Imports, model: &Model, schemas: &Schemas<'_>) -> Self {
        let graph = schemas.graph;
        let of_links = graph.links.iter().flat_map(Link::usual_schemas);
        // Shaping adds definitions of its own, such as enums of descendants.
        let added = model.types.keys().copied().filter(|node| schemas.is_derived(*node));
        let mut own_schemas: HashSet<_> = graph
            .roots()
            .chain(graph.definitions.iter().copied())
            .chain(of_links)
            .chain(added)
            .collect();
        let add_parts = |all: &mut HashSet<NodeId>| {
            let mut pending = Vec::from_iter(all.iter().copied());
            while let Some(node) = pending.pop() {
                for keyword in &schemas[node].keywords {
                    let targets = keyword.in_place().into_iter().chain(keyword.nested());
                    let own = targets.filter(|target| imports.file_of(schemas, *target).is_none());
                    pending.extend(own.filter(|target| all.insert(*target)));
                }
            }
        };
        add_parts(&mut own_schemas);
        let mut of_additions = graph.links.iter().flat_map(Link::added_schemas).collect();
        add_parts(&mut of_additions);
        of_additions.retain(|node| own_schemas.insert(*node));
        Self { types: model.reachable_by_sort(|_| true), own_schemas, of_additions }
    }

    pub(super) fn prune(self, model: &mut Model) {
        model.added_schemas.extend(self.of_additions);
        for id in &model.unused_since(self.types, |node| self.own_schemas.contains(&node)) {
            model[*id].shape = Shape::Inline(Ty::Never);
            model[*id].owner = None;
            model.imported.remove(id);
        }
        let mut kept = self.own_schemas;
        kept.extend(model.named().filter_map(|id| model[id].owner));
        model.types.retain(|node, _| kept.contains(node));
        model.aliases.retain(|node| kept.contains(node));
    }
}
