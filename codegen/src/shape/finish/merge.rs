//! Makes inline types that are identical into aliases of one type.

use std::sync::Arc;

use std::cmp::Reverse;
use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::common_words;
use crate::graph::{ModuleId, NodeId, UncheckedRule};
use crate::shape::{Model, Presence, Schemas, Shape, Shared, Test, TypeDef, TypeId, lineage};
use crate::support::tables::Firsts;

/// A part is nearly always made after the type that holds it, so few rounds find all.
const ROUNDS: usize = 3;

pub(super) fn run(model: &mut Model, schemas: &mut Schemas<'_>) {
    let inline = |model: &Model, is_added: bool| {
        let inline = model.named().filter(|id| model[*id].owner.is_none());
        Vec::from_iter(inline.filter(|id| model[*id].is_added == is_added))
    };
    let usual = inline(model, false);
    let class = classes(model, schemas, &usual);
    merge(model, schemas, &usual, &class);

    // An added type becomes an alias of an identical usual one, which stays as it is.
    let mut added = inline(model, true);
    let modules = HashSet::from_iter(added.iter().map(|id| model[*id].module));
    let mut usual = inline(model, false);
    usual.retain(|id| model.unaliased(*id) == *id && modules.contains(&model[*id].module));
    let class = classes(model, schemas, &[&added[..], &usual].concat());
    let mut originals: HashMap<TypeId, Vec<TypeId>> = HashMap::default();
    usual.iter().for_each(|id| originals.entry(class[id.0 as usize]).or_default().push(*id));
    added.retain(|id| {
        let mut identical = originals.get(&class[id.0 as usize]).into_iter().flatten();
        let original = identical.find(|original| model.lineage.may_join(*id, **original));
        original.inspect(|original| model[*id].shape = Shape::Alias(**original)).is_none()
    });
    merge(model, schemas, &added, &class);
}

/// For each type, one that stands for all of `inline` that are identical to it.
fn classes(model: &Model, schemas: &mut Schemas<'_>, inline: &[TypeId]) -> Vec<TypeId> {
    let candidates = candidates(model, schemas, inline);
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
    class
}

fn merge(model: &mut Model, schemas: &Schemas<'_>, inline: &[TypeId], class: &[TypeId]) {
    let groups = lineage::regroup(model, schemas, inline, class);
    if schemas.edition.shares_inline_types() {
        share(model, schemas, inline, groups);
        return;
    }
    for all in groups {
        let eldest = model.lineage.eldest(&all);
        let is_locked = model.lineage.has_own_entry(eldest);
        let has_default = schemas.notes(&[model[eldest].primary]).default.is_some();
        match common_words(&model[eldest].shape, schemas).filter(|_| !has_default && !is_locked) {
            Some(words) => replace(model, &all, Shared::Common(words)),
            None => {
                let others = all.into_iter().filter(|id| *id != eldest);
                others.for_each(|id| model[id].shape = Shape::Alias(eldest));
            }
        }
    }
}

/// Gives each group of identical types a new type that belongs to none of them. A common type gets
/// one even if it is used once, so that a second use renames nothing.
fn share(
    model: &mut Model,
    schemas: &Schemas<'_>,
    inline: &[TypeId],
    mut groups: Vec<Vec<TypeId>>,
) {
    let grouped: HashSet<_> = groups.iter().flatten().copied().collect();
    let alone = inline.iter().copied().filter(|id| !grouped.contains(id));
    groups.extend(alone.map(|id| vec![id]));
    for all in groups {
        let words = common_words(&model[all[0]].shape, schemas);
        match words.filter(|_| !has_own_meaning(model, schemas, &all)) {
            Some(words) => replace(model, &all, Shared::Common(words)),
            None if all.len() > 1 => replace(model, &all, Shared::Among(all.clone())),
            None => {}
        }
    }
}

/// Whether these types all have one title or one default, or identify a resource.
fn has_own_meaning(model: &Model, schemas: &Schemas<'_>, all: &[TypeId]) -> bool {
    fn is_one<T: PartialEq>(mut values: impl Iterator<Item = Option<T>>) -> bool {
        let first = values.next().flatten();
        first.is_some() && values.all(|it| it == first)
    }
    let nodes = || all.iter().map(|id| model[*id].primary);
    let title = |node| schemas.own_title(node).filter(|_| !schemas.title_repeats_key(node));
    is_one(nodes().map(title))
        || is_one(nodes().map(|node| schemas.notes(&[node]).default.map(|it| it.value)))
        || nodes().any(|node| schemas[node].notes.identity)
}

/// Makes all of these identical types aliases of a new one.
fn replace(model: &mut Model, all: &[TypeId], shared: Shared) {
    let real = TypeId(model.defs.len() as u32);
    let eldest = model.lineage.eldest(all);
    model.lineage.add_copy(real, eldest);
    let first = &model[eldest];
    let shape = first.shape.clone();
    model.defs.push(TypeDef { shape, shared_as: Some(shared), parent: None, ..*first });
    all.iter().for_each(|id| model[*id].shape = Shape::Alias(real));
}

/// The inline types whose outline has the hash of another's, last first. Most outlines are one
/// type's alone, and are not worth keeping.
fn candidates(model: &Model, schemas: &mut Schemas<'_>, inline: &[TypeId]) -> Vec<TypeId> {
    let hasher = RandomState::default();
    let hash = |id: TypeId| (hasher.hash_one(outline(model, schemas, id).0), id);
    let mut hashed: Vec<_> = inline.iter().copied().rev().map(hash).collect();
    hashed.sort_unstable();
    let shared = hashed.chunk_by(|a, b| a.0 == b.0).filter(|all| all.len() > 1);
    let mut shared: Vec<_> = shared.flatten().map(|(_, id)| *id).collect();
    shared.sort_unstable_by_key(|id| (model[*id].is_added, Reverse(*id)));
    shared
}

/// All that shows in a type's code, but for its own name and description and the types it holds.
#[derive(PartialEq, Eq, Hash)]
struct Outline {
    module: ModuleId,
    default: Option<Arc<Value>>,
    members: Vec<Description>,
    shape: Shape,
    /// What `validate` checks, where the shape does not say all of that.
    schema: Option<NodeId>,
}

/// A member's title, description, default and unchecked rules, and whether it is transient.
type Description = (Option<String>, Option<String>, Option<Arc<Value>>, Vec<UncheckedRule>, bool);

/// A type's outline, and the named types that it holds.
fn outline(model: &Model, schemas: &mut Schemas<'_>, id: TypeId) -> (Outline, Vec<TypeId>) {
    let def = &model[id];
    let mut shape = def.shape.clone();
    let mut parts = Vec::new();
    for ty in shape.types_mut() {
        for id in ty.generated_mut() {
            parts.push(model.unaliased(std::mem::replace(id, TypeId(0))));
        }
    }
    // The schema's default is the `Default` of all but structs, unless it is left to the fields.
    let has_default = !matches!(shape, Shape::Struct(_) | Shape::Tuple(_))
        && !schemas.edition.shares_inline_types();
    let default = schemas.notes(&[def.primary]).default.map(|it| it.value).filter(|_| has_default);
    let mut members = Vec::new();
    let mut describe = |schemas: &Schemas<'_>, about: &[NodeId]| {
        let notes = schemas.notes(about);
        let default = notes.default.map(|it| it.value);
        members.push((
            notes.title,
            notes.description,
            default,
            notes.unchecked_rules,
            notes.transient,
        ));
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
    let has_hidden_rules = schemas.is_lenient() && !matches!(shape, Shape::Scalar { .. });
    let schema = has_hidden_rules.then(|| schemas.canonical(def.schema));
    (Outline { module: def.module, default, members, shape, schema }, parts)
}
