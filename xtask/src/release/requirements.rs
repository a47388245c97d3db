//! The version requirement that users already have in their manifests.

use std::path::Path;

use anyhow::Result;

use super::{cargo, output_of};
use crate::support::{workspace, write_if_changed};

/// What `cargo add` wrote for the first release.
pub(super) const FIRST: &str = "0.1.0";

/// Resolves a project in `folder` that has our libraries by path and with `requirement`, as
/// `cargo add --path` gives them.
pub(super) fn resolve(requirement: &str, folder: &Path) -> Result<()> {
    let library = workspace();
    let codegen = library.join("codegen");
    let manifest = format!(
        r#"[package]
name = "user"
edition = "2024"

[dependencies]
schemacast = {{ version = {requirement:?}, path = {library:?}, features = ["derive"] }}

[build-dependencies]
schemacast-codegen = {{ version = {requirement:?}, path = {codegen:?} }}
"#
    );
    write_if_changed(&folder.join("Cargo.toml"), &manifest)?;
    write_if_changed(&folder.join("src/lib.rs"), "")?;
    output_of(&mut cargo(folder, "generate-lockfile --offline")).map(drop)
}

#[cfg(test)]
mod tests {
    use super::{FIRST, resolve};

    #[test]
    fn only_a_requirement_that_our_version_meets_resolves() {
        let scratch = tempfile::tempdir().unwrap();
        resolve(FIRST, scratch.path()).unwrap();
        assert!(resolve("0.0.1", scratch.path()).is_err());
    }
}
