//! Buffers input that must be inspected before its type is known, as where a union's branches overlap.
//!
//! A value is buffered once. A union inside it is handed its part of the same buffer, with the
//! verdicts reached so far, so nesting does not multiply the work.

mod fill;
mod pool;
mod value;

pub(crate) use self::fill::Fill;
pub(crate) use self::pool::{PooledBuffer, SharedBuffer};
pub(crate) use self::value::{Buffered, Children};
