//! `schemacast generate`.

use std::fs;
use std::path::{Path, PathBuf};

use schemacast_codegen::{Generator, Output, Project};

use crate::report::{self, Reported};

pub(crate) fn schemas(
    generator: &Generator,
    file: Option<&Path>,
    check: bool,
) -> Result<(), Reported> {
    let written = generator.plan(|plan| {
        report::diagnostics(plan.warnings());
        match file {
            Some(file) if check => compare(file, &plan.code().map_err(report::error)?),
            Some(file) if file != Path::new("-") => plan.write_to(file).map_err(report::error),
            _ => report::print_with(|out| plan.write(&mut |piece| out.write_all(piece.as_bytes()))),
        }
    });
    written.map_err(report::failure)?
}

/// Writes each module that has an `output`, or none if any has an error.
pub(crate) fn project(project: &Project, check: bool) -> Result<(), Reported> {
    let files = Vec::from_iter(project.modules().iter().filter_map(|module| module.output()));
    if files.is_empty() {
        return Err(report::error(format_args!(
            "no module of {:?} has an `output`, so there is nothing to write\n  \
             = help: `cargo build` generates such modules, through build.rs or the derive\n  \
             = help: to check a module's code in, add `output = \"src/NAME.rs\"` to its table",
            project.file(),
        )));
    }
    let outputs = project.plan(
        |module| module.output().is_some(),
        |_, plan| {
            report::diagnostics(plan.warnings());
            plan.into_output()
        },
    );
    let outputs: Result<Vec<Output>, _> = outputs.map_err(report::failure)?.into_iter().collect();
    let outputs = outputs.map_err(report::error)?;
    let mut pairs = files.iter().zip(&outputs);
    if check {
        let stale = pairs.filter(|(file, output)| compare(file, output.code()).is_err());
        return if stale.count() == 0 { Ok(()) } else { Err(Reported) };
    }

    let read = outputs.iter().flat_map(Output::files_read);
    let read = Vec::from_iter(read.filter_map(|file| file.canonicalize().ok()));
    files.iter().try_for_each(|file| refuse_input(file, &read))?;
    files.iter().try_for_each(|file| make_folder(file))?;
    pairs.try_for_each(|(file, output)| output.write_to(file).map_err(report::error))
}

/// One module's output may be a file that another module refers to.
fn refuse_input(file: &Path, read: &[PathBuf]) -> Result<(), Reported> {
    if file.canonicalize().is_ok_and(|file| read.contains(&file)) {
        return Err(report::error(format_args!("cannot write {file:?}: it is one of the schemas")));
    }
    Ok(())
}

fn make_folder(file: &Path) -> Result<(), Reported> {
    let made = file.parent().map_or(Ok(()), fs::create_dir_all);
    made.map_err(|cause| report::error(format_args!("cannot make the folder of {file:?}: {cause}")))
}

/// Fails unless `file` holds `code`, perhaps with the line endings that Git gives it on Windows.
fn compare(file: &Path, code: &str) -> Result<(), Reported> {
    let stale = |reason: String| {
        let help = "run the same command without `--check` to write it";
        report::error(format_args!("{file:?} {reason}\n  = help: {help}"))
    };
    let found = fs::read(file).map_err(|cause| stale(format!("cannot be read: {cause}")))?;
    let found = String::from_utf8_lossy(&found).replace("\r\n", "\n");
    if found == code {
        return Ok(());
    }
    let same = found.lines().zip(code.lines()).take_while(|(a, b)| a == b).count();
    Err(stale(format!("is out of date, from line {}", same + 1)))
}
