//! Reads a structural schema: draft-04 with `nullable` and the `x-kubernetes-` extensions.

use schemacast_runtime::Kinds;

use super::{defaults, formats, names};
use crate::dialects::drafts;
use crate::graph::{Keyword, NodeId, UncheckedRule};
use crate::load::{Data, Json};
use crate::lower::{Lowering, Overrides, Reader};
use crate::resolve::Location;

const INT_OR_STRING: &str = "x-kubernetes-int-or-string";

/// The schemas with a keyword that takes effect once all have been read.
#[derive(Default)]
pub(super) struct Marked {
    pub(super) nullable: Vec<NodeId>,
    pub(super) embedded: Vec<NodeId>,
    /// Those that keep unknown fields and have no `type`.
    pub(super) untyped: Vec<NodeId>,
}

pub(super) fn read_schema(
    lowering: &mut Lowering,
    node: NodeId,
    at: Location,
    marked: &mut Marked,
) {
    let tree = lowering.resolver.tree(at.document);
    let schema = tree.at(at.value);
    let mut reader = Reader::new(lowering, node, at, schema, &Structural);
    drafts::read_keywords(&mut reader);
    if flag(&mut reader, INT_OR_STRING) {
        reader.int_or_string();
    }
    formats::read(&mut reader);
    list_type(&mut reader);
    if flag(&mut reader, "nullable") {
        marked.nullable.push(node);
    }
    if flag(&mut reader, "x-kubernetes-embedded-resource") {
        marked.embedded.push(node);
    } else if is_set(schema, "x-kubernetes-preserve-unknown-fields")
        && !reader.keywords.iter().any(|keyword| matches!(keyword, Keyword::Type(_)))
        && !is_set(schema, INT_OR_STRING)
    {
        marked.untyped.push(node);
    }
    let mut notes = reader.notes();
    notes.format = schema.get("format").and_then(Json::as_str).map(str::to_owned);
    notes.unchecked_rules = cel_rules(schema);
    names::add_hints(&mut notes, schema, reader.role);
    reader.finish(notes);
}

fn is_set(schema: Json, name: &str) -> bool {
    schema.get(name).and_then(Json::as_bool) == Some(true)
}

/// A key's value. Go reads `null` as if the key were absent.
pub(super) fn present<'a>(schema: Json<'a>, name: &str) -> Option<Json<'a>> {
    schema.get(name).filter(|it| !matches!(it.data(), Data::Null))
}

/// As [`is_set`], with an error if the value is no boolean.
fn flag(reader: &mut Reader, name: &str) -> bool {
    present(reader.schema, name).and_then(|it| reader.boolean(it)) == Some(true)
}

struct Structural;

impl Overrides for Structural {
    fn keyword<'a>(
        &'a self,
        schema: Json<'a>,
        _inherited: &[(Location, Json<'a>)],
        name: &str,
    ) -> Option<Json<'a>> {
        present(schema, name).filter(|value| match name {
            "format" => value.as_str().is_none_or(formats::is_standard),
            "anyOf" => !only_repeats_int_or_string(schema, *value),
            _ => true,
        })
    }

    /// The API server takes `1.0` for an integer.
    fn type_named(&self, name: Json) -> Option<Kinds> {
        (name.as_str() == Some("integer")).then_some(Kinds::INTEGER)
    }

    fn checks_format(&self, name: &str) -> bool {
        formats::is_standard(name)
    }

    /// controller-gen writes Go's `uint32` as `int32`, with the true bounds beside it.
    fn widens_integer_formats(&self) -> bool {
        true
    }

    fn has_other_pattern_syntax(&self) -> bool {
        true
    }

    /// The API server fills in defaults before it validates, so a manifest may leave those out.
    fn required(&self, reader: &mut Reader) -> Vec<String> {
        let schema = reader.schema;
        let mut names = reader.get("required").map(|it| reader.names(it)).unwrap_or_default();
        names.retain(|name| !defaults::fills_in(schema, name));
        names
    }
}

/// Whether `branches` is the `anyOf` that may spell out [`INT_OR_STRING`], beside it or in its `allOf`.
fn only_repeats_int_or_string(schema: Json, branches: Json) -> bool {
    let outer = schema.parent().filter(|it| it.key() == Some("allOf")).and_then(Json::parent);
    let types =
        branches.items().map(|it| it.get("type").filter(|_| it.members().len() == 1)?.as_str());
    is_set(outer.unwrap_or(schema), INT_OR_STRING) && types.eq([Some("integer"), Some("string")])
}

fn list_type(reader: &mut Reader) {
    let schema = reader.schema;
    let Some(value) = present(schema, "x-kubernetes-list-type") else { return };
    match value.as_str() {
        Some("atomic") => {}
        Some("set") if reader.keywords.contains(&Keyword::UniqueItems) => {}
        Some("set") => reader.keywords.push(Keyword::UniqueItems),
        Some("map") => {
            let keys = present(schema, "x-kubernetes-list-map-keys").map(|it| reader.names(it));
            let Some(keys) = keys.filter(|keys| !keys.is_empty()) else {
                let help = "list them in `x-kubernetes-list-map-keys`; any items are allowed";
                return reader.warn(value, "this list is a map, but names no keys", help);
            };
            let with_default = |key: String| {
                let default =
                    schema.get("items").and_then(|item| defaults::of(item, &key)?.to_value());
                (key, default)
            };
            reader.keywords.push(Keyword::UniqueKeys(keys.into_iter().map(with_default).collect()));
        }
        _ => reader.warn(value, "this list type is unknown", "write `atomic`, `set` or `map`"),
    }
}

fn cel_rules(schema: Json) -> Vec<UncheckedRule> {
    let rules = schema.get("x-kubernetes-validations").into_iter().flat_map(Json::items);
    let rules = rules.filter_map(|rule| {
        let text =
            |name| rule.get(name)?.as_str().filter(|it| !it.trim().is_empty()).map(str::to_owned);
        Some(UncheckedRule { expression: text("rule")?, message: text("message") })
    });
    rules.collect()
}
