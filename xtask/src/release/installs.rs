//! Installing the command, and depending on the libraries, from outside the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::{PUBLISHED, cargo, copy_folder, output_of, target_folder};
use crate::support::{workspace, write_if_changed};

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub(super) fn from_packages(folder: &Path) -> Result<()> {
    // Each published package is built from its archive below.
    output_of(&mut cargo(workspace(), "package --workspace --allow-dirty --no-verify"))?;
    fs::create_dir_all(folder)?;
    let mut patches = String::from("[patch.crates-io]\n");
    for name in PUBLISHED {
        let archive = target_folder().join(format!("package/{name}-{VERSION}.crate"));
        output_of(Command::new("tar").arg("-xzmf").arg(archive).current_dir(folder))?;
        let unpacked = folder.join(format!("{name}-{VERSION}"));
        for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            ensure!(unpacked.join(file).is_file(), "{name} has no {file}");
        }
        patches += &format!("{name} = {{ path = {unpacked:?} }}\n");
    }
    write_if_changed(&folder.join(".cargo/config.toml"), &patches)?;
    let command = ["--path", &format!("schemacast-cli-{VERSION}")];
    try_out(folder, &command, &format!("version = {VERSION:?}"))
}

/// Takes the last commit, not the working tree.
pub(super) fn from_git(folder: &Path) -> Result<()> {
    let url = format!("file://{}", workspace().display());
    try_out(folder, &["--git", &url, "--locked", "schemacast-cli"], &format!("git = {url:?}"))
}

/// Installs the command, and tests the programs of `tests/compatibility/` with libraries from
/// `source`. In their copy, this command writes one of the checked-in files anew.
fn try_out(folder: &Path, command: &[&str], source: &str) -> Result<()> {
    let project = folder.join("project");
    copy_folder(&workspace().join("tests/compatibility"), &project)?;
    fs::copy(workspace().join("Cargo.lock"), project.join("Cargo.lock"))?;
    let manifest = format!(
        r#"[package]
name = "compatibility"
edition = "2024"

[dependencies]
http = "1"
schemacast = {{ {source}, features = ["client", "derive", "http", "indexmap", "schemars"] }}
schemacast-codegen = {{ {source} }}
schemars = {{ version = "1", default-features = false }}
serde_json = "1"

[build-dependencies]
schemacast-codegen = {{ {source} }}
"#
    );
    write_if_changed(&project.join("Cargo.toml"), &manifest)?;

    output_of(cargo(folder, "install --debug --root .").args(command))?;
    let mut generate = Command::new(folder.join("bin/schemacast"));
    generate.args(["generate", "--output", "generated/0.1.0.rs"]).current_dir(&project);
    output_of(generate.args(["schemas/order.json", "schemas/shape.json", "schemas/harbour.yaml"]))?;
    output_of(generate.arg("--check"))?;
    output_of(&mut cargo(&project, "test")).map(drop)
}
