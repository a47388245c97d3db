//! The types that other modules and crates declare.

use std::collections::BTreeMap;

use super::Context;
use crate::api::{ImportedType, ModuleId};

/// The types that a module imports, by their names in it.
pub(super) fn types_in(context: &Context<'_, '_>, id: ModuleId) -> BTreeMap<String, ImportedType> {
    let module = context.names.imports.iter().filter(|module| module.id == id);
    let types = module.flat_map(|module| &module.names_there).map(|(id, name_there)| {
        let imported = &context.model.imported[id];
        let ty = ImportedType {
            module_path: imported.module_path.clone(),
            name: name_there.clone(),
            place: imported.place.clone(),
        };
        (context.names[*id].name.clone(), ty)
    });
    types.collect()
}
