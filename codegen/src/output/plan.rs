//! An API that is decided, but not yet written.

use std::io;
use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;

use super::file;
use super::item::{self, Item};
use super::statistics::Statistics;
use crate::api::Api;
use crate::load::Fingerprints;
use crate::support::Sink;
use crate::{Diagnostic, Error, Output, emit};

/// A run that has found no error. It can write its code without holding all of it.
pub struct Plan<'a> {
    pub(crate) api: Api<'a>,
    /// The names that end in a number only to differ from another.
    pub(crate) numbered_names: Vec<String>,
    pub(crate) warnings: Vec<Diagnostic>,
    /// The name of each file and source, by its id.
    pub(crate) file_names: Vec<PathBuf>,
    pub(crate) files_read: Vec<PathBuf>,
    /// The files that were looked for in vain.
    pub(crate) files_missed: Vec<PathBuf>,
    /// What a [`Cache`](crate::Cache) needs to tell whether another run would give the same.
    pub(crate) fingerprints: Option<Fingerprints>,
}

impl Plan<'_> {
    /// As [`Output::warnings`].
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// As [`Output::files_read`].
    pub fn files_read(&self) -> &[PathBuf] {
        &self.files_read
    }

    /// As [`Output::root_name`].
    pub fn root_name(&self) -> Option<&str> {
        self.api.root_name.as_deref()
    }

    /// As [`Output::items`].
    pub fn items(&self) -> Vec<Item> {
        item::list(&self.api, &self.file_names)
    }

    /// Gives the code to `sink` piece by piece.
    ///
    /// # Errors
    ///
    /// With the first error of `sink`, or if a bug has made code that is not valid Rust.
    pub fn write(&self, sink: Sink<'_>) -> io::Result<()> {
        emit::text(&self.api, sink)
    }

    /// As [`Output::write_to`].
    ///
    /// # Errors
    ///
    /// As there.
    pub fn write_to(&self, path: &Path) -> Result<(), Error> {
        file::replace(path, &self.files_read, |sink| self.write(sink))
    }

    /// The code as text.
    ///
    /// # Errors
    ///
    /// If a bug has made code that is not valid Rust.
    pub fn code(&self) -> Result<String, Error> {
        let mut code = String::new();
        let written = self.write(&mut |piece| {
            code.push_str(piece);
            Ok(())
        });
        written.map_err(|error| Error::output(error.to_string()))?;
        Ok(code)
    }

    /// The code as tokens, with no text in between.
    pub fn tokens(&self) -> TokenStream {
        emit::tokens(&self.api)
    }

    /// The title, description and version of an API, as attributes for the start of a module.
    pub fn inner_docs(&self) -> TokenStream {
        emit::inner_docs(&self.api)
    }

    /// The code as text, with all else that a run gives.
    ///
    /// # Errors
    ///
    /// As for [`Self::code`].
    pub fn into_output(self) -> Result<Output, Error> {
        Ok(Output {
            code: self.code()?,
            items: self.items(),
            statistics: Statistics::new(&self.api, self.numbered_names),
            root: self.api.root_name,
            warnings: self.warnings,
            files_read: self.files_read,
        })
    }
}
