//! Reports the references that fail for one cause as one error.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::{DocumentId, Resolver, uri};
use crate::diagnostic::{Problem, quoted};
use crate::load::with_extensions;

/// How many folders, from the referrer's upwards, are searched for the files of a `--map`.
const MAX_LEVELS: usize = 4;
/// How many of the last segments of a URI prefix may be folders on disk.
const MAX_SEGMENTS: usize = 8;

/// Up to this many references with one [`Cause::Repeated`] get an error each.
const FEW: usize = 3;

/// Why a reference fails.
pub(crate) enum Cause {
    /// The help of one reference serves all that have the same text here.
    Same(String),
    /// Its target is missing from a file that exists. Each reference with the same text here may need
    /// mending, so a few are all shown.
    Repeated(String),
    /// Nothing serves `uri`. One `--map` can serve all URIs with the same `prefix`.
    Unserved { prefix: String, uri: String, referrer: DocumentId },
}

impl Cause {
    /// The URIs of one host belong together, as do the paths in one missing folder.
    pub(super) fn unserved(referrer: DocumentId, uri: &str, reference: &str) -> Self {
        // `--map` also takes a path as it is written, which does not depend on the machine.
        let is_local = uri.starts_with("file:");
        let is_plain = reference.contains('/') && uri::join("", reference) == reference;
        let uri = if is_local && is_plain { reference } else { uri };
        let prefix = if is_local { folder_of(uri) } else { uri::site(uri) };
        Self::Unserved { prefix: prefix.to_owned(), uri: uri.to_owned(), referrer }
    }

    fn key(&self) -> (bool, &str) {
        match self {
            Self::Same(text) | Self::Repeated(text) => (false, text),
            Self::Unserved { prefix, .. } => (true, prefix),
        }
    }
}

impl Resolver<'_> {
    /// Records why the reference of `problem` fails, unless that is known.
    pub(crate) fn note_cause(&mut self, problem: &Problem, cause: Cause) {
        self.causes.entry(problem.clone()).or_insert(cause);
    }

    /// Replaces the errors that have one cause with the first of them, which counts the others.
    pub(crate) fn merge_errors_by_cause(&mut self) {
        self.problems.tidy();
        let mut errors = Vec::new();
        let mut groups: BTreeMap<_, Vec<(Problem, &Cause)>> = BTreeMap::new();
        for error in std::mem::take(&mut self.problems.errors) {
            match self.causes.get(&error) {
                Some(cause) => groups.entry(cause.key()).or_default().push((error, cause)),
                None => errors.push(error),
            }
        }
        for group in groups.into_values() {
            let (mut problems, causes): (Vec<_>, Vec<_>) = group.into_iter().unzip();
            let most_shown = if matches!(causes[0], Cause::Repeated(_)) { FEW } else { 1 };
            if causes.len() > most_shown {
                problems.truncate(1);
                let first = &mut problems[0];
                first.message += &format!(
                    " (the first of {} references that fail for this reason)",
                    causes.len()
                );
                first.help = self.suggest_map(&causes).or(first.help.take());
            }
            errors.extend(problems);
        }
        self.problems.errors = errors;
    }

    /// The `--map` that would serve all the URIs of `causes`.
    fn suggest_map(&self, causes: &[&Cause]) -> Option<String> {
        let unserved = causes.iter().filter_map(|cause| match cause {
            Cause::Unserved { uri, referrer, .. } => Some((&**uri, *referrer)),
            Cause::Same(_) | Cause::Repeated(_) => None,
        });
        let (first, referrer) = unserved.clone().next()?;
        let uris: BTreeSet<&str> = unserved.map(|(uri, _)| uri).collect();
        let mut prefix = folder_of(first);
        while !uris.iter().all(|uri| uri.starts_with(prefix)) {
            prefix = folder_of(&prefix[..prefix.len() - 1]);
        }
        if prefix.len() < uri::site(first).len() || prefix.is_empty() {
            return None;
        }
        let files: Vec<_> = uris.iter().map(|it| uri::decode(&it[prefix.len()..])).collect();
        let has_all = |folder: &PathBuf| {
            let has = |file: &str| {
                with_extensions(&folder.join(file)).any(|it| self.sources.is_file(&it))
            };
            files.iter().all(|file| has(file))
        };
        Some(match self.likely_folders(referrer, prefix).find(has_all) {
            Some(folder) => {
                format!("pass `--map {prefix}={}`", from_working_directory(&folder).display())
            }
            None => format!(
                "pass `--map {prefix}=FOLDER` with the folder that holds {}, or name the files as inputs; the network is never used",
                quoted(&files[0])
            ),
        })
    }

    /// The folders around `referrer`, each followed by none, some or all of the path of `prefix`.
    fn likely_folders(&self, referrer: DocumentId, prefix: &str) -> impl Iterator<Item = PathBuf> {
        let segments = prefix[uri::site(prefix).len()..].split('/').filter(|it| !it.is_empty());
        let segments: Vec<&str> = segments.collect();
        let starts = segments.len().saturating_sub(MAX_SEGMENTS)..=segments.len();
        let file = self.sources.canonical(&self[referrer].name);
        let mut folders = Vec::new();
        for folder in file.ancestors().skip(1).take(MAX_LEVELS) {
            let joined =
                |start| segments[start..].iter().fold(folder.to_owned(), |it, name| it.join(name));
            folders.extend(starts.clone().map(joined));
        }
        folders.into_iter()
    }
}

/// A URI up to and with its last `/` or `:`.
fn folder_of(uri: &str) -> &str {
    &uri[..uri.rfind('/').or(uri.rfind(':')).map_or(0, |at| at + 1)]
}

fn from_working_directory(path: &Path) -> &Path {
    let inside = std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok());
    inside.map_or(path, |it| if it.as_os_str().is_empty() { Path::new(".") } else { it })
}
