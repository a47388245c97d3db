//! Makes a JSON value an expression of a generated type, so that nothing is parsed at run time.

mod length;

use schemacast_runtime::{Json, Num};
use serde_json::Value;

use super::Context;
use super::types::{Storage, format_of_type};
use crate::api::docs::sorted_entries;
use crate::api::{Expression, Type};
use crate::graph::NodeId;
use crate::shape::{Constant, Field, Presence, Rest, Shape, Struct, Ty, TypeId};

/// A value whose code has more characters than this, or is nested deeper, is only shown in the docs.
const MAX_LENGTH: usize = 64 << 10;
const MAX_DEPTH: usize = 24;

/// `None` if the type cannot hold the value.
pub(super) fn of_value(context: &Context<'_, '_>, ty: &Ty, value: &Value) -> Option<Expression> {
    let expression = typed(context, ty, value, MAX_DEPTH)?;
    (length::of(context.names, &expression) <= MAX_LENGTH).then_some(expression)
}

/// `depth` is how many more levels there may be.
fn typed(context: &Context<'_, '_>, ty: &Ty, value: &Value, depth: usize) -> Option<Expression> {
    let depth = depth.checked_sub(1)?;
    let number = value.as_number().map(Num::from);
    Some(match ty {
        Ty::Never | Ty::Foreign(_) => return None,
        Ty::Null => value.is_null().then_some(Expression::Unit)?,
        Ty::Bool => Expression::Bool(value.as_bool()?),
        Ty::Integer { name, .. } => {
            Expression::Integer(number?.to_integer().filter(|whole| fits(name, *whole))?)
        }
        Ty::Float => Expression::Float(number?.to_f64()),
        Ty::Number if context.edition.keeps_integers() && !value.is_i64() => {
            Expression::Number(number?)
        }
        Ty::Number => Expression::WholeNumber(value.as_i64()?),
        Ty::String => Expression::String(value.as_str()?.to_owned()),
        Ty::Format(format) => {
            let text = value.as_str()?;
            let is_valid = format.accepts_in(text, context.schemas.normal_form());
            is_valid.then(|| Expression::Formatted(format_of_type(*format), text.to_owned()))?
        }
        Ty::Value => Expression::Json(value.clone()),
        Ty::List(item) => Expression::Vec(each(context, item, value.as_array()?, depth)?),
        Ty::Array(item, length) => {
            let items = value.as_array().filter(|items| items.len() == *length)?;
            Expression::Array(each(context, item, items, depth)?)
        }
        Ty::Map(item) => {
            map(context, &Ty::String, item, &sorted_entries(value.as_object()?), depth)?
        }
        Ty::KeyedMap(key, item) => {
            map(context, key, item, &sorted_entries(value.as_object()?), depth)?
        }
        Ty::Nullable(_) if value.is_null() => Expression::None,
        Ty::Nullable(inner) => typed(context, inner, value, depth)?.some(),
        Ty::Boxed(inner) => Expression::Boxed(Box::new(typed(context, inner, value, depth)?)),
        Ty::Generated(id) => generated(context, context.model.unaliased(*id), value, depth)?,
    })
}

fn each(
    context: &Context<'_, '_>,
    ty: &Ty,
    items: &[Value],
    depth: usize,
) -> Option<Vec<Expression>> {
    items.iter().map(|item| typed(context, ty, item, depth)).collect()
}

fn map(
    context: &Context<'_, '_>,
    key_type: &Ty,
    value_type: &Ty,
    entries: &[(&String, &Value)],
    depth: usize,
) -> Option<Expression> {
    let entries = entries.iter().map(|(key, value)| {
        let key = typed(context, key_type, &Value::from(key.as_str()), MAX_DEPTH)?;
        Some((key, typed(context, value_type, value, depth)?))
    });
    entries.collect::<Option<_>>().map(Expression::Map)
}

fn generated(
    context: &Context<'_, '_>,
    id: TypeId,
    value: &Value,
    depth: usize,
) -> Option<Expression> {
    let def = &context.model[id];
    if !context.schemas.accepts(def.schema, value) {
        return None;
    }
    let imported = context.model.imported.get(&id);
    let is_private = matches!(def.shape, Shape::Scalar { .. } | Shape::Checked { .. });
    if imported.is_some_and(|imported| !is_private && !imported.declared.has_literals) {
        return None;
    }
    let newtype = |content| match imported {
        Some(_) if is_private => Expression::Imported(Type::Generated(id), Box::new(content)),
        _ => Expression::Tuple(Type::Generated(id), vec![content]),
    };
    match &def.shape {
        Shape::Inline(_) | Shape::Alias(_) => None,
        Shape::Scalar { ty: Ty::String, .. } => {
            Some(newtype(Expression::Text(value.as_str()?.to_owned())))
        }
        Shape::Scalar { ty, .. } | Shape::Checked { ty, .. } | Shape::Wrapper(ty) => {
            typed(context, ty, value, depth).map(newtype)
        }
        Shape::Struct(object) => properties(context, id, object, value, depth),
        Shape::Tuple(tuple) => positions(context, id, tuple, value.as_array()?, depth),
        Shape::Strings { constants, other } => {
            let holders = other.iter().map(|ty| Holder { ty, schema: def.schema, declared: &[] });
            variant(context, id, constants, &Vec::from_iter(holders), value, depth)
        }
        Shape::Union(union) => {
            let holders = union.variants.iter().map(|variant| Holder {
                ty: &variant.ty,
                schema: variant.schema,
                declared: &variant.declared,
            });
            variant(context, id, &union.constants, &Vec::from_iter(holders), value, depth)
        }
    }
}

/// A variant that holds a value.
struct Holder<'h> {
    ty: &'h Ty,
    schema: NodeId,
    declared: &'h [String],
}

fn variant(
    context: &Context<'_, '_>,
    id: TypeId,
    constants: &[Constant],
    holders: &[Holder<'_>],
    value: &Value,
    depth: usize,
) -> Option<Expression> {
    let names = &context.names[id].members;
    let ty = Type::Generated(id);
    if let Some(position) = position_of(constants, value) {
        return Some(Expression::Variant { ty, name: names[position].clone(), content: None });
    }
    // As when it is read, the first variant that declares most of its properties gets an object.
    let (holder, name) = (holders.iter().zip(&names[constants.len()..]))
        .filter(|(holder, _)| context.schemas.accepts(holder.schema, value))
        .rev()
        .max_by_key(|(holder, _)| {
            holder.declared.iter().filter(|key| value.get(key).is_some()).count()
        })?;
    let content = typed(context, holder.ty, value, depth)?;
    Some(Expression::Variant { ty, name: name.clone(), content: Some(Box::new(content)) })
}

fn properties(
    context: &Context<'_, '_>,
    id: TypeId,
    object: &Struct,
    value: &Value,
    depth: usize,
) -> Option<Expression> {
    let mut unplaced = sorted_entries(value.as_object()?);
    unplaced.retain(|(key, _)| object.constants.iter().all(|constant| constant.key != **key));
    // For each field and map, `None` if it stays empty.
    let mut values = Vec::new();
    for field in &object.fields {
        let position =
            unplaced.iter().position(|(key, value)| field_takes(context, field, key, value));
        values.push(match position {
            Some(position) => {
                let (_, value) = unplaced.remove(position);
                Some(field_value(context, field, value, depth)?)
            }
            None if field.presence == Presence::Required => return None,
            None => None,
        });
    }
    for rest in &object.rest {
        let own = Vec::from_iter(unplaced.extract_if(.., |(key, _)| map_takes(context, rest, key)));
        if own.is_empty() {
            values.push(None);
        } else {
            values.push(Some(map(context, &Ty::String, &rest.ty, &own, depth)?));
        }
    }
    if !unplaced.is_empty() {
        return None;
    }
    let has_base = context.model[id].traits.default && values.iter().any(Option::is_none);
    let fields = context.names[id].members.iter().zip(values).filter_map(|(name, value)| {
        let value = if has_base { value? } else { value.unwrap_or(Expression::Default) };
        Some((name.clone(), value))
    });
    Some(Expression::Struct { ty: Type::Generated(id), fields: fields.collect(), has_base })
}

fn field_takes(context: &Context<'_, '_>, field: &Field, key: &str, value: &Value) -> bool {
    key == field.key
        && match field.presence {
            Presence::Conditional { fits, .. } => context.schemas.accepts(fits, value),
            Presence::Required | Presence::Optional => true,
        }
}

fn map_takes(context: &Context<'_, '_>, map: &Rest, key: &str) -> bool {
    map.patterns.is_empty()
        || map.patterns.iter().any(|pattern| context.graph[*pattern].is_match(key))
}

fn field_value(
    context: &Context<'_, '_>,
    field: &Field,
    value: &Value,
    depth: usize,
) -> Option<Expression> {
    let (storage, ty) = Storage::of(field);
    Some(match storage {
        Storage::Plain => typed(context, ty, value, depth)?,
        Storage::Option => typed(context, ty, value, depth)?.some(),
        Storage::Maybe if value.is_null() => Expression::Null,
        Storage::Maybe => Expression::Present(Box::new(typed(context, ty, value, depth)?)),
    })
}

fn positions(
    context: &Context<'_, '_>,
    id: TypeId,
    tuple: &Struct,
    items: &[Value],
    depth: usize,
) -> Option<Expression> {
    let mut values = Vec::new();
    for (index, field) in tuple.fields.iter().enumerate() {
        let item = items.get(index);
        values.push(if field.presence == Presence::Required {
            typed(context, &field.ty, item?, depth)?
        } else if let Some(item) = item {
            typed(context, &field.ty, item, depth)?.some()
        } else {
            Expression::None
        });
    }
    for rest in &tuple.rest {
        let later = items.get(tuple.fields.len()..).unwrap_or_default();
        values.push(Expression::Vec(each(context, &rest.ty, later, depth)?));
    }
    let named = &context.names[id];
    let ty = Type::Generated(id);
    Some(if named.has_field_names() {
        let fields = named.members.iter().cloned().zip(values).collect();
        Expression::Struct { ty, fields, has_base: false }
    } else {
        Expression::Tuple(ty, values)
    })
}

/// Which of an enum's constants a value is.
pub(super) fn position_of(constants: &[Constant], value: &Value) -> Option<usize> {
    let view = value.view();
    let is_same =
        |constant: &Constant| constant.kinds.meets(view.kind()) && constant.value.view() == view;
    constants.iter().position(is_same)
}

/// Whether an integer type such as `u8` holds a number.
pub(super) fn fits(integer_type: &str, number: i128) -> bool {
    let bits = integer_type[1..].parse::<u32>().unwrap_or(64).min(127);
    if integer_type.starts_with('u') {
        number >> bits == 0
    } else {
        matches!(number >> (bits - 1), 0 | -1)
    }
}
