//! Building and running the `schemacast` command.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::support::{cargo, output_of, workspace, write_if_changed};

/// A build of the `schemacast` command.
pub(crate) struct Schemacast(PathBuf);

impl Schemacast {
    /// Builds the working tree's command.
    pub(crate) fn current() -> Result<Self> {
        Self::build(workspace(), &["--locked"], &workspace().join("target").join("command"))
    }

    /// Builds the command of another checkout, as the dependency of a package in `folder`.
    ///
    /// That lets it share other people's crates with the working tree's build. Cargo tells path
    /// dependencies apart by their folders, but would confuse the members of two workspaces.
    pub(crate) fn released(checkout: &Path, folder: &Path) -> Result<Self> {
        let cli = checkout.join("cli");
        let manifest = format!(
            r#"[package]
name = "released-command"
edition = "2024"

[dependencies]
schemacast-cli = {{ path = {cli:?} }}

# As in the main workspace, or nothing would be shared.
[profile.dev]
debug = "line-tables-only"

[workspace]
"#
        );
        write_if_changed(&folder.join("Cargo.toml"), &manifest)?;
        write_if_changed(&folder.join("src/lib.rs"), "")?;
        fs::copy(checkout.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Self::build(folder, &[], folder)
    }

    /// Builds the command with the features that `cargo install` gives it. It is copied to
    /// `destination`, since the next build of another version or other features replaces the file.
    fn build(package: &Path, flags: &[&str], destination: &Path) -> Result<Self> {
        let target = env::var_os("CARGO_TARGET_DIR").map(std::path::absolute).transpose()?;
        let target = target.unwrap_or(workspace().join("target"));
        let mut build = cargo(package);
        build.args(["build", "--quiet", "--package", "schemacast-cli"]).args(flags);
        output_of(build.env("CARGO_TARGET_DIR", &target))?;

        let name = format!("schemacast{}", env::consts::EXE_SUFFIX);
        let copy = destination.join(&name);
        fs::create_dir_all(destination)?;
        fs::copy(target.join("debug").join(name), &copy)?;
        Ok(Self(copy))
    }

    /// The code for `inputs`. If there is none, the error holds the command's diagnostics.
    pub(crate) fn generate(
        &self,
        inputs: &[PathBuf],
        flags: &[impl AsRef<OsStr>],
    ) -> Result<String> {
        printed(Command::new(&self.0).arg("generate").args(inputs).args(flags))
    }

    /// What it prints when it runs in `folder`. If it fails, the error holds its diagnostics.
    pub(crate) fn run_in(&self, folder: &Path, arguments: &[&str]) -> Result<String> {
        printed(Command::new(&self.0).current_dir(folder).args(arguments))
    }
}

fn printed(command: &mut Command) -> Result<String> {
    let output = command.output();
    let output = output.with_context(|| format!("cannot run {:?}", command.get_program()))?;
    let diagnostics = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "the command failed ({}):\n{diagnostics}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}
