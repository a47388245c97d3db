//! Generates exact, lossless Rust types from JSON Schema, Heroku-style schemata, OpenAPI
//! descriptions and Kubernetes CRDs. The generated code needs the `schemacast` crate.
//!
//! Add this crate as a build dependency, and name the schemas in `schemacast.toml`, beside
//! `Cargo.toml`. The command `schemacast init schemas/pet.json` writes that file and `build.rs`:
//!
//! ```toml
//! edition = 2
//!
//! [module.pet]
//! schema = "schemas/pet.json"
//! ```
//!
//! ```no_run
//! fn main() -> Result<(), schemacast_codegen::Error> {
//!     schemacast_codegen::build_project()
//! }
//! ```
//!
//! In the crate itself, `mod pet { schemacast::include_types!("pet"); }` includes the types.
//! Cargo shows the schema's warnings, and runs the script again when a schema file changes.
//!
//! # Options
//!
//! Each option is a key of the project file, and a method of [`Generator`] with the same name. That
//! type generates without a project file, and its [`build`](Generator::build) is for build scripts.
//! Always give it the edition, which fixes the names and shapes of the types: the default is 1, and
//! new code should use 2.
//!
//! ```
//! use schemacast_codegen::Generator;
//!
//! let output = Generator::new()
//!     .edition(2)
//!     .source("pet.yaml", "properties: { kind: { enum: [cat, dog] } }")
//!     .rename("PetKind", "Species")
//!     .attribute_for("Species", "#[non_exhaustive]")
//!     .no_builders(true)
//!     .generate()?;
//! assert!(output.code().contains("pub enum Species"));
//! # Ok::<(), schemacast_codegen::Error>(())
//! ```
//!
//! # References
//!
//! The generator never uses the network. [`map`](Generator::map) serves a remote `$ref` from a
//! local file or folder. Schemas from memory may refer to each other and to files.
//!
//! ```
//! let output = schemacast_codegen::Generator::new()
//!     .edition(2)
//!     .source("order.yaml", "properties: { total: { $ref: money.yaml } }")
//!     .source("money.yaml", "properties: { cents: { type: integer } }")
//!     .generate()?;
//! assert!(output.items().iter().any(|item| item.path() == "money::Money"));
//! # Ok::<(), schemacast_codegen::Error>(())
//! ```
//!
//! # The output
//!
//! [`generate`](Generator::generate) writes nothing. Its [`Output`] has the code as text and as
//! tokens, and a list of the generated [`Item`]s with their fields, variants and arguments.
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
//!
//! # Errors and warnings
//!
//! An [`Error`] holds a [`Diagnostic`] for every problem, with its file, line and column.
//! [`check`](Generator::check) also reports what is valid but probably not meant, such as a typo.
//!
//! ```
//! let findings = schemacast_codegen::Generator::new()
//!     .edition(2)
//!     .source("name.yaml", "type: string\nmaxlength: 40")
//!     .check();
//! assert_eq!(findings[0].line(), Some(2));
//! assert_eq!(findings[0].help(), Some("did you mean `maxLength`?"));
//! ```
//!
//! # Cargo features
//!
//! | feature | effect |
//! |---|---|
//! | `pretty` (default) | Lays out the code with prettyplease. Turn it off if you need only tokens. |
//! | `idn` | In edition 1, gives `idn-hostname` and `idn-email` checked types in place of `String`. |
//! | `overlay` | Lets [`overlay`](Generator::overlay) correct a schema without editing its file. |

mod api;
mod cargo;
mod diagnostic;
mod dialects;
mod emit;
mod generator;
mod graph;
mod load;
#[doc(hidden)]
pub mod lock;
mod lower;
mod markdown;
mod name;
mod options;
mod output;
#[cfg(feature = "overlay")]
mod overlay;
mod pattern;
mod pipeline;
mod project;
mod resolve;
mod shape;
mod support;

pub use crate::cargo::build_project::build_project;
pub use crate::diagnostic::{Diagnostic, Severity};
pub use crate::dialects::Dialect;
pub use crate::generator::Generator;
pub use crate::options::Formats;
pub use crate::options::names::ParseOptionError;
pub use crate::output::Output;
pub use crate::output::error::Error;
pub use crate::output::item::{Item, ItemArgument, ItemField, ItemKind, ItemPaging, ItemVariant};
// For the command and the derive macro, which are released in step with this crate.
#[doc(hidden)]
pub use crate::{
    cargo::cache::Cache,
    diagnostic::nearest,
    options::edition::HINT as EDITION_HINT,
    options::user_code::{SyntaxError, UserCode},
    project::manifest::renamed_dependency,
    project::{Project, ProjectModule},
};
