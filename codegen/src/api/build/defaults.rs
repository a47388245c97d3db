//! `Default` implementations, and the accessors that fall back to a property's default.

use std::sync::Arc;

use serde_json::Value;

use super::constructor::initial_tag;
use super::types::{Storage, lent, rust_type};
use super::{Context, docs, expression};
use crate::api::{DefaultAccessor, DefaultImpl, Expression, Fallback};
use crate::name::suffixed;
use crate::shape::{Field, Presence, Struct, Ty, TypeId};

pub(super) fn derived_if(can_be_derived: bool) -> DefaultImpl {
    if can_be_derived { DefaultImpl::Derived } else { DefaultImpl::None }
}

/// The schema's default for a type, and the expression that makes it.
pub(super) fn own_default(
    context: &Context<'_, '_>,
    id: TypeId,
) -> Option<(Arc<Value>, Expression)> {
    let value = docs::type_notes(context, id).default?.value;
    let expression = expression::of_value(context, &Ty::Generated(id), &value)?;
    Some((value, expression))
}

/// The default of a struct has nothing set but its required tags.
pub(super) fn of_struct(context: &Context<'_, '_>, id: TypeId, object: &Struct) -> DefaultImpl {
    let has_default = context.model[id].traits.default;
    let is_tag = |field: &Field| field.tag.is_some() && field.presence == Presence::Required;
    if !has_default || !object.fields.iter().any(is_tag) {
        return derived_if(has_default);
    }
    let values = context.names[id].members.iter().enumerate().map(|(position, name)| {
        let value = match object.fields.get(position).filter(|field| is_tag(field)) {
            Some(tag) => initial_tag(context, object, tag)?,
            None => Expression::Default,
        };
        Some((name.clone(), value))
    });
    values.collect::<Option<_>>().map_or(DefaultImpl::Derived, DefaultImpl::Fields)
}

/// A method `FIELD_or_default` for each optional field that has a default.
pub(super) fn accessors(
    context: &Context<'_, '_>,
    id: TypeId,
    object: &Struct,
) -> Vec<DefaultAccessor> {
    let fields = object.fields.iter().zip(&context.names[id].members).enumerate();
    let mut accessors: Vec<_> = fields
        .filter_map(|(position, (field, name))| accessor(context, position, field, name))
        .collect();
    accessors.shrink_to_fit();
    accessors
}

fn accessor(
    context: &Context<'_, '_>,
    position: usize,
    field: &Field,
    name: &str,
) -> Option<DefaultAccessor> {
    let (storage, ty) = Storage::of(field);
    if storage == Storage::Plain || *ty == Ty::Null {
        return None;
    }
    let default = docs::notes(context, &field.about).default?.value;
    let is_nullable = storage == Storage::Maybe;
    let fallback = if is_nullable && default.is_null() {
        Fallback::Null
    } else {
        fallback(context, ty, &default)?
    };
    let (returned, borrow) = lent(context.model, ty);
    Some(DefaultAccessor {
        name: suffixed(name, "or_default"),
        field: position,
        default,
        returned: if is_nullable { returned.optional() } else { returned },
        borrow,
        fallback,
    })
}

/// The default in the form in which a `ty` is [`lent`].
fn fallback(context: &Context<'_, '_>, ty: &Ty, default: &Value) -> Option<Fallback> {
    let expression = expression::of_value(context, ty.unboxed(), default)?;
    if context.model.traits(ty).copy {
        return Some(Fallback::Copy(expression));
    }
    Some(match (ty, default) {
        (Ty::String, Value::String(text)) => Fallback::Text(text.clone()),
        (Ty::List(_), Value::Array(items)) if items.is_empty() => Fallback::EmptySlice,
        _ => Fallback::Lazy(rust_type(ty.unboxed()), expression),
    })
}
