//! Finds the schema files in a folder.

use std::collections::BTreeSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::{Sources, Syntax, unreadable};
use crate::diagnostic::Problems;

impl Sources {
    /// The JSON and YAML files at any depth of a folder, sorted. Hidden entries are left out.
    pub(crate) fn list(&mut self, folder: &Path, problems: &mut Problems) -> Vec<PathBuf> {
        let mut files = Vec::new();
        let mut seen = BTreeSet::new();
        let mut pending = vec![folder.to_owned()];
        while let Some(folder) = pending.pop() {
            // A link may lead back to a folder above it.
            if !seen.insert(folder.canonicalize().unwrap_or_else(|_| folder.clone())) {
                continue;
            }
            self.touch(&folder);
            match entries(&folder) {
                Ok(entries) => {
                    let (folders, rest): (Vec<_>, _) =
                        entries.into_iter().partition(|it| it.is_dir());
                    pending.extend(folders.into_iter().rev());
                    files.extend(rest.into_iter().filter(|it| Syntax::of(it).is_some()));
                }
                Err(error) => problems.error(unreadable(&folder, &error)),
            }
        }
        files.sort();
        files
    }
}

pub(super) fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}
