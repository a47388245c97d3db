//! The recipes of the manual's page on other crates, as doctests. The other tests are in `tests/`.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/ecosystem.md")]
struct Recipes;
