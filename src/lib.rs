//! Exact, lossless Rust types from JSON Schema.
//!
//! This is the library that generated code uses. The types come from `schemacast-codegen` in a
//! build script, from `#[derive(Schema)]` with the feature `derive`, or from the `schemacast`
//! command.
//!
//! Generated types implement serde's traits and check their schema as they are read, in any
//! self-describing format. [`from_str`], [`from_slice`] and [`from_value`] read JSON and, when it
//! is invalid, list every [`Violation`].
//!
//! [`Textual`] reads query strings, forms, environment variables and CSV, and [`Validated`] gives a
//! server's handler the violations to answer with.
//!
//! An API's operations become types that implement [`Request`]. With the feature `ureq` or
//! `reqwest`, `Client` sends them.

// This crate holds what only generated code needs. What the generator needs too (rules, the checker,
// formats and patterns) is in `schemacast-runtime`. Besides the public items, there are:
//
// - `private`: every name that generated code uses;
// - `impls`: the macros that implement the traits of generated structs, enums and newtypes;
// - `codec`: reading and writing the standard types and users' types that those hold;
// - `buffer`: reading a value that must be inspected before its type is known.

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod arguments;
mod buffer;
mod checked;
#[cfg(feature = "client")]
pub mod client;
mod codec;
mod error;
pub mod format;
mod idref;
mod impls;
mod maybe;
mod never;
#[cfg(feature = "indexmap")]
mod ordered_map;
mod read;
mod read_error;
pub mod request;
mod schema;
mod schemars;
mod textual;
mod transient;
mod validated;

#[cfg(feature = "derive")]
pub use schemacast_derive::Schema;
pub use schemacast_runtime::Violation;

pub use crate::arguments::{Argument, Convertible, OptionalArgument};
pub use crate::checked::{Checked, IntoChecked};
#[cfg(feature = "client")]
#[doc(no_inline)]
pub use crate::client::{Client, ClientError};
pub use crate::error::Error;
pub use crate::idref::expand_idrefs;
pub use crate::maybe::Maybe;
pub use crate::never::Never;
#[cfg(feature = "indexmap")]
pub use crate::ordered_map::OrderedMap;
pub use crate::read::{from_slice, from_str, from_value};
#[doc(no_inline)]
pub use crate::request::Request;
pub use crate::schema::Schema;
pub use crate::textual::Textual;
pub use crate::transient::without_transient;
pub use crate::validated::Validated;
