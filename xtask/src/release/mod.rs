//! Trying the packages as users will get them.

mod installs;
mod manifests;
mod requirements;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::support::{self, output_of, workspace};

/// The packages that are published.
const PUBLISHED: [&str; 5] = [
    "schemacast",
    "schemacast-cli",
    "schemacast-codegen",
    "schemacast-derive",
    "schemacast-runtime",
];

pub(crate) fn run() -> Result<()> {
    // Outside the checkout, where Cargo takes nothing for a member of our workspace.
    let scratch = tempfile::tempdir()?;
    let metadata = manifests::Metadata::read()?;
    step("no dependency needs a newer Rust than `rust-version`", || metadata.check_rust_version())?;
    step(&format!("`version = {:?}` still resolves", requirements::FIRST), || {
        requirements::resolve(requirements::FIRST, &scratch.path().join("requirement"))
    })?;
    step("every feature builds alone", || metadata.check_features())?;
    step("the packaged crates install, and work as dependencies", || {
        installs::from_packages(&scratch.path().join("packages"))
    })?;
    step("the repository installs, and works as a dependency", || {
        installs::from_git(&scratch.path().join("git"))
    })
}

fn step(claim: &str, check: impl FnOnce() -> Result<()>) -> Result<()> {
    check().with_context(|| format!("it does not hold that {claim}"))?;
    println!("pass  {claim}");
    Ok(())
}

/// One folder for all builds, so that other people's crates are compiled once.
fn target_folder() -> PathBuf {
    workspace().join("target").join("release-trial")
}

fn cargo(folder: &Path, words: &str) -> Command {
    let mut command = support::cargo(folder);
    command.args(words.split(' ')).arg("--quiet");
    command.env("CARGO_TARGET_DIR", target_folder()).env("CARGO_PROFILE_DEV_DEBUG", "false");
    command
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy_folder(&from, &to)?;
        } else {
            fs::copy(from, to)?;
        }
    }
    Ok(())
}
