//! What constructors and setters take for a field.

use schemacast_runtime::Kinds;

use super::types::rust_type;
use super::{Context, enums};
use crate::api::{Argument, Conversion, Takes};
use crate::shape::{Model, Shape, Ty, TypeId};

/// How many generated types may lie between one that is made from items and its list or map.
const MAX_NESTING: usize = 4;

/// What a type is made from, if it is made from items.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Collection {
    List,
    /// Its items are pairs.
    Map,
}

/// The argument that gives a `ty`, less any `Box`.
pub(super) fn required(context: &Context<'_, '_>, ty: &Ty) -> Argument {
    let ty = ty.unboxed();
    let takes = if context.edition.has_flexible_arguments() {
        // With a bound in place of `Option<T>`, a plain `None` would have no type.
        let is_exact = matches!(ty, Ty::Nullable(_)) || matches!(ty.leaf(), Ty::Foreign(_));
        if is_exact { Takes::Exact } else { Takes::Argument }
    } else if matches!(ty, Ty::String | Ty::Format(_) | Ty::Value | Ty::Generated(_)) {
        Takes::IntoChecked
    } else {
        Takes::Exact
    };
    let takes_json_objects =
        takes == Takes::Argument && has_map_of_values(context.model, ty, MAX_NESTING);
    Argument { ty: rust_type(ty), takes, takes_json_objects }
}

/// The argument for a `ty` that may be absent. It may be an `Option` if arguments are flexible.
pub(super) fn optional(context: &Context<'_, '_>, ty: &Ty) -> Argument {
    let mut argument = required(context, ty);
    if context.edition.has_flexible_arguments() {
        let is_converted = argument.takes == Takes::Argument;
        argument.takes = if is_converted { Takes::OptionalArgument } else { Takes::IntoOption };
    }
    argument
}

/// The argument for a `ty` that [`is_always_valid`].
pub(super) fn infallible(ty: &Ty) -> Argument {
    let ty = ty.unboxed();
    let takes = match ty {
        Ty::String | Ty::Value | Ty::Generated(_) => Takes::Into,
        Ty::List(_) => Takes::Items,
        _ => Takes::Exact,
    };
    Argument { ty: rust_type(ty), takes, takes_json_objects: false }
}

/// Whether all that is taken for a `ty` is valid. A number may be out of range or NaN, and text may
/// be no checked string.
pub(super) fn is_always_valid(model: &Model, ty: &Ty) -> bool {
    match ty {
        Ty::Null | Ty::Bool | Ty::String | Ty::Value | Ty::Foreign(_) => true,
        Ty::Never | Ty::Integer { .. } | Ty::Float | Ty::Number | Ty::Format(_) | Ty::Array(..) => {
            false
        }
        Ty::List(inner) | Ty::Nullable(inner) | Ty::Boxed(inner) => is_always_valid(model, inner),
        Ty::Map(_) | Ty::KeyedMap(..) => *ty.leaf() != Ty::Float,
        Ty::Generated(id) => is_made_only_from_valid_values(&model[model.unaliased(*id)].shape),
    }
}

fn is_made_only_from_valid_values(shape: &Shape) -> bool {
    let needs_check = |kinds: Kinds| kinds.meets(Kinds::STRING | Kinds::NUMBER | Kinds::ARRAY);
    match shape {
        Shape::Struct(_) | Shape::Tuple(_) => true,
        Shape::Union(union) => {
            let mut variants = union.variants.iter();
            union.constants.iter().all(|constant| !needs_check(constant.kinds))
                && variants.all(|variant| variant.guard.is_none() && !needs_check(variant.kinds))
        }
        Shape::Inline(_)
        | Shape::Alias(_)
        | Shape::Strings { .. }
        | Shape::Scalar { .. }
        | Shape::Checked { .. }
        | Shape::Wrapper(_) => false,
    }
}

/// The conversions that let numbers, lists and pairs be arguments for a generated type.
pub(super) fn conversions(context: &mut Context<'_, '_>, id: TypeId) -> Vec<Conversion> {
    let mut conversions = Vec::new();
    if !context.edition.has_flexible_arguments() {
        return conversions;
    }
    let def = &context.model[id];
    let kinds = match def.shape {
        // A root's wrapper has not noted its kinds.
        Shape::Wrapper(_) => context.schemas.allowed_by(def.schema).likely(),
        _ => def.kinds,
    };
    if kinds.meets(Kinds::NUMBER) {
        conversions.push(Conversion::NumberArgument { takes_floats: kinds.meets(Kinds::FRACTION) });
    }
    if let Some(source) = items_source(context.model, id) {
        conversions.push(Conversion::ItemsArgument(rust_type(source)));
    }
    conversions
}

/// Whether a `ty` is a map of `Value`s, or is made from items that lead to one.
fn has_map_of_values(model: &Model, ty: &Ty, depth: usize) -> bool {
    match ty {
        Ty::Map(value) | Ty::KeyedMap(_, value) if **value == Ty::Value => true,
        Ty::Generated(id) if depth > 0 => items_source(model, *id)
            .is_some_and(|source| has_map_of_values(model, source, depth - 1)),
        _ => ty.inner().is_some_and(|inner| has_map_of_values(model, inner, depth)),
    }
}

/// The type from whose items a generated type is made. An enum with a list and a map takes the list.
fn items_source(model: &Model, id: TypeId) -> Option<&Ty> {
    source(model, id, Collection::List, MAX_NESTING)
        .or_else(|| source(model, id, Collection::Map, MAX_NESTING))
}

/// The type that a generated type converts from and that is such a collection, if it has just one.
fn source(model: &Model, id: TypeId, wanted: Collection, depth: usize) -> Option<&Ty> {
    let is_wanted = |ty: &Ty| match ty {
        Ty::List(_) | Ty::Array(..) => wanted == Collection::List,
        Ty::Map(_) | Ty::KeyedMap(..) => wanted == Collection::Map,
        Ty::Generated(inner) if depth > 0 => {
            let has = |collection| source(model, *inner, collection, depth - 1).is_some();
            has(wanted) && (wanted == Collection::List || !has(Collection::List))
        }
        _ => false,
    };
    let kinds = match wanted {
        Collection::List => Kinds::ARRAY,
        Collection::Map => Kinds::OBJECT,
    };
    match &model[model.unaliased(id)].shape {
        Shape::Checked { ty, .. } | Shape::Wrapper(ty) => is_wanted(ty).then_some(ty),
        Shape::Union(union) => {
            let mut found = union.variants.iter().enumerate().filter(|(_, variant)| {
                variant.kinds.meets(kinds) && is_wanted(variant.ty.unboxed())
            });
            let (Some((position, only)), None) = (found.next(), found.next()) else { return None };
            let converted = enums::unambiguous_variants(model, union);
            // What is made from pairs is read from a `Value` too, which must have only one meaning.
            let is_value = |position: &usize| union.variants[*position].ty == Ty::Value;
            let is_ambiguous = wanted == Collection::Map && converted.iter().any(is_value);
            (converted.contains(&position) && !is_ambiguous).then(|| only.ty.unboxed())
        }
        Shape::Inline(_)
        | Shape::Alias(_)
        | Shape::Struct(_)
        | Shape::Tuple(_)
        | Shape::Strings { .. }
        | Shape::Scalar { .. } => None,
    }
}
