//! The docs of types and their members.

use serde_json::Value;

use super::{Context, constraints, purpose};
use crate::api::Docs;
use crate::graph::{Keyword, NodeId, Notes, Sample};
use crate::shape::{Constant, Shape, Shared, Ty, TypeId};

pub(super) fn of_type(context: &mut Context<'_, '_>, id: TypeId) -> Docs {
    let model = context.model;
    let def = &model[id];
    let notes = match (&def.shape, &def.shared_as) {
        (Shape::Checked { ty, .. } | Shape::Wrapper(ty), None) => {
            notes_with_items(context, &[def.owner.unwrap_or(def.primary)], ty)
        }
        _ => type_notes(context, id),
    };
    let fallback = purpose::of_type(context, id);
    let mut docs = Docs::describing(&notes, &context.names[id].name, &fallback);
    docs.add(&constraints::sentences(context.schemas, &model[model.unaliased(id)].shape));
    docs.annotate(&notes);
    docs
}

/// The docs of a field or variant that holds a `ty`, to which the schemas in `about` apply.
pub(super) fn of_member(
    context: &mut Context<'_, '_>,
    about: &[NodeId],
    ty: &Ty,
    name: &str,
    fallback: &str,
) -> Docs {
    let notes = notes_with_items(context, about, ty);
    let mut docs = Docs::describing(&notes, name, fallback);
    if let Some(shape @ (Shape::Scalar { .. } | Shape::Checked { .. })) =
        context.model.shape_of(ty.non_null())
    {
        docs.add(&constraints::sentences(context.schemas, shape));
    }
    docs.annotate(&notes);
    docs
}

/// The annotations of the schemas in `about`, without a default that they do not allow.
pub(super) fn notes(context: &Context<'_, '_>, about: &[NodeId]) -> Notes {
    let mut notes = context.schemas.documentation(about);
    let is_allowed = |value: &Value| about.iter().all(|node| context.schemas.accepts(*node, value));
    notes.default.take_if(|default| !is_allowed(&default.value));
    notes
}

pub(super) fn type_notes(context: &Context<'_, '_>, id: TypeId) -> Notes {
    let def = &context.model[id];
    match &def.shared_as {
        Some(Shared::Common(_)) => Notes::default(),
        Some(Shared::Among(users)) => {
            let each = users.iter().map(|user| type_notes(context, *user));
            each.reduce(agreed).unwrap_or_default()
        }
        None => notes(context, &[def.owner.unwrap_or(def.primary)]),
    }
}

/// What is said of one value of an enum, by its own schema `about` and by the `enum` that lists it.
pub(super) fn constant_notes(
    context: &Context<'_, '_>,
    constant: &Constant,
    about: Option<NodeId>,
) -> Notes {
    let own = about.map(|node| Notes::clone(&context.schemas[node].notes));
    let mut notes = own.unwrap_or_default();
    notes.description = constant.description().or(notes.description);
    notes
}

/// The notes for a value of type `ty`, which for a list may describe its items too.
pub(super) fn notes_with_items(context: &Context<'_, '_>, about: &[NodeId], ty: &Ty) -> Notes {
    let mut notes = notes(context, about);
    if let Some(items) = item_description(context, about, ty, notes.description.is_some()) {
        notes.description = Some(match notes.description {
            Some(own) => format!("{own}\n\nEach item: {items}"),
            None => format!("Each item: {items}"),
        });
    }
    notes
}

/// The description of a list's items, if the list has none or no type would show it.
fn item_description(
    context: &Context<'_, '_>,
    about: &[NodeId],
    ty: &Ty,
    is_described: bool,
) -> Option<String> {
    let schemas = &*context.schemas;
    let is_shown = ty.leaf().generated().is_some_and(|id| context.model.unaliased(id) == id);
    if !context.edition.has_idiomatic_names() || is_described && is_shown {
        return None;
    }
    let sources = schemas.described_by(about);
    let mut keywords = sources.iter().flat_map(|node| &schemas[*node].keywords);
    let items = keywords.find_map(|keyword| match keyword {
        Keyword::Items(items) if items.prefix.is_empty() => items.rest,
        _ => None,
    })?;
    let description = schemas.documentation(&[items]).description?;
    // What goes beyond one paragraph is left to the item's type, if it has one.
    let end = description.find("\n\n").filter(|_| is_shown).unwrap_or(description.len());
    let summary = description[..end].trim();
    (!summary.is_empty()).then(|| summary.to_owned())
}

/// What two schemas both say.
fn agreed(one: Notes, other: Notes) -> Notes {
    fn if_same<T: PartialEq + Default>(one: T, other: &T) -> T {
        if one == *other { one } else { T::default() }
    }
    let is_other_example =
        |sample: &Sample| other.examples.iter().any(|example| example.value == sample.value);
    let other_default = other.default.as_ref().map(|default| &default.value);
    Notes {
        title: if_same(one.title, &other.title),
        description: if_same(one.description, &other.description),
        default: one.default.filter(|default| other_default == Some(&default.value)),
        examples: one.examples.into_iter().filter(is_other_example).collect(),
        remarks: if_same(one.remarks, &other.remarks),
        unchecked_rules: if_same(one.unchecked_rules, &other.unchecked_rules),
        deprecated: one.deprecated && other.deprecated,
        ..Notes::default()
    }
}
