//! The tree of modules.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Doc;
use super::imports::Imports;
use super::literal::ident;
use super::{Declaration, Emitter, Piece, Sink};
use crate::graph::{ModuleId, Notes};
use crate::shape::Shape;

/// The most declarations that are held at once. Each batch starts with the `use` items it needs.
const BATCH: usize = 512;

impl Emitter<'_, '_> {
    /// The content of a module. `all` has the declarations of each module that has any.
    pub(super) fn module<E>(
        &mut self,
        id: ModuleId,
        all: &[Vec<Declaration>],
        sink: Sink<'_, E>,
    ) -> Result<(), E> {
        let (module, graph) = (&self.names.modules[id], self.schemas.graph);
        let declarations = all.get(id.0 as usize).map_or(&[][..], Vec::as_slice);
        self.enter(id);
        sink(Piece::Items(self.exports()))?;
        self.in_batches(declarations, Self::declare, sink)?;
        if let Some(builders) = module.builders {
            self.open(builders, &Doc::of("The builders of the types beside this module."), sink)?;
            self.enter(builders);
            self.in_batches(declarations, Self::declare_builder, sink)?;
            sink(Piece::CloseModule)?;
        }
        for child in &module.children {
            let (name, none) = (&self.names.modules[*child].name, Notes::default());
            let notes = graph.modules.get(child.0 as usize).map_or(&none, |it| &it.notes);
            let mut doc = Doc::new(notes, name, &format!("The types of `{name}`."));
            doc.add_notes(notes);
            self.open(*child, &doc, sink)?;
            self.module(*child, all, sink)?;
            sink(Piece::CloseModule)?;
        }
        Ok(())
    }

    fn open<E>(&self, id: ModuleId, doc: &Doc, sink: Sink<'_, E>) -> Result<(), E> {
        let name = ident(&self.names.modules[id].name);
        sink(Piece::OpenModule(quote!(#doc pub mod #name)))?;
        sink(Piece::Items(quote!(
            use super::{rt, RULES};
        )))
    }

    /// Writes all paths from now on as this module sees them.
    fn enter(&mut self, id: ModuleId) {
        self.module = id;
        self.imports = Imports::new(self.top_module());
    }

    fn in_batches<E>(
        &mut self,
        all: &[Declaration],
        write: fn(&mut Self, Declaration) -> TokenStream,
        sink: Sink<'_, E>,
    ) -> Result<(), E> {
        for batch in all.chunks(BATCH) {
            let items: Vec<_> = batch.iter().map(|it| write(self, *it)).collect();
            sink(Piece::Items(self.imports.take_new()))?;
            items.into_iter().try_for_each(|it| sink(Piece::Items(it)))?;
        }
        Ok(())
    }

    /// The builder of what is declared, if it has one.
    fn declare_builder(&mut self, declaration: Declaration) -> TokenStream {
        if let Declaration::Type(id) = declaration
            && let Shape::Struct(object) = &self.model[id].shape
        {
            return self.builder(id, object).unwrap_or_default();
        }
        TokenStream::new()
    }

    /// The module's re-exports of other modules' root types.
    fn exports(&self) -> TokenStream {
        let roots = self.names.exports.get(&self.module).into_iter().flatten();
        let paths = roots.filter_map(|(module, root)| {
            Some(self.item_path(*module, self.names.of_node(self.model, *root)?))
        });
        quote!(#(pub use #paths;)*)
    }
}
