//! What the generator needs when Cargo runs it, in a build script or in the derive.

mod build_script;
pub(crate) mod cache;
pub(crate) mod manifest;
mod missing;
