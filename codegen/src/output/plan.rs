//! Types that are chosen and named, but not yet written.

use std::convert::Infallible;
use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;

use crate::load::Fingerprints;
use crate::name::Names;
use crate::options::user_code::UserCode;
use crate::output::file;
use crate::output::item::{self, Item};
use crate::output::statistics::Statistics;
use crate::shape::{Model, Schemas};
use crate::support::Sink;
use crate::{Diagnostic, Error, Output, emit};

/// A run that has found no error. It can write its code without holding all of it.
pub struct Plan<'a> {
    pub(crate) schemas: Schemas<'a>,
    pub(crate) model: Model,
    pub(crate) names: Names,
    pub(crate) code: UserCode,
    pub(crate) warnings: Vec<Diagnostic>,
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
        self.names.of_node(&self.model, self.schemas.graph.modules.first()?.root?)
    }

    /// As [`Output::items`].
    pub fn items(&self) -> Vec<Item> {
        item::list(&self.schemas, &self.model, &self.names)
    }

    /// Gives the code to `sink` piece by piece.
    ///
    /// # Errors
    ///
    /// With the first error of `sink`.
    pub fn write<E>(mut self, sink: Sink<'_, E>) -> Result<(), E> {
        self.emit(sink)
    }

    /// As [`Output::write_to`].
    ///
    /// # Errors
    ///
    /// As there.
    pub fn write_to(mut self, path: &Path) -> Result<(), Error> {
        let schemas = std::mem::take(&mut self.files_read);
        file::replace(path, &schemas, |sink| self.emit(sink))
    }

    /// Writes the code to memory.
    pub fn into_output(mut self) -> Output {
        let mut code = String::new();
        let Ok(()) = self.emit::<Infallible>(&mut |piece| {
            code.push_str(piece);
            Ok(())
        });
        let (root, items) = (self.root_name().map(str::to_owned), self.items());
        let statistics = Statistics::new(&self.schemas, &self.model, &self.names);
        let Self { warnings, files_read, .. } = self;
        Output { code, root, items, statistics, warnings, files_read }
    }

    /// The code as tokens, with no text in between.
    pub fn tokens(&mut self) -> TokenStream {
        emit::collect(|sink| {
            emit::run(&mut self.schemas, &self.model, &self.names, &self.code, sink)
        })
    }

    fn emit<E>(&mut self, sink: Sink<'_, E>) -> Result<(), E> {
        let mut printer = emit::Printer::new(sink);
        emit::run(&mut self.schemas, &self.model, &self.names, &self.code, &mut |piece| {
            printer.print(piece)
        })?;
        printer.flush()
    }
}
