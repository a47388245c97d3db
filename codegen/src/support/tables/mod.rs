//! Maps that store their entries in order.
//!
//! A hash map scatters its entries. Once a schema outgrows the processor's cache, growing, searching
//! and dropping one waits for memory at each entry, and time rises faster than the input.

mod by_id;
mod firsts;

pub(crate) use self::by_id::{ById, Id};
pub(crate) use self::firsts::Firsts;
