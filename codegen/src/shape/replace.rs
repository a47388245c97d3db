//! Puts the user's own types in place of generated ones.

use heck::ToUpperCamelCase;
use schemacast_runtime::Kinds;

use super::{Imports, Model, Shape, Ty, TypeId};
use crate::diagnostic::Problems;
use crate::graph::{Graph, Node, NodeId, Place, RustTypeId};

/// The replacements that no one schema can be marked with.
#[derive(Default)]
pub(crate) struct Replacements {
    /// From `type:integer`.
    integer: Option<RustTypeId>,
    /// From `type:number`.
    number: Option<RustTypeId>,
    /// Types that are no root or definition. Their ids are the same in each run on one graph.
    pub(crate) inline_types: Vec<(TypeId, RustTypeId)>,
    /// From `import`.
    pub(crate) imports: Option<Imports>,
}

impl Replacements {
    /// Applies a selector that is about schemas, and tells whether it picks any.
    pub(crate) fn add(
        &mut self,
        graph: &mut Graph,
        selector: &str,
        ty: RustTypeId,
        problems: &mut Problems,
    ) -> bool {
        match selector {
            "type:integer" => self.integer = Some(ty),
            "type:number" => self.number = Some(ty),
            _ => {
                let picked = picked(graph, selector, problems);
                picked.iter().for_each(|node| graph[*node].notes.rust_type = Some(ty));
                return !picked.is_empty();
            }
        }
        true
    }

    /// The user's type for all numbers of these kinds.
    pub(super) fn of_numbers(&self, kinds: Kinds) -> Option<Ty> {
        let ty = match kinds {
            Kinds::INTEGER | Kinds::PLAIN_INTEGER => self.integer,
            _ => self.number.filter(|_| Kinds::NUMBER.contains(kinds)),
        };
        ty.map(Ty::Foreign)
    }

    /// Replaces the [`Self::inline_types`], and drops the types that only they held.
    pub(super) fn apply_to_inline_types(&self, model: &mut Model) {
        if self.inline_types.is_empty() {
            return;
        }
        model.change_and_prune(|model| {
            for (id, ty) in &self.inline_types {
                if let Some(def) = model.defs.get_mut(id.0 as usize) {
                    def.shape = Shape::Inline(Ty::Foreign(*ty));
                }
            }
        });
    }
}

/// The schemas that have the format, the key or the place that a selector names.
fn picked(graph: &Graph, selector: &str, problems: &mut Problems) -> Vec<NodeId> {
    if let Some(format) = selector.strip_prefix("format:") {
        let has_format = |node: &NodeId| graph[*node].notes.format.as_deref() == Some(format);
        return graph.ids().filter(has_format).collect();
    }
    let pointer = graph.files.pointer(selector);
    let is_picked = |node: &Node| match &node.place {
        Place::Definition(key) if key == selector || key.to_upper_camel_case() == selector => true,
        _ => pointer.as_ref().is_some_and(|pointer| pointer.picks(&node.origin)),
    };
    let picked = Vec::from_iter(graph.ids().filter(|node| is_picked(&graph[*node])));
    let places = picked.iter().map(|node| &graph[*node].origin);
    if let Some(warning) = graph.files.ambiguity(selector, places, "all are replaced") {
        problems.warn(warning);
    }
    picked
}
