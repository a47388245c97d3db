//! What the declarations of all types share: docs, derives and attributes.

use super::Emitter;
use super::docs::Doc;
use crate::graph::NodeId;
use crate::name::Named;
use crate::shape::{Shape, SlotId, Ty};

impl Emitter<'_, '_> {
    pub(super) fn declare(&mut self, id: SlotId) {
        let model = self.model;
        match &model[id].shape {
            Shape::Inline(_) => {}
            Shape::Same(real) => {
                self.type_doc(id);
                self.code.line(format_args!(
                    "pub type {} = {};",
                    self.names[id].name,
                    self.slot(*real)
                ));
            }
            Shape::Struct(it) => self.object(id, it),
            Shape::Tuple(it) => self.tuple(id, it),
            Shape::Strings { constants, other } => self.strings(id, constants, other.as_ref()),
            Shape::Union(it) => self.union(id, it),
            Shape::Scalar { ty: Ty::String, tests } => self.text(id, tests),
            Shape::Scalar { ty, tests } => self.number(id, ty, tests),
            Shape::Checked { ty, residual } => self.checked(id, ty, *residual),
            Shape::Wrapper(ty) => self.wrapper(id, ty),
        }
    }

    pub(super) fn alias(&mut self, node: NodeId, name: &str) {
        let notes = self.notes(&[node]);
        let mut doc = Doc::new(&notes, name, &self.source(node));
        doc.add_notes(&notes);
        let ty = self.ty(&self.model.types[&node]);
        self.code.gap();
        self.code.doc(doc.lines());
        self.code.line(format_args!("pub type {name} = {ty};"));
    }

    /// All that comes before `pub struct` or `pub enum`. `has_default` is whether the type has
    /// its [own default](Self::own_default).
    pub(super) fn head(&mut self, id: SlotId, derives_default: bool, has_default: bool) {
        self.type_doc(id);
        let slot = &self.model[id];
        let traits = slot.traits;
        // The macros give these the `Debug` of their content.
        let is_transparent =
            matches!(slot.shape, Shape::Scalar { .. } | Shape::Checked { .. } | Shape::Wrapper(_));
        let is_number = matches!(&slot.shape, Shape::Scalar { ty, .. } if *ty != Ty::String);
        let standard = [
            ("Debug", !is_transparent),
            ("Clone", true),
            ("Copy", traits.copy),
            ("Default", derives_default),
            ("PartialEq", true),
            ("Eq", traits.eq),
            ("Hash", traits.eq),
            ("PartialOrd", traits.ord || is_number),
            ("Ord", traits.ord),
        ];
        let derives: Vec<_> =
            standard.iter().filter(|(_, is_derived)| *is_derived).map(|(name, _)| *name).collect();
        self.derives(derives, &self.names[id], has_default);
    }

    /// The standard derives, and then the user's derives and attributes for the type.
    pub(super) fn derives<'n>(
        &mut self,
        mut derives: Vec<&'n str>,
        named: &'n Named,
        has_default: bool,
    ) {
        for path in &named.derives {
            let name = path.rsplit("::").next().unwrap_or(path);
            let is_standard = name == path
                || ["std::", "core::"]
                    .iter()
                    .any(|it| path.trim_start_matches(':').starts_with(it));
            let is_there = is_standard
                && (derives.contains(&name) || name == "Debug" || name == "Default" && has_default);
            if !is_there && !derives.contains(&path.as_str()) {
                derives.push(path);
            }
        }
        self.code.line(format_args!("#[derive({})]", derives.join(", ")));
        self.attributes(named, None);
    }

    /// The user's attributes for a type or for one of its members.
    pub(super) fn attributes(&mut self, named: &Named, member: Option<usize>) {
        for (_, attribute) in named.attributes.iter().filter(|(at, _)| *at == member) {
            self.code.line(attribute);
        }
    }

    /// A field or variant, with its docs and attributes.
    pub(super) fn member(&mut self, id: SlotId, index: usize, doc: &Doc, declaration: &str) {
        self.code.doc(doc.lines());
        self.attributes(&self.names[id], Some(index));
        self.code.line(declaration);
    }
}
