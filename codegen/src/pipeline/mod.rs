//! Runs the stages in order.

mod lint;
mod only;
mod replace;
mod user_derives;

use crate::diagnostic::{Diagnostic, Problems, Severity};
use crate::dialects::{self, Dialect};
use crate::load::Sources;
use crate::options::Options;
use crate::options::edition::Edition;
use crate::options::user_code::UserCode;
use crate::output::plan::Plan;
use crate::shape::{Arena, Schemas};
use crate::{Error, name, shape};

/// Runs all stages that can find an error. If none does, `finish` runs the last. It also gets the
/// files that were looked for in vain.
pub(crate) fn run<T>(
    options: &Options,
    dialect: Option<Dialect>,
    mut code: UserCode,
    finish: impl FnOnce(Plan<'_>) -> T,
) -> Result<T, Error> {
    let mut problems = Problems::default();
    let mut sources = Sources::with_texts(&options.texts, &mut problems);
    problems.errors.extend(Edition::new(options.edition_number).err());
    code.add_text(options, &mut problems);
    let mut graph = dialects::lower(options, dialect, &mut sources, &mut problems);
    graph.edition = options.edition();
    graph.keep_order = options.keep_order;
    graph.reports_schemas = options.schemars;
    let files_read = sources.files_read();
    if problems.errors.is_empty() {
        only::apply(&mut graph, options, &mut problems);
    }
    if !problems.errors.is_empty() {
        return Err(Error::input(diagnose(problems, sources, options), files_read));
    }

    let replacements = replace::resolve(&mut graph, options, &code, &mut problems);
    let arena = Arena::new(&graph);
    let mut schemas = Schemas::new(&graph, &arena, options.tolerant);
    if options.lints {
        lint::examples(&schemas, &mut problems);
    }
    let model = shape::run(&mut schemas, options, &replacements, &mut problems);
    let names = name::run(&schemas, &model, options, &code, &mut problems);
    user_derives::check(&model, &names, options, &mut problems);
    replace::check_scope(&code, &schemas, &model, &names, &mut problems);
    if !problems.errors.is_empty() {
        return Err(Error::input(diagnose(problems, sources, options), files_read));
    }
    let (files_missed, fingerprints) = (sources.files_missed(), sources.fingerprints());
    let warnings = diagnose(problems, sources, options);
    Ok(finish(Plan {
        schemas,
        model,
        names,
        code,
        warnings,
        files_read,
        files_missed,
        fingerprints,
    }))
}

fn diagnose(mut problems: Problems, sources: Sources, options: &Options) -> Vec<Diagnostic> {
    problems.tidy();
    if options.edition().folds_warnings() && !options.lints {
        problems.fold_warnings();
    }
    let errors = problems.errors.iter().map(|it| sources.diagnose(it, Severity::Error));
    let warnings = problems.warnings.iter().map(|it| sources.diagnose(it, Severity::Warning));
    errors.chain(warnings).collect()
}
