//! Bounds the nesting of documents, whatever format they are read from.

use std::cell::Cell;

use serde_core::de::Error;

/// The same as serde_json's own limit.
const MAX_NESTING: u32 = 128;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
}

/// Held while an array or object is being read.
pub struct Depth(());

impl Depth {
    /// Goes one level down, unless that is too deep.
    #[inline]
    pub fn enter<E: Error>() -> Result<Self, E> {
        if Self::descend() { Ok(Self(())) } else { Err(E::custom("recursion limit exceeded")) }
    }

    // `LocalKey::set` would be a call, where this is a few instructions.
    #[inline]
    fn descend() -> bool {
        let descend = |depth: &Cell<u32>| {
            let has_room = depth.get() < MAX_NESTING;
            depth.set(depth.get() + u32::from(has_room));
            has_room
        };
        DEPTH.try_with(descend).unwrap_or(false)
    }
}

impl Drop for Depth {
    #[inline]
    fn drop(&mut self) {
        let _ = DEPTH.try_with(|depth| depth.set(depth.get() - 1));
    }
}
