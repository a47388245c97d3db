//! Selectors that name a place: `#/pointer` in any file, or `file.json#/pointer`.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use crate::diagnostic::{FileId, Origin, Problem, quoted};

/// How many choices the warning about an ambiguous selector lists.
const MAX_CHOICES: usize = 8;

/// The files that were read.
#[derive(Default)]
pub(crate) struct Files {
    /// By id, from the root and without `.` or `..`.
    paths: Vec<PathBuf>,
    /// The working directory, in the same form.
    base: PathBuf,
}

/// The place that a selector names.
pub(crate) struct Pointer<'s> {
    /// `None` if the selector names no file.
    files: Option<Vec<FileId>>,
    pointer: &'s str,
}

impl Pointer<'_> {
    pub(crate) fn picks(&self, origin: &Origin) -> bool {
        *origin.pointer == *self.pointer
            && self.files.as_ref().is_none_or(|files| files.contains(&origin.file))
    }
}

impl Files {
    pub(crate) fn new(paths: Vec<PathBuf>, base: PathBuf) -> Self {
        Self { paths, base }
    }

    /// The place that a selector names, if it has that form.
    pub(crate) fn pointer<'s>(&self, selector: &'s str) -> Option<Pointer<'s>> {
        let (file, pointer) = selector.split_once('#')?;
        Some(Pointer { files: (!file.is_empty()).then(|| self.named(Path::new(file))), pointer })
    }

    /// The file at this path, or else those whose paths end with it.
    fn named(&self, name: &Path) -> Vec<FileId> {
        let mut whole = self.base.clone();
        let mut ending = PathBuf::new();
        for component in name.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = (whole.pop(), ending.pop()),
                Component::Prefix(_) | Component::RootDir | Component::Normal(_) => {
                    whole.push(component);
                    ending.push(component);
                }
            }
        }
        let ending = if self.paths.contains(&whole) { whole } else { ending };
        let files = (0..).map(FileId).zip(&self.paths);
        let named =
            files.filter(|(_, path)| ending.file_name().is_some() && path.ends_with(&ending));
        named.map(|(file, _)| file).collect()
    }

    /// The shortest ending of a file's path that names no other file.
    fn short_name(&self, file: FileId) -> PathBuf {
        let path = &self.paths[file.0 as usize];
        let mut endings =
            path.ancestors().skip(1).filter_map(|folder| path.strip_prefix(folder).ok());
        endings.find(|ending| self.named(ending) == [file]).unwrap_or(path).to_owned()
    }

    /// A warning, if the `places` that a selector matches are in several files. `outcome` says
    /// what is done then.
    pub(crate) fn ambiguity<'o>(
        &self,
        selector: &str,
        places: impl IntoIterator<Item = &'o Origin>,
        outcome: &str,
    ) -> Option<Problem> {
        let mut by_file = BTreeMap::new();
        for origin in places {
            by_file.entry(origin.file).or_insert(origin);
        }
        if by_file.len() < 2 {
            return None;
        }
        let choices = by_file.values().take(MAX_CHOICES).map(|origin| self.selector(origin));
        let mut choices = Vec::from_iter(choices);
        if by_file.len() > MAX_CHOICES {
            choices.push(format!("one of {} more", by_file.len() - MAX_CHOICES));
        }
        let message = format!("{} matches in {} files; {outcome}", quoted(selector), by_file.len());
        let help = format!("name the file: {}", choices.join(" or "));
        Some(Problem::in_argument(selector, message).help(help).always_shown())
    }

    /// The selector that picks only this place, quoted for a message.
    pub(crate) fn selector(&self, origin: &Origin) -> String {
        quoted(&format!("{}#{}", self.short_name(origin.file).display(), origin.pointer))
    }
}
