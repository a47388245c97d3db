//! What edition 1 does differently, as the tables of `docs/editions.md` list it.
//!
//! All other behaviour is tested in edition 2. Most schemas here are those of the tests that show
//! edition 2's side of the difference.

mod constructors;
mod documents;
mod golden;
mod names;
mod types;
