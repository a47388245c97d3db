//! Chooses the Rust types for a graph, and the rules that those types do not already guarantee.
//!
//! Typing may approximate, and checks never do: whatever a type leaves open becomes a *residual*
//! schema that is checked on the value. [`schemas`] answers questions about schemas, [`build`]
//! gives each set of demands a shape, and [`finish`] makes the shapes into valid Rust.

mod build;
mod defaults;
mod finish;
mod imports;
mod lineage;
mod model;
mod paging;
mod replace;
mod resources;
mod scalar_test;
mod schemas;
mod slow_patterns;

pub(crate) use self::build::{is_short, type_label};
pub(crate) use self::finish::common_words;
pub(crate) use self::imports::{Declared, Exports, Imported, ImportedFile, Imports};
pub(crate) use self::lineage::{Heritage, Lineage, Subject, places};
pub(crate) use self::model::{
    ConstantProperty, Field, Model, Presence, Rest, Shape, Shared, Step, Struct, Traits, Ty,
    TypeDef, TypeId, Union, Variant,
};
pub(crate) use self::paging::Paging;
pub(crate) use self::replace::Replacements;
pub(crate) use self::scalar_test::Test;
pub(crate) use self::schemas::{Arena, Constant, Schemas, lower_constant, value_text};
use crate::diagnostic::Problems;
use crate::options::Options;

pub(crate) fn run(
    schemas: &mut Schemas<'_>,
    options: &Options,
    replacements: &Replacements,
    problems: &mut Problems,
) -> Model {
    schemas.infers_types = !options.no_infer_types;
    defaults::check(schemas, problems);
    let mut model = build::run(schemas, !options.no_infer_types, replacements, problems);
    replacements.apply_to_inline_types(&mut model);
    finish::run(&mut model, schemas, replacements.imports.as_ref(), problems);
    resources::check(schemas.graph, &model, problems);
    slow_patterns::check(schemas.graph, problems);
    model.paging = paging::run(schemas.graph, options.lints, problems);
    model
}
