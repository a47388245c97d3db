//! Makes the shapes into types that Rust accepts, and as few as will do.

mod boxes;
mod common;
mod constants;
mod cycles;
mod depth;
mod digits;
mod inline;
mod merge;
mod number_form;
mod owners;
mod traits;

pub(crate) use self::common::common_words;
use super::{Imports, Model, Schemas, lineage};
use crate::diagnostic::Problems;

pub(super) fn run(
    model: &mut Model,
    schemas: &mut Schemas<'_>,
    imports: Option<&Imports>,
    problems: &mut Problems,
) {
    inline::run(model);
    owners::run(model, schemas);
    digits::run(model, schemas);
    number_form::run(model, schemas);
    constants::run(model, schemas);
    depth::run(model, schemas, problems);
    if let Some(imports) = imports {
        imports.apply(model, schemas, problems);
    }
    if let Some(locked) = &schemas.graph.locked {
        lineage::trace(model, schemas, locked, problems);
    }
    merge::run(model, schemas);
    model.change_own_types(boxes::run);
    traits::run(model, schemas);
}
