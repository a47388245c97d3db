//! The list of what generated code declares.

use std::fmt;

use crate::diagnostic::Origin;
use crate::emit::{Declaration, declarations};
use crate::graph::ModuleId;
use crate::name::Names;
use crate::shape::{Model, Schemas, Shape};

/// A type or request that generated code declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    path: String,
    kind: ItemKind,
    pointer: String,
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

    /// Where its schema or operation is written in its file: `#` and a JSON Pointer.
    pub fn pointer(&self) -> &str {
        &self.pointer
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

    fn of(shape: &Shape) -> Self {
        match shape {
            Shape::Struct(_) | Shape::Tuple(_) => Self::Struct,
            Shape::Strings { .. } | Shape::Union(_) => Self::Enum,
            Shape::Scalar { .. } | Shape::Checked { .. } | Shape::Wrapper(_) => Self::Newtype,
            Shape::Alias(_) | Shape::Inline(_) => Self::Alias,
        }
    }
}

impl fmt::Display for ItemKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

pub(crate) fn list(schemas: &Schemas<'_>, model: &Model, names: &Names) -> Vec<Item> {
    let describe = |declaration| -> (&String, ItemKind, &Origin) {
        match declaration {
            Declaration::Type(id) => {
                let origin = &schemas[model[id].owner.unwrap_or(model[id].primary)].origin;
                (&names[id].name, ItemKind::of(&model[id].shape), origin)
            }
            Declaration::Alias(node) => {
                (&names.aliases[&node], ItemKind::Alias, &schemas[node].origin)
            }
            Declaration::Request(at) => {
                (&names.links[at].name, ItemKind::Request, &schemas.graph.links[at].origin)
            }
            Declaration::Responses(at, side) => {
                let link = &schemas.graph.links[at];
                let origin = link.responses_origin.as_ref().unwrap_or(&link.origin);
                (&names.responses[&(at, side)].name, ItemKind::Enum, origin)
            }
        }
    };
    let mut items = Vec::new();
    for (module, declarations) in (0..).map(ModuleId).zip(declarations(schemas, model, names)) {
        items.extend(declarations.into_iter().map(describe).map(|(name, kind, origin)| Item {
            path: names.modules.path(module, name),
            kind,
            pointer: format!("#{}", origin.pointer),
        }));
    }
    items
}
