//! Annotations: what a schema says beside its demands.

use std::ops::{Deref, DerefMut};
use std::sync::{Arc, LazyLock};

use schemacast_runtime::Num;
use serde_json::Value;

use super::RustTypeId;
use crate::diagnostic::Origin;

/// What a schema says that does not decide validity.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Notes {
    pub(crate) title: Option<String>,
    /// Whether the title is Markdown, as a description is, rather than plain text.
    pub(crate) has_markdown_title: bool,
    pub(crate) description: Option<String>,
    pub(crate) default: Option<Box<Sample>>,
    pub(crate) examples: Vec<Sample>,
    pub(crate) format: Option<String>,
    pub(crate) deprecated: bool,
    pub(crate) read_only: bool,
    pub(crate) write_only: bool,
    /// Whether it identifies a resource: its `anyOf`, if it has one, is to be an enum that converts
    /// from each of its parts and displays as a path segment.
    pub(crate) identity: bool,
    /// Whether it is a property that is left out when a value is written for storage.
    pub(crate) transient: bool,
    /// Whether its `type` has `integer` beside `number`, so that integers are to keep every digit.
    pub(crate) lists_integer: bool,
    /// The range of the integer type that its `format` asks for, however narrow its own bounds are.
    pub(crate) integer_width: Option<(Num, Num)>,
    /// Whether it is a branch that only adds demands on a tag to the schema that it refers to. It
    /// is then always a variant, which holds that schema's type.
    pub(crate) selects_by_tag: bool,
    /// Whether it is such a branch, and also takes objects that have no tag.
    pub(crate) has_optional_tag: bool,
    /// Whether it is the schema of a dependency that `new` and `Default` take no account of. It is
    /// still checked when a value is read, validated or written.
    pub(crate) spares_constructors: bool,
    /// The properties by which unions choose it, each with the value that does so.
    pub(crate) tags: Vec<(String, Value)>,
    /// Whether the graph has a union of it and the schemas that extend it.
    pub(crate) has_descendant_enum: bool,
    /// One for each value of its `enum`, or none.
    pub(crate) enum_values: Vec<ValueNotes>,
    /// Further sentences for the docs, as plain text, such as "Stability: prototype."
    pub(crate) remarks: Vec<String>,
    /// Rules in another language, which the docs show and nothing checks.
    pub(crate) unchecked_rules: Vec<UncheckedRule>,
    /// Whether it only groups properties, which are then named as if they were its parent's.
    pub(crate) is_grouping: bool,
    /// What its author calls its type. That names a type that it shares with identical schemas.
    pub(crate) type_name: Option<String>,
    /// Whether it is a definition whose key is its name, letter for letter, if that can be one.
    pub(crate) keeps_spelling: bool,
    /// The user's own Rust type for this schema, from `x-rust-type` or `--replace`.
    pub(crate) rust_type: Option<RustTypeId>,
}

/// What a schema says about one value of its `enum`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ValueNotes {
    pub(crate) name: Option<String>,
    pub(crate) description: Option<String>,
}

/// An expression that a value is to meet.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct UncheckedRule {
    pub(crate) expression: String,
    /// What it demands, in words.
    pub(crate) message: Option<String>,
}

/// A value that a schema offers, and where.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sample {
    /// Everything that refers to the schema has a copy of its notes.
    pub(crate) value: Arc<Value>,
    pub(crate) origin: Origin,
}

/// [`Notes`] that take no room while they are empty, as those of most schemas are.
#[derive(Clone, Debug, Default)]
pub(crate) struct SparseNotes(Option<Box<Notes>>);

static EMPTY: LazyLock<Notes> = LazyLock::new(Notes::default);

impl From<Notes> for SparseNotes {
    fn from(notes: Notes) -> Self {
        Self((notes != *EMPTY).then(|| Box::new(notes)))
    }
}

impl Deref for SparseNotes {
    type Target = Notes;
    fn deref(&self) -> &Notes {
        self.0.as_deref().unwrap_or_else(|| &EMPTY)
    }
}

impl DerefMut for SparseNotes {
    fn deref_mut(&mut self) -> &mut Notes {
        self.0.get_or_insert_default()
    }
}
