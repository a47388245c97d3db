//! The private module that names each type of another module or crate once.
//!
//! If the other side lacks a type, the compiler's only error shows that type's line here.

use quote::quote;

use super::destination::Destination;
use super::literal::ident;
use crate::api::{Api, ImportedType};

pub(super) fn write<D: Destination>(api: &Api<'_>, destination: &mut D) -> Result<(), D::Error> {
    let Some(module) = api.modules.iter().find(|module| !module.imported.is_empty()) else {
        return Ok(());
    };
    let name = ident(&module.name);
    destination.open_module(quote! {
        /// The types of the option `import`. If one is not found, check the Rust path in that option,
        /// and that the code there is public and was generated from today's schemas and options.
        mod #name
    })?;
    for (name_here, ImportedType { module_path, name, place }) in &module.imported {
        let root = module_path.first().is_some_and(|first| first != "crate").then(|| quote!(::));
        let modules = module_path.iter().map(|segment| ident(segment));
        let alias = (name_here != name).then(|| ident(name_here)).into_iter();
        let name = ident(name);
        let item = quote!(pub use #root #(#modules::)* #name #(as #alias)*;);
        destination.line(item, &format!("option `import`: {place}"))?;
    }
    destination.close_module()
}
