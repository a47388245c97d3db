//! The releases that users' programs are written against.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use super::corrections::{self, Correction};
use super::samples::{Catalog, release_0_1_0, release_0_1_1};
use crate::support::{output_of, workspace};

pub(super) const RELEASES: &[Release] = &[
    Release {
        version: "0.1.0",
        commit: "2db99d6",
        catalog: release_0_1_0::CATALOG,
        corrections: &[],
    },
    // The manifests of this commit say 0.1.0.
    Release {
        version: "0.1.1",
        commit: "dd7f1db",
        catalog: release_0_1_1::CATALOG,
        corrections: corrections::OF_0_1_1,
    },
];

pub(super) struct Release {
    pub(super) version: &'static str,
    pub(super) commit: &'static str,
    pub(super) catalog: Catalog,
    pub(super) corrections: &'static [Correction],
}

impl Release {
    pub(super) fn folder(&self) -> PathBuf {
        workspace().join("target").join("compatibility").join(self.commit)
    }

    /// Unpacks the release from this repository's history. Its files get the commit's time, so
    /// Cargo builds them once.
    pub(super) fn check_out(&self) -> Result<PathBuf> {
        let Self { version, commit, .. } = self;
        let (checkout, archive) = (self.folder().join("source"), self.folder().join("source.tar"));
        fs::create_dir_all(&checkout)?;
        let mut git = Command::new("git");
        git.current_dir(workspace()).args(["archive", commit, "--output"]).arg(&archive);
        output_of(&mut git).with_context(|| {
            format!(
                "cannot check out release {version}, the commit {commit}; \
                 in a shallow clone, run `git fetch --unshallow` first"
            )
        })?;
        output_of(Command::new("tar").arg("-xf").arg(archive).current_dir(&checkout))?;
        Ok(checkout)
    }
}
