//! What the compiler says about a wrong use of the derive.
//!
//! After changing a message, run this with `TRYBUILD=overwrite` and read the difference.

#[rustversion::attr(before(1.95), ignore = "Rust 1.88 also reports each use of the module")]
#[test]
fn each_mistake_gives_one_error_in_its_place() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
