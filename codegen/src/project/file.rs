//! The text of a project file, and the diagnostics that point into it.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, FileId, Origin, Problem, Severity, SourceFile, quoted};
use crate::load::{fingerprint, read_text};
use crate::output::error::Error;

/// A project file as it was when it was read.
pub(crate) struct ProjectFile {
    source: SourceFile,
    pub(crate) fingerprint: Option<u64>,
}

impl ProjectFile {
    pub(super) fn read(path: PathBuf) -> Result<Self, Error> {
        let fingerprint = fingerprint(&path);
        let (source, undecodable) = read_text(&path).map_err(|problem| {
            let help = "`schemacast init SCHEMA` writes a project file";
            unplaced(&if path.exists() { problem } else { problem.help(help) }, &path)
        })?;
        let file = Self { source, fingerprint };
        match undecodable {
            Some(problem) => Err(file.error(vec![problem])),
            None => Ok(file),
        }
    }

    pub(crate) fn path(&self) -> &Path {
        self.source.name()
    }

    /// Where the paths in the file start. It is empty for the working directory.
    pub(super) fn folder(&self) -> &Path {
        self.path().parent().unwrap_or(Path::new(""))
    }

    pub(super) fn text(&self) -> &str {
        self.source.text()
    }

    pub(super) fn syntax_error(&self, error: &toml::de::Error) -> Error {
        let origin = Origin { offset: error.span().map_or(0, |span| span.start), ..start() };
        let problem = Problem::at(&origin, format!("invalid TOML: {}", error.message()));
        self.error(vec![problem])
    }

    pub(super) fn error(&self, problems: Vec<Problem>) -> Error {
        let diagnose = |problem| Diagnostic::new(problem, Severity::Error, Some(&self.source));
        Error::input(problems.iter().map(diagnose).collect(), vec![self.path().to_owned()])
    }
}

/// A cache's key is made of this, so it leaves out the text, which the fingerprint stands for.
impl fmt::Debug for ProjectFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path().fmt(f)
    }
}

/// The place of what is about the file as a whole.
pub(super) fn start() -> Origin {
    Origin { file: FileId(0), offset: 0, pointer: "".into() }
}

/// The error for a problem with the file at `path`, which has no line to show.
pub(super) fn unplaced(problem: &Problem, path: &Path) -> Error {
    Error::input(vec![Diagnostic::new(problem, Severity::Error, None)], vec![path.to_owned()])
}

/// Where the options of one module are written.
#[derive(Clone)]
pub(crate) struct Places {
    pub(crate) file: Arc<ProjectFile>,
    module: Arc<str>,
    /// The module's name in `[module.NAME]`.
    header: Origin,
    /// Each selector, name, path and so on as the generator gets it. The module's own are last.
    written: Vec<(String, Origin)>,
}

impl Places {
    pub(super) fn new(
        file: Arc<ProjectFile>,
        module: &str,
        header: Origin,
        written: Vec<(String, Origin)>,
    ) -> Self {
        Self { file, module: module.into(), header, written }
    }

    /// Names the module in a diagnostic, and gives it a line of the project file if it has no place.
    pub(crate) fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        let diagnostic = diagnostic.in_module(Some(Arc::clone(&self.module)));
        if diagnostic.file().is_some() {
            return diagnostic;
        }
        let origin = self.origin_of(&diagnostic).unwrap_or(&self.header);
        diagnostic.placed_at(origin, &self.file.source)
    }

    fn origin_of(&self, diagnostic: &Diagnostic) -> Option<&Origin> {
        let find = |is_meant: &dyn Fn(&str) -> bool| {
            self.written.iter().rfind(|(text, _)| is_meant(text)).map(|(_, origin)| origin)
        };
        let argument = diagnostic.argument();
        find(&|text| argument == Some(text))
            // The argument may be a part of the text, such as the path in an attribute.
            .or_else(|| find(&|text| argument.is_some_and(|part| text.contains(part))))
            .or_else(|| find(&|text| diagnostic.message().contains(&quoted(text))))
    }
}

/// The derive names its cache by this, so it leaves out what moves with each edit.
impl fmt::Debug for Places {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (&self.file, &self.module).fmt(f)
    }
}
