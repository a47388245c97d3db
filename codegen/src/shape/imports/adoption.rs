//! Makes each imported type say what is true on the other side.

use std::collections::BTreeMap;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::pairing::Pair;
use super::{Declared, Imported, Imports};
use crate::graph::Place;
use crate::shape::{Model, Schemas, Shape, Ty, TypeId};

type Pairs<'i> = BTreeMap<TypeId, Pair<'i>>;

pub(super) fn run(imports: &Imports, model: &mut Model, schemas: &Schemas<'_>, pairs: &Pairs<'_>) {
    for (id, pair) in pairs {
        model[*id].shape = pair.shape.clone();
    }
    box_shared_cycles(model, pairs);
    give_up_owners(imports, model, schemas, pairs);

    // The other side may have one type for several of ours.
    let mut firsts: HashMap<&Declared, TypeId> = HashMap::default();
    let mut stand_ins = HashMap::default();
    for (id, pair) in pairs {
        stand_ins.insert(*id, *firsts.entry(pair.declared).or_insert(*id));
    }
    let held = model.defs.iter_mut().flat_map(|def| def.shape.types_mut());
    for id in held.chain(model.types.values_mut()).flat_map(Ty::generated_mut) {
        *id = stand_ins.get(id).copied().unwrap_or(*id);
    }

    for (id, pair) in pairs.iter().filter(|(id, _)| stand_ins[id] == **id) {
        let exports = &pair.file.exports;
        let theirs = &exports.model[pair.id_there];
        let def = &mut model[*id];
        def.traits = theirs.traits;
        for (part, their_part) in def.shape.types_mut().into_iter().zip(theirs.shape.types()) {
            let translate = |id| firsts.get(&**exports.declaration(id)?).copied();
            *part = translated(their_part, translate).unwrap_or(Ty::Foreign(imports.unknown_part));
        }
        let imported = Imported {
            declared: Rc::clone(pair.declared),
            exports: Rc::clone(exports),
            id_there: pair.id_there,
            module_path: pair.file.module_path(pair.declared),
            place: format!("{}#{}", pair.file.label, schemas[def.primary].origin.pointer),
        };
        model.imported.insert(*id, imported);
    }
}

/// A type of the other side with our ids, if we import all that it names.
fn translated(ty: &Ty, translate: impl Fn(TypeId) -> Option<TypeId>) -> Option<Ty> {
    let mut ty = ty.clone();
    for id in ty.generated_mut() {
        *id = translate(*id)?;
    }
    (!ty.holds_users_type()).then_some(ty)
}

/// A root or definition of ours that only refers to an imported type becomes an alias of it.
fn give_up_owners(imports: &Imports, model: &mut Model, schemas: &Schemas<'_>, pairs: &Pairs<'_>) {
    for id in pairs.keys() {
        let owner = model[*id].owner.take();
        model
            .aliases
            .extend(owner.filter(|node| !matches!(schemas[*node].place, Place::Inline(_))));
    }
    model.aliases.retain(|node| imports.file_of(schemas, *node).is_none());
    model.aliases.sort_unstable();
}

/// Boxes an imported type where it holds its holder in turn. Two sides that import from each other
/// would otherwise each leave the `Box` to the other.
fn box_shared_cycles(model: &mut Model, pairs: &Pairs<'_>) {
    let is_ours = |id: &TypeId| !pairs.contains_key(id);
    let held_by_imported = pairs.keys().flat_map(|id| held_in_place(&model[*id].shape));
    let entries: HashSet<_> = held_by_imported.filter(is_ours).collect();
    let holders = reached_in_place(model, entries);
    for holder in holders.into_iter().filter(is_ours).collect::<Vec<_>>() {
        let mut held = held_in_place(&model[holder].shape);
        held.retain(|id| !is_ours(id) && reached_in_place(model, [*id]).contains(&holder));
        let count = model[holder].shape.direct_count();
        for part in model[holder].shape.types_mut().into_iter().take(count) {
            if in_place(part).is_some_and(|id| held.contains(&id)) {
                part.put_in_box();
            }
        }
    }
}

/// These types, and all that they hold outside a list or a map.
fn reached_in_place(model: &Model, starts: impl IntoIterator<Item = TypeId>) -> HashSet<TypeId> {
    let mut pending = Vec::from_iter(starts);
    let mut reached = HashSet::default();
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            pending.extend(held_in_place(&model[id].shape));
        }
    }
    reached
}

fn held_in_place(shape: &Shape) -> Vec<TypeId> {
    shape.types().into_iter().take(shape.direct_count()).filter_map(in_place).collect()
}

/// The generated type that `ty` holds, unless a list or a map is around it. A `Box` is looked through.
fn in_place(ty: &Ty) -> Option<TypeId> {
    let mut layers = std::iter::successors(Some(ty), |layer| layer.inner());
    ty.leaf().generated().filter(|_| !layers.any(Ty::is_growable))
}
