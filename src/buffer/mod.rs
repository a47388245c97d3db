//! Buffers input that must be inspected before its type is known, as where a union's branches overlap.
//!
//! A value is buffered once. A union inside it is handed its part of the same buffer, with the
//! verdicts reached so far, so nesting does not multiply the work.

mod deserializer;
mod fill;
mod peek;
mod pool;
mod stream;

use schemacast_runtime::Kinds;
use serde_core::Deserializer;

pub(crate) use self::deserializer::{Buffered, Scalar};
pub(crate) use self::fill::Fill;
pub(crate) use self::peek::{Peek, peek};
pub(crate) use self::pool::PooledBuffer;
pub(crate) use self::stream::{Entries, Items, Properties};

/// A deserializer that is known to give certain JSON types, so that no code is compiled to
/// read other variants from it.
pub trait Source<'de>: Deserializer<'de> {
    /// The types that it can give.
    const KINDS: Kinds;
}
