//! Applies OpenAPI Overlays 1.0 and 1.1 to parsed files of any dialect.
//!
//! [`read`] checks an overlay. Each action's [`query`] gives a [`selection`] in a [`document`],
//! which is then changed there. All of it is paid for from one [`budget`].

mod budget;
mod document;
mod outline;
mod patterns;
mod query;
mod read;
mod selection;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

pub(crate) use self::budget::Budget;
use self::document::Document;
use self::query::Query;
use self::selection::Selection;
use crate::diagnostic::{FileId, MAX_PROBLEMS, Problem, Problems, quoted};
use crate::load::{Edited, Json, JsonId, Sources, Tree};

/// An overlay file, with those of its actions that are valid.
pub(crate) struct Overlay {
    path: PathBuf,
    tree: Tree,
    version: Version,
    actions: Vec<Action>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Version {
    V1_0,
    V1_1,
}

struct Action {
    target: Query,
    change: Change,
}

enum Change {
    Remove,
    Update(JsonId),
    Copy(Query),
}

/// What came of applying overlays to one file.
#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) problems: Problems,
    /// The targets that matched something.
    matched: BTreeSet<(FileId, JsonId)>,
    /// The targets that matched nothing in some document, each with the likely reason.
    missed: BTreeMap<(FileId, JsonId), Option<String>>,
}

impl Overlay {
    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// The string that names the document which it is meant for.
    pub(crate) fn extends(&self) -> Option<Json<'_>> {
        self.tree.root().get("extends").filter(|value| value.as_str().is_some())
    }

    /// A warning for each target that matched nothing in any of the files.
    pub(crate) fn unmatched(&self, outcomes: &[&Outcome]) -> Vec<Problem> {
        let warning = |action: &Action| {
            let target = self.tree.at(action.target.written_at());
            let key = (target.file(), target.id());
            let misses = Vec::from_iter(outcomes.iter().filter_map(|one| one.missed.get(&key)));
            if misses.is_empty() || outcomes.iter().any(|one| one.matched.contains(&key)) {
                return None;
            }
            let message = format!("the target {} matches nothing", quoted(target.as_str()?));
            let reason = misses.into_iter().flatten().next().cloned();
            let usual = || "correct it, or remove the action if it is no longer needed".to_owned();
            Some(Problem::at(&target.origin(), message).help(reason.unwrap_or_else(usual)))
        };
        self.actions.iter().filter_map(warning).collect()
    }

    /// Marks a warning as one about this overlay, which is neither folded nor dropped by `only`.
    pub(crate) fn claim(&self, warning: Problem) -> Problem {
        Problem { argument: Some(self.path.to_string_lossy().into()), ..warning.always_shown() }
    }

    fn apply<'t>(
        &'t self,
        document: &mut Document<'_, 't>,
        budget: &mut Budget,
        outcome: &mut Outcome,
    ) {
        for action in &self.actions {
            if budget.is_spent() || outcome.problems.errors.len() >= MAX_PROBLEMS {
                return;
            }
            if let Err(problem) = self.act(action, document, budget, outcome) {
                outcome.problems.error(problem);
            }
        }
    }

    fn act<'t>(
        &'t self,
        action: &Action,
        document: &mut Document<'_, 't>,
        budget: &mut Budget,
        outcome: &mut Outcome,
    ) -> Result<(), Problem> {
        let target = self.tree.at(action.target.written_at());
        let selected = self.select(&action.target, document, budget, &mut outcome.problems)?;
        let key = (target.file(), target.id());
        if selected.count() == 0 {
            let reason = action.target.explain_miss(document.plain(), budget);
            let known = outcome.missed.entry(key).or_default();
            *known = known.take().or(reason.map_err(|limit| limit.at(target))?);
            return Ok(());
        }
        outcome.matched.insert(key);

        if self.version == Version::V1_1 && !matches!(action.change, Change::Remove) {
            selected.expect_one_kind(target)?;
        }
        let new = match &action.change {
            Change::Remove => return document.remove(&selected, target, budget),
            Change::Update(value) => Edited::new(self.tree.at(*value)),
            Change::Copy(query) => {
                let written = self.tree.at(query.written_at());
                let sources = self.select(query, document, budget, &mut outcome.problems)?;
                let Some(mut copy) = document.copy_of_only(&sources) else {
                    let message = format!(
                        "`copy` must match one value, and matches {} in {}",
                        sources.count(),
                        document.name(),
                    );
                    let reason = query.explain_miss(document.plain(), budget);
                    let help = reason.map_err(|limit| limit.at(written))?;
                    return Err(Problem { help, ..Problem::at(&written.origin(), message) });
                };
                copy.credit(written);
                copy
            }
        };
        let mismatches = document.merge(&selected, &new, self.version, budget);
        outcome.problems.errors.extend(mismatches.map_err(|limit| limit.at(new.place()))?);
        Ok(())
    }

    fn select(
        &self,
        query: &Query,
        document: &Document,
        budget: &mut Budget,
        problems: &mut Problems,
    ) -> Result<Selection, Problem> {
        let written = self.tree.at(query.written_at());
        let found = query.select(document.plain(), budget);
        let (selection, bad_pattern) = found.map_err(|limit| limit.at(written))?;
        if let Some(message) = bad_pattern {
            problems.warn(self.claim(Problem::at(&written.origin(), message)));
        }
        Ok(selection)
    }
}

/// Applies `overlays` in order to each document of the file `name`, which was parsed as `tree`.
///
/// There is no new tree if it would pass a limit on files.
pub(crate) fn apply(
    overlays: &[&Overlay],
    name: &Path,
    tree: &Tree,
    sources: &mut Sources,
    budget: &mut Budget,
) -> (Option<Tree>, Outcome) {
    let mut outcome = Outcome::default();
    let mut root = Edited::new(tree.root());
    let documents = match tree.has_several_documents {
        true => root.items_mut().into_iter().flatten().collect(),
        false => vec![&mut root],
    };
    for edited in documents {
        let mut document = Document::new(edited, name);
        overlays.iter().for_each(|overlay| overlay.apply(&mut document, budget, &mut outcome));
    }
    (sources.rebuild(tree, &root, &mut outcome.problems), outcome)
}
