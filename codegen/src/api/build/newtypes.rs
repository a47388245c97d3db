//! Types that wrap one value.

use schemacast_runtime::Num;

use super::data::Shaped;
use super::types::{codec, rust_type};
use super::{Context, defaults};
use crate::api::{
    self, Bound, Comparison, Conversion, DefaultImpl, Form, Newtype, NewtypeKind, RuleNumber, Type,
};
use crate::graph::NodeId;
use crate::shape::{Model, Shape, Test, Ty, TypeId};

/// A checked string or number.
pub(super) fn scalar(context: &mut Context<'_, '_>, id: TypeId, ty: &Ty, tests: &[Test]) -> Shaped {
    let mut conditions = Vec::with_capacity(tests.len());
    for (position, test) in tests.iter().enumerate() {
        if !tests[..position].contains(test) {
            conditions.extend(condition(context, *test, ty, tests));
        }
    }
    if *ty == Ty::Float {
        conditions.push(api::Test::Finite);
    }
    let schema = context.rule(context.model[id].schema);
    let kind = if *ty == Ty::String {
        NewtypeKind::Text(conditions)
    } else {
        NewtypeKind::Number(conditions)
    };
    newtype(context, id, ty, schema, kind)
}

/// The condition for one of the `tests` on a `ty`, unless another includes it.
fn condition(
    context: &mut Context<'_, '_>,
    test: Test,
    ty: &Ty,
    tests: &[Test],
) -> Option<api::Test> {
    let compare = |comparison, bound: Num| {
        let whole = bound.to_integer().filter(|_| *ty != Ty::Float);
        api::Test::Compare(comparison, whole.map_or(Bound::Float(bound.to_f64()), Bound::Integer))
    };
    Some(match test {
        Test::MinLength(1) => api::Test::NotEmpty,
        Test::MinLength(min) => api::Test::MinLength(min),
        Test::MaxLength(max) => api::Test::MaxLength(max),
        Test::Format(format) => api::Test::Format(format),
        Test::Pattern(pattern) => api::Test::Pattern(context.pattern(pattern)),
        Test::Minimum(bound) if tests.contains(&Test::Maximum(bound)) => {
            compare(Comparison::Equal, bound)
        }
        Test::Maximum(bound) if tests.contains(&Test::Minimum(bound)) => return None,
        Test::Minimum(bound) => compare(Comparison::AtLeast, bound),
        Test::ExclusiveMinimum(bound) => compare(Comparison::Above, bound),
        Test::Maximum(bound) => compare(Comparison::AtMost, bound),
        Test::ExclusiveMaximum(bound) => compare(Comparison::Below, bound),
        Test::MultipleOf(unit) => api::Test::MultipleOf(unit),
        Test::Schema(node) => {
            api::Test::Rules { schema: context.rule(node), is_strict: context.schemas.is_lenient() }
        }
    })
}

/// A collection, or any value, that must meet residual rules.
pub(super) fn checked(
    context: &mut Context<'_, '_>,
    id: TypeId,
    ty: &Ty,
    residual: NodeId,
) -> Shaped {
    let schema = context.rule(context.model[id].schema);
    let residual = context.rule(residual);
    let kind = if context.edition.has_editable_collections() && ty.is_collection() {
        NewtypeKind::Editable { residual }
    } else if let Ty::List(item) = ty {
        NewtypeKind::Checked { residual, target: Type::Slice(Box::new(rust_type(item))) }
    } else {
        NewtypeKind::Checked { residual, target: rust_type(ty) }
    };
    let mut shaped = newtype(context, id, ty, schema, kind);
    if *ty == Ty::Number && context.edition.keeps_integers() {
        shaped.conversions.push(Conversion::Numeric { variant: None });
    }
    shaped
}

/// A newtype that only gives its content a name.
pub(super) fn wrapper(context: &mut Context<'_, '_>, id: TypeId, ty: &Ty) -> Shaped {
    let schema = context.rule(context.model[id].schema);
    newtype(context, id, ty, schema, NewtypeKind::Wrapper)
}

fn newtype(
    context: &Context<'_, '_>,
    id: TypeId,
    ty: &Ty,
    schema: RuleNumber,
    kind: NewtypeKind,
) -> Shaped {
    let default = match defaults::own_default(context, id) {
        Some((_, expression)) => DefaultImpl::Value(Box::new(expression)),
        None => defaults::derived_if(context.model[id].traits.default),
    };
    let collection = is_collection(context.model, ty).then(|| Conversion::Collection {
        content: rust_type(ty),
        is_growable: context.edition.has_editable_collections() && ty.is_growable(),
        is_mutable: matches!(ty, Ty::Array(..)),
    });
    let codec = codec(ty, context.edition);
    Shaped {
        form: Form::Newtype(Newtype { schema, content: rust_type(ty), codec, kind }),
        default,
        conversions: Vec::from_iter(collection),
    }
}

/// Whether it is a list, an array or a map, perhaps inside newtypes.
fn is_collection(model: &Model, ty: &Ty) -> bool {
    match model.shape_of(ty) {
        Some(Shape::Checked { ty, .. } | Shape::Wrapper(ty)) => is_collection(model, ty),
        _ => ty.is_collection(),
    }
}
