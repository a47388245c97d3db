//! The fields, variants and arguments of an [`Item`](super::Item).

use serde_json::Value;

/// A public field of a struct or a request.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ItemField {
    pub(super) name: String,
    pub(super) key: Option<String>,
    pub(super) rust_type: String,
    pub(super) is_required: bool,
}

impl ItemField {
    /// Its name in Rust. In a tuple struct, that is its position.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name of its property or parameter, or the index of its item. A request's body has none,
    /// and nor has a field that holds several properties or items.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }

    /// Its type, such as `Option<pets::Tag>`.
    pub fn rust_type(&self) -> &str {
        &self.rust_type
    }

    /// Whether the property, item, parameter or body must be there.
    pub fn is_required(&self) -> bool {
        self.is_required
    }
}

/// A variant of an enum.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ItemVariant {
    pub(super) name: String,
    pub(super) rust_type: Option<String>,
    pub(super) value: Option<Value>,
    pub(super) status: Option<String>,
}

impl ItemVariant {
    /// Its name in Rust.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The type that it holds, if it holds one.
    pub fn rust_type(&self) -> Option<&str> {
        self.rust_type.as_deref()
    }

    /// The one JSON value that it stands for, if it stands for one.
    pub fn value(&self) -> Option<&Value> {
        self.value.as_ref()
    }

    /// In an enum of responses, its status: such as `404`, `4XX` or `default`.
    pub fn status(&self) -> Option<&str> {
        self.status.as_deref()
    }
}

/// An argument of the `new` of a struct or a request.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ItemArgument {
    pub(super) name: String,
    pub(super) rust_type: String,
}

impl ItemArgument {
    /// The name of the parameter.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The type that it becomes. Most arguments may be anything that converts to it.
    pub fn rust_type(&self) -> &str {
        &self.rust_type
    }
}
