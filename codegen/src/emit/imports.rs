//! The `use` items of a module.

use std::collections::BTreeSet;
use std::mem::take;

use foldhash::HashSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::literal::ident;

#[derive(Default)]
pub(super) struct Imports {
    /// The path of the top module, unless this is it.
    top: Option<TokenStream>,
    known: HashSet<String>,
    /// The names that have no `use` item yet: from `rt`, and from the top module.
    from_library: BTreeSet<String>,
    from_top: BTreeSet<String>,
}

impl Imports {
    pub(super) fn new(top: Option<TokenStream>) -> Self {
        Self { top, ..Self::default() }
    }

    /// Imports a name from `rt`.
    pub(super) fn add(&mut self, name: &str) {
        if self.is_new(name) {
            self.from_library.insert(name.to_owned());
        }
    }

    /// Imports a pattern's `static` from the top module.
    pub(super) fn add_pattern(&mut self, name: &str) {
        if self.top.is_some() && self.is_new(name) {
            self.from_top.insert(name.to_owned());
        }
    }

    fn is_new(&mut self, name: &str) -> bool {
        !self.known.contains(name) && self.known.insert(name.to_owned())
    }

    /// The `use` items for the names that were added since the last call.
    pub(super) fn take_new(&mut self) -> TokenStream {
        let top = self.top.clone().unwrap_or_default();
        let lists = [(top, &mut self.from_top), (quote!(self::rt), &mut self.from_library)];
        let lists = lists.into_iter().filter(|(_, names)| !names.is_empty());
        let items = lists.map(|(path, names)| {
            let names = take(names).into_iter().map(|name| ident(&name));
            quote!(use #path::{#(#names),*};)
        });
        items.collect()
    }
}
