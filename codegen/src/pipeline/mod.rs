//! Runs the stages in order.

mod lint;
mod only;
#[cfg(feature = "overlay")]
pub(crate) mod overlaid;
mod replace;
mod user_derives;

use std::path::Path;

use crate::diagnostic::{Diagnostic, Problems, Severity};
use crate::dialects::{self, Dialect};
use crate::graph::Files;
use crate::load::{Sources, absolute};
use crate::options::Options;
use crate::options::edition::Edition;
use crate::options::user_code::UserCode;
use crate::output::plan::Plan;
use crate::shape::{Arena, Schemas};
use crate::{Error, api, name, shape};

/// Runs the stages up to `api`. If none finds an error, `finish` gets the result to write or list.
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
    let paths = sources.names().iter().map(|name| absolute(name)).collect();
    graph.files = Files::new(paths, absolute(Path::new(".")));
    let files_read = sources.files_read();
    if problems.errors.is_empty() {
        only::apply(&mut graph, options, &mut problems);
    }
    if !problems.errors.is_empty() {
        return Err(Error::input(diagnose(problems, sources, options), files_read));
    }

    let replacements = replace::resolve(&mut graph, options, &code, &mut problems);
    let arena = Arena::new(&graph);
    let mut schemas = Schemas::new(&graph, &arena, options);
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
    let file_names = sources.names();
    let files_missed = sources.files_missed();
    let fingerprints = sources.fingerprints();
    let warnings = diagnose(problems, sources, options);
    let numbered_names = names.numbered().cloned().collect();
    let api = api::build(schemas, model, names, options, &code);
    Ok(finish(Plan {
        api,
        numbered_names,
        warnings,
        file_names,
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
