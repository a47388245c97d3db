//! Asking the program in `xtask/oracle` what the `jsonschema` crate finds in documents.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Stdio};

use anyhow::{Context, Result};
use serde::Deserialize;
use serde_json::Value;

use crate::support::{cargo, workspace};

pub(crate) struct Oracle {
    child: Child,
    answers: BufReader<ChildStdout>,
}

/// How the validator reads a schema.
pub(crate) struct Options<'a> {
    /// The dialect of a schema without `$schema`, by its name for `--dialect`.
    pub(crate) dialect: &'a str,
    /// With `None`, the draft decides.
    pub(crate) check_formats: Option<bool>,
    /// Prefixes of URIs, and the folders that serve them.
    pub(crate) folders: Vec<(&'a str, &'a str)>,
}

/// One error of the validator.
#[derive(Debug, Deserialize)]
pub(crate) struct Finding {
    pub(crate) keyword: String,
    pub(crate) pointer: String,
    /// The keys or indices at `pointer` that the keyword refuses.
    pub(crate) members: Vec<String>,
    /// The errors in the branches of a failed `anyOf` or `oneOf`.
    pub(crate) branches: Vec<Finding>,
}

impl Oracle {
    /// Builds and starts the program.
    pub(crate) fn start() -> Result<Self> {
        let mut child = cargo(Path::new("."))
            .args(["run", "--quiet", "--locked", "--manifest-path"])
            .arg(workspace().join("xtask/oracle/Cargo.toml"))
            .env("CARGO_TARGET_DIR", workspace().join("target/differential/oracle"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .context("cannot run cargo")?;
        let answers = BufReader::new(child.stdout.take().context("no pipe")?);
        Ok(Self { child, answers })
    }

    /// The errors in each document, or why the validator refuses the schema.
    pub(crate) fn findings(
        &mut self,
        schema: &Value,
        Options { dialect, check_formats, folders }: &Options<'_>,
        documents: &[Value],
    ) -> Result<Result<Vec<Vec<Finding>>, String>> {
        let question =
            serde_json::to_string(&(schema, dialect, check_formats, folders, documents))?;
        let input = self.child.stdin.as_mut().context("no pipe")?;
        writeln!(input, "{question}").context("the oracle has stopped")?;
        let mut answer = String::new();
        self.answers.read_line(&mut answer)?;
        serde_json::from_str(&answer).with_context(|| format!("the oracle fails on {schema}"))
    }
}

impl Drop for Oracle {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        drop(self.child.wait());
    }
}
