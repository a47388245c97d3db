//! The Rust types for what `shape` chose.

use schemacast_runtime::Format;

use crate::api::{Borrow, Codec, ItemPath, Type};
use crate::name::Names;
use crate::options::edition::Edition;
use crate::shape::{Field, Model, Presence, Ty, TypeId};

pub(super) fn rust_type(ty: &Ty) -> Type {
    let boxed = |inner: &Ty| Box::new(rust_type(inner));
    match ty {
        Ty::Never => Type::Library("Never"),
        Ty::Null => Type::Unit,
        Ty::Bool => Type::Primitive("bool"),
        Ty::Integer { name, .. } => Type::Primitive(name),
        Ty::Float => Type::Primitive("f64"),
        Ty::Number => Type::Library("Number"),
        Ty::String => Type::STRING,
        Ty::Format(format) => Type::Format(format_of_type(*format)),
        Ty::Value => Type::Library("Value"),
        Ty::Foreign(id) => Type::User(*id),
        Ty::List(item) => Type::Vec(boxed(item)),
        Ty::Array(item, length) => Type::Array(boxed(item), *length),
        Ty::Map(value) => map_of(value),
        Ty::KeyedMap(key, value) => Type::Map(boxed(key), boxed(value)),
        Ty::Nullable(inner) => Type::Option(boxed(inner)),
        Ty::Boxed(inner) => Type::Box(boxed(inner)),
        Ty::Generated(id) => Type::Generated(*id),
    }
}

/// The format whose type holds strings of this one.
pub(super) fn format_of_type(format: Format) -> Format {
    if format == Format::Mailbox { Format::Email } else { format }
}

/// A map from strings to `value`.
pub(super) fn map_of(value: &Ty) -> Type {
    Type::Map(Box::new(Type::STRING), Box::new(rust_type(value)))
}

pub(super) fn path(model: &Model, names: &Names, id: TypeId) -> ItemPath {
    let imports = names.imports.as_ref().filter(|_| model.is_imported(id));
    let module = imports.map_or(model[id].module, |imports| imports.id);
    ItemPath { module, name: names[id].name.clone() }
}

/// How a type is read and written, unless in the usual way.
pub(super) fn codec(ty: &Ty, edition: Edition) -> Option<Codec> {
    match ty.leaf() {
        Ty::Integer { strict: true, .. } => Some(Codec::Strict),
        Ty::Float if edition.keeps_integers() => Some(Codec::Whole),
        Ty::Format(Format::Mailbox) => Some(Codec::Mailboxes),
        Ty::Foreign(_) => Some(Codec::Foreign),
        _ => None,
    }
}

/// What a struct keeps a property's value in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Storage {
    Plain,
    /// Absent or a value.
    Option,
    /// Absent, `null` or a value.
    Maybe,
}

impl Storage {
    /// A field's storage, and the type inside it.
    pub(super) fn of(field: &Field) -> (Self, &Ty) {
        match (field.presence, &field.ty) {
            (Presence::Required, ty) => (Self::Plain, ty),
            (Presence::Optional, Ty::Nullable(ty)) => (Self::Maybe, ty),
            (Presence::Optional | Presence::Conditional { .. }, ty) => (Self::Option, ty),
        }
    }

    pub(super) fn around(self, ty: Type) -> Type {
        match self {
            Self::Plain => ty,
            Self::Option => ty.optional(),
            Self::Maybe => Type::Maybe(Box::new(ty)),
        }
    }
}

/// What a method returns to give access to a `ty`: a copy, or the usual reference.
pub(super) fn lent(model: &Model, ty: &Ty) -> (Type, Borrow) {
    if model.traits(ty).copy {
        return (rust_type(ty), Borrow::Copy);
    }
    let (target, borrow) = match ty {
        Ty::String => (Type::Primitive("str"), Borrow::AsDeref),
        Ty::List(item) => (Type::Slice(Box::new(rust_type(item))), Borrow::AsDeref),
        Ty::Boxed(inner) => (rust_type(inner), Borrow::AsDeref),
        _ => (rust_type(ty), Borrow::AsRef),
    };
    (Type::Reference(Box::new(target)), borrow)
}
