//! Bounds the stack that a document can take, however large its types are.
//!
//! Reading, cloning or dropping a value keeps a few copies of each enclosing value on the stack. So
//! their sizes are added up. Unlike the stack pointer, the sum is the same in every build.

use std::cell::{Cell, RefCell};

use super::{Input, Outcome};
use crate::read_error::ReadError;

/// The most that the values around any point of a document may add up to, in bytes.
const LIMIT: usize = 256 * 1024;

/// The size in bytes up to which a mere wrapper is not counted.
const SMALL: usize = 128;

/// The most that a value counts as, unless it is inside another of its type. What a type needs when
/// it does not nest is the program's choice and not the document's, so it is no reason to refuse one.
const HUGE: usize = LIMIT / 8;

thread_local! {
    static USED: Cell<usize> = const { Cell::new(0) };
    /// The sizes of the huge values that are being read. A size stands for its type.
    static OPEN_AND_HUGE: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
}

/// Held while a value is being read.
pub struct Footprint {
    /// The sum for the values around it.
    around: usize,
    is_huge: bool,
}

impl Footprint {
    /// Counts a value of this `size`, unless the values around it are over the limit already.
    #[inline]
    pub(crate) fn enter(size: usize) -> Result<Self, ReadError> {
        let is_huge = size > HUGE;
        let counted = if is_huge { open_huge(size) } else { size };
        let around = USED.try_with(|used| used.replace(used.get().saturating_add(counted)));
        let footprint = Self { around: around.unwrap_or(0), is_huge };
        if footprint.around <= LIMIT { Ok(footprint) } else { Err(too_deep()) }
    }
}

/// Notes a huge value, and says what it counts as.
#[cold]
fn open_huge(size: usize) -> usize {
    let is_nested = OPEN_AND_HUGE.try_with(|open| {
        let mut open = open.borrow_mut();
        let is_nested = open.contains(&size);
        open.push(size);
        is_nested
    });
    if is_nested.unwrap_or(true) { size } else { HUGE }
}

#[cold]
fn close_huge() {
    let _ = OPEN_AND_HUGE.try_with(|open| open.borrow_mut().pop());
}

#[cold]
fn too_deep() -> ReadError {
    ReadError::fatal("recursion limit exceeded for types of this size")
}

impl Drop for Footprint {
    #[inline]
    fn drop(&mut self) {
        let _ = USED.try_with(|used| used.set(self.around));
        if self.is_huge {
            close_huge();
        }
    }
}

/// What the content of an `Option` or a newtype counts as. A small one needs no code to count it,
/// and 128 levels of it do not matter.
#[inline]
pub const fn content_size<T>() -> usize {
    match size_of::<T>() {
        ..=SMALL => 0,
        HUGE.. => HUGE,
        size => size,
    }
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
