//! The tree of modules.

use quote::quote;

use super::destination::{Code, Destination};
use super::literal::ident;
use super::scope::Scope;
use super::{builder, client, declaration, docs};
use crate::api::{Api, Declaration, ModuleId};

/// The most declarations that are held at once. Each batch starts with the `use` items it needs.
const BATCH: usize = 512;

/// Writes what is between a module's braces.
pub(super) fn write_content<D: Destination>(
    api: &Api<'_>,
    id: ModuleId,
    destination: &mut D,
) -> Result<(), D::Error> {
    let module = &api[id];
    let mut scope = Scope::new(api, id);
    for export in &module.exports {
        let path = scope.path(export);
        destination.items(quote!(pub use #path;))?;
    }
    write_reexports(&scope, destination)?;
    write_batches(&mut scope, &module.declarations, declaration::declare, destination)?;
    if let Some(group) = client::declare_group(&mut scope) {
        destination.items(scope.take_new_imports())?;
        destination.items(group)?;
        write_batches(&mut scope, &module.declarations, client::declare_call, destination)?;
    }
    if let Some(builders) = module.builders {
        open(api, builders, destination)?;
        let mut scope = Scope::new(api, builders);
        write_reexports(&scope, destination)?;
        write_batches(&mut scope, &module.declarations, builder::declare_if_here, destination)?;
        destination.close_module()?;
    }
    for child in &module.children {
        open(api, *child, destination)?;
        write_content(api, *child, destination)?;
        destination.close_module()?;
    }
    Ok(())
}

fn write_reexports<D: Destination>(scope: &Scope<'_>, destination: &mut D) -> Result<(), D::Error> {
    for reexport in &scope.api[scope.module].reexports {
        let target = reexport.builder.as_ref().unwrap_or(&reexport.target);
        let path = scope.path(target);
        let name = (reexport.name != target.name).then(|| ident(&reexport.name)).into_iter();
        destination.items(quote!(pub use #path #(as #name)*;))?;
    }
    Ok(())
}

fn open<D: Destination>(api: &Api<'_>, id: ModuleId, destination: &mut D) -> Result<(), D::Error> {
    let docs = docs::of_module(&api[id]);
    let name = ident(&api[id].name);
    destination.open_module(quote!(#docs pub mod #name))?;
    destination.items(quote! { use super::{rt, RULES}; })
}

fn write_batches<D: Destination>(
    scope: &mut Scope<'_>,
    declarations: &[Declaration],
    write: fn(&mut Scope<'_>, &Declaration, &mut Code),
    destination: &mut D,
) -> Result<(), D::Error> {
    for batch in declarations.chunks(BATCH) {
        let mut code = Code::default();
        for declaration in batch {
            write(scope, declaration, &mut code);
        }
        destination.items(scope.take_new_imports())?;
        code.write_to(destination)?;
    }
    Ok(())
}
