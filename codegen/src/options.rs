//! The options that all three ways in share.

use std::path::PathBuf;

use crate::diagnostic::{Problem, Problems, quoted};
use crate::load::Text;

/// Which `format`s are checked and get a type of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Formats {
    /// Drafts 4 to 7 check their own formats; later drafts treat them as annotations.
    #[default]
    Draft,
    /// Every known format in every draft, integer widths such as `uint32` included.
    All,
    /// No format.
    None,
}

/// Everything the user chose, but for the dialect. Relative paths are relative to the working directory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// Files or folders, each perhaps followed by `#` and a JSON Pointer.
    pub(crate) schemas: Vec<PathBuf>,
    /// What stands in for the files of those `schemas` that were given as text.
    pub(crate) texts: Vec<Text>,
    pub(crate) root_name: Option<String>,
    /// A URI or URI prefix, and the file or folder that serves it.
    pub(crate) maps: Vec<(String, PathBuf)>,
    pub(crate) formats: Formats,
    pub(crate) no_infer_types: bool,
    pub(crate) tolerant: bool,
    /// Whether to give the advisory warnings of `check` too.
    pub(crate) lints: bool,
    pub(crate) lang: Option<String>,
    pub(crate) no_builders: bool,
    /// A selector (`Type`, `Type.field`, `Type.Variant` or `#/pointer`), and the new name.
    pub(crate) renames: Vec<(String, String)>,
    /// A selector (a definition's key or type name, `#/pointer` or `format:NAME`), and a Rust type.
    pub(crate) replacements: Vec<(String, String)>,
    /// A selector (`Type` or `#/pointer`; none for all types), and the path of a derive macro.
    pub(crate) derives: Vec<(Option<String>, String)>,
    /// A selector as for `derives`, or `Type.field`, and an attribute with its `#[` and `]`.
    pub(crate) attributes: Vec<(Option<String>, String)>,
    /// The crates whose types `x-rust-type` may name: `NAME`, or `NAME=RENAMED`, either with an
    /// optional `@VERSION`.
    pub(crate) crates: Vec<String>,
    /// The path of the `schemacast` crate, where a project has renamed it.
    pub(crate) crate_path: Option<String>,
}

impl Options {
    /// Refuses Rust text that plainly is not what its option takes, which the compiler would only
    /// report from inside generated code.
    pub(crate) fn check(&self, problems: &mut Problems) {
        let mut refuse = |text: &str, what: &str, example: &str| {
            let problem = Problem::general(format!("{} is not {what}", quoted(text)));
            problems.error(problem.help(format!("write it like `{example}`")));
        };
        let is_word = |word: &str| {
            let word = word.strip_prefix("r#").unwrap_or(word);
            word.starts_with(|c: char| !c.is_numeric())
                && word.chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        for path in self.derives.iter().map(|(_, path)| path).chain(&self.crate_path) {
            if !path.strip_prefix("::").unwrap_or(path).split("::").all(is_word) {
                refuse(path, "a Rust path", "some_crate::Name");
            }
        }
        for (_, attribute) in &self.attributes {
            if !attribute.starts_with("#[") || !attribute.ends_with(']') {
                refuse(attribute, "an attribute", "#[non_exhaustive]");
            }
        }
        for (_, ty) in &self.replacements {
            let is_in_type = |c: char| c.is_alphanumeric() || " _:<>,()[];#".contains(c);
            if ty.trim().is_empty() || !ty.chars().all(is_in_type) {
                refuse(ty, "a Rust type that owns its data", "crate::Money");
            }
        }
    }
}
