//! The list of what generated code declares.

mod list;
mod members;
mod paging;

use std::fmt;
use std::path::{Path, PathBuf};

pub(super) use self::list::list;
pub use self::members::{ItemArgument, ItemField, ItemVariant};
pub use self::paging::ItemPaging;

/// A type or request that generated code declares.
///
/// Types are given as text, such as `Vec<pets::Tag>`. A generated type has its
/// [`path`](Self::path), and any other that is not in the prelude has its whole path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    path: String,
    kind: ItemKind,
    file: PathBuf,
    pointer: String,
    rust_type: Option<String>,
    fields: Vec<ItemField>,
    variants: Vec<ItemVariant>,
    arguments: Vec<ItemArgument>,
    paging: Option<Box<ItemPaging>>,
}

/// How an [`Item`] is declared. It displays as `struct`, `enum`, `newtype`, `alias` or `request`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ItemKind {
    /// A struct for an object, or for an array with positions.
    Struct,
    /// An enum.
    Enum,
    /// A struct around one value, such as a checked string.
    Newtype,
    /// A type alias.
    Alias,
    /// A struct that implements `schemacast::Request`.
    Request,
}

impl Item {
    /// Its Rust path from the generated file, such as `pets::Pet`. This is also a selector.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// How it is declared.
    pub fn kind(&self) -> ItemKind {
        self.kind
    }

    /// The file or source in which its schema or operation is written, as diagnostics name it.
    pub fn file(&self) -> &Path {
        &self.file
    }

    /// Where its schema or operation is written in its file: `#` and a JSON Pointer.
    pub fn pointer(&self) -> &str {
        &self.pointer
    }

    /// The type that an alias stands for, or that a newtype holds.
    pub fn rust_type(&self) -> Option<&str> {
        self.rust_type.as_deref()
    }

    /// The fields of a struct or a request, in order.
    pub fn fields(&self) -> &[ItemField] {
        &self.fields
    }

    /// The variants of an enum, in order.
    pub fn variants(&self) -> &[ItemVariant] {
        &self.variants
    }

    /// The arguments that the `new` of a struct or a request takes, in order.
    pub fn arguments(&self) -> &[ItemArgument] {
        &self.arguments
    }

    /// How a request pages, if it has a cursor or its items are known.
    pub fn paging(&self) -> Option<&ItemPaging> {
        self.paging.as_deref()
    }
}

impl ItemKind {
    /// The word that it displays as.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Struct => "struct",
            Self::Enum => "enum",
            Self::Newtype => "newtype",
            Self::Alias => "alias",
            Self::Request => "request",
        }
    }
}

impl fmt::Display for ItemKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}
