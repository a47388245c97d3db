//! The `use` items of a module.

use std::collections::BTreeSet;
use std::mem::take;

use foldhash::HashSet;
use proc_macro2::TokenStream;
use quote::quote;

use super::literal::ident;

#[derive(Default)]
pub(super) struct Imports {
    known: HashSet<String>,
    /// The names that have no `use` item yet: from `rt`, and from the top module.
    from_library: BTreeSet<String>,
    from_top: BTreeSet<String>,
}

impl Imports {
    pub(super) fn add_from_library(&mut self, name: &str) {
        if self.is_new(name) {
            self.from_library.insert(name.to_owned());
        }
    }

    pub(super) fn add_from_top(&mut self, name: &str) {
        if self.is_new(name) {
            self.from_top.insert(name.to_owned());
        }
    }

    fn is_new(&mut self, name: &str) -> bool {
        !self.known.contains(name) && self.known.insert(name.to_owned())
    }

    /// The `use` items for the names that were added since the last call. `top` is the path of the
    /// top module.
    pub(super) fn take_new(&mut self, top: &TokenStream) -> TokenStream {
        let from_top = use_item(top, take(&mut self.from_top));
        let from_library = use_item(&quote!(self::rt), take(&mut self.from_library));
        quote!(#from_top #from_library)
    }
}

fn use_item(module: &TokenStream, names: BTreeSet<String>) -> Option<TokenStream> {
    let idents = names.iter().map(|name| ident(name));
    (!names.is_empty()).then(|| quote!(use #module::{#(#idents),*};))
}
