//! Values of generated types, such as defaults, as the Rust that makes them.

use schemacast_runtime::{Format, Num};
use serde_json::Value;

use super::Type;

/// A value that needs no parsing and no check at run time.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    /// `Default::default()`
    Default,
    Unit,
    Bool(bool),
    Integer(i128),
    Float(f64),
    /// A `Number` that is an `i64`.
    WholeNumber(i64),
    /// Any other `Number`.
    Number(Num),
    String(String),
    /// A valid string of a format's type.
    Formatted(Format, String),
    /// The content of a checked string.
    Text(String),
    /// A `serde_json::Value`.
    Json(Value),
    /// `Vec::new()`
    NewVec,
    Vec(Vec<Self>),
    Array(Vec<Self>),
    /// The keys and values of a map.
    Map(Vec<(Self, Self)>),
    None,
    Some(Box<Self>),
    /// `Maybe::Absent`
    Absent,
    /// `Maybe::Null`
    Null,
    /// `Maybe::Value`
    Present(Box<Self>),
    Boxed(Box<Self>),
    /// A tuple struct or a newtype.
    Tuple(Type, Vec<Self>),
    /// A checked newtype of another module or crate, whose field is private, with its valid content.
    Imported(Type, Box<Self>),
    /// A struct with these fields. With `has_base`, the others come from its `Default`.
    Struct {
        ty: Type,
        fields: Vec<(String, Self)>,
        has_base: bool,
    },
    /// A variant of an enum, and what it holds.
    Variant {
        ty: Type,
        name: String,
        content: Option<Box<Self>>,
    },
}

impl Expression {
    pub(crate) fn some(self) -> Self {
        Self::Some(Box::new(self))
    }
}
