//! Generated code in memory.

use std::path::{Path, PathBuf};

use crate::statistics::Statistics;
use crate::{Diagnostic, Error, file};

/// What a successful run of the generator gives.
#[derive(Clone, Debug)]
pub struct Output {
    pub(crate) code: String,
    pub(crate) root: Option<String>,
    pub(crate) statistics: Statistics,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) files_read: Vec<PathBuf>,
}

impl Output {
    /// The Rust source. It works as a module file and through `include!`.
    pub fn code(&self) -> &str {
        &self.code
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
