//! Drops the types that only imported types needed, which the other side has its own of.

use foldhash::HashSet;

use super::Imports;
use crate::graph::{Link, NodeId};
use crate::shape::{Model, Schemas, Shape, Ty, TypeId};

/// What was in use before any type was imported.
pub(super) struct Usage {
    types: HashSet<TypeId>,
    /// The schemas that need a type whatever is imported.
    own_schemas: HashSet<NodeId>,
}

impl Usage {
    pub(super) fn new(imports: &Imports, model: &Model, schemas: &Schemas<'_>) -> Self {
        let graph = schemas.graph;
        let of_links = graph.links.iter().flat_map(Link::schemas);
        // Shaping adds definitions of its own, such as enums of descendants.
        let added = model.types.keys().copied().filter(|node| schemas.is_derived(*node));
        let mut own_schemas: HashSet<_> = graph
            .roots()
            .chain(graph.definitions.iter().copied())
            .chain(of_links)
            .chain(added)
            .collect();
        let mut pending = Vec::from_iter(own_schemas.iter().copied());
        while let Some(node) = pending.pop() {
            for keyword in &schemas[node].keywords {
                let targets = keyword.in_place().into_iter().chain(keyword.nested());
                let own = targets.filter(|target| imports.file_of(schemas, *target).is_none());
                pending.extend(own.filter(|target| own_schemas.insert(*target)));
            }
        }
        Self { types: model.reachable(model.types.values()), own_schemas }
    }

    pub(super) fn prune(self, model: &mut Model) {
        let own = model.types.iter().filter(|(node, _)| self.own_schemas.contains(node));
        let needed = model.reachable(own.map(|(_, ty)| ty));
        for id in self.types.difference(&needed) {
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
