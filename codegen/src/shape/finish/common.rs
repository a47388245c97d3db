//! Words for types so common that any one use would be a misleading name for the others.

use schemacast_runtime::Num;

use crate::shape::{Schemas, Shape, Test, Ty, Union, Variant};

/// The largest integer that JavaScript tells from its neighbours.
const MAX_SAFE_INTEGER: i128 = (1 << 53) - 1;

/// Words for what a type is, if it is a common one.
pub(crate) fn common_words(shape: &Shape, schemas: &Schemas<'_>) -> Option<String> {
    let is_precise = schemas.edition.shares_inline_types();
    match shape {
        // A narrow integer has a bound that its tests do not show.
        Shape::Scalar { ty: Ty::Integer { name, .. }, .. }
            if is_precise && !name.ends_with("64") =>
        {
            None
        }
        Shape::Scalar { ty, tests } => scalar(ty, tests)
            .or_else(|| bounded_number(ty, tests).filter(|_| is_precise))
            .map(str::to_owned),
        Shape::Union(it) if is_precise && is_described(it, schemas) => None,
        Shape::Union(it) => union(it, is_precise),
        _ => None,
    }
}

fn scalar(ty: &Ty, tests: &[Test]) -> Option<&'static str> {
    match (ty, tests) {
        (Ty::String, [Test::MinLength(1)]) => Some("non empty string"),
        (Ty::Integer { .. }, [Test::Minimum(Num::Int(1))]) => Some("positive integer"),
        (Ty::Float, [Test::Minimum(it)]) if it.to_f64() == 0.0 => Some("non negative number"),
        _ => None,
    }
}

fn bounded_number(ty: &Ty, tests: &[Test]) -> Option<&'static str> {
    let is = |bound: &Num, value: i128| bound.to_integer() == Some(value);
    match (ty, tests) {
        (Ty::Float, [Test::ExclusiveMinimum(min)]) if is(min, 0) => Some("positive number"),
        (Ty::Integer { name: "u64", .. }, [Test::Maximum(max)]) if is(max, MAX_SAFE_INTEGER) => {
            Some("safe unsigned integer")
        }
        (Ty::Integer { .. }, [Test::Maximum(max)]) if is(max, MAX_SAFE_INTEGER) => {
            Some("integer up to max safe")
        }
        (
            Ty::Integer { .. },
            [Test::Minimum(min), Test::Maximum(max)] | [Test::Maximum(max), Test::Minimum(min)],
        ) if is(min, -MAX_SAFE_INTEGER) && is(max, MAX_SAFE_INTEGER) => Some("safe integer"),
        _ => None,
    }
}

/// Whether the schema gives some variant a meaning beyond its type.
fn is_described(union: &Union, schemas: &Schemas<'_>) -> bool {
    union.variants.iter().flat_map(|variant| variant.about).any(|node| {
        let notes = schemas.notes(&[node]);
        notes.title.is_some() || notes.description.is_some()
    })
}

/// If `is_precise`, a plain "list" or "map" is one of strings.
fn union(union: &Union, is_precise: bool) -> Option<String> {
    if !union.constants.is_empty() || !(2..=3).contains(&union.variants.len()) {
        return None;
    }
    let is_bare = |it: &&Variant| it.guard.is_none() && it.ty.leaf().generated().is_none();
    let words = |it: &Variant| plain(&Some(it).filter(is_bare)?.ty, is_precise);
    Some(union.variants.iter().map(words).collect::<Option<Vec<_>>>()?.join(" or "))
}

fn plain(ty: &Ty, is_precise: bool) -> Option<String> {
    let word = match ty {
        Ty::Bool => "bool",
        Ty::Integer { name, .. } if is_precise && name.starts_with('u') => "unsigned",
        Ty::Integer { .. } => "integer",
        Ty::Float => "number",
        Ty::Number if is_precise => "number",
        Ty::String => "string",
        Ty::List(_) => "list",
        Ty::Map(_) => "map",
        _ => return None,
    };
    Some(match ty.inner().filter(|_| is_precise) {
        None | Some(Ty::String) => word.to_owned(),
        Some(Ty::Value) if word == "list" => "array".to_owned(),
        Some(Ty::Value) => "object".to_owned(),
        Some(inner) => format!("{} {word}", plain(inner, is_precise)?),
    })
}
