//! Runs the stages for the other sides, each once.

use std::path::PathBuf;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use quote::ToTokens;

use super::recipe::Recipe;
use super::replaced;
use crate::diagnostic::{Diagnostic, FileId, Severity};
use crate::load::{Dependencies, Sources};
use crate::name::Named;
use crate::options::Options;
use crate::options::user_code::UserCode;
use crate::pipeline::{self, Decided};
use crate::shape::{Declared, Exports};

/// The longest chain of sides that import from the next. Each takes room on the stack.
const MAX_DEPTH: usize = 16;

/// A module that types are imported from.
pub(super) struct Side {
    pub(super) recipe: Recipe,
    pub(super) exports: Rc<Exports>,
    pub(super) replaced: replaced::Aliases,
    /// The files that it read, as [`Sources::canonical`] gives them.
    pub(super) files: HashMap<PathBuf, FileId>,
    /// The names of the modules right inside its top one.
    modules: HashSet<String>,
    dependencies: Dependencies,
}

/// The sides of one run, and of the runs that it causes.
#[derive(Default)]
pub(in crate::pipeline) struct Sides {
    /// By [`Recipe::key`], and whether the side's own imports were followed.
    finished: HashMap<(Rc<str>, bool), Result<Rc<Side>, crate::Error>>,
    /// The keys of those whose imports are being loaded.
    running: Vec<Rc<str>>,
}

impl Sides {
    /// For a run with these options, which the other sides may import from in turn.
    pub(in crate::pipeline) fn of(options: &Options) -> Self {
        let own_key = options.lock.as_ref().filter(|_| !options.imports.is_empty());
        Self { running: Vec::from_iter(own_key.map(Recipe::key_of)), ..Self::default() }
    }

    /// The side, or its errors. `sources` come to depend on all that it read.
    pub(super) fn run(
        &mut self,
        recipe: Recipe,
        sources: &mut Sources,
    ) -> Result<Rc<Side>, Vec<Diagnostic>> {
        let is_whole = !self.running.contains(&recipe.key) && self.running.len() < MAX_DEPTH;
        let key = (Rc::clone(&recipe.key), is_whole);
        let outcome = self.finished.get(&key).cloned().unwrap_or_else(|| {
            let options =
                if is_whole { recipe.options.clone() } else { shapes_only(&recipe.options) };
            self.running.push(Rc::clone(&recipe.key));
            let outcome =
                pipeline::decide(&options, recipe.dialect, UserCode::default(), self, |decided| {
                    Rc::new(Side::new(recipe.clone(), decided, sources))
                });
            self.running.pop();
            self.finished.insert(key, outcome.clone());
            outcome
        });
        match &outcome {
            Ok(side) => sources.depend_on(&side.dependencies),
            Err(error) => error.files_read().iter().for_each(|file| sources.touch(file)),
        }
        outcome.map_err(|error| {
            let all = error.diagnostics().iter();
            let errors = all.filter(|diagnostic| diagnostic.severity() == Severity::Error).cloned();
            match &recipe.module {
                Some((_, places)) => errors.map(|error| places.locate(error)).collect(),
                None => errors.collect(),
            }
        })
    }
}

/// The options for a side that is met again in a circle of imports. The side that asks for it needs
/// only to know which types it has, so that it can leave their names free.
fn shapes_only(options: &Options) -> Options {
    Options {
        imports: Vec::new(),
        renames: Vec::new(),
        derives: Vec::new(),
        attributes: Vec::new(),
        lock: None,
        ..options.clone()
    }
}

impl Side {
    fn new(recipe: Recipe, decided: Decided<'_>, sources: &Sources) -> Self {
        let Decided { schemas, model, names, file_names, dependencies, .. } = decided;
        let declared = model.named().filter(|id| model.unaliased(*id) == *id).map(|id| {
            let modules = names.modules.chain(model[id].module).into_iter();
            let declared = Declared {
                side: Rc::clone(&recipe.key),
                modules: modules.map(|module| names.modules[module].name.clone()).collect(),
                name: names[id].name.clone(),
                members: names[id].members.clone(),
                has_literals: !is_non_exhaustive(&names[id]),
                is_assumed: recipe.module.is_none(),
            };
            (id, Rc::new(declared))
        });
        let declared: HashMap<_, _> = declared.collect();
        let paths = file_names.iter().map(|name| sources.canonical(name));
        Self {
            replaced: replaced::aliases(&schemas, &model, &names),
            files: paths.zip((0..).map(FileId)).collect(),
            modules: declared.values().filter_map(|ty| ty.modules.first().cloned()).collect(),
            exports: Rc::new(Exports::new(recipe.title.clone(), &schemas, model, declared)),
            recipe,
            dependencies,
        }
    }

    /// The start of a Rust path that is the side's top module. The user may have gone on to the
    /// module of one file, as in `common::types::address`.
    pub(super) fn top_module<'s>(&self, segments: &'s [String]) -> &'s [String] {
        let is_top = |pair: &[String]| {
            self.recipe.module.as_ref().is_some_and(|(name, _)| *name == pair[0])
                && self.modules.contains(&pair[1])
        };
        // The first segment is a crate.
        let position = segments.windows(2).skip(1).position(is_top);
        position.map_or(segments, |position| &segments[..position + 2])
    }
}

fn is_non_exhaustive(named: &Named) -> bool {
    let mut attributes = named.attributes.iter().map(|(_, attribute)| attribute.to_token_stream());
    attributes.any(|attribute| attribute.to_string().contains("non_exhaustive"))
}
