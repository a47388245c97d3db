//! Decides which documents each overlay is for, and applies it before anything else reads them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::{DocumentId, Resolver, uri};
use crate::diagnostic::{MAX_PROBLEMS, Problem, Problems, quoted};
use crate::load::{Json, STDIN};
use crate::overlay::{self, Budget, Outcome, Overlay};

/// The overlays of a run, and what has come of them so far.
#[derive(Default)]
pub(super) struct Overlays {
    /// In the order in which they apply.
    scoped: Vec<(Overlay, Scope)>,
    budget: Budget,
    /// Only the last for each document counts, since a dialect may have it parsed again.
    outcomes: BTreeMap<DocumentId, Outcome>,
}

/// What an overlay applies to.
enum Scope {
    /// These of the inputs.
    Inputs(BTreeSet<DocumentId>),
    /// The file at this canonical path, whenever it is read.
    File(PathBuf),
    /// The files at or under these canonical paths. The overlay is that of another side, which
    /// generates their types and reports on it. With `extends`, it is for the file that this names.
    Imported { paths: Vec<PathBuf>, extends: Option<String> },
}

impl Resolver<'_> {
    /// Reads the overlays, and applies them to the documents that are open. None may be indexed.
    pub(crate) fn start_overlays(&mut self, inputs: &BTreeSet<DocumentId>) {
        self.read_imported_overlays();
        if self.options.overlays.is_empty() && self.overlays.scoped.is_empty() {
            return;
        }
        for path in &self.options.overlays {
            let budget = &mut self.overlays.budget;
            let Some(overlay) = Overlay::read(path, self.sources, budget, self.problems) else {
                continue;
            };
            let scope = match overlay.extends() {
                Some(extends) => self.scope(&overlay, extends, inputs),
                None => Scope::Inputs(inputs.clone()),
            };
            self.overlays.scoped.push((overlay, scope));
        }
        // An overlay may change a document's id.
        self.by_root_id.clear();
        for document in (0..self.documents.len()).map(DocumentId) {
            self.apply_overlays(document);
            self.by_root_id.entry(self[document].root_id()).or_insert(document);
        }
    }

    fn read_imported_overlays(&mut self) {
        for inputs in &self.options.imported_inputs {
            for path in &inputs.overlays {
                let budget = &mut self.overlays.budget;
                let read = Overlay::read(path, self.sources, budget, &mut Problems::default());
                let Some(overlay) = read else { continue };
                let mut paths = inputs.paths.clone();
                let mut extends = None;
                if let Some(reference) = overlay.extends() {
                    match self.scope(&overlay, reference, &BTreeSet::new()) {
                        Scope::File(file) if file.starts_with(&inputs.imported) => {
                            paths = vec![file]
                        }
                        Scope::File(_) => continue,
                        _ if matches!(&paths[..], [only] if !only.is_dir()) => {}
                        _ => extends = reference.as_str().map(str::to_owned),
                    }
                }
                self.overlays.scoped.push((overlay, Scope::Imported { paths, extends }));
            }
        }
    }

    /// What `extends` stands for. It is never fetched.
    fn scope(&mut self, overlay: &Overlay, extends: Json, inputs: &BTreeSet<DocumentId>) -> Scope {
        let reference = uri::split_fragment(extends.as_str().unwrap_or_default()).0;
        let location = std::path::absolute(overlay.path());
        let base = uri::from_path(location.as_deref().unwrap_or(overlay.path()));
        let uri = uri::join(&base, reference);
        let those = |is_meant: &dyn Fn(DocumentId) -> bool| -> BTreeSet<DocumentId> {
            inputs.iter().copied().filter(|input| is_meant(*input)).collect()
        };
        let by_id = those(&|input| self[input].root_id() == uri);
        if !by_id.is_empty() {
            return Scope::Inputs(by_id);
        }
        let last_segment = uri.split('?').next().and_then(|path| path.rsplit('/').next());
        let file_name = PathBuf::from(&*uri::decode(last_segment.unwrap_or_default()));
        let by_name = those(&|input| self[input].name.file_name() == Some(file_name.as_os_str()));

        let local = uri::to_path(&uri);
        let mut files = Vec::from_iter(self.mapped(&uri).into_iter().chain(local.clone()));
        for input in inputs.iter().filter(|_| local.is_none()) {
            files.extend(self.nearby(*input, &self[*input].root_id(), &uri, reference));
        }
        if let Some(file) = files.iter().find_map(|file| self.sources.find(file)) {
            return Scope::File(self.sources.canonical(&file));
        }
        if by_name.len() == 1 {
            return Scope::Inputs(by_name);
        }

        let message = format!("cannot find {}", quoted(reference));
        let help = "`extends` takes a path from this file, or a URL that an `$id` or `--map` gives";
        match Vec::from_iter(inputs)[..] {
            [] => {}
            // A description's address seldom tells what its copy is called.
            [_] if local.is_none() => {}
            [only] if self[*only].name == Path::new(STDIN) => {}
            [only] => {
                let name = quoted(&self[*only].name.to_string_lossy());
                let message = format!("{message}, so the overlay is applied to {name}");
                self.warn(overlay.claim(Problem::at(&extends.origin(), message).help(help)));
            }
            _ => {
                self.error(Problem::at(&extends.origin(), message).help(help));
                return Scope::Inputs(BTreeSet::new());
            }
        }
        Scope::Inputs(inputs.clone())
    }

    /// Changes a document that has just been parsed, for the first time or again.
    pub(super) fn apply_overlays(&mut self, document: DocumentId) {
        let Overlays { scoped, budget, outcomes } = &mut self.overlays;
        let changed = &mut self.documents[document.0];
        let applicable = scoped.iter().filter(|(_, scope)| match scope {
            Scope::Inputs(inputs) => inputs.contains(&document),
            Scope::File(file) => *file == self.sources.canonical(&changed.name),
            Scope::Imported { paths, extends } => {
                let file = self.sources.canonical(&changed.name);
                let is_named = |name: &String| {
                    *name == changed.root_id() || Path::new(name).file_name() == file.file_name()
                };
                paths.iter().any(|path| file.starts_with(path))
                    && extends.as_ref().is_none_or(is_named)
            }
        });
        // Both sides of an import may have one overlay, which then applies once.
        let mut imported = BTreeSet::new();
        let applicable = applicable.filter(|(overlay, scope)| {
            let path = self.sources.canonical(overlay.path());
            if let Scope::Imported { .. } = scope {
                imported.insert(path)
            } else {
                !imported.contains(&path)
            }
        });
        let overlays = Vec::from_iter(applicable.map(|(overlay, _)| overlay));
        // A spent budget has been reported, perhaps in the outcome that this would replace.
        if overlays.is_empty() || budget.is_spent() {
            return;
        }
        let (tree, outcome) =
            overlay::apply(&overlays, &changed.name, &changed.tree, self.sources, budget);
        if let Some(tree) = tree {
            changed.tree = Rc::new(tree);
        }
        outcomes.insert(document, outcome);
    }

    /// Reports what came of the overlays, once no more documents will be read.
    pub(crate) fn finish_overlays(&mut self) {
        let Overlays { scoped, outcomes, .. } = std::mem::take(&mut self.overlays);
        let all = Vec::from_iter(outcomes.values());
        let own = scoped.iter().filter(|(_, scope)| !matches!(scope, Scope::Imported { .. }));
        for (overlay, scope) in own {
            let mut warnings = overlay.unmatched(&all);
            if let (Scope::File(file), Some(extends)) = (scope, overlay.extends())
                && !self.by_path.contains_key(file)
            {
                let name = quoted(extends.as_str().unwrap_or_default());
                let message = format!("this overlay is not applied, since {name} is not read");
                let help = "name that file as an input, or remove `extends` to change the inputs";
                warnings.push(Problem::at(&extends.origin(), message).help(help));
            }
            // However many warnings the schemas have had, these are given.
            let warnings = warnings.into_iter().take(MAX_PROBLEMS);
            self.problems.warnings.extend(warnings.map(|warning| overlay.claim(warning)));
        }
        for Outcome { problems, .. } in outcomes.into_values() {
            problems.errors.into_iter().for_each(|error| self.error(error));
            problems.warnings.into_iter().for_each(|warning| self.warn(warning));
        }
    }
}
