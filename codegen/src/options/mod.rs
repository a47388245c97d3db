//! The options that all three ways in share.

pub(crate) mod edition;
pub(crate) mod names;
pub(crate) mod user_code;

use std::collections::BTreeSet;
use std::path::PathBuf;

use crate::diagnostic::{Problem, Problems};
use crate::load::Text;
use crate::options::edition::Edition;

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
    /// As the user gave it. [`Self::edition`] is what it means.
    pub(crate) edition_number: Option<u32>,
    pub(crate) root_name: Option<String>,
    /// A URI or URI prefix, and the file or folder that serves it.
    pub(crate) maps: Vec<(String, PathBuf)>,
    /// OpenAPI Overlay documents, in the order in which they are applied.
    pub(crate) overlays: Vec<PathBuf>,
    /// A file or folder of schemas, and the Rust path at which their types were generated.
    pub(crate) imports: Vec<(PathBuf, String)>,
    /// How the other side of each of `imports` reads its schemas. The pipeline finds that out.
    pub(crate) imported_inputs: Vec<ImportedInputs>,
    pub(crate) formats: Formats,
    pub(crate) no_infer_types: bool,
    pub(crate) tolerant: bool,
    pub(crate) null_as_absent: bool,
    /// Whether to give the advisory warnings of `check` too.
    pub(crate) lints: bool,
    pub(crate) keep_order: bool,
    pub(crate) lang: Option<String>,
    pub(crate) no_builders: bool,
    /// The selectors of what is to be generated. With none, everything is.
    pub(crate) only: Vec<String>,
    /// Whether types implement `schemars::JsonSchema`.
    pub(crate) schemars: bool,
    /// Whether the kinds of CRDs implement `kube::Resource`.
    pub(crate) kube: bool,
    /// Whether to generate `Api`, with a method for each operation.
    pub(crate) client: bool,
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
    /// Where the file in a selector starts. It is empty for the working directory.
    pub(crate) base: PathBuf,
    /// The selectors that other modules of a project have too, which need not match in this one.
    pub(crate) shared_selectors: BTreeSet<String>,
    /// Set if these are the options of a project's module.
    pub(crate) lock: Option<LockSection>,
    /// Whether to work out what the lock should say.
    pub(crate) records_lock: bool,
}

/// Imported files and folders that are inputs of the other side, and how it reads them.
#[derive(Clone, Debug)]
pub(crate) struct ImportedInputs {
    /// The file or folder that is imported. Like `paths`, it is absolute, with links followed.
    #[cfg_attr(not(feature = "overlay"), allow(dead_code))]
    pub(crate) imported: PathBuf,
    /// The inputs in it.
    pub(crate) paths: Vec<PathBuf>,
    /// The name of the dialect that was chosen there.
    pub(crate) dialect: Option<String>,
    pub(crate) maps: Vec<(String, PathBuf)>,
    #[cfg_attr(not(feature = "overlay"), allow(dead_code))]
    pub(crate) overlays: Vec<PathBuf>,
}

/// Where the names of a project's module are locked.
#[derive(Clone, Debug)]
pub(crate) struct LockSection {
    /// The lock, which need not exist. The places in it start at its folder.
    pub(crate) file: PathBuf,
    pub(crate) module: String,
}

impl Options {
    /// The edition. An unknown one is reported by the pipeline.
    pub(crate) fn edition(&self) -> Edition {
        Edition::new(self.edition_number).unwrap_or_default()
    }

    /// Reports that the selector which is the problem's argument matches nothing.
    pub(crate) fn report_unmatched(&self, problem: Problem, problems: &mut Problems) {
        match problem.argument.as_deref() {
            Some(selector) if self.shared_selectors.contains(selector) => {
                problems.warn(Problem { is_unmatched: true, ..problem.always_shown() });
            }
            _ => problems.error(problem),
        }
    }
}
