//! Scratch packages for generated code, and what Cargo says about them.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use serde::Deserialize;

use super::{Set, work_folder};
use crate::support::{cargo, workspace, write_if_changed};

/// A package outside the workspace. All share one target folder, so dependencies build once.
pub(super) struct Package {
    pub(super) folder: PathBuf,
    features: String,
}

/// What one run of Cargo gave.
pub(super) struct Build {
    pub(super) succeeded: bool,
    /// The programs that were built, by target.
    pub(super) programs: BTreeMap<String, PathBuf>,
    /// The errors and warnings about the package itself, by target.
    pub(super) messages: BTreeMap<String, Vec<Message>>,
    /// The lines of standard output that are not Cargo's own.
    pub(super) printed: Vec<String>,
    pub(super) stderr: String,
}

#[derive(Deserialize)]
struct Event {
    manifest_path: PathBuf,
    target: Target,
    executable: Option<PathBuf>,
    message: Option<Message>,
}

#[derive(Deserialize)]
struct Target {
    name: String,
}

#[derive(Deserialize)]
pub(super) struct Message {
    level: String,
    pub(super) rendered: String,
    spans: Vec<Span>,
}

#[derive(Deserialize)]
struct Span {
    file_name: PathBuf,
    line_start: usize,
    is_primary: bool,
    expansion: Option<Box<Expansion>>,
}

#[derive(Deserialize)]
struct Expansion {
    span: Span,
}

impl Message {
    pub(super) fn is_error(&self) -> bool {
        self.level.starts_with("error")
    }

    /// The files and lines that the message is about: the main one first, each followed by the
    /// macro calls that led to it.
    pub(super) fn places(&self) -> impl Iterator<Item = (&Path, usize)> {
        let spans = |primary| self.spans.iter().filter(move |span| span.is_primary == primary);
        spans(true)
            .chain(spans(false))
            .flat_map(|span| {
                std::iter::successors(Some(span), |s| Some(&s.expansion.as_ref()?.span))
            })
            .map(|span| (span.file_name.as_path(), span.line_start))
    }
}

impl Package {
    pub(super) fn create(set: &Set, purpose: &str, edition: &str) -> Result<Self> {
        let name = format!("{purpose}-{edition}-{}", set.name);
        Self::named(&name, edition, &set.settings.features, set.settings.direct)
    }

    /// If `is_direct`, the code reads and writes as in an optimised build.
    pub(super) fn named(
        name: &str,
        edition: &str,
        features: &str,
        is_direct: bool,
    ) -> Result<Self> {
        let is_general = !is_direct;
        let folder = work_folder().join(".packages").join(name);
        let root = workspace();
        let driver = root.join("xtask").join("driver");
        let manifest = format!(
            r#"[package]
name = "{name}"
edition = "{edition}"

[dependencies]
conformance-driver = {{ path = {driver:?} }}
schemacast = {{ path = {root:?}, features = ["schemars"] }}
schemars = {{ version = "1", default-features = false }}
serde_json = "1"

[profile.dev]
debug = false
incremental = false
# These make a quarter less work for the compiler.
panic = "abort"
debug-assertions = false
overflow-checks = true

[profile.dev.package.schemacast]
debug-assertions = {is_general}

[workspace]
"#
        );
        write_if_changed(&folder.join("Cargo.toml"), &manifest)?;
        fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self { folder, features: features.to_owned() })
    }

    /// Runs a Cargo command. It is an error if a dependency does not compile.
    pub(super) fn cargo(&self, command: &str, args: &[&str]) -> Result<Build> {
        let output = cargo(&self.folder)
            .args([command, "--quiet", "--message-format=json", "--features", &self.features])
            .args(args)
            .env("CARGO_TARGET_DIR", work_folder().join(".target"))
            .output()
            .context("cannot run cargo")?;
        let mut build = Build {
            succeeded: output.status.success(),
            programs: BTreeMap::new(),
            messages: BTreeMap::new(),
            printed: Vec::new(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        };
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            let Ok(event) = serde_json::from_str::<Event>(line) else {
                build.printed.push(line.to_owned());
                continue;
            };
            let ours = event.manifest_path.starts_with(&self.folder);
            let target = event.target.name;
            match (event.message, event.executable) {
                (Some(message), _)
                    if ours && (message.is_error() || message.level == "warning") =>
                {
                    build.messages.entry(target).or_default().push(message);
                }
                (Some(message), _) if message.is_error() => {
                    bail!("`{target}` does not compile:\n{}", message.rendered)
                }
                (_, Some(program)) => drop(build.programs.insert(target, program)),
                _ => {}
            }
        }
        Ok(build)
    }
}
