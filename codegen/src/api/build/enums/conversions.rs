//! The conversions between an enum and what its variants hold.

use foldhash::HashMap;
use schemacast_runtime::{Kinds, Num};

use crate::api::build::Context;
use crate::api::build::expression::fits;
use crate::api::build::types::rust_type;
use crate::api::{Conversion, IntegerEnum, TextConversion};
use crate::options::edition::Edition;
use crate::shape::{Constant, Model, Shape, Ty, TypeId, Union};

pub(super) fn of_union(context: &Context<'_, '_>, id: TypeId, union: &Union) -> Vec<Conversion> {
    if let Some(integers) = integer_enum(context, id, union) {
        let try_from =
            (!integers.takes_all).then_some(Conversion::TryFromIntegers(integers.number));
        let mut conversions = vec![Conversion::Integers(Box::new(integers))];
        conversions.extend(try_from);
        conversions.push(Conversion::Display);
        return conversions;
    }
    let model = context.model;
    let names = &context.names[id].members[union.constants.len()..];
    let mut owned = Vec::new();
    let mut borrowed = Vec::new();
    let mut checked_numbers = Vec::new();
    let mut holds_string = false;
    for position in unambiguous_variants(model, union) {
        let content = union.variants[position].ty.unboxed();
        owned.push((names[position].clone(), rust_type(content)));
        let content = model.unaliased_type(content);
        match (&content, model.shape_of(&content)) {
            (Ty::String, _) => holds_string = true,
            (_, Some(Shape::Scalar { ty: number @ (Ty::Integer { .. } | Ty::Float), .. })) => {
                let checked = rust_type(&content);
                checked_numbers
                    .push(Conversion::FromPlainNumber { checked, plain: rust_type(number) });
            }
            (Ty::Format(_), _) | (_, Some(Shape::Scalar { .. } | Shape::Strings { .. })) => {
                borrowed.push(rust_type(&content));
            }
            _ => {}
        }
    }

    let mut conversions = Vec::from_iter(numeric(context, names, union));
    if !owned.is_empty() {
        conversions.push(Conversion::FromVariants(owned));
    }
    if !borrowed.is_empty() {
        conversions.push(Conversion::FromReferences(borrowed));
    }
    if each_kinds(union).filter(|kinds| kinds.meets(Kinds::NUMBER)).count() == 1 {
        conversions.extend(checked_numbers);
    }
    let kinds = each_kinds(union).fold(Kinds::NONE, Kinds::or);
    if holds_string && takes_any_string(union, context.edition) {
        conversions.push(Conversion::FromText(TextConversion::Infallible));
    } else if holds_string && kinds.meets(Kinds::STRING) {
        conversions.push(Conversion::FromText(TextConversion::Borrowed));
    } else if kinds.meets(Kinds::STRING) {
        conversions.push(Conversion::FromText(TextConversion::BorrowedAndOwned));
    }
    if !kinds.is_empty() && !kinds.meets(Kinds::NULL | Kinds::ARRAY | Kinds::OBJECT) {
        conversions.push(Conversion::Display);
    }
    conversions
}

/// The kinds of each variant, the unit ones included.
fn each_kinds(union: &Union) -> impl Iterator<Item = Kinds> {
    let of_constants = union.constants.iter().map(|constant| constant.kinds);
    of_constants.chain(union.variants.iter().map(|variant| variant.kinds))
}

/// Whether all strings go to one variant unchecked, so that making one from text cannot fail.
fn takes_any_string(union: &Union, edition: Edition) -> bool {
    let mut variants = union.variants.iter().filter(|variant| variant.kinds.meets(Kinds::STRING));
    let (Some(only), None) = (variants.next(), variants.next()) else { return false };
    edition.has_flexible_arguments()
        && only.ty == Ty::String
        && only.guard.is_none()
        && !union.constants.iter().any(|constant| constant.kinds.meets(Kinds::STRING))
}

/// The positions of the variants whose type alone says that they are meant.
pub(in crate::api::build) fn unambiguous_variants(model: &Model, union: &Union) -> Vec<usize> {
    let types = union.variants.iter().map(|variant| model.unaliased_type(variant.ty.unboxed()));
    let types = Vec::from_iter(types.map(Ty::without_codec));
    let mut counts: HashMap<&Ty, usize> = HashMap::default();
    for ty in &types {
        *counts.entry(ty).or_default() += 1;
    }
    let is_unambiguous = |position: &usize| {
        let variant = &union.variants[*position];
        // A type of the user's may be an alias of any other.
        counts[&types[*position]] == 1
            && !variant.ty.holds_users_type()
            && (variant.ty != Ty::Value || variant.guard.is_none())
    };
    (0..union.variants.len()).filter(is_unambiguous).collect()
}

/// The conversions from Rust's numbers, if all of an enum's numbers are in one `Number`. `names`
/// are those of the variants that hold a value.
fn numeric(context: &Context<'_, '_>, names: &[String], union: &Union) -> Option<Conversion> {
    if !context.edition.keeps_integers() {
        return None;
    }
    let variants = union.variants.iter().zip(names);
    let mut numbers = variants.filter(|(variant, _)| variant.kinds.meets(Kinds::NUMBER));
    let (Some((variant, name)), None) = (numbers.next(), numbers.next()) else { return None };
    match (&variant.ty, context.model.shape_of(&variant.ty)) {
        (Ty::Number, _) if variant.guard.is_none() && variant.kinds == Kinds::NUMBER => {
            Some(Conversion::Numeric { variant: Some(name.clone()) })
        }
        (Ty::Number, _) | (_, Some(Shape::Checked { ty: Ty::Number, .. })) => {
            Some(Conversion::Numeric { variant: None })
        }
        _ => None,
    }
}

/// If the enum lists integers, and has at most a variant for other integers beside them.
pub(super) fn integer_enum(
    context: &Context<'_, '_>,
    id: TypeId,
    union: &Union,
) -> Option<IntegerEnum> {
    if !context.edition.has_named_constants() || union.constants.is_empty() {
        return None;
    }
    let whole = |constant: &Constant| Num::from(constant.value.as_number()?).to_integer();
    let values: Vec<i128> = union.constants.iter().map(whole).collect::<Option<_>>()?;
    let other_type = match &union.variants[..] {
        [] => None,
        [other] => Some(integer_in(context.model, &other.ty)?),
        _ => return None,
    };
    let candidates: &[&str] = match other_type {
        None => &["i64", "u64", "i128"],
        Some(wide @ ("u64" | "i128")) => &[wide, "i128"],
        Some(narrow) => &[narrow, "i64", "i128"],
    };
    let holds_all = |candidate: &&str| values.iter().all(|value| fits(candidate, *value));
    let number = candidates.iter().copied().find(holds_all)?;
    let takes_all = union.variants.first().is_some_and(|other| {
        other.guard.is_none() && matches!(other.ty, Ty::Integer { name, .. } if name == number)
    });
    let (listed_names, other_names) = context.names[id].members.split_at(values.len());
    Some(IntegerEnum {
        number,
        listed: listed_names.iter().cloned().zip(values).collect(),
        other: other_names.first().cloned().zip(other_type),
        takes_all,
    })
}

/// The integer type that `ty` is or wraps.
fn integer_in(model: &Model, ty: &Ty) -> Option<&'static str> {
    match (ty, model.shape_of(ty)) {
        (Ty::Integer { name, .. }, _)
        | (_, Some(Shape::Scalar { ty: Ty::Integer { name, .. }, .. })) => Some(name),
        _ => None,
    }
}
