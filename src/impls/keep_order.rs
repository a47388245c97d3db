//! What `--keep-order` expands to, with and without the feature `indexmap`.
//!
//! Without it, the code is that of sorted maps, so that the missing feature is the only error.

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
