//! Kruse's proposal for JSON schemas, which shares few words with the drafts.
//!
//! [`detect`] recognises its documents, [`ids`] knows what `$idref` and `basis` lead to, and
//! [`attributes`] reads its keywords.

mod attributes;
mod detect;
mod ids;
mod mask;

use std::cell::OnceCell;

use self::ids::Ids;
use super::drafts::component_tables;
use crate::graph::NodeId;
use crate::load::Json;
use crate::lower::{Arguments, Dialect, Lowering};
use crate::resolve::{DocumentId, Location, Resolver, Role, Rules, Syntax, affects_validity};

#[derive(Default)]
pub(super) struct Kruse {
    ids: OnceCell<Ids>,
}

impl Syntax for Kruse {
    fn recognise(
        &self,
        resolver: &mut Resolver,
        document: DocumentId,
        referrer: Option<Rules>,
        _picked: &[Json],
    ) -> Option<Rules> {
        let tree = resolver.tree(document);
        detect::rules(resolver, tree.root(), referrer)
    }

    fn schema_tables<'a>(&self, root: Json<'a>) -> Option<Vec<Json<'a>>> {
        component_tables(root)
    }

    fn knows(&self, _rules: Rules, name: &str) -> bool {
        is_attribute(name)
    }

    fn subschemas<'a>(&self, _rules: Rules, schema: Json<'a>) -> Vec<(Json<'a>, Role)> {
        subschemas(schema)
    }
}

impl Dialect for Kruse {
    fn gather(&self, resolver: &mut Resolver, arguments: &mut Arguments) {
        let documents: Vec<_> = arguments.documents.keys().copied().collect();
        self.ids.get_or_init(|| Ids::gather(resolver, &documents));
    }

    fn read_schema(&self, lowering: &mut Lowering, node: NodeId, at: Location) {
        attributes::read_schema(lowering, self.ids.get_or_init(Ids::default), node, at);
    }
}

/// Each attribute, with the types that it suits if it does not suit all.
const ATTRIBUTES: [(&str, &[&str]); 21] = [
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

fn is_attribute(name: &str) -> bool {
    ATTRIBUTES.iter().any(|(known, _)| *known == name)
}

/// Whether this is a keyword of the drafts that would change what is valid, and no attribute.
fn is_foreign(name: &str) -> bool {
    matches!(name, "$ref" | "definitions" | "$defs")
        || !is_attribute(name) && affects_validity(name)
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
fn subschemas(schema: Json) -> Vec<(Json, Role)> {
    let parts = inside(schema).flat_map(|(inner, role)| match role {
        _ if text(inner, "$id").is_some() => vec![(inner, Role::Definition)],
        Role::Branch => subschemas(inner),
        _ => vec![(inner, role)],
    });
    parts.collect()
}

/// The `$id` or `$idref` of an object. One that is no string may be a property's schema.
fn text<'a>(object: Json<'a>, key: &str) -> Option<&'a str> {
    object.get(key)?.as_str()
}
