//! Hints for the names of types. A CRD has no definitions, and writes each type out where it is used.

use crate::graph::Notes;
use crate::load::Json;
use crate::resolve::Role;

/// How the pattern starts that controller-gen gives to a `resource.Quantity`.
const QUANTITY: &str = r"^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|";

/// The words that follow a Go type's name at the start of its comment.
const VERBS: [&str; 14] = [
    "configures",
    "contains",
    "defines",
    "describes",
    "embodies",
    "encapsulates",
    "holds",
    "identifies",
    "indicates",
    "is",
    "provides",
    "references",
    "represents",
    "specifies",
];

pub(super) fn add_hints(notes: &mut Notes, schema: Json, role: Role) {
    notes.is_grouping = role == Role::Property && schema.key() == Some("spec");
    let pattern = schema.get("pattern").and_then(Json::as_str);
    notes.type_name = if pattern.is_some_and(|it| it.starts_with(QUANTITY)) {
        Some("Quantity".to_owned())
    } else {
        // The description of a property is that of a Go field, and starts with the field's name.
        notes.description.as_deref().filter(|_| role == Role::Element).and_then(go_type_name)
    };
}

/// `HTTPHeader` in "HTTPHeader represents an HTTP header."
fn go_type_name(description: &str) -> Option<String> {
    let mut words = description.split_whitespace();
    let (name, verb) = (words.next()?, words.next()?);
    let is_name = name.starts_with(|c: char| c.is_ascii_uppercase())
        && name.bytes().all(|it| it.is_ascii_alphanumeric())
        && !matches!(name, "Each" | "It" | "There" | "This");
    (is_name && VERBS.contains(&verb)).then(|| name.to_owned())
}
