//! Generates exact, lossless Rust types from JSON Schema.
//!
//! Start at [`Generator`]. The code that it writes needs the `schemacast` crate.

mod build_script;
mod diagnostic;
mod dialects;
mod emit;
mod error;
mod file;
mod generator;
mod graph;
mod identifier;
mod lint;
mod load;
mod lower;
mod manifest;
mod markdown;
mod name;
mod option_names;
mod options;
mod output;
mod pattern;
mod pipeline;
mod plan;
#[cfg(test)]
mod random;
mod resolve;
mod shape;
mod statistics;
mod tables;

pub use crate::diagnostic::{Diagnostic, Severity};
pub use crate::dialects::Dialect;
pub use crate::error::Error;
pub use crate::generator::Generator;
pub use crate::option_names::ParseOptionError;
pub use crate::options::Formats;
pub use crate::output::Output;
// For the derive macro, which is released in step with this crate.
#[doc(hidden)]
pub use crate::{diagnostic::nearest, manifest::renamed_dependency};
