//! Enums.

mod accessors;
mod conversions;
mod named_values;
mod variant_accessors;

use schemacast_runtime::Kinds;
use serde_json::Value;

pub(super) use self::accessors::SharedProperties;
pub(super) use self::conversions::unambiguous_variants;
use super::attributes::member;
use super::data::Shaped;
use super::expression::position_of;
use super::types::{codec, rust_type};
use super::{Context, defaults, docs};
use crate::api::{
    self, Branch, DefaultImpl, Docs, Enum, Form, Lookup, UnitVariant, ValueVariant, code_span,
    value_span,
};
use crate::options::edition::Edition;
use crate::shape::{Constant, Ty, TypeId, Union, Variant};

/// The most values of a tag that the docs of a variant list.
const MAX_LISTED_TAGS: usize = 8;

/// An enum of strings. `other` holds those that are not listed.
pub(super) fn strings(
    context: &mut Context<'_, '_>,
    id: TypeId,
    constants: &[Constant],
    other: Option<&Ty>,
) -> Shaped {
    let named = &context.names[id];
    let other = other.map(|ty| {
        let position = constants.len();
        let fallback = "Any other string that is allowed.";
        let docs = docs::of_member(context, &[], ty, &named.members[position], fallback);
        ValueVariant { member: member(named, position, docs), ty: rust_type(ty) }
    });
    let (declared, default) = declare(context, id, constants, Vec::from_iter(other));
    Shaped { form: Form::Enum(declared), default, conversions: Vec::new() }
}

/// An enum of any constants, and of variants that hold a value.
pub(super) fn union(context: &mut Context<'_, '_>, id: TypeId, union: &Union) -> Shaped {
    let named = &context.names[id];
    let variants = union.variants.iter().enumerate().map(|(index, variant)| {
        let position = union.constants.len() + index;
        let name = &named.members[position];
        let fallback = summary(union, variant, context.edition);
        let docs = docs::of_member(context, variant.about.as_slice(), &variant.ty, name, &fallback);
        ValueVariant { member: member(named, position, docs), ty: rust_type(&variant.ty) }
    });
    let variants = variants.collect();
    let (mut declared, default) = declare(context, id, &union.constants, variants);
    let tags = lookup(union, |variant| &variant.tags);
    let accessors = accessors::of_union(context, id, union);
    declared.union = Some(Box::new(api::Union {
        branches: union.variants.iter().map(|variant| branch(context, variant)).collect(),
        tag: union.tag.clone().filter(|_| !tags.is_empty()).map(|key| (key, tags)),
        keys: lookup(union, |variant| &variant.keys),
        variant_accessors: variant_accessors::of_union(context, id, union, &accessors),
        accessors,
    }));
    let conversions = conversions::of_union(context, id, union);
    Shaped { form: Form::Enum(declared), default, conversions }
}

fn declare(
    context: &mut Context<'_, '_>,
    id: TypeId,
    constants: &[Constant],
    variants: Vec<ValueVariant>,
) -> (Enum, DefaultImpl) {
    let own_default = defaults::own_default(context, id);
    let listed_default = own_default.as_ref().and_then(|(value, _)| position_of(constants, value));
    let default_unit = listed_default.or(context.model[id].traits.default.then_some(0));
    let default = match (default_unit, own_default) {
        (Some(_), _) => DefaultImpl::Derived,
        (None, Some((_, expression))) => DefaultImpl::Value(Box::new(expression)),
        (None, None) => DefaultImpl::None,
    };
    let units = constants.iter().enumerate();
    let units = units.map(|(position, constant)| unit(context, id, position, constant)).collect();
    let schema = context.rule(context.model[id].schema);
    let named_values = named_values::of_enum(context, id, constants);
    (Enum { schema, units, variants, named_values, default_unit, union: None }, default)
}

fn unit(
    context: &Context<'_, '_>,
    id: TypeId,
    position: usize,
    constant: &Constant,
) -> UnitVariant {
    let named = &context.names[id];
    // With one variant, the schema's description is the enum's.
    let about = constant.about.filter(|_| named.members.len() > 1);
    let notes = docs::constant_notes(context, constant, about);
    let mut docs = Docs::describing(&notes, &named.members[position], "");
    docs.add(&value_span(&constant.value));
    if notes.deprecated {
        docs.add("**Deprecated.**");
    }
    UnitVariant {
        member: member(named, position, docs),
        value: constant.value.clone(),
        kinds: constant.kinds,
    }
}

fn branch(context: &mut Context<'_, '_>, variant: &Variant) -> Branch {
    Branch {
        codec: codec(&variant.ty, context.edition),
        kinds: variant.kinds,
        schema: context.rule(variant.schema),
        guard: variant.guard.map(|guard| context.rule(guard)),
        required: variant.required.clone(),
        declared: variant.declared.clone(),
    }
}

/// A sentence for a variant whose schema has no description.
fn summary(union: &Union, variant: &Variant, edition: Edition) -> String {
    let plain = format!("Holds {}.", variant.kinds);
    let Some(key) = union.tag.as_deref().map(code_span) else { return plain };
    let span = |tag: &String| value_span(&Value::from(tag.as_str()));
    match &variant.tags[..] {
        [] if variant.about.is_none() && variant.kinds == Kinds::OBJECT => {
            format!("An object with any other {key}.")
        }
        [only] => format!("An object whose {key} is {}.", span(only)),
        tags @ [_, _, ..] if tags.len() <= MAX_LISTED_TAGS && edition.has_idiomatic_names() => {
            let values = Vec::from_iter(tags.iter().map(span)).join(", ");
            format!("An object whose {key} is one of {values}.")
        }
        _ => plain,
    }
}

/// The table from each string that `strings_of` gives for a variant to that variant.
fn lookup(union: &Union, strings_of: fn(&Variant) -> &Vec<String>) -> Lookup {
    let mut table = Lookup::new();
    for (position, variant) in union.variants.iter().enumerate() {
        table.extend(strings_of(variant).iter().map(|text| (text.clone(), position)));
    }
    table.sort_unstable();
    table
}
