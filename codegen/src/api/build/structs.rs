//! Structs for objects, and for arrays with positions.

use schemacast_runtime::Num;
use serde_json::Value;

use super::attributes::member;
use super::builder::builder;
use super::constructor::constructor;
use super::types::{Storage, codec, map_of, rust_type};
use super::{Context, defaults, docs};
use crate::api::{self, Docs, KubeResource, Type, code_span, value_span};
use crate::graph::Notes;
use crate::lock::Kind;
use crate::name::constant_name;
use crate::shape::{ConstantProperty, Field, Presence, Rest, Struct, Ty, TypeId};

pub(super) fn object(context: &mut Context<'_, '_>, id: TypeId, object: &Struct) -> api::Struct {
    let schema = context.rule(context.model[id].schema);
    let residual = object.residual.map(|node| context.rule(node));
    let constants = object.constants.iter().zip(constant_names(context, id, object));
    let constants = constants.map(|(constant, name)| constant_property(context, constant, name));
    let constants = constants.collect();
    let fields = (0..object.fields.len()).map(|position| property(context, id, object, position));
    let fields = fields.collect();
    let maps = (object.fields.len()..).zip(&object.rest).map(|(position, map)| {
        property_map(context, id, map, position, object.transient.contains(&position))
    });
    api::Struct {
        schema,
        residual,
        constants,
        fields,
        maps: maps.collect(),
        transient: object.transient.clone(),
        keeps_order: context.keeps_order && !object.rest.is_empty(),
        constructor: constructor(context, id, object),
        builder: builder(context, id, object),
        default_accessors: defaults::accessors(context, id, object),
        kube_resource: kube_resource(context, id).map(Box::new),
    }
}

/// The name of each constant property's associated `const`.
pub(super) fn constant_names(
    context: &Context<'_, '_>,
    id: TypeId,
    object: &Struct,
) -> Vec<String> {
    let mut taken = context.methods(id, []);
    let keys = object.constants.iter().map(|constant| &constant.key);
    keys.map(|key| taken.at(Kind::Constant, key, [constant_name(key)])).collect()
}

fn constant_property(
    context: &mut Context<'_, '_>,
    constant: &ConstantProperty,
    name: String,
) -> api::ConstantProperty {
    let notes = Notes { description: constant.description.clone(), ..Notes::default() };
    let mut docs = Docs::describing(&notes, "", "");
    let key = code_span(&constant.key);
    docs.add(&format!("The only value of {key}, which is checked when read and always written."));
    api::ConstantProperty {
        name,
        docs,
        key: constant.key.clone(),
        value: constant.value.clone(),
        ty: constant_type(&constant.value),
        schema: context.rule(constant.schema),
    }
}

fn constant_type(value: &Value) -> Type {
    match value {
        Value::String(_) => Type::Reference(Box::new(Type::Primitive("str"))),
        Value::Bool(_) => Type::Primitive("bool"),
        Value::Number(number) => Type::Primitive(match Num::from(number) {
            Num::UInt(whole) if i64::try_from(whole).is_err() => "u64",
            Num::Int(_) | Num::UInt(_) => "i64",
            Num::Float(_) => "f64",
        }),
        Value::Null | Value::Array(_) | Value::Object(_) => Type::Unit,
    }
}

fn property(
    context: &mut Context<'_, '_>,
    id: TypeId,
    object: &Struct,
    position: usize,
) -> api::Field {
    let named = &context.names[id];
    let field = &object.fields[position];
    let map_names = &named.members[object.fields.len()..];
    let docs = property_docs(context, field, &named.members[position], map_names);
    let (storage, stored) = Storage::of(field);
    let presence = match (field.presence, storage) {
        (Presence::Conditional { fits, .. }, _) => {
            api::Presence::Conditional { fits: context.rule(fits) }
        }
        (Presence::Required | Presence::Optional, Storage::Plain) => api::Presence::Required,
        (Presence::Required | Presence::Optional, Storage::Option) => api::Presence::Optional,
        (Presence::Required | Presence::Optional, Storage::Maybe) => api::Presence::Tristate,
    };
    api::Field {
        member: member(named, position, docs),
        key: field.key.clone(),
        ty: storage.around(rust_type(stored)),
        codec: codec(&field.ty, context.edition),
        presence,
    }
}

fn property_docs(
    context: &mut Context<'_, '_>,
    field: &Field,
    name: &str,
    map_names: &[String],
) -> Docs {
    let key = code_span(&field.key);
    let fallback = format!("The property {key}.");
    let mut docs = docs::of_member(context, &field.about, &field.ty, name, &fallback);
    if field.key != name.trim_end_matches('_') && docs.first_line() != fallback {
        docs.add(&format!("In JSON: {key}."));
    }
    if let Some(tag) = &field.tag {
        docs.add(&format!("The enums that hold this type know it by {}.", value_span(tag)));
    }
    if let Presence::Conditional { spill, .. } = field.presence {
        docs.add(&format!(
            "Only a condition declares it, so a value of another type goes to `{}`.",
            map_names[spill]
        ));
    }
    docs
}

fn property_map(
    context: &mut Context<'_, '_>,
    id: TypeId,
    map: &Rest,
    position: usize,
    transient: bool,
) -> api::PropertyMap {
    let sources = map.patterns.iter().map(|pattern| code_span(context.graph[*pattern].source()));
    let mut docs = Docs::of(if map.patterns.is_empty() {
        "The properties that no other field holds.".to_owned()
    } else {
        format!("The properties whose names match {}.", Vec::from_iter(sources).join(", "))
    });
    docs.annotate(&Notes { transient, ..Notes::default() });
    api::PropertyMap {
        member: member(&context.names[id], position, docs),
        ty: map_of(&map.ty),
        codec: codec(&map.ty, context.edition),
        patterns: map.patterns.iter().map(|pattern| context.pattern(*pattern)).collect(),
    }
}

fn kube_resource(context: &Context<'_, '_>, id: TypeId) -> Option<KubeResource> {
    let (resource, metadata) = context.model.resource(context.graph, id)?;
    let metadata = context.names[id].members[metadata].clone();
    Some(KubeResource { resource: resource.clone(), metadata })
}

pub(super) fn tuple(context: &mut Context<'_, '_>, id: TypeId, tuple: &Struct) -> api::Tuple {
    let named = &context.names[id];
    let fields = tuple.fields.iter().enumerate();
    let fields = fields.map(|(index, field)| item(context, id, index, field)).collect();
    let rest = tuple.rest.first().map(|rest| {
        let fallback = "The items after those.";
        let docs = docs::of_member(context, &rest.about, &Ty::Value, "rest", fallback);
        api::RestItems {
            member: member(named, tuple.fields.len(), docs),
            ty: Type::Vec(Box::new(rust_type(&rest.ty))),
            codec: codec(&rest.ty, context.edition),
        }
    });
    api::Tuple {
        schema: context.rule(context.model[id].schema),
        residual: tuple.residual.map(|node| context.rule(node)),
        has_field_names: named.has_field_names(),
        fields,
        rest,
        constructor: constructor(context, id, tuple),
    }
}

fn item(context: &mut Context<'_, '_>, id: TypeId, index: usize, field: &Field) -> api::Field {
    let named = &context.names[id];
    let fallback = format!("The item at index {index}.");
    let docs = docs::of_member(context, &field.about, &field.ty, &named.members[index], &fallback);
    let ty = rust_type(&field.ty);
    let (ty, presence) = match field.presence {
        Presence::Required => (ty, api::Presence::Required),
        Presence::Optional | Presence::Conditional { .. } => {
            (ty.optional(), api::Presence::Optional)
        }
    };
    api::Field {
        member: member(named, index, docs),
        key: index.to_string(),
        ty,
        codec: codec(&field.ty, context.edition),
        presence,
    }
}
