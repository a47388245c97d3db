//! A problem as the user sees it.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::source::Excerpt;
use super::wording::{harmless, shortened};
use super::{Origin, Problem, SourceFile};

/// The most characters of a JSON Pointer that are displayed.
const MAX_POINTER_CHARS: usize = 300;

/// Whether a problem stops code from being generated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// Code is generated, but perhaps not what the author meant.
    Warning,
    /// No code is generated.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// An error or a warning, with its place in a schema file. It displays like one of rustc's, with no
/// final newline:
///
/// ```text
/// error: unknown type `strng`
///  --> pet.json:3:22
///   |
/// 3 |     "name": {"type": "strng"}
///   |                      ^^^^^^^
///   = at: #/properties/name/type
///   = help: did you mean `string`?
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    help: Option<String>,
    argument: Option<Arc<str>>,
    place: Option<Box<(Excerpt, String)>>,
    module: Option<Arc<str>>,
    is_unmatched: bool,
}

impl Diagnostic {
    /// `file` is the one that the problem's origin names.
    pub(crate) fn new(problem: &Problem, severity: Severity, file: Option<&SourceFile>) -> Self {
        let diagnostic = Self {
            severity,
            message: harmless(&problem.message),
            help: problem.help.as_deref().map(harmless),
            argument: problem.argument.clone(),
            place: None,
            module: None,
            is_unmatched: problem.is_unmatched,
        };
        match problem.origin.as_ref().zip(file) {
            Some((origin, file)) => diagnostic.placed_at(origin, file),
            None => diagnostic,
        }
    }

    pub(crate) fn placed_at(self, origin: &Origin, file: &SourceFile) -> Self {
        let place = (file.excerpt(origin.offset), (*origin.pointer).into());
        Self { place: Some(Box::new(place)), ..self }
    }

    pub(crate) fn in_module(self, module: Option<Arc<str>>) -> Self {
        Self { module, ..self }
    }

    /// As [`Problem::is_unmatched`].
    pub(crate) fn is_unmatched(&self) -> bool {
        self.is_unmatched
    }

    /// Whether this is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong, in one line without control characters.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it, in one line without control characters.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The text of the option at fault, so that the derive macro can point at it.
    #[doc(hidden)]
    pub fn argument(&self) -> Option<&str> {
        self.argument.as_deref()
    }

    /// The module of a project that was being generated.
    #[doc(hidden)]
    pub fn module(&self) -> Option<&str> {
        self.module.as_deref()
    }

    /// The file, unless the problem is in none, as with a bad option.
    pub fn file(&self) -> Option<&Path> {
        self.place.as_ref().map(|place| place.0.file.as_path())
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.0.line)
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.0.column)
    }

    /// The JSON Pointer from the file's root, without `#`. For a value that an overlay added, the
    /// file is the overlay, and this is the value's place in the changed schema.
    pub fn pointer(&self) -> Option<&str> {
        self.place.as_ref().map(|place| place.1.as_str())
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.severity, self.message)?;
        let gutter = " ".repeat(self.line().map_or(1, |line| line.to_string().len()));
        if let Some((excerpt, pointer)) = self.place.as_deref() {
            let Excerpt { file, line, column, text, indent, width } = excerpt;
            write!(f, "\n{gutter}--> {}:{line}:{column}", harmless(&file.to_string_lossy()))?;
            write!(f, "\n{gutter} |\n{line} | {text}")?;
            write!(f, "\n{gutter} | {}{}", " ".repeat(*indent), "^".repeat(*width))?;
            write!(f, "\n{gutter} = at: #{}", harmless(&shortened(pointer, MAX_POINTER_CHARS)))?;
        }
        if let Some(module) = &self.module {
            write!(f, "\n{gutter} = module: {module}")?;
        }
        match &self.help {
            Some(help) => write!(f, "\n{gutter} = help: {help}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Diagnostic {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::FileId;

    fn diagnose(text: &str, at: &str) -> Diagnostic {
        let offset = text.find(at).unwrap();
        let origin = Origin { file: FileId(0), offset, pointer: "/type".into() };
        let problem = Problem::at(&origin, "unknown type").help("try `string`");
        let file = SourceFile::new("pet.json".into(), text.into());
        Diagnostic::new(&problem, Severity::Error, Some(&file))
    }

    #[test]
    fn looks_like_rustc() {
        let lines = [
            "error: unknown type",
            " --> pet.json:2:10",
            "  |",
            "2 |     \"type\": \"strng\",",
            "  |             ^^^^^^^",
            "  = at: #/type",
            "  = help: try `string`",
        ];
        let shown = diagnose("{\r\n\t\"type\": \"strng\",\r\n}", "\"strng").to_string();
        assert_eq!(shown, lines.join("\n"));
    }

    #[test]
    fn a_long_line_is_windowed_and_its_column_counts_characters() {
        let text = format!("\r{} here {}", "é".repeat(10_000), "x".repeat(10_000));
        let diagnostic = diagnose(&text, "here");
        assert_eq!((diagnostic.line(), diagnostic.column()), (Some(2), Some(10_002)));
        let shown = diagnostic.to_string();
        let lines: Vec<Vec<char>> = shown.lines().map(|line| line.chars().collect()).collect();
        assert!(lines[3].len() < 140);
        assert_eq!(lines[3][lines[4].iter().position(|c| *c == '^').unwrap()], 'h');
    }

    #[test]
    fn carets_line_up_with_wide_and_combining_characters() {
        for (before, columns) in [("名前: ", 6), ("🦀: ", 4), ("e\u{301}: ", 3)] {
            let diagnostic = diagnose(&format!("{before}'文字', x"), "'文");
            assert_eq!(diagnostic.column(), Some(before.chars().count() + 1));
            let carets = format!("  | {}^^^^^^", " ".repeat(columns));
            assert_eq!(diagnostic.to_string().lines().nth(4), Some(&*carets));
        }
    }

    #[test]
    fn control_characters_are_not_passed_on() {
        let shown = diagnose("\u{1b}[2J\u{202e} here", "here").to_string();
        assert!(!shown.contains(['\u{1b}', '\u{202e}']));
        let problem = Problem::general("a\ncargo:b");
        let shown = Diagnostic::new(&problem, Severity::Warning, None).to_string();
        assert_eq!(shown, "warning: a\\ncargo:b");
    }
}
