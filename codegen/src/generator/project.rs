//! Runs the modules of a project.

use std::collections::BTreeSet;

use super::Generator;
use crate::options::user_code::UserCode;
use crate::output::plan::Plan;
use crate::project::{Places, Project, ProjectModule};
use crate::{Diagnostic, Error, Severity, pipeline};

/// What one run gave.
pub(crate) struct Outcome<T> {
    pub(crate) result: Result<T, Error>,
    /// The selectors from the top of the project file that matched nothing in this module.
    pub(crate) unmatched: BTreeSet<String>,
}

impl ProjectModule {
    /// A generator with the module's options, whose diagnostics point into the project file.
    pub fn generator(&self) -> Generator {
        let places = Some(self.places.clone());
        Generator { options: self.options.clone(), dialect: self.dialect, places }
    }
}

impl Generator {
    /// Runs the pipeline. `finish` also gets what will be [`Outcome::unmatched`].
    pub(crate) fn run<T>(
        &self,
        code: UserCode,
        finish: impl FnOnce(Plan<'_>, &BTreeSet<String>) -> T,
    ) -> Outcome<T> {
        let mut unmatched = BTreeSet::new();
        let result = pipeline::run(&self.options, self.dialect, code, |mut plan| {
            if let Some(places) = &self.places {
                plan.warnings = locate(plan.warnings, places, &mut unmatched);
                add_project_file(&mut plan, places);
            }
            finish(plan, &unmatched)
        });
        let result = result.map_err(|error| match &self.places {
            Some(places) if !error.diagnostics().is_empty() => Error::input(
                locate(error.diagnostics().to_vec(), places, &mut unmatched),
                [error.files_read(), &[places.file.path().to_owned()]].concat(),
            ),
            _ => error,
        });
        Outcome { result, unmatched }
    }
}

/// Gives the diagnostics their places, apart from those that only tell what is `unmatched`.
fn locate(
    diagnostics: Vec<Diagnostic>,
    places: &Places,
    unmatched: &mut BTreeSet<String>,
) -> Vec<Diagnostic> {
    let (notes, shown): (Vec<_>, _) = diagnostics.into_iter().partition(Diagnostic::is_unmatched);
    unmatched.extend(notes.iter().filter_map(Diagnostic::argument).map(str::to_owned));
    shown.into_iter().map(|diagnostic| places.locate(diagnostic)).collect()
}

fn add_project_file(plan: &mut Plan<'_>, places: &Places) {
    let path = places.file.path().to_owned();
    if !plan.files_read.contains(&path) {
        plan.files_read.push(path.clone());
    }
    match (&mut plan.fingerprints, places.file.fingerprint) {
        (Some(fingerprints), Some(fingerprint)) => _ = fingerprints.insert(path, fingerprint),
        (fingerprints, _) => *fingerprints = None,
    }
}

impl Project {
    /// Runs each module that `is_wanted`, and gives what `finish` made of each, in order.
    ///
    /// # Errors
    ///
    /// With the errors of all those modules, and for a selector that matches in no module at all.
    pub fn plan<'p, T>(
        &'p self,
        is_wanted: impl Fn(&ProjectModule) -> bool,
        mut finish: impl FnMut(&'p ProjectModule, Plan<'_>) -> T,
    ) -> Result<Vec<T>, Error> {
        self.run(is_wanted, |module| {
            module.generator().run(UserCode::default(), |plan, _| finish(module, plan))
        })
    }

    /// As [`Generator::check`], for all modules.
    pub fn check(&self) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let lint = |module: &ProjectModule| {
            let generator = module.generator().with_lints();
            generator.run(UserCode::default(), |plan, _| warnings.extend(plan.warnings))
        };
        let error = self.run(|_| true, lint).err();
        [error.as_ref().map_or(&[][..], Error::diagnostics), &warnings].concat()
    }

    /// As [`Self::plan`], but `run` decides how a module is run.
    pub(crate) fn run<'p, T>(
        &'p self,
        is_wanted: impl Fn(&ProjectModule) -> bool,
        mut run: impl FnMut(&'p ProjectModule) -> Outcome<T>,
    ) -> Result<Vec<T>, Error> {
        let (wanted, others): (Vec<_>, Vec<_>) =
            self.modules().iter().partition(|module| is_wanted(module));
        let shared = wanted.iter().flat_map(|module| &module.options.shared_selectors);
        let mut unmatched = BTreeSet::from_iter(shared.cloned());
        let mut values = Vec::new();
        let mut errors = Vec::new();
        for module in wanted {
            let outcome = run(module);
            unmatched = &unmatched & &outcome.unmatched;
            match outcome.result {
                Ok(value) => values.push(value),
                Err(error) if error.diagnostics().is_empty() => return Err(error),
                Err(error) => errors.push(error),
            }
        }
        for module in others {
            if !unmatched.is_empty() {
                let outcome = module.generator().run(UserCode::default(), |_, _| ());
                unmatched = &unmatched & &outcome.unmatched;
            }
        }
        errors.extend(self.refuse(&unmatched));
        if errors.is_empty() { Ok(values) } else { Err(self.combine(&errors)) }
    }

    /// The error for selectors that match in no module, with the best suggestion that any has.
    fn refuse(&self, unmatched: &BTreeSet<String>) -> Option<Error> {
        unmatched.first()?;
        let mut found = Vec::new();
        for module in self.modules() {
            let mut generator = module.generator();
            generator.options.shared_selectors.retain(|selector| !unmatched.contains(selector));
            let error = generator.plan(|_| ()).err();
            found.extend(error.iter().flat_map(Error::diagnostics).cloned());
        }
        found.retain(|diagnostic| diagnostic.severity() == Severity::Error);
        let best = |selector: &String| {
            let about = found.iter().filter(|error| error.argument() == Some(selector));
            let is_vague = |help: &str| !help.starts_with("did you mean");
            Some(
                about
                    .min_by_key(|error| error.help().is_none_or(is_vague))?
                    .clone()
                    .in_module(None),
            )
        };
        let diagnostics = Vec::from_iter(unmatched.iter().filter_map(best));
        (!diagnostics.is_empty()).then(|| Error::input(diagnostics, vec![self.file().to_owned()]))
    }

    /// One error, which tells of a mistake at the top of the file once and not for each module.
    fn combine(&self, errors: &[Error]) -> Error {
        let mut seen = BTreeSet::new();
        let is_new = |diagnostic: &&Diagnostic| {
            diagnostic.file() != Some(self.file())
                || seen.insert((
                    diagnostic.pointer().map(str::to_owned),
                    diagnostic.message().to_owned(),
                ))
        };
        let diagnostics = errors.iter().flat_map(Error::diagnostics).filter(is_new);
        let files = BTreeSet::from_iter(errors.iter().flat_map(Error::files_read).cloned());
        Error::input(diagnostics.cloned().collect(), files.into_iter().collect())
    }
}
