//! Exact, lossless Rust types from JSON Schema.
//!
//! This is the library that generated code uses. The types come from `schemacast-codegen` in a
//! build script, from `#[derive(Schema)]` with the feature `derive`, or from the `schemacast`
//! command.
//!
//! Generated types implement serde's traits and check their schema as they are read, in any
//! self-describing format. [`from_str`], [`from_slice`] and [`from_value`] read JSON and, when it
//! is invalid, list every [`Violation`].

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod arguments;
mod buffer;
mod checked;
mod codec;
mod error;
pub mod format;
mod idref;
mod impls;
mod maybe;
mod never;
mod read;
pub mod request;
mod schema;
mod transient;

#[cfg(feature = "derive")]
pub use schemacast_derive::Schema;
pub use schemacast_runtime::Violation;

pub use crate::checked::{Checked, IntoChecked};
pub use crate::error::Error;
pub use crate::idref::expand_idrefs;
pub use crate::maybe::Maybe;
pub use crate::never::Never;
pub use crate::read::{from_slice, from_str, from_value};
#[doc(no_inline)]
pub use crate::request::Request;
pub use crate::schema::Schema;
pub use crate::transient::without_transient;
