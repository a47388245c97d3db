//! Building and running the `schemacast` command.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::support::{cargo, output_of, workspace};

/// A build of the `schemacast` command.
pub(crate) struct Schemacast(PathBuf);

impl Schemacast {
    /// Builds the working tree's command.
    pub(crate) fn current() -> Result<Self> {
        let target = env::var_os("CARGO_TARGET_DIR").map(std::path::absolute).transpose()?;
        let built = Self::build(workspace(), &target.unwrap_or(workspace().join("target")))?;
        // A copy, since another build with other features would replace the file.
        let folder = workspace().join("target").join("command");
        let copy = folder.join(built.0.file_name().context("the command has no name")?);
        fs::create_dir_all(folder)?;
        fs::copy(&built.0, &copy)?;
        Ok(Self(copy))
    }

    /// Builds a checkout's command with the features that `cargo install` gives it.
    pub(crate) fn build(checkout: &Path, target: &Path) -> Result<Self> {
        let mut build = cargo(checkout);
        build.args(["build", "--quiet", "--locked", "--package", "schemacast-cli"]);
        output_of(build.env("CARGO_TARGET_DIR", target))?;
        Ok(Self(target.join("debug").join(format!("schemacast{}", env::consts::EXE_SUFFIX))))
    }

    /// The code for `inputs`. If there is none, the error holds the command's diagnostics.
    pub(crate) fn generate(
        &self,
        inputs: &[PathBuf],
        flags: &[impl AsRef<OsStr>],
    ) -> Result<String> {
        let output = Command::new(&self.0).arg("generate").args(inputs).args(flags).output();
        let output = output.with_context(|| format!("cannot run {:?}", self.0))?;
        let diagnostics = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "the command failed ({}):\n{diagnostics}", output.status);
        Ok(String::from_utf8(output.stdout)?)
    }
}
