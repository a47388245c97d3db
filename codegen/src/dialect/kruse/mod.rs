//! Kruse's proposal for JSON schemas, which shares few words with the drafts.
//!
//! This module tells its documents and finds their schemas. [`ids`] knows what `$idref` and `basis`
//! lead to, and `keywords::kruse` reads the attributes.

mod ids;
mod mask;

use foldhash::HashSet;

pub(super) use self::ids::{Ids, Layer};
pub(super) use self::mask::{DEFAULT_MASK, has_fields, mask_pattern};
use super::library::Library;
use super::rules::{Basis, Draft, Rules};
use super::vocabulary::{self, Role, Vocabulary};
use crate::diagnostic::{Problem, quoted};
use crate::load::{Data, Json};
use crate::options::Dialect;

/// Each attribute, with the types that it suits if it does not suit all.
pub(super) const ATTRIBUTES: [(&str, &[&str]); 21] = [
    ("$id", &[]),
    ("$idref", &[]),
    ("$schema", &[]),
    ("type", &[]),
    ("description", &[]),
    ("optional", &[]),
    ("transient", &[]),
    ("nullable", &[]),
    ("default", &[]),
    ("options", &["integer", "float", "string", "boolean", "datetime"]),
    ("items", &["array"]),
    ("minlength", &["array", "string"]),
    ("maxlength", &["array", "string"]),
    ("properties", &["object"]),
    ("final", &["object"]),
    ("basis", &["object"]),
    ("min", &["integer", "float"]),
    ("max", &["integer", "float"]),
    ("pattern", &["string"]),
    ("mask", &["datetime"]),
    ("x-rust-type", &[]),
];

pub(super) fn is_attribute(name: &str) -> bool {
    ATTRIBUTES.iter().any(|(known, _)| *known == name)
}

/// Whether this is a keyword of the drafts that would change what is valid, and no attribute.
pub(super) fn is_foreign(name: &str) -> bool {
    let is_demand = |it: vocabulary::Description| it.vocabulary != Vocabulary::Core;
    matches!(name, "$ref" | "definitions" | "$defs" | "format")
        || !is_attribute(name) && vocabulary::describe(name).is_some_and(is_demand)
}

/// The rules of a document, if it is of this dialect.
pub(super) fn rules(library: &mut Library, root: Json, referrer: Option<Rules>) -> Option<Rules> {
    let basis = match (root.get("$schema"), referrer, library.options.dialect) {
        (Some(declared), ..) => declared.get("$idref").map(|_| Basis::Declared)?,
        (_, Some(referrer), _) => referrer.is_kruse.then_some(referrer.basis)?,
        (_, _, Some(Dialect::Kruse)) => Basis::Chosen,
        (_, _, None) => {
            let evidence = evidence(root)?;
            let message = format!(
                "the file has no `$schema` and uses {}; reading it as a Kruse schema",
                quoted(
                    evidence
                        .as_str()
                        .filter(|_| evidence.key() == Some("type"))
                        .or(evidence.key())?
                )
            );
            library.warn(Problem::at(&evidence.key_origin(), message).help("pass `--dialect`"));
            Basis::Guessed
        }
        _ => return None,
    };
    Some(Rules { is_kruse: true, ..Rules::new(Draft::V4, basis) })
}

/// The first value that shows a document to be plainly of this dialect.
fn evidence(root: Json) -> Option<Json> {
    let (mut first, mut hints, mut is_plain) = (None, HashSet::default(), false);
    for schema in schemas(root).take_while(|_| root.is_object()) {
        for (name, value) in schema.members() {
            match (name, value.data()) {
                ("$idref" | "mask", Data::String(_))
                | ("optional" | "final" | "transient", Data::Bool(_))
                | ("basis", Data::Object) => is_plain = true,
                // One of these alone may be a slip in a schema of the drafts.
                ("type", Data::String(it @ ("float" | "datetime"))) => {
                    hints.insert(it);
                }
                ("min" | "max", Data::Number(_)) => _ = hints.insert("min"),
                ("minlength" | "maxlength", Data::Number(_)) => _ = hints.insert("minlength"),
                ("options", Data::Array) | ("description", Data::Object) => {
                    hints.insert(name);
                }
                ("properties", _) if value.get("*").is_some() => _ = hints.insert(name),
                _ => continue,
            }
            first = first.or(Some(value));
        }
    }
    first.filter(|_| (is_plain || hints.len() > 1) && may_be_kruse(root))
}

/// Whether a document has nothing that only other dialects have.
fn may_be_kruse(root: Json) -> bool {
    let is_foreign_type = |it: Json| matches!(it.as_str(), Some("number" | "null"));
    let is_other = |(name, value): (&str, Json)| {
        is_foreign(name) || name == "type" && value.items().chain([value]).any(is_foreign_type)
    };
    root.get("type").or(root.get("basis")).or(root.get("$idref")).is_some()
        && !schemas(root).any(|schema| schema.members().any(is_other))
}

/// `root` and all the schemas that are written inside it, in document order.
fn schemas(root: Json) -> impl Iterator<Item = Json> {
    let mut pending = vec![root];
    std::iter::from_fn(move || {
        let schema = pending.pop()?;
        let start = pending.len();
        pending.extend(inside(schema).map(|(inner, _)| inner));
        pending[start..].reverse();
        Some(schema)
    })
}

/// The schemas that are written directly inside `schema`.
fn inside(schema: Json) -> impl Iterator<Item = (Json, Role)> {
    let found = schema.members().flat_map(|(name, value)| match name {
        "basis" => vec![(value, Role::Branch)],
        "items" => vec![(value, Role::Element)],
        "properties" => {
            let role = |name| if name == "*" { Role::Element } else { Role::Property };
            value.members().map(|(name, it)| (it, role(name))).collect()
        }
        _ => Vec::new(),
    });
    found.filter(|(value, _)| value.is_object())
}

/// The schemas directly inside `schema`. One with an `$id` is a definition, and those of a `basis`
/// without one count as the schema's own.
pub(super) fn subschemas(schema: Json) -> Vec<(Json, Role)> {
    let parts = inside(schema).flat_map(|(inner, role)| match role {
        _ if text(inner, "$id").is_some() => vec![(inner, Role::Definition)],
        Role::Branch => subschemas(inner),
        _ => vec![(inner, role)],
    });
    parts.collect()
}

/// The `$id` or `$idref` of an object. One that is no string may be a property's schema.
pub(super) fn text<'a>(object: Json<'a>, key: &str) -> Option<&'a str> {
    object.get(key)?.as_str()
}
