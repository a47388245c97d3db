//! The packages of a user, whose builds are measured.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::tools::{Tool, Way};
use super::{process, work_folder};
use crate::support::{workspace, write_if_changed};

/// Writes a package whose program does nothing, and downloads its dependencies. What an earlier run
/// built stays.
pub(super) fn create(folder: &Path, name: &str, dependencies: &str) -> Result<()> {
    // Cargo builds a path dependency incrementally and a published one not. This treats all alike.
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n\
         [profile.dev.package.\"*\"]\nincremental = false\n{dependencies}"
    );
    write_if_changed(&folder.join("Cargo.toml"), &manifest)?;
    write_if_changed(&folder.join("src/main.rs"), "fn main() {}")?;
    fs::copy(workspace().join("xtask/bench/Cargo.lock"), folder.join("Cargo.lock"))?;
    process::output(&mut process::cargo("fetch", folder)).map(drop)
}

/// Creates the package `user`, which depends on a tool but does not call it yet. Gives its folder.
pub(super) fn create_for(tool: Tool, way: Way) -> Result<PathBuf> {
    let folder = work_folder(&format!("builds/{tool}-{way:?}"));
    create(&folder, "user", &tool.dependencies(way))?;
    if way == Way::BuildScript {
        write_if_changed(&folder.join("build.rs"), "fn main() {}")?;
    }
    Ok(folder)
}

/// A debug build as Cargo makes it by default, which is incremental.
pub(super) fn build(folder: &Path) -> Command {
    let mut command = process::cargo("build", folder);
    command.arg("--ignore-rust-version").env_remove("CARGO_INCREMENTAL");
    command
}
