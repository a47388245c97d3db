//! Builds the modules of a project file from a build script.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use super::build_script::{self, PROJECT_MARK, rerun_directives};
use crate::Error;
use crate::project::{Project, ProjectModule};

/// In a build script, generates each module of the package's `schemacast.toml` that has no `output`.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), schemacast_codegen::Error> {
///     schemacast_codegen::build_project()
/// }
/// ```
///
/// `schemacast::include_types!("pet")` then includes the code of `[module.pet]`. Each module is built
/// as by [`Generator::build`](crate::Generator::build), and Cargo also watches the project file.
///
/// # Errors
///
/// If there is no project file beside `Cargo.toml`, if it or a schema has a mistake, or if the code
/// cannot be written to `OUT_DIR`. The problems of all modules come together.
pub fn build_project() -> Result<(), Error> {
    let out_dir = std::env::var_os("OUT_DIR")
        .map(PathBuf::from)
        .ok_or_else(|| Error::output("OUT_DIR is not set: `build_project` is for build scripts"))?;
    let package = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let file = package.join(Project::FILE_NAME);
    print!("{}", rerun_directives(&[file.clone(), package.join("Cargo.toml")]));

    let project = Project::open(file)?;
    let is_built = |module: &ProjectModule| module.output().is_none();
    let built = project.modules().iter().filter(|module| is_built(module));
    remove_earlier_modules(&out_dir, &Vec::from_iter(built.map(ProjectModule::name)))
        .map_err(|error| Error::output(format!("cannot write to {out_dir:?}: {error}")))?;
    project
        .run(is_built, |module| build_script::run(&module.generator(), module.name(), &out_dir))?;
    Ok(())
}

/// Cargo never empties `OUT_DIR`, so `include_types!` would go on finding the old code of a module
/// that was renamed or removed. A mark beside each module tells it from the script's other files.
fn remove_earlier_modules(out_dir: &Path, current: &[&str]) -> std::io::Result<()> {
    for entry in out_dir.read_dir()? {
        let path = entry?.path();
        let is_current = current.iter().any(|name| path.file_stem() == Some(OsStr::new(name)));
        if path.extension() == Some(OsStr::new(PROJECT_MARK)) && !is_current {
            let code = path.with_extension("rs");
            if code.exists() {
                fs::remove_file(code)?;
            }
            fs::remove_file(path)?;
        }
    }
    current
        .iter()
        .try_for_each(|name| fs::write(out_dir.join(format!("{name}.{PROJECT_MARK}")), ""))
}
