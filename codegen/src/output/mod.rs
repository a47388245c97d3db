//! Generated code in memory.

pub(crate) mod error;
pub(crate) mod file;
pub(crate) mod item;
pub(crate) mod lock;
pub(crate) mod plan;
pub(crate) mod statistics;

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;

use crate::output::item::Item;
use crate::output::statistics::Statistics;
use crate::{Diagnostic, Error};

/// What a successful run of the generator gives.
#[derive(Clone, Debug)]
pub struct Output {
    pub(crate) code: String,
    pub(crate) root: Option<String>,
    pub(crate) items: Vec<Item>,
    pub(crate) statistics: Statistics,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) files_read: Vec<PathBuf>,
}

impl Output {
    /// The Rust source. It works as a module file and through `include!`.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// The code as tokens, for a macro or another generator to build on.
    pub fn tokens(&self) -> TokenStream {
        // Tokens cannot cross threads, and an `Output` can.
        let tokens = self.code.parse::<TokenStream>();
        tokens.unwrap_or_else(|error| syn::Error::from(error).into_compile_error())
    }

    /// The types and requests that the code declares, in its order. Builders are left out.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// What was odd about the input, without stopping the generator.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Every file that the code depends on, the targets of `$ref` included.
    pub fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }

    /// The name of the root type, unless the input has no single root.
    pub fn root_name(&self) -> Option<&str> {
        self.root.as_deref()
    }

    #[doc(hidden)]
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// Writes the code to `path` in one atomic step, unless the file holds it already.
    ///
    /// # Errors
    ///
    /// If the file cannot be written, or is one of the schemas. It is then left as it was.
    pub fn write_to(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        file::replace(path.as_ref(), &self.files_read, |sink| sink(&self.code))
    }
}
