//! Titles, descriptions, defaults and the like.

use serde_json::Value;

use super::Describer;
use super::tree::{Annotations, Tree};
use crate::api::build::docs::{notes, type_notes};
use crate::graph::{Keyword, NodeId, Notes};
use crate::shape::{Ty, TypeId};

impl Describer<'_, '_, '_> {
    /// Those of a generated type.
    pub(super) fn type_annotations(&mut self, id: TypeId) -> Annotations {
        if self.borrowed.contains(&id) {
            return Annotations::new();
        }
        self.annotations(type_notes(self.context, id), &[self.context.model[id].schema])
    }

    /// Adds what `about` says of a value of type `ty`, less what that type reports itself.
    pub(super) fn annotate(&mut self, tree: &mut Tree, ty: &Ty, about: &[NodeId]) {
        let mut annotations = self.annotations(notes(self.context, about), about);
        let model = self.context.model;
        if let Some(id) = ty.non_null().unboxed().generated().map(|id| model.unaliased(id))
            && (model[id].owner.is_some() || ty.non_null() == ty)
        {
            let known = self.type_annotations(id);
            annotations.retain(|annotation| !known.contains(annotation));
        }
        tree.annotate(annotations);
    }

    /// The annotations for a value that must meet `schemas`.
    pub(super) fn annotations(&mut self, notes: Notes, schemas: &[NodeId]) -> Annotations {
        let all = &mut *self.context.schemas;
        let default = notes.default.map(|default| Value::clone(&default.value));
        let default = default.filter(|value| schemas.iter().all(|node| all.accepts(*node, value)));
        // A format that is checked is reported as it is checked, if at all.
        let is_checked = notes.format.is_some()
            && all.described_by(schemas).into_iter().any(|node| {
                all.flat(node).atoms.iter().any(|atom| matches!(atom.keyword, Keyword::Format(_)))
            });
        let examples =
            Vec::from_iter(notes.examples.iter().map(|example| Value::clone(&example.value)));
        let flag = |is_set: bool| is_set.then_some(Value::Bool(true));
        let annotations = [
            ("title", notes.title.map(Value::String)),
            ("description", notes.description.map(Value::String)),
            ("format", notes.format.filter(|_| !is_checked).map(Value::String)),
            ("default", default),
            ("examples", (!examples.is_empty()).then_some(Value::Array(examples))),
            ("deprecated", flag(notes.deprecated)),
            ("readOnly", flag(notes.read_only)),
            ("writeOnly", flag(notes.write_only)),
        ];
        annotations.into_iter().filter_map(|(keyword, value)| Some((keyword, value?))).collect()
    }
}
