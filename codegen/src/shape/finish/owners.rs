//! Decides which root or definition each type is named after.

use std::collections::BTreeSet;

use schemacast_runtime::Kinds;

use crate::graph::Place;
use crate::shape::{Model, Schemas, Shape, Step, Traits, Ty, TypeDef, TypeId};

pub(super) fn run(model: &mut Model, schemas: &mut Schemas<'_>) {
    let roots: BTreeSet<_> =
        schemas.graph.modules.iter().filter_map(|module| module.root).collect();
    let mut named: Vec<_> =
        model.types.keys().copied().filter(|node| schemas.is_named(*node)).collect();
    // A definition goes before those that refer to it.
    named.sort_by_cached_key(|node| {
        let is_primary =
            model.types[node].non_null().generated().is_some_and(|id| model[id].primary == *node);
        (model.is_added_schema(*node), !is_primary, schemas.described_by(&[*node]).len())
    });
    for node in named {
        let ty = model.types[&node].clone();
        let is_added = model.is_added_schema(node);
        let may_own = |def: &TypeDef| def.is_added || !is_added;
        // A root must know its schema, so it cannot be a standard type.
        if roots.contains(&node) && ty.generated().is_none() {
            let id = TypeId(model.defs.len() as u32);
            if let Some(inner) = ty
                .non_null()
                .generated()
                .filter(|inner| model[*inner].primary == node && may_own(&model[*inner]))
            {
                model[inner].parent = Some((id, Step::Same));
            }
            model.defs.push(TypeDef {
                shape: Shape::Wrapper(ty),
                primary: node,
                is_merged: false,
                parent: None,
                owner: Some(node),
                shared_as: None,
                module: schemas[node].module,
                kinds: Kinds::ANY,
                schema: node,
                traits: Traits::default(),
                is_added,
            });
            model.types.insert(node, Ty::Generated(id));
        } else if let Some(id) = ty
            .non_null()
            .generated()
            .filter(|id| model[*id].owner.is_none() && may_own(&model[*id]))
        {
            model[id].owner = Some(node);
            model[id].module = schemas[node].module;
        } else if !matches!(schemas[node].place, Place::Inline(_)) {
            model.aliases.push(node);
        }
    }
    model.aliases.sort_unstable();
}
