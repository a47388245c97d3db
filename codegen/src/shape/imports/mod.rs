//! The option `import`: finds the types that another module or crate has declared already.
//!
//! Imported schemas are shaped like any others. [`pairing`] then finds each such type among the
//! [`Exports`] of the other side, [`adoption`] makes it say what is true there, and [`pruning`] drops
//! what only imported types needed. An imported type keeps its shape, so that defaults, accessors
//! and conversions work as usual, but it is not among [`Model::named`].

mod adoption;
mod exports;
mod members;
mod pairing;
mod pruning;
mod unpaired;

use std::collections::BTreeMap;
use std::rc::Rc;

pub(crate) use self::exports::{Declared, Exports};
use self::pairing::Pairing;
use super::{Heritage, Model, Schemas, Subject, TypeId};
use crate::diagnostic::{FileId, Problems};
use crate::graph::{NodeId, RustTypeId};

/// The files whose types are imported.
pub(crate) struct Imports {
    pub(crate) files: BTreeMap<FileId, ImportedFile>,
    /// Stands for a part of an imported type that this side has no name for.
    pub(crate) unknown_part: RustTypeId,
}

pub(crate) struct ImportedFile {
    pub(crate) exports: Rc<Exports>,
    /// Its id on the other side, if that has read it.
    pub(crate) id_there: Option<FileId>,
    /// Whether the other side was asked for all of its schemas.
    pub(crate) is_input_there: bool,
    /// An option that the sides have set differently, and that changes some types.
    pub(crate) differing_option: Option<&'static str>,
    /// The segments of the Rust path of the other side's top module.
    pub(crate) rust_path: Vec<String>,
    /// The end of its path, which is the same on every machine.
    pub(crate) label: String,
}

/// A type that the other side declares.
#[derive(Debug)]
pub(crate) struct Imported {
    pub(crate) declared: Rc<Declared>,
    /// The segments of its Rust path, without its name.
    pub(crate) module_path: Vec<String>,
    /// Where its schema is, as `file#/pointer`.
    pub(crate) place: String,
    exports: Rc<Exports>,
    id_there: TypeId,
}

impl ImportedFile {
    /// The segments of the path of the module that declares a type.
    pub(crate) fn module_path(&self, declared: &Declared) -> Vec<String> {
        [&self.rust_path[..], &declared.modules].concat()
    }
}

impl Imports {
    /// Marks the imported types. It comes before identical types are merged and boxes are added.
    pub(super) fn apply(&self, model: &mut Model, schemas: &Schemas<'_>, problems: &mut Problems) {
        let mut pairing = Pairing::new(self, schemas);
        let pairs = model.named().filter_map(|id| Some((id, pairing.find(model, id)?))).collect();
        let usage = pruning::Usage::new(self, model, schemas);
        adoption::run(self, model, schemas, &pairs);
        usage.prune(model);
        pairing.report_unpaired(model, problems);
        model.has_imported_files = true;
    }

    fn file_of(&self, schemas: &Schemas<'_>, node: NodeId) -> Option<&ImportedFile> {
        self.files.get(&schemas[node].origin.file)
    }
}

impl Model {
    pub(crate) fn is_imported(&self, id: TypeId) -> bool {
        self.imported.contains_key(&id)
    }

    /// The entry of a type in the lock of the side that declares it.
    pub(crate) fn heritage_on_its_side(&self, id: TypeId) -> Option<Heritage<'_>> {
        match self.imported.get(&id) {
            Some(imported) => imported.exports.model.heritage_on_its_side(imported.id_there),
            None => self.lineage.heritage(Subject::Type(id)),
        }
    }

    /// Makes a change that the other side's types must be spared.
    pub(super) fn change_own_types(&mut self, change: impl FnOnce(&mut Self)) {
        let shapes = Vec::from_iter(self.imported.keys().map(|id| (*id, self[*id].shape.clone())));
        change(self);
        for (id, shape) in shapes {
            self[id].shape = shape;
        }
    }
}
