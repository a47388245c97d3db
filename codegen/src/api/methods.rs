//! The signatures of constructors, builders and accessors, and what they do with their arguments.

use std::sync::Arc;

use serde_json::Value;

use super::{Expression, ItemPath, Type};

/// A type's `new`.
pub(crate) struct Constructor {
    pub(crate) parameters: Vec<Parameter>,
    /// What each field starts as, in the order of their declaration.
    pub(crate) values: Vec<Initial>,
    /// Whether it returns a `Result`.
    pub(crate) can_fail: bool,
}

pub(crate) struct Parameter {
    pub(crate) name: String,
    pub(crate) argument: Argument,
    /// The first segment of the pointers of its violations.
    pub(crate) label: String,
}

/// What a constructor puts in a field.
pub(crate) enum Initial {
    /// The parameter at this position.
    Parameter {
        position: usize,
        is_boxed: bool,
    },
    Fixed(Expression),
}

/// What a function takes for a value of some type.
pub(crate) struct Argument {
    /// The type that the argument becomes.
    pub(crate) ty: Type,
    pub(crate) takes: Takes,
    /// Whether a `Value` may stand for a map in it. The function then has a type parameter for the
    /// `Via` of its bound.
    pub(crate) takes_json_objects: bool,
}

/// The type of an argument that becomes a `T`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Takes {
    /// `T`
    Exact,
    /// `impl Into<T>`
    Into,
    /// `impl IntoIterator<Item = impl Into<Item>>`, where `T` is `Vec<Item>`
    Items,
    /// `impl Into<Option<T>>`
    IntoOption,
    /// `impl IntoChecked<T>`, which can fail
    IntoChecked,
    /// `impl Argument<T>`, which can fail
    Argument,
    /// `impl OptionalArgument<T>`, which can fail
    OptionalArgument,
}

/// The builder of a struct.
pub(crate) struct Builder {
    pub(crate) path: ItemPath,
    /// The struct.
    pub(crate) built: Type,
    /// One for each field of the struct.
    pub(crate) fields: Vec<BuilderField>,
    /// One for each map of the struct.
    pub(crate) inserters: Vec<Inserter>,
}

pub(crate) enum BuilderField {
    /// A required field that can have only this value. The builder has no place for it.
    Fixed(Expression),
    Slot(Slot),
}

/// Where a builder keeps the value for a field, and the methods that set it.
pub(crate) struct Slot {
    pub(crate) ty: Type,
    pub(crate) kind: SlotKind,
    /// What it holds until it is set, if anything.
    pub(crate) initial: Option<Box<Expression>>,
    pub(crate) setter: Setter,
    /// The name of the method that sets the property to `null`.
    pub(crate) null_setter: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SlotKind {
    /// `Option<T>`
    Option,
    /// `Maybe<T>`
    Maybe,
    /// `Option<Option<T>>`, in which the argument `None` unsets the property
    Nullable,
    /// `Option<Option<T>>` for a required property, in which the argument `None` is `null`
    RequiredNullable,
}

pub(crate) struct Setter {
    pub(crate) name: String,
    pub(crate) argument: Argument,
    /// Whether the slot holds the value in a `Box`.
    pub(crate) is_boxed: bool,
}

/// A builder's method that adds an entry to a map.
pub(crate) struct Inserter {
    pub(crate) name: String,
    /// For the entry's value.
    pub(crate) argument: Argument,
}

/// A method `FIELD_or_default`.
pub(crate) struct DefaultAccessor {
    pub(crate) name: String,
    /// The position of the field.
    pub(crate) field: usize,
    pub(crate) default: Arc<Value>,
    pub(crate) returned: Type,
    pub(crate) borrow: Borrow,
    pub(crate) fallback: Fallback,
}

/// How an `Option` of a value becomes one of what an accessor returns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Borrow {
    Copy,
    AsRef,
    AsDeref,
}

/// What a [`DefaultAccessor`] returns for an absent property.
pub(crate) enum Fallback {
    /// `None`, for the default `null`.
    Null,
    Copy(Expression),
    Text(String),
    EmptySlice,
    /// A reference to a `static` of this type, which is made when it is first needed.
    Lazy(Type, Expression),
}
