//! What a module declares, and the parts that all declarations share.

use super::{
    Docs, Enum, Expression, ItemPath, Newtype, Operation, ResponseEnum, Struct, Tuple, Type,
};
use crate::diagnostic::Origin;

/// A type that a module declares.
pub(crate) struct Declaration {
    pub(crate) name: String,
    /// Where its schema or operation is written.
    pub(crate) origin: Origin,
    pub(crate) docs: Docs,
    pub(crate) definition: Definition,
}

impl Declaration {
    /// The struct, if it stands for an object.
    pub(crate) fn as_struct(&self) -> Option<&Struct> {
        let Definition::Data(data) = &self.definition else { return None };
        if let Form::Struct(object) = &data.form { Some(object) } else { None }
    }
}

pub(crate) enum Definition {
    Alias(Type),
    Data(Box<DataType>),
    Request(Box<Operation>),
    /// The successes or the failures of an operation, where they have several types.
    Responses(Box<ResponseEnum>),
}

/// A struct or enum that stands for the values of a schema.
pub(crate) struct DataType {
    pub(crate) attributes: Attributes,
    pub(crate) form: Form,
    pub(crate) default: DefaultImpl,
    pub(crate) conversions: Vec<Conversion>,
    /// What it reports as its `schemars::JsonSchema`.
    pub(crate) reported_schema: Option<Box<ReportedSchema>>,
}

pub(crate) enum Form {
    Struct(Box<Struct>),
    Tuple(Box<Tuple>),
    Enum(Enum),
    Newtype(Newtype),
}

/// What stands between a type's docs and its `pub`.
pub(crate) struct Attributes {
    pub(crate) derives: Vec<Derive>,
    /// The user's derives, without those that the type has anyway.
    pub(crate) user_derives: Vec<syn::Path>,
    pub(crate) user_attributes: Vec<syn::Attribute>,
}

/// A trait of the standard library that can be derived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Derive {
    Debug,
    Clone,
    Copy,
    Default,
    PartialEq,
    Eq,
    Hash,
    PartialOrd,
    Ord,
}

impl Derive {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Debug => "Debug",
            Self::Clone => "Clone",
            Self::Copy => "Copy",
            Self::Default => "Default",
            Self::PartialEq => "PartialEq",
            Self::Eq => "Eq",
            Self::Hash => "Hash",
            Self::PartialOrd => "PartialOrd",
            Self::Ord => "Ord",
        }
    }
}

/// How a type implements `Default`.
pub(crate) enum DefaultImpl {
    None,
    Derived,
    /// It makes the schema's `default`.
    Value(Box<Expression>),
    /// It makes a struct whose tag is set. Each field and map has a value.
    Fields(Vec<(String, Expression)>),
}

impl DefaultImpl {
    /// Whether it takes an `impl` of its own.
    pub(crate) fn is_written(&self) -> bool {
        match self {
            Self::None | Self::Derived => false,
            Self::Value(_) | Self::Fields(_) => true,
        }
    }
}

/// What a field and a variant both have.
pub(crate) struct Member {
    /// For a field of a tuple struct, its position.
    pub(crate) name: String,
    pub(crate) docs: Docs,
    /// The user's.
    pub(crate) attributes: Box<[syn::Attribute]>,
}

/// A group of conversions into or out of a type.
pub(crate) enum Conversion {
    /// Into each of these variants, from what it holds.
    FromVariants(Vec<(String, Type)>),
    /// From a reference to each of these types, which variants hold.
    FromReferences(Vec<Type>),
    /// Into the variant that holds a checked number, from the plain one.
    FromPlainNumber {
        checked: Type,
        plain: Type,
    },
    FromText(TextConversion),
    /// Between Rust's numbers and a type that holds a `Number`. They cannot fail if this names
    /// the variant that takes every number.
    Numeric {
        variant: Option<String>,
    },
    /// Between an enum of listed integers and an integer type.
    Integers(Box<IntegerEnum>),
    /// From the other integer types, by way of this one.
    TryFromIntegers(&'static str),
    Display,
    /// The conversions and iterators of a newtype that holds a list, an array or a map.
    Collection {
        content: Type,
        is_growable: bool,
        is_mutable: bool,
    },
    /// Lets Rust's integers, and perhaps its floats, be arguments for the type.
    NumberArgument {
        takes_floats: bool,
    },
    /// Lets whatever gives the items of this list or map be an argument for the type.
    ItemsArgument(Type),
}

/// How an enum is made from text.
#[derive(Clone, Copy)]
pub(crate) enum TextConversion {
    /// It takes any text.
    Infallible,
    /// Checked, from a `&str`. A variant converts from `String` already.
    Borrowed,
    /// Checked, from a `&str` or a `String`.
    BorrowedAndOwned,
}

/// An enum of listed integers.
pub(crate) struct IntegerEnum {
    /// The integer type that holds all its values.
    pub(crate) number: &'static str,
    pub(crate) listed: Vec<(String, i128)>,
    /// The variant for other integers, and the integer type that it holds or wraps.
    pub(crate) other: Option<(String, &'static str)>,
    /// Whether each value of `number` has a variant.
    pub(crate) takes_all: bool,
}

/// A JSON Schema in 2020-12, with gaps that schemars' generator fills in.
pub(crate) struct ReportedSchema {
    pub(crate) json: String,
    /// Whether its users get a copy rather than a reference.
    pub(crate) is_inline: bool,
    /// The JSON Pointer of each gap for a generated type or a [`SharedSchema`].
    pub(crate) links: Vec<(String, ItemPath)>,
    /// The JSON Pointer of each schema that a type of the user's may replace.
    pub(crate) replaced: Vec<(String, Type)>,
}

/// Rules that are shared or recursive. They get a private type in the top module, since schemars
/// refers only to types.
pub(crate) struct SharedSchema {
    pub(crate) type_name: String,
    /// Its key in the reported `$defs`.
    pub(crate) schema_name: String,
    pub(crate) schema: ReportedSchema,
}
