//! Methods of an enum that give a property which all its variants have.

use std::rc::Rc;

use foldhash::HashMap;
use serde_json::Value;

use crate::api::build::Context;
use crate::api::build::structs::constant_names;
use crate::api::build::types::{Storage, lent, rust_type};
use crate::api::{Accessor, AccessorArm, AccessorSource, Borrow, FieldRead, Type};
use crate::lock::Kind;
use crate::name::{Methods, field_name};
use crate::shape::{Shape, Struct, Ty, TypeId, Union};

/// A method of one of these names would hide one that the enum has from a trait, or draw a lint.
#[rustfmt::skip]
pub(super) const RESERVED: [&str; 24] = [
    "as_mut", "as_ref", "borrow", "clone", "clone_from", "cmp", "default", "deserialize", "eq",
    "fmt", "from", "from_str", "into", "len", "max", "min", "ne", "new", "serialize", "to_owned",
    "to_string", "try_from", "try_into", "validate",
];

/// The properties of the structs and enums that have been looked at.
#[derive(Default)]
pub(in crate::api::build) struct SharedProperties(HashMap<TypeId, Rc<Properties>>);

/// The properties that a struct has, or that all variants of an enum have.
struct Properties {
    in_order: Vec<Property>,
    /// Positions in `in_order`, sorted by key.
    by_key: Vec<usize>,
}

#[derive(Clone)]
struct Property {
    key: String,
    /// The name of the field, constant or method.
    name: String,
    source: Source,
    storage: Storage,
    /// Inside the storage, and without aliases or a `Box`.
    ty: Ty,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Field {
        is_boxed: bool,
    },
    Constant,
    /// A method of an enum. It `is_static` if all that it gives are constants.
    Method {
        is_static: bool,
    },
}

impl Properties {
    fn new(in_order: Vec<Property>) -> Self {
        let mut by_key = Vec::from_iter(0..in_order.len());
        by_key.sort_by_key(|position| &in_order[*position].key);
        Self { in_order, by_key }
    }

    fn get(&self, key: &str) -> Option<&Property> {
        let key_at = |position: &usize| self.in_order[*position].key.as_str();
        let found = self.by_key.binary_search_by_key(&key, key_at).ok()?;
        Some(&self.in_order[self.by_key[found]])
    }
}

impl Property {
    fn is_static(&self) -> bool {
        matches!(self.source, Source::Constant | Source::Method { is_static: true })
    }
}

pub(super) fn of_union(context: &mut Context<'_, '_>, id: TypeId, union: &Union) -> Vec<Accessor> {
    if !context.edition.has_enum_accessors() {
        return Vec::new();
    }
    let Some(variants) = variant_properties(context, union) else { return Vec::new() };
    let shared = properties_of(context, id);
    shared.in_order.iter().map(|property| accessor(context, union, property, &variants)).collect()
}

fn accessor(
    context: &Context<'_, '_>,
    union: &Union,
    shared: &Property,
    variants: &[Rc<Properties>],
) -> Accessor {
    let (mut returned, borrow) = lent(context.model, &shared.ty);
    if shared.ty == Ty::String && shared.is_static() {
        returned = Type::StaticStr;
    }
    let arms = union.variants.iter().zip(variants).filter_map(|(variant, properties)| {
        let own = properties.get(&shared.key)?;
        let source = match own.source {
            Source::Constant => AccessorSource::Constant(rust_type(variant.ty.unboxed())),
            Source::Method { .. } => AccessorSource::Method,
            Source::Field { is_boxed } => AccessorSource::Field(field_read(own, is_boxed, borrow)),
        };
        let needs_some = own.storage != shared.storage;
        Some(AccessorArm { member: own.name.clone(), source, needs_some })
    });
    Accessor {
        name: shared.name.clone(),
        key: shared.key.clone(),
        returned: shared.storage.around(returned),
        arms: arms.collect(),
    }
}

fn field_read(field: &Property, is_boxed: bool, borrow: Borrow) -> FieldRead {
    if borrow == Borrow::Copy {
        return match field.storage {
            _ if !is_boxed => FieldRead::Copy,
            Storage::Plain => FieldRead::CopyFromBox,
            Storage::Option | Storage::Maybe => FieldRead::CopyFromOptionalBox,
        };
    }
    let is_dereferenced = is_boxed || matches!(field.ty, Ty::String | Ty::List(_));
    match field.storage {
        Storage::Plain => FieldRead::Borrow,
        Storage::Option if is_dereferenced => FieldRead::AsDeref,
        Storage::Maybe if is_dereferenced => FieldRead::DerefInMaybe,
        Storage::Option | Storage::Maybe => FieldRead::AsRef,
    }
}

/// The properties of each variant, if there are several and all are generated types.
fn variant_properties(context: &mut Context<'_, '_>, union: &Union) -> Option<Vec<Rc<Properties>>> {
    if !union.constants.is_empty() || union.variants.len() < 2 {
        return None;
    }
    let types = union.variants.iter().map(|variant| variant.ty.unboxed().generated());
    let types: Vec<TypeId> = types.collect::<Option<_>>()?;
    Some(types.into_iter().map(|id| properties_of(context, id)).collect())
}

fn properties_of(context: &mut Context<'_, '_>, id: TypeId) -> Rc<Properties> {
    let id = context.model.unaliased(id);
    if let Some(known) = context.shared_properties.0.get(&id) {
        return Rc::clone(known);
    }
    let properties = match &context.model[id].shape {
        Shape::Struct(object) => struct_properties(context, id, object),
        Shape::Union(union) => {
            let variants = variant_properties(context, union).unwrap_or_default();
            in_all(&variants, context.methods(id, RESERVED))
        }
        Shape::Inline(_)
        | Shape::Alias(_)
        | Shape::Tuple(_)
        | Shape::Strings { .. }
        | Shape::Scalar { .. }
        | Shape::Checked { .. }
        | Shape::Wrapper(_) => Vec::new(),
    };
    let properties = Rc::new(Properties::new(properties));
    context.shared_properties.0.insert(id, Rc::clone(&properties));
    properties
}

fn struct_properties(context: &Context<'_, '_>, id: TypeId, object: &Struct) -> Vec<Property> {
    let constants = object.constants.iter().zip(constant_names(context, id, object));
    let constants = constants.filter_map(|(constant, name)| {
        let ty = match &constant.value {
            Value::String(_) => Ty::String,
            Value::Bool(_) => Ty::Bool,
            Value::Number(number) if number.is_i64() => Ty::Integer { name: "i64", strict: false },
            Value::Number(_) | Value::Null | Value::Array(_) | Value::Object(_) => return None,
        };
        let key = constant.key.clone();
        Some(Property { key, name, source: Source::Constant, storage: Storage::Plain, ty })
    });
    let fields = object.fields.iter().zip(&context.names[id].members).map(|(field, name)| {
        let (storage, ty) = match Storage::of(field) {
            (Storage::Plain, Ty::Nullable(inner)) => (Storage::Option, &**inner),
            stored => stored,
        };
        Property {
            key: field.key.clone(),
            name: name.clone(),
            source: Source::Field { is_boxed: matches!(ty, Ty::Boxed(_)) },
            storage,
            ty: context.model.unaliased_type(ty.unboxed()).without_codec(),
        }
    });
    // Only the other side can name such a part of an imported type.
    let is_imported = context.model.is_imported(id);
    let fields = fields.filter(|field| !is_imported || !matches!(field.ty, Ty::Foreign(_)));
    constants.chain(fields).collect()
}

/// The properties that all variants have with one type, as methods of their enum.
fn in_all(variants: &[Rc<Properties>], mut methods: Methods<'_>) -> Vec<Property> {
    let Some((first, others)) = variants.split_first() else { return Vec::new() };
    let shared = first.in_order.iter().filter_map(|property| {
        let mut storage = property.storage;
        let mut is_static = property.is_static();
        for other in others {
            let same = other.get(&property.key).filter(|same| same.ty == property.ty)?;
            storage = common_storage(storage, same.storage)?;
            is_static &= same.is_static();
        }
        let plain_name = field_name(&property.key);
        let getter_name = format!("get_{}", plain_name.trim_matches('_'));
        let name = methods.at(Kind::Accessor, &property.key, [plain_name, getter_name]);
        Some(Property { name, storage, source: Source::Method { is_static }, ..property.clone() })
    });
    shared.collect()
}

/// A property that is optional in some variants is optional in the enum.
fn common_storage(one: Storage, other: Storage) -> Option<Storage> {
    if one == other {
        return Some(one);
    }
    (one != Storage::Maybe && other != Storage::Maybe).then_some(Storage::Option)
}
