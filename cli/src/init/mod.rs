//! `schemacast init`, which starts a project.

mod module;
mod package;

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use schemacast_codegen::Project;

use self::module::Module;
use self::package::Package;
use crate::report::{self, Reported};

const PROJECT_START: &str = "\
# Paths start at this file. Keys at the top apply to every module.
edition = 2
";

const BUILD_SCRIPT: &str = "\
//! Generates the modules of `schemacast.toml`.

fn main() -> Result<(), schemacast_codegen::Error> {
    schemacast_codegen::build_project()
}
";

/// For a `main` that may return nothing.
const BUILD_LINE: &str =
    r#"schemacast_codegen::build_project().unwrap_or_else(|error| panic!("{error}"));"#;

pub(crate) fn run(schemas: &[PathBuf]) -> Result<(), Reported> {
    let package = Package::find()?;
    let project_file = package.path(Project::FILE_NAME);
    let existing = Project::open(&project_file);
    let taken = existing.iter().flat_map(Project::modules).map(|module| module.name().to_owned());
    let modules = Module::all(schemas, package.folder(), taken.collect())?;
    let tables = String::from_iter(modules.iter().map(Module::table));
    if is_taken(&project_file) {
        return Err(report::error(format_args!(
            "{project_file:?} exists already, so nothing was written\n  \
             = help: add this to it:\n{}",
            tables.trim_end(),
        )));
    }

    let project_text = format!("{PROJECT_START}{tables}");
    let mut files = vec![(project_file, project_text.as_str())];
    let script = package.build_script();
    let writes_script = script == package.path("build.rs") && !is_taken(&script);
    if writes_script {
        files.push((script.clone(), BUILD_SCRIPT));
    }
    create_all(&files)?;

    let names = Vec::from_iter(files.iter().map(|(file, _)| file.display().to_string()));
    let mut steps = vec![format!("Wrote {}.", names.join(" and "))];
    steps.extend(package.manifest_step());
    if !fs::read_to_string(&script).is_ok_and(|text| text.contains("build_project")) {
        steps.push(format!("Add to `main` in {}:\n\n    {BUILD_LINE}", script.display()));
    }
    let library = package.library_name();
    let includes = String::from_iter(modules.iter().map(|module| module.include(&library)));
    steps.push(format!("Add to {}:\n{includes}", package.crate_root().display()));
    steps.push(
        "`schemacast list` shows the types. `schemacast lock` keeps their names stable while the\n\
         schemas change.\n"
            .to_owned(),
    );
    report::print(steps.join("\n\n").as_bytes())
}

/// A link that leads nowhere counts too.
fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// Creates all the files or none, and replaces nothing.
fn create_all(files: &[(PathBuf, &str)]) -> Result<(), Reported> {
    let mut created = Vec::new();
    for (path, text) in files {
        let written = File::create_new(path).and_then(|mut file| {
            created.push(path);
            file.write_all(text.as_bytes())
        });
        if let Err(cause) = written {
            // The error that led here is the one to report.
            created.into_iter().for_each(|path| _ = fs::remove_file(path));
            return Err(report::error(format_args!("cannot write {path:?}: {cause}")));
        }
    }
    Ok(())
}
