//! Problems found in the input, and where they are.

mod fold;
mod report;
mod source;
mod wording;

use std::sync::Arc;

pub use self::report::{Diagnostic, Severity};
pub(crate) use self::source::SourceFile;
pub use self::wording::nearest;
pub(crate) use self::wording::{is_harmful, quoted};

/// After this many errors or warnings, no more are collected.
pub(crate) const MAX_PROBLEMS: usize = 10_000;

/// Which of the files that were read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FileId(pub(crate) u32);

/// A place in a file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Origin {
    pub(crate) file: FileId,
    /// The byte offset in the file's decoded text. It is past the end for what an overlay added.
    pub(crate) offset: usize,
    /// The JSON Pointer from the file's root, without `#`.
    pub(crate) pointer: Arc<str>,
}

/// A problem, before its place is looked up in the source.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Problem {
    pub(crate) origin: Option<Origin>,
    /// What is wrong: lower case, no full stop.
    pub(crate) message: String,
    /// What to do about it.
    pub(crate) help: Option<String>,
    /// The selector, name or other text of an option that is at fault.
    pub(crate) argument: Option<Arc<str>>,
    /// See [`Self::always_shown`].
    pub(crate) is_always_shown: bool,
    /// Whether it only notes that a selector which a project's modules share matches nothing here.
    pub(crate) is_unmatched: bool,
    /// If it is about an operation that is left out, the selectors that would have picked that.
    pub(crate) selectors: Box<[String]>,
}

impl Problem {
    pub(crate) fn at(origin: &Origin, message: impl Into<String>) -> Self {
        Self { origin: Some(origin.clone()), ..Self::general(message) }
    }

    /// A problem with no place in a file, such as a bad option.
    pub(crate) fn general(message: impl Into<String>) -> Self {
        let message = message.into();
        Self {
            origin: None,
            message,
            help: None,
            argument: None,
            is_always_shown: false,
            is_unmatched: false,
            selectors: Box::default(),
        }
    }

    /// A problem with what the user gave to an option.
    pub(crate) fn in_argument(argument: &str, message: impl Into<String>) -> Self {
        Self { argument: Some(argument.into()), ..Self::general(message) }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Keeps a warning from being folded into another, as when it says that something is left out.
    pub(crate) fn always_shown(self) -> Self {
        Self { is_always_shown: true, ..self }
    }
}

/// Collects the problems of all stages, so that they are reported together.
#[derive(Debug, Default)]
pub(crate) struct Problems {
    pub(crate) errors: Vec<Problem>,
    pub(crate) warnings: Vec<Problem>,
}

impl Problems {
    pub(crate) fn error(&mut self, problem: Problem) {
        self.errors.push(problem);
    }

    pub(crate) fn warn(&mut self, problem: Problem) {
        if !self.has_too_many_warnings() {
            self.warnings.push(problem);
        }
    }

    pub(crate) fn has_too_many_warnings(&self) -> bool {
        self.warnings.len() >= MAX_PROBLEMS
    }

    /// Puts the problems in the order of their places, each once.
    pub(crate) fn tidy(&mut self) {
        for list in [&mut self.errors, &mut self.warnings] {
            let mut seen = std::collections::HashSet::new();
            list.retain(|problem| seen.insert(problem.clone()));
            list.sort_by_key(|problem| problem.origin.as_ref().map(|it| (it.file, it.offset)));
        }
    }

    /// Keeps the first warning of each kind, which counts the others.
    pub(crate) fn fold_warnings(&mut self) {
        self.warnings = fold::fold(std::mem::take(&mut self.warnings));
    }
}
