//! Types that are chosen and named, but not yet written.

use std::convert::Infallible;
use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;

use crate::file::{self, Sink};
use crate::name::Names;
use crate::options::Options;
use crate::shape::{Model, Schemas};
use crate::statistics::Statistics;
use crate::{Diagnostic, Error, Output, emit};

/// A run that has found no error. It can write its code without holding all of it.
pub struct Plan<'a> {
    pub(crate) schemas: Schemas<'a>,
    pub(crate) model: Model,
    pub(crate) names: Names,
    pub(crate) options: &'a Options,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) files_read: Vec<PathBuf>,
}

impl Plan<'_> {
    /// As [`Output::warnings`].
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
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
        let Self { schemas, model, names, warnings, files_read, .. } = self;
        let root = schemas.graph.modules.first().and_then(|top| names.of_node(&model, top.root?));
        let (root, statistics) = (root.map(str::to_owned), Statistics::new(&model, &names));
        Output { code, root, statistics, warnings, files_read }
    }

    /// The code as tokens, with no text in between.
    pub fn tokens(&mut self) -> TokenStream {
        emit::collect(|sink| {
            emit::run(&mut self.schemas, &self.model, &self.names, self.options, sink)
        })
    }

    fn emit<E>(&mut self, sink: Sink<'_, E>) -> Result<(), E> {
        let mut printer = emit::Printer::new(sink);
        emit::run(&mut self.schemas, &self.model, &self.names, self.options, &mut |piece| {
            printer.print(piece)
        })?;
        printer.flush()
    }
}
