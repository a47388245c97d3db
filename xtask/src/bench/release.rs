//! The latest release, as a contender.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::command::Schemacast;
use crate::compatibility::latest_release;
use crate::support::workspace;

const RUNNER_MANIFEST: &str = "xtask/bench/runner/Cargo.toml";

pub(super) struct Release {
    pub(super) version: &'static str,
    /// The folder of its workspace, and of its library.
    pub(super) checkout: PathBuf,
    pub(super) command: Schemacast,
}

impl Release {
    /// Unpacks the release, and builds its command where `cargo xtask compatibility` does.
    pub(super) fn build() -> Result<Self> {
        let (version, checkout) = unpack()?;
        let command = Schemacast::released(&checkout, &checkout.with_file_name("command"))?;
        Ok(Self { version, checkout, command })
    }
}

/// Unpacks the release, and gives its version and its folder. The runner depends on that folder, so
/// Cargo cannot load `xtask/bench/` without it.
pub(super) fn unpack() -> Result<(&'static str, PathBuf)> {
    let (version, checkout) = latest_release()?;
    let folder = checkout.strip_prefix(workspace())?.to_string_lossy().replace('\\', "/");
    let manifest = fs::read_to_string(workspace().join(RUNNER_MANIFEST))?;
    ensure!(manifest.contains(&folder), "`released` in {RUNNER_MANIFEST} must point to {folder}");
    Ok((version, checkout))
}
