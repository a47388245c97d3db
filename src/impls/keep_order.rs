//! What `--keep-order` expands to, with and without the feature `indexmap`.
//!
//! Without it, the code is that of sorted maps, so that the missing feature is the only error.

/// The first block if a struct has a map that keeps its order, and else the second.
#[cfg(feature = "indexmap")]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_ordered {
    ([$keeper:ident] $ordered:tt $sorted:tt) => {
        $ordered
    };
    ([] $ordered:tt $sorted:tt) => {
        $sorted
    };
}

#[cfg(not(feature = "indexmap"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __if_ordered {
    ($keeper:tt $ordered:tt $sorted:tt) => {
        $sorted
    };
}

/// Fails clearly if the feature is off.
#[cfg(feature = "indexmap")]
#[doc(hidden)]
#[macro_export]
macro_rules! __keep_order {
    () => {};
}

#[cfg(not(feature = "indexmap"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __keep_order {
    () => {
        ::core::compile_error!(
            "`keep_order` needs schemacast's feature `indexmap`: run `cargo add schemacast --features indexmap`"
        );
    };
}
