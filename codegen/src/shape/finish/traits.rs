//! Works out which traits each type can derive.

use std::collections::VecDeque;

use serde_json::{Value, json};

use crate::shape::{Model, Presence, Schemas, Shape, Traits, Ty, TypeId};

pub(super) fn run(model: &mut Model, schemas: &Schemas<'_>) {
    let mut holders = vec![Vec::new(); model.defs.len()];
    let real: Vec<_> = model.named().filter(|id| model.unaliased(*id) == *id).collect();
    for id in &real {
        // In a cycle, a comparison holds unless something rules it out, and a default does not.
        model[*id].traits = Traits { copy: true, eq: true, ord: true, default: false };
        for held in model[*id].shape.types().into_iter().filter_map(|ty| ty.leaf().generated()) {
            holders[model.unaliased(held).0 as usize].push(*id);
        }
    }
    let mut is_pending = vec![true; model.defs.len()];
    // Parts mostly come after the types that hold them.
    let mut pending: VecDeque<_> = real.into_iter().rev().collect();
    while let Some(id) = pending.pop_front() {
        is_pending[id.0 as usize] = false;
        let traits = derivable(model, schemas, id);
        if std::mem::replace(&mut model[id].traits, traits) != traits {
            let holders = holders[id.0 as usize].iter();
            pending.extend(
                holders.filter(|id| !std::mem::replace(&mut is_pending[id.0 as usize], true)),
            );
        }
    }
}

fn derivable(model: &Model, schemas: &Schemas<'_>, id: TypeId) -> Traits {
    let def = &model[id];
    let held: Vec<_> = def.shape.types().into_iter().map(|ty| model.traits(ty)).collect();
    let all = |test: fn(&Traits) -> bool| held.iter().all(test);
    let accepts = |value: Value| schemas.accepts(def.schema, &value);
    let default = match &def.shape {
        Shape::Struct(it) | Shape::Tuple(it) => {
            let mut required =
                it.fields.iter().filter(|field| field.presence == Presence::Required);
            let empty = if let Shape::Struct(_) = def.shape {
                let constants = it.constants.iter().map(|it| (it.key.clone(), it.value.clone()));
                Value::Object(constants.collect())
            } else {
                json!([])
            };
            match it.residual.filter(|residual| schemas.binds_constructors(*residual)) {
                None => required.all(|field| model.traits(&field.ty).default),
                Some(_) => required.next().is_none() && accepts(empty),
            }
        }
        Shape::Strings { constants, other } => constants.len() == 1 && other.is_none(),
        Shape::Union(it) => it.constants.len() == 1 && it.variants.is_empty(),
        Shape::Scalar { ty, .. } | Shape::Checked { ty, .. } => match ty {
            Ty::String => accepts(json!("")),
            Ty::Integer { .. } => accepts(json!(0)),
            Ty::Float => accepts(json!(0.0)),
            Ty::List(_) => accepts(json!([])),
            Ty::Map(_) | Ty::KeyedMap(..) => accepts(json!({})),
            _ => false,
        },
        Shape::Wrapper(ty) => model.traits(ty).default,
        Shape::Inline(_) | Shape::Alias(_) => false,
    };
    let has_collection =
        matches!(&def.shape, Shape::Struct(it) | Shape::Tuple(it) if !it.rest.is_empty());
    Traits {
        copy: !has_collection && all(|it| it.copy),
        eq: all(|it| it.eq),
        ord: all(|it| it.ord),
        default,
    }
}
