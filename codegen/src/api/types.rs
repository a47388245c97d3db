//! Rust types, as they stand in fields and signatures.

use quote::ToTokens;
use schemacast_runtime::Format;

use super::Api;
use crate::graph::{ModuleId, RustTypeId};
use crate::shape::TypeId;

/// A Rust type. It names no module, so any module can write it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Unit,
    /// Such as `bool`, `u8` or `str`.
    Primitive(&'static str),
    /// A type of the prelude or the library, such as `String` or `Value`.
    Library(&'static str),
    /// The library's type for a string format.
    Format(Format),
    Generated(TypeId),
    /// The enum for the responses of an operation.
    Responses(Box<ItemPath>),
    User(RustTypeId),
    Option(Box<Self>),
    /// Absent, `null` or a value.
    Maybe(Box<Self>),
    Box(Box<Self>),
    Vec(Box<Self>),
    Array(Box<Self>, usize),
    /// The type of its keys, and that of its values.
    Map(Box<Self>, Box<Self>),
    Slice(Box<Self>),
    Reference(Box<Self>),
    StaticStr,
}

/// An item of some module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ItemPath {
    pub(crate) module: ModuleId,
    pub(crate) name: String,
}

/// A type that another module or crate declares.
pub(crate) struct ImportedType {
    /// The segments of its Rust path, without its name.
    pub(crate) module_path: Vec<String>,
    pub(crate) name: String,
    /// Where its schema is, as `file#/pointer`.
    pub(crate) place: String,
}

/// How the innermost type of a value is read and written, where that is not its usual way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Codec {
    /// An integer that may not be written as `1.0`.
    Strict,
    /// An `f64` that is written without `.0` if it is whole.
    Whole,
    /// An `Email` by the rules of RFC 5321.
    Mailboxes,
    /// A type of the user's, through serde.
    Foreign,
}

impl Type {
    pub(crate) const STRING: Self = Self::Library("String");

    pub(crate) fn optional(self) -> Self {
        Self::Option(Box::new(self))
    }
}

impl Api<'_> {
    /// A type as text. Generated types have their paths from the top module, and all others but the
    /// prelude's have their whole paths.
    pub(crate) fn type_text(&self, ty: &Type) -> String {
        let text = |inner: &Type| self.type_text(inner);
        let generic = |name, inner: &Type| format!("{}<{}>", self.library_path(name), text(inner));
        match ty {
            Type::Unit => "()".to_owned(),
            Type::Primitive(name) => (*name).to_owned(),
            Type::Library(name) => self.library_path(name),
            Type::Format(Format::File) => "schemacast::request::File".to_owned(),
            Type::Format(format) => format!("schemacast::format::{format:?}"),
            Type::Generated(id) => self.path_text(self[*id].module, &self[*id].name),
            Type::Responses(path) => self.path_text(path.module, &path.name),
            Type::User(id) => without_loose_spaces(&self[*id].to_token_stream().to_string()),
            Type::Option(inner) => generic("Option", inner),
            Type::Maybe(inner) => generic("Maybe", inner),
            Type::Box(inner) => generic("Box", inner),
            Type::Vec(item) => generic("Vec", item),
            Type::Array(item, length) => format!("[{}; {length}]", text(item)),
            Type::Map(key, value) => {
                format!("{}<{}, {}>", self.library_path(self.map_name()), text(key), text(value))
            }
            Type::Slice(item) => format!("[{}]", text(item)),
            Type::Reference(target) => format!("&{}", text(target)),
            Type::StaticStr => "&'static str".to_owned(),
        }
    }

    /// The path by which users know a type that is not generated.
    fn library_path(&self, name: &str) -> String {
        let (module, is_in_prelude) = match name {
            "Box" => ("std::boxed", true),
            "Option" => ("std::option", true),
            "String" => ("std::string", true),
            "Vec" => ("std::vec", true),
            "BTreeMap" => ("std::collections", false),
            "Number" | "Value" => ("serde_json", false),
            _ => ("schemacast", false),
        };
        let is_bare = is_in_prelude && !self[ModuleId::TOP].taken_names.contains(name);
        if is_bare { name.to_owned() } else { format!("{module}::{name}") }
    }
}

/// Tokens display with a space between each two. This takes out those around paths and brackets.
fn without_loose_spaces(tokens: &str) -> String {
    const TIGHTER: [(&str, &str); 8] = [
        (" ::", "::"),
        (":: ", "::"),
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" ,", ","),
        (" ;", ";"),
        (",::", ", ::"),
    ];
    TIGHTER.iter().fold(tokens.to_owned(), |text, (loose, tight)| text.replace(loose, tight))
}
