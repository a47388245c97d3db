//! What constructors and setters take for a field.

use schemacast_runtime::Kinds;

use super::Context;
use super::types::rust_type;
use crate::api::{Argument, Conversion, Takes};
use crate::shape::{Model, Shape, Ty, TypeId};

/// The argument that gives a `ty`, less any `Box`.
pub(super) fn required(context: &Context<'_, '_>, ty: &Ty) -> Argument {
    let ty = ty.unboxed();
    let takes = if context.edition.has_flexible_arguments() {
        // With a bound in place of `Option<T>`, a plain `None` would have no type.
        let is_exact = matches!(ty, Ty::Nullable(_)) || ty.holds_users_type();
        if is_exact { Takes::Exact } else { Takes::Argument }
    } else if matches!(ty, Ty::String | Ty::Format(_) | Ty::Value | Ty::Generated(_)) {
        Takes::IntoChecked
    } else {
        Takes::Exact
    };
    let takes_json_objects =
        takes == Takes::Argument && context.item_sources.lead_to_map_of_values(ty);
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
    if let Some(source) = context.item_sources.get(id) {
        conversions.push(Conversion::ItemsArgument(rust_type(source)));
    }
    conversions
}
