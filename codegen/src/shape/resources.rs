//! `--kube`: finds the field that `kube::Resource` lends out.

use super::{Field, Model, Presence, Shape, Ty, TypeId};
use crate::diagnostic::{Problem, Problems, quoted};
use crate::graph::{Graph, Resource};

impl Model {
    /// If a type is to implement `kube::Resource`: its resource, and the position of its `metadata`.
    pub(crate) fn resource<'g>(
        &self,
        graph: &'g Graph,
        id: TypeId,
    ) -> Option<(&'g Resource, usize)> {
        let resource = graph.resources.get(&self[id].owner?)?;
        let Shape::Struct(object) = &self[id].shape else { return None };
        let is_metadata = |field: &Field| {
            field.key == Resource::METADATA
                && field.presence == Presence::Required
                && field.ty == Ty::Foreign(resource.metadata_type)
        };
        Some((resource, object.fields.iter().position(is_metadata)?))
    }
}

/// Reports each generated kind that has no such field.
pub(super) fn check(graph: &Graph, model: &Model, problems: &mut Problems) {
    for (node, resource) in &graph.resources {
        let is_replaced = graph[*node].notes.rust_type.is_some();
        let Some(ty) = model.types.get(node).filter(|_| !is_replaced) else { continue };
        if ty.generated().and_then(|id| model.resource(graph, id)).is_none() {
            let message = format!("{} cannot implement `kube::Resource`", quoted(&resource.kind));
            let help = "it must be a struct that holds kube's `ObjectMeta`: do not replace its \
                        `metadata`, and describe that only under `properties`, as an object";
            problems.error(Problem::at(&graph[*node].origin, message).help(help));
        }
    }
}
