//! What the generator needs when Cargo runs it, in a build script or in the derive.

pub(crate) mod build_project;
mod build_script;
pub(crate) mod cache;
mod missing;
