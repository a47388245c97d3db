//! Schemas that are given as text, and stand in for files.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::Sources;
use crate::diagnostic::{Problem, Problems, quoted};

/// The contents of a file that need not exist.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub(crate) path: PathBuf,
    pub(crate) contents: Arc<str>,
}

impl Sources {
    /// Makes each text the contents of its path, whatever the disk has there.
    pub(crate) fn with_texts(texts: &[Text], problems: &mut Problems) -> Self {
        let mut sources = Self::default();
        for Text { path, contents } in texts {
            let earlier = sources.in_memory.insert(absolute(path), Arc::clone(contents));
            if earlier.is_some_and(|earlier| earlier != *contents) {
                let name = quoted(&path.to_string_lossy());
                let problem = Problem::general(format!("two different sources are named {name}"));
                problems.error(problem.help("give each a name of its own"));
            }
        }
        sources
    }

    /// The text that stands in for the file at `path`, if one does.
    pub(crate) fn text(&self, path: &Path) -> Option<&str> {
        if self.in_memory.is_empty() {
            return None;
        }
        self.in_memory.get(&absolute(path)).map(|text| &**text)
    }
}

/// `path` from the root, without `.` and `..`. The disk is not looked at.
pub(crate) fn absolute(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in std::path::absolute(path).as_deref().unwrap_or(path).components() {
        match component {
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(component),
        }
    }
    plain
}
