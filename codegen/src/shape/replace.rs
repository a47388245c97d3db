//! Puts the user's own types in place of generated ones.

use heck::ToUpperCamelCase;
use schemacast_runtime::Kinds;

use super::{Model, Shape, Ty, TypeId};
use crate::graph::{Graph, Node, Place, RustTypeId};

/// The replacements that no one schema can be marked with.
#[derive(Default)]
pub(crate) struct Replacements {
    /// From `type:integer`.
    integer: Option<RustTypeId>,
    /// From `type:number`.
    number: Option<RustTypeId>,
    /// Types that are no root or definition. Their ids are the same in each run on one graph.
    pub(crate) inline_types: Vec<(TypeId, RustTypeId)>,
}

impl Replacements {
    /// Applies a selector that is about schemas, and tells whether it picks any.
    pub(crate) fn add(&mut self, graph: &mut Graph, selector: &str, ty: RustTypeId) -> bool {
        match selector {
            "type:integer" => self.integer = Some(ty),
            "type:number" => self.number = Some(ty),
            _ => {
                let picked = graph.nodes.iter_mut().filter(|node| is_picked(node, selector));
                return picked.map(|node| node.notes.rust_type = Some(ty)).count() > 0;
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

fn is_picked(node: &Node, selector: &str) -> bool {
    match (selector.strip_prefix("format:"), &node.place) {
        (Some(format), _) => node.notes.format.as_deref() == Some(format),
        (None, Place::Definition(key))
            if key == selector || key.to_upper_camel_case() == selector =>
        {
            true
        }
        (None, _) => has_pointer(node, selector),
    }
}

/// Whether `selector` is `#` and the schema's JSON Pointer.
pub(crate) fn has_pointer(node: &Node, selector: &str) -> bool {
    selector.strip_prefix('#') == Some(&node.origin.pointer)
}
