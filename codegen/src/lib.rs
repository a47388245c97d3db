//! Generates exact, lossless Rust types from JSON Schema.
//!
//! Start at [`Generator`]. The code that it writes needs the `schemacast` crate.
//!
//! # In a build script
//!
//! ```no_run
//! fn main() -> Result<(), schemacast_codegen::Error> {
//!     schemacast_codegen::Generator::new().edition(2).schema("schemas/pet.json").build("pets")
//! }
//! ```
//!
//! `schemacast::include_types!("pets")` then includes the types.
//!
//! # As a library
//!
//! Schemas can come from memory, and the result is there as text, as tokens and as a list.
//!
//! ```
//! use schemacast_codegen::{Generator, ItemKind};
//!
//! let schema = r#"{"title": "Pet", "properties": {"kind": {"enum": ["cat", "dog"]}}}"#;
//! let output = Generator::new().edition(2).source("pet.json", schema).generate()?;
//! let tokens: proc_macro2::TokenStream = output.tokens();
//! let kind = &output.items()[1];
//! assert_eq!(
//!     (kind.path(), kind.kind(), kind.pointer()),
//!     ("PetKind", ItemKind::Enum, "#/properties/kind"),
//! );
//! # Ok::<(), schemacast_codegen::Error>(())
//! ```

mod build_script;
mod diagnostic;
mod dialects;
mod edition;
mod emit;
mod error;
mod file;
mod generator;
mod graph;
mod identifier;
mod item;
mod lint;
mod load;
mod lower;
mod manifest;
mod markdown;
mod name;
mod only;
mod option_names;
mod options;
mod output;
mod pattern;
mod pipeline;
mod plan;
#[cfg(test)]
mod random;
mod replace;
mod resolve;
mod shape;
mod statistics;
mod tables;
mod user_code;
mod user_derives;

pub use crate::diagnostic::{Diagnostic, Severity};
pub use crate::dialects::Dialect;
pub use crate::error::Error;
pub use crate::generator::Generator;
pub use crate::item::{Item, ItemKind};
pub use crate::option_names::ParseOptionError;
pub use crate::options::Formats;
pub use crate::output::Output;
// For the derive macro, which is released in step with this crate.
#[doc(hidden)]
pub use crate::{
    diagnostic::nearest,
    edition::HINT as EDITION_HINT,
    manifest::renamed_dependency,
    user_code::{SyntaxError, UserCode},
};
