//! A program in `xtask/programs/` that sends generated requests through ureq and reqwest.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::support::{cargo, workspace, write_if_changed};

/// Its package is `target/NAME/program/`, and `src/generated.rs` there declares the generated modules.
pub(crate) struct ClientProgram {
    name: &'static str,
    package: PathBuf,
    modules: String,
}

impl ClientProgram {
    pub(crate) fn new(name: &'static str) -> Self {
        let package = workspace().join("target").join(name).join("program");
        Self { name, package, modules: String::new() }
    }

    pub(crate) fn add_module(&mut self, name: &str, code: &str) -> Result<()> {
        let path = self.package.join(format!("src/{name}.rs"));
        self.modules += &format!("#[path = {path:?}] pub mod {name};\n");
        write_if_changed(&path, code)
    }

    /// Builds and runs it. Tells whether both succeed.
    pub(crate) fn run(&self, arguments: &[impl AsRef<OsStr>]) -> Result<bool> {
        let root = workspace();
        let name = self.name;
        let main = root.join("xtask/programs").join(name).join("main.rs");
        let manifest = format!(
            r#"[package]
name = "{name}"
edition = "2024"

[[bin]]
name = "{name}"
path = {main:?}

[dependencies]
reqwest = {{ version = "0.13", default-features = false }}
schemacast = {{ path = {root:?}, features = ["reqwest", "ureq"] }}
serde_core = "1"
serde_json = "1"
tokio = "1"
ureq = {{ version = "3", default-features = false }}

# With the workspace's profile and target folder, most dependencies are built already.
[profile.dev]
debug = "line-tables-only"

[workspace]
"#
        );
        write_if_changed(&self.package.join("Cargo.toml"), &manifest)?;
        write_if_changed(&self.package.join("src/generated.rs"), &self.modules)?;
        fs::copy(root.join("Cargo.lock"), self.package.join("Cargo.lock"))?;
        let target = env::var_os("CARGO_TARGET_DIR").map(std::path::absolute).transpose()?;
        let mut run = cargo(&self.package);
        run.env("CARGO_TARGET_DIR", target.unwrap_or(root.join("target")));
        run.args(["run", "--quiet", "--"]).args(arguments);
        Ok(run.status().context("cannot run cargo")?.success())
    }
}
