//! Runs the stages in order.

use std::path::PathBuf;

use crate::diagnostic::{Diagnostic, Problems, Severity};
use crate::dialects::{self, Dialect};
use crate::load::Sources;
use crate::options::Options;
use crate::plan::Plan;
use crate::shape::{Arena, Schemas};
use crate::{Error, lint, name, shape};

/// Runs all stages that can find an error. If none does, `finish` runs the last. It also gets the
/// files that were looked for in vain.
pub(crate) fn run<T>(
    options: &Options,
    dialect: Option<Dialect>,
    finish: impl FnOnce(Plan<'_>, Vec<PathBuf>) -> T,
) -> Result<T, Error> {
    let mut problems = Problems::default();
    let mut sources = Sources::with_texts(&options.texts, &mut problems);
    options.check(&mut problems);
    let mut graph = dialects::lower(options, dialect, &mut sources, &mut problems);
    let files_read = sources.files_read();
    if !problems.errors.is_empty() {
        return Err(Error::input(diagnose(problems, sources), files_read));
    }

    shape::replace(&mut graph, options, &mut problems);
    let arena = Arena::new(&graph);
    let mut schemas = Schemas::new(&graph, &arena, options.tolerant);
    if options.lints {
        lint::examples(&schemas, &mut problems);
    }
    let model = shape::run(&mut schemas, options, &mut problems);
    let names = name::run(&schemas, &model, options, &mut problems);
    if !problems.errors.is_empty() {
        return Err(Error::input(diagnose(problems, sources), files_read));
    }
    let files_missed = sources.files_missed();
    let warnings = diagnose(problems, sources);
    Ok(finish(Plan { schemas, model, names, options, warnings, files_read }, files_missed))
}

fn diagnose(mut problems: Problems, sources: Sources) -> Vec<Diagnostic> {
    problems.tidy();
    let errors = problems.errors.iter().map(|it| sources.diagnose(it, Severity::Error));
    let warnings = problems.warnings.iter().map(|it| sources.diagnose(it, Severity::Warning));
    errors.chain(warnings).collect()
}
