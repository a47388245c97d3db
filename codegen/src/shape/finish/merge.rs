//! Makes inline types that are identical into aliases of one of them.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use schemacast_runtime::Num;
use serde_json::Value;

use crate::graph::{ModuleId, NodeId};
use crate::shape::{Model, Presence, Schemas, Shape, Test, Ty, TypeDef, TypeId, Variant};
use crate::tables::Firsts;

/// A part is nearly always made after the type that holds it, so few rounds find all.
const ROUNDS: usize = 3;

pub(super) fn run(model: &mut Model, schemas: &mut Schemas<'_>) {
    let candidates = candidates(model, schemas);
    let mut class: Vec<TypeId> = model.ids().collect();
    let mut outlines = Firsts::with_capacity(candidates.len());
    let mut outlined = Vec::new();
    for id in &candidates {
        let (outline, parts) = outline(model, schemas, *id);
        outlined.push((*id, outlines.first(outline, *id), parts));
    }
    drop(outlines);
    for _ in 0..ROUNDS {
        let mut classes = Firsts::with_capacity(outlined.len());
        let mut has_changed = false;
        for (id, outline, parts) in &outlined {
            let parts: Vec<_> = parts.iter().map(|part| class[part.0 as usize]).collect();
            let found = classes.first((*outline, parts), *id);
            has_changed |= std::mem::replace(&mut class[id.0 as usize], found) != found;
        }
        if !has_changed {
            break;
        }
    }
    let mut members: BTreeMap<TypeId, Vec<TypeId>> = BTreeMap::new();
    for (id, ..) in outlined.into_iter().rev() {
        members.entry(class[id.0 as usize]).or_default().push(id);
    }
    for all in members.into_values().filter(|all| all.len() > 1) {
        let mut real = all[0];
        let shared_as = common_words(&model[real].shape);
        if shared_as.is_some() && schemas.notes(&[model[real].primary]).default.is_none() {
            let shape = model[real].shape.clone();
            model.defs.push(TypeDef { shape, shared_as, parent: None, ..model[real] });
            real = TypeId(model.defs.len() as u32 - 1);
        }
        all.into_iter()
            .filter(|id| *id != real)
            .for_each(|id| model[id].shape = Shape::Alias(real));
    }
}

/// The inline types whose outline has the hash of another's, last first. Most outlines are one
/// type's alone, and are not worth keeping.
fn candidates(model: &Model, schemas: &mut Schemas<'_>) -> Vec<TypeId> {
    let hasher = RandomState::default();
    let inline: Vec<_> = model.named().filter(|id| model[*id].owner.is_none()).collect();
    let hash = |id: TypeId| (hasher.hash_one(outline(model, schemas, id).0), id);
    let mut hashed: Vec<_> = inline.into_iter().rev().map(hash).collect();
    hashed.sort_unstable();
    let shared = hashed.chunk_by(|a, b| a.0 == b.0).filter(|all| all.len() > 1);
    let mut shared: Vec<_> = shared.flatten().map(|(_, id)| *id).collect();
    shared.sort_unstable_by_key(|id| Reverse(*id));
    shared
}

/// Words for a type so common that its first use would be a misleading name for the others.
fn common_words(shape: &Shape) -> Option<String> {
    fn plain(ty: &Ty) -> Option<String> {
        Some(match ty {
            Ty::Bool => "bool".to_owned(),
            Ty::Integer { .. } => "integer".to_owned(),
            Ty::Float => "number".to_owned(),
            Ty::String => "string".to_owned(),
            Ty::List(_) => "list".to_owned(),
            Ty::Map(_) => "map".to_owned(),
            _ => return None,
        })
    }
    match shape {
        Shape::Scalar { ty, tests } => match (ty, &tests[..]) {
            (Ty::String, [Test::MinLength(1)]) => Some("non empty string".to_owned()),
            (Ty::Integer { .. }, [Test::Minimum(Num::Int(1))]) => {
                Some("positive integer".to_owned())
            }
            (Ty::Float, [Test::Minimum(it)]) if it.to_f64() == 0.0 => {
                Some("non negative number".to_owned())
            }
            _ => None,
        },
        Shape::Union(it) if it.constants.is_empty() && it.variants.len() <= 3 => {
            let is_bare = |variant: &&Variant| {
                variant.guard.is_none() && variant.ty.leaf().generated().is_none()
            };
            let words =
                it.variants.iter().map(|it| Some(it).filter(is_bare).and_then(|it| plain(&it.ty)));
            words
                .collect::<Option<Vec<_>>>()
                .filter(|words| words.len() > 1)
                .map(|words| words.join(" or "))
        }
        _ => None,
    }
}

/// All that shows in a type's code, but for its own name and description and the types it holds.
#[derive(PartialEq, Eq, Hash)]
struct Outline {
    module: ModuleId,
    default: Option<Value>,
    members: Vec<Description>,
    shape: Shape,
}

/// A member's title, description and default, and whether it is transient.
type Description = (Option<String>, Option<String>, Option<Value>, bool);

/// A type's outline, and the named types that it holds.
fn outline(model: &Model, schemas: &mut Schemas<'_>, id: TypeId) -> (Outline, Vec<TypeId>) {
    let def = &model[id];
    let mut shape = def.shape.clone();
    let mut parts = Vec::new();
    for ty in shape.types_mut() {
        if let Ty::Generated(id) = ty.leaf_mut() {
            parts.push(std::mem::replace(id, TypeId(0)));
        }
    }
    // The schema's default is the `Default` of all but structs.
    let default = schemas.notes(&[def.primary]).default.map(|it| it.value);
    let default = default.filter(|_| !matches!(shape, Shape::Struct(_) | Shape::Tuple(_)));
    let mut members = Vec::new();
    let mut describe = |schemas: &Schemas<'_>, about: &[NodeId]| {
        let notes = schemas.notes(about);
        let default = notes.default.map(|it| it.value);
        members.push((notes.title, notes.description, default, notes.transient));
    };
    let mut rules: Vec<&mut NodeId> = Vec::new();
    let mut constants = &mut Vec::new();
    match &mut shape {
        Shape::Struct(it) | Shape::Tuple(it) => {
            for field in &mut it.fields {
                describe(schemas, &std::mem::take(&mut field.about));
                if let Presence::Conditional { fits, .. } = &mut field.presence {
                    rules.push(fits);
                }
            }
            it.rest.iter_mut().for_each(|rest| rest.about.clear());
            rules.extend(&mut it.residual);
        }
        Shape::Strings { constants: all, .. } => constants = all,
        Shape::Union(it) => {
            constants = &mut it.constants;
            for variant in &mut it.variants {
                describe(schemas, variant.about.take().as_slice());
                rules.push(&mut variant.schema);
                rules.extend(&mut variant.guard);
            }
        }
        Shape::Scalar { tests, .. } => rules.extend(tests.iter_mut().filter_map(Test::schema_mut)),
        Shape::Checked { residual, .. } => rules.push(residual),
        Shape::Inline(_) | Shape::Alias(_) | Shape::Wrapper(_) => {}
    }
    let is_alone = constants.len() == 1;
    for constant in constants {
        describe(schemas, constant.about.take().filter(|_| !is_alone).as_slice());
    }
    for node in rules {
        *node = schemas.canonical(*node);
    }
    (Outline { module: def.module, default, members, shape }, parts)
}
