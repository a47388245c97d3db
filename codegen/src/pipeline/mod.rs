//! Runs the stages in order.

mod imports;
mod lint;
mod lock;
mod only;
#[cfg(feature = "overlay")]
pub(crate) mod overlaid;
mod replace;
mod user_derives;

use std::path::{Path, PathBuf};

use self::imports::{Importer, Sides};
use crate::diagnostic::{Diagnostic, Problems, Severity};
use crate::dialects::{self, Dialect};
use crate::graph::Files;
use crate::load::{Dependencies, Sources, absolute};
use crate::name::Names;
use crate::options::Options;
use crate::options::edition::Edition;
use crate::options::user_code::UserCode;
use crate::output::plan::Plan;
use crate::shape::{Arena, Model, Schemas};
use crate::{Error, api, name, output, shape};

/// The types and names that a run has chosen, and what it met on the way.
struct Decided<'a> {
    schemas: Schemas<'a>,
    model: Model,
    names: Names,
    code: UserCode,
    warnings: Vec<Diagnostic>,
    file_names: Vec<PathBuf>,
    dependencies: Dependencies,
}

/// Runs the stages up to `api`. If none finds an error, `finish` gets the result to write or list.
pub(crate) fn run<T>(
    options: &Options,
    dialect: Option<Dialect>,
    code: UserCode,
    finish: impl FnOnce(Plan<'_>) -> T,
) -> Result<T, Error> {
    decide(options, dialect, code, &mut Sides::of(options), |decided| {
        let Decided { schemas, model, mut names, code, warnings, file_names, dependencies } =
            decided;
        let numbered_names = names.numbered().cloned().collect();
        let places = names.places.take().zip(schemas.graph.locked.as_ref());
        let api = api::build(schemas, model, names, options, &code);
        let lock = places.map(|(places, old)| output::lock::record(&api, places, &old.section));
        finish(Plan {
            api,
            numbered_names,
            lock,
            warnings,
            file_names,
            files_read: dependencies.read,
            files_missed: dependencies.missed,
            fingerprints: dependencies.fingerprints,
        })
    })
}

/// Runs the stages up to `name`, for the user or for a side that types are imported from.
fn decide<T>(
    options: &Options,
    dialect: Option<Dialect>,
    mut code: UserCode,
    sides: &mut Sides,
    finish: impl FnOnce(Decided<'_>) -> T,
) -> Result<T, Error> {
    let mut problems = Problems::default();
    let mut sources = Sources::with_texts(&options.texts, &mut problems);
    problems.errors.extend(Edition::new(options.edition_number).err());
    code.add_text(options, &mut problems);
    let mut importer = Importer::new(options, dialect, &mut sources, &mut problems);
    let options = &*importer.complete(options);
    let mut graph = dialects::lower(options, dialect, &mut sources, &mut problems);
    graph.locked = lock::read(options, &mut sources, &mut problems);
    let paths = sources.names().iter().map(|name| absolute(name)).collect();
    graph.files = Files::new(paths, absolute(&Path::new(".").join(&options.base)));
    importer.set_files_aside(&mut graph, &sources);
    let mut imports = None;
    if problems.errors.is_empty() {
        only::apply(&mut graph, options, &mut problems);
        imports = importer.load(&mut graph, options, sides, &mut sources, &mut problems);
    }
    let files_read = sources.files_read();
    if !problems.errors.is_empty() {
        return Err(Error::input(diagnose(problems, sources, importer, options), files_read));
    }

    let replacements = replace::resolve(&mut graph, options, &code, imports, &mut problems);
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
        return Err(Error::input(diagnose(problems, sources, importer, options), files_read));
    }
    let file_names = sources.names();
    let dependencies = sources.dependencies();
    let warnings = diagnose(problems, sources, importer, options);
    Ok(finish(Decided { schemas, model, names, code, warnings, file_names, dependencies }))
}

fn diagnose(
    mut problems: Problems,
    sources: Sources,
    importer: Importer,
    options: &Options,
) -> Vec<Diagnostic> {
    importer.drop_their_warnings(&mut problems);
    problems.tidy();
    if options.edition().folds_warnings() && !options.lints {
        problems.fold_warnings();
    }
    let errors = problems.errors.iter().map(|it| sources.diagnose(it, Severity::Error));
    let warnings = problems.warnings.iter().map(|it| sources.diagnose(it, Severity::Warning));
    errors.chain(importer.causes).chain(warnings).collect()
}
