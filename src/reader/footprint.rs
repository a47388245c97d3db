//! Bounds the stack that a document can take, however large its types are.
//!
//! Reading, cloning or dropping a value keeps a few copies of each enclosing value on the stack. So
//! their sizes are added up. Unlike the stack pointer, the sum is the same in every build.

use std::cell::Cell;

use super::{Input, Outcome};
use crate::read_error::ReadError;

/// The most that the values around any point of a document may add up to, in bytes.
const LIMIT: usize = 256 * 1024;

/// The size in bytes up to which a mere wrapper is not counted.
const SMALL: usize = 128;

thread_local! {
    static USED: Cell<usize> = const { Cell::new(0) };
}

/// Held while a value is being read. It has the sum for the values around that.
pub struct Footprint(usize);

impl Footprint {
    /// Counts a value of this `size`, unless the values around it are over the limit already. So
    /// the outermost may have any size.
    #[inline]
    pub(crate) fn enter(size: usize) -> Result<Self, ReadError> {
        let around = USED.try_with(|used| used.replace(used.get().saturating_add(size)));
        let footprint = Self(around.unwrap_or(0));
        if footprint.0 <= LIMIT { Ok(footprint) } else { Err(too_deep()) }
    }
}

#[cold]
fn too_deep() -> ReadError {
    ReadError::new("recursion limit exceeded for types of this size")
}

impl Drop for Footprint {
    #[inline]
    fn drop(&mut self) {
        let _ = USED.try_with(|used| used.set(self.0));
    }
}

/// What the content of an `Option` or a newtype counts as. A small one needs no code to count it,
/// and 128 levels of it do not matter.
#[inline]
pub const fn content_size<T>() -> usize {
    if size_of::<T>() > SMALL { size_of::<T>() } else { 0 }
}

/// Calls `read` for the content of an `Option` or a newtype, and counts that.
#[inline]
pub(crate) fn read_content<T>(
    input: Input<'_>,
    read: fn(Input<'_>, &mut Option<T>) -> Outcome,
    content: &mut Option<T>,
) -> Outcome {
    if const { content_size::<T>() > 0 } {
        let _footprint = Footprint::enter(size_of::<T>())?;
        return read(input, content);
    }
    read(input, content)
}

/// The size of what a variant holds.
pub const fn payload_size<T, E>(_variant: fn(T) -> E) -> usize {
    size_of::<T>()
}
