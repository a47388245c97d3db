//! Bounds the nesting of documents, whatever format they are read from.

use std::cell::Cell;

use serde_core::de::Error;

/// The same as serde_json's own limit.
const MAX_NESTING: u32 = 128;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
}

/// Held while an array or object is being read.
pub(crate) struct Depth(());

impl Depth {
    /// Goes one level down, unless that is too deep.
    #[inline]
    pub(crate) fn enter<E: Error>() -> Result<Self, E> {
        // `LocalKey::set` would be a call, where this is a few instructions.
        let above = DEPTH.try_with(|depth| depth.replace(depth.get() + 1));
        let depth = Self(());
        match above {
            Ok(..MAX_NESTING) => Ok(depth),
            _ => Err(too_deep()),
        }
    }
}

#[cold]
fn too_deep<E: Error>() -> E {
    E::custom("recursion limit exceeded")
}

impl Drop for Depth {
    #[inline]
    fn drop(&mut self) {
        let _ = DEPTH.try_with(|depth| depth.set(depth.get() - 1));
    }
}
