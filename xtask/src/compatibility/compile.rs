//! Compiling a release's generated code against today's library.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use super::code_file;
use super::releases::Release;
use super::samples::Sample;
use crate::conformance::compile_errors;
use crate::support::{cargo, workspace, write_if_changed};

/// The compiler's errors in the code that `release` generated for `samples`.
pub(super) fn errors(release: &Release, samples: &[Sample]) -> Result<Vec<String>> {
    let folder = release.folder();
    let files = |needs_kube: bool| {
        let chosen = samples.iter().filter(|sample| sample.has_flag("--kube") == needs_kube);
        Vec::from_iter(chosen.map(|sample| code_file(&folder, sample, "released")))
    };
    let name = format!("release-{}", release.commit);
    let mut errors = compile_errors(&name, &files(false))?;
    let kube_files = files(true);
    if !kube_files.is_empty() {
        errors.extend(errors_with_kube(&name, &kube_files, &folder.join("kube"))?);
    }
    Ok(errors)
}

/// Builds `files` as a library in the folder `package`. It has the dependencies and the target
/// folder of `.ci/ecosystem`, so kube and k8s-openapi are built once for both. `cargo check` would
/// go through them again.
fn errors_with_kube(name: &str, files: &[PathBuf], package: &Path) -> Result<Option<String>> {
    let ecosystem = workspace().join("tests/ecosystem");
    let mut manifest = fs::read_to_string(ecosystem.join("Cargo.toml"))?;
    for (own, replacement) in [
        (r#"name = "schemacast-ecosystem""#, format!("name = {name:?}")),
        (r#"path = "../..""#, format!("path = {:?}", workspace())),
    ] {
        ensure!(manifest.contains(own), "the manifest in {ecosystem:?} lacks `{own}`");
        manifest = manifest.replace(own, &replacement);
    }
    write_if_changed(&package.join("Cargo.toml"), &manifest)?;
    fs::copy(ecosystem.join("Cargo.lock"), package.join("Cargo.lock"))?;

    let mut source = String::from("#![allow(warnings)]\n");
    for (position, file) in files.iter().enumerate() {
        source += &format!("#[path = {file:?}] mod sample{position};\n");
    }
    write_if_changed(&package.join("src/lib.rs"), &source)?;

    let target = env::var_os("CARGO_TARGET_DIR").map(std::path::absolute).transpose()?;
    let mut build = cargo(package);
    build.args(["build", "--quiet", "--target-dir"]);
    build.arg(target.unwrap_or(workspace().join("target/ecosystem")));
    let output = build.output().context("cannot run cargo")?;
    Ok((!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned()))
}
