//! The slips of real descriptions that have an evident reading. Each gets it, and a warning.

use std::sync::Arc;

use schemacast_runtime::{Json as _, Kinds};
use serde_json::Value;

use super::Version;
use super::keywords::{is_of_later_draft, is_parameter};
use crate::diagnostic::quoted;
use crate::graph::{Items, Keyword, Notes, Place};
use crate::load::{Data, Json};
use crate::lower::Reader;
use crate::resolve::{Draft, Role, Rules, affects_validity};

/// The value of a boolean keyword, even if it is in quotes.
pub(super) fn flag(value: Json) -> Option<bool> {
    value.as_bool().or_else(|| value.as_str()?.parse().ok())
}

/// Whether a keyword counts as absent.
pub(super) fn is_ignored(rules: Rules, schema: Json, name: &str, value: Json) -> bool {
    is_blank(name, value) || is_hidden(rules, schema, name)
}

/// Whether a keyword was left without its value.
fn is_blank(name: &str, value: Json) -> bool {
    match name {
        "const" | "default" | "example" | "type" | "$ref" => false,
        "enum" | "anyOf" | "oneOf" if value.is_array() => value.items().len() == 0,
        _ => matches!(value.data(), Data::Null),
    }
}

/// Whether a `$ref` hides a keyword beside it. Tools write these two there whatever the target is.
fn is_hidden(rules: Rules, schema: Json, name: &str) -> bool {
    matches!(name, "type" | "additionalProperties") && stands_alone(rules, schema)
}

/// Whether, by the letter, a `$ref` hides all the keywords of this schema.
fn stands_alone(rules: Rules, schema: Json) -> bool {
    rules.draft.ref_stands_alone() && schema.get("$ref").is_some()
}

/// The schema in `items: [schema]`, in the versions that have no tuples.
pub(super) fn only_item<'a>(rules: Rules, name: &str, value: Json<'a>) -> Option<Json<'a>> {
    let is_single = name == "items" && value.items().len() == 1 && predates_json_schema(rules);
    value.items().next().filter(|_| is_single)
}

/// Whether a schema is in the subset of draft-04 that OpenAPI had before 3.1.
fn predates_json_schema(rules: Rules) -> bool {
    Version::of(rules) < Version::V3_1 && rules.draft == Draft::V4
}

/// What a programming language's name of a type stands for, in words and as kinds.
pub(super) fn type_meant(rules: Rules, name: &str) -> Option<(&'static str, Kinds)> {
    let integer = if rules.draft == Draft::V4 { Kinds::PLAIN_INTEGER } else { Kinds::INTEGER };
    let meant = match &*name.to_ascii_lowercase() {
        "integer" | "int" | "int32" | "int64" | "long" => ("integer", integer),
        "number" | "decimal" | "double" | "float" => ("number", Kinds::NUMBER),
        "boolean" | "bool" => ("boolean", Kinds::BOOLEAN),
        "string" | "str" | "text" | "date" | "date-time" | "datetime" | "uuid" | "binary"
        | "file" => ("string", Kinds::STRING),
        "array" | "list" => ("array", Kinds::ARRAY),
        "object" | "dict" | "map" => ("object", Kinds::OBJECT),
        "any" => return Some(("any value", Kinds::ANY)),
        _ => return None,
    };
    (name != meant.0 && name != "file").then_some(meant)
}

/// Warns of the slips that show in a schema's text.
pub(super) fn warn(reader: &mut Reader) {
    let (rules, schema) = (reader.rules, reader.schema);
    for (name, value) in schema.members() {
        if !reader.knows(name) || name == "type" && is_hidden(rules, schema, name) {
            continue;
        }
        let (message, help) = if is_blank(name, value) {
            (format!("`{name}` is empty, and is ignored"), "remove it")
        } else if is_hidden(rules, schema, name) {
            (format!("`{name}` is ignored beside `$ref`"), "move it to the schema referred to")
        } else if stands_alone(rules, schema) && affects_validity(name) && flag(value).is_none() {
            let message = format!("`{name}` has no place beside `$ref`; reading it all the same");
            (message, "move the `$ref` into an `allOf`")
        } else if is_of_later_draft(rules, name) {
            let message = format!("`{name}` is a keyword of later versions; reading it as they do");
            (message, "OpenAPI 3.1 has all keywords of JSON Schema")
        } else if only_item(rules, name, value).is_some() {
            let message = "`items` is a list of one schema; reading it as that of all items";
            (message.to_owned(), "remove the brackets")
        } else {
            if name == "type" {
                warn_of_types(reader, value);
            }
            continue;
        };
        reader.warn(value, message, help);
    }
}

fn warn_of_types(reader: &mut Reader, value: Json) {
    if predates_json_schema(reader.rules) && (value.is_array() || value.as_str() == Some("null")) {
        let message =
            "only OpenAPI 3.1 has lists of types and the type `null`; reading it as there";
        reader.warn(value, message, "use `oneOf` or `nullable`");
    }
    for item in value.items().chain([value]) {
        let Some(name) = item.as_str() else { continue };
        if let Some((meant, _)) = type_meant(reader.rules, name) {
            let message = format!("there is no type {}; reading it as `{meant}`", quoted(name));
            reader.warn(item, message, "use one of JSON Schema's types, and `format` for the rest");
        }
    }
}

/// The names in `required`, and the properties that say `required: true` themselves.
pub(super) fn required_names(reader: &mut Reader) -> Vec<String> {
    let mut names = Vec::new();
    match reader.get("required").map(|it| (it, flag(it), it.as_str())) {
        None => {}
        Some((_, Some(_), _)) if reader.role == Role::Property || is_parameter(reader.schema) => {}
        Some((value, Some(_), _)) => {
            let message = "a boolean `required` has no effect outside a property's schema";
            reader.warn(value, message, "`required` is an array of property names");
        }
        Some((value, None, Some(name))) => {
            let message = "`required` is one name; reading it as a list of that name";
            reader.warn(value, message, "put it in brackets");
            names.push(name.to_owned());
        }
        Some((value, None, None)) => names = reader.names(value),
    }
    if !reader.get("properties").is_some_and(Json::is_object) {
        return names;
    }
    for (name, property) in reader.table("properties") {
        let Some(value) = property.get("required") else { continue };
        if let Some(is_required) = flag(value) {
            let message = "`required` is a boolean here; reading it for this property";
            reader.warn(value, message, "list the names in the object's `required` array");
            names.extend(is_required.then(|| name.to_owned()));
        }
    }
    names
}

/// Corrects the slips that show once the keywords have been read.
pub(super) fn correct_keywords(reader: &mut Reader) {
    unwrap_pattern(reader);
    let (Some(kinds), Some(written)) = (stated_kinds(reader), reader.get("enum")) else { return };
    let is_for_items = kinds == Kinds::ARRAY && written.items().all(|it| !it.is_array());
    let Some(at) = reader.keywords.iter().position(|it| matches!(it, Keyword::Enum(_))) else {
        return;
    };
    if is_for_items {
        // The items of an array that has `items` already must meet both.
        let listed = vec![reader.keywords[at].clone()];
        let rest = Some(reader.lowering.implied_node(reader.node, Place::Element, listed));
        let items = Items { prefix: Vec::new(), rest, rest_keyword: "items" };
        reader.keywords[at] = Keyword::Items(Box::new(items));
        let message = "this `enum` lists no arrays; reading it as that of the items";
        reader.warn(written, message, "move it into `items`");
    } else if let Keyword::Enum(values) = &mut reader.keywords[at]
        && values.iter_mut().fold(false, |changed, it| convert(it, kinds) | changed)
    {
        let message = "values of this `enum` are not of its `type`; reading them as that type";
        reader.warn(written, message, "add or remove the quotes");
    }
}

/// Reads `/^a+$/`, which no text matches, as the pattern between the slashes.
fn unwrap_pattern(reader: &mut Reader) {
    let Some(value) = reader.get("pattern") else { return };
    let inner = value.as_str().and_then(|it| it.strip_prefix('/')?.strip_suffix('/'));
    let Some(inner) = inner.filter(|it| it.starts_with('^')) else { return };
    if let Some(at) = reader.keywords.iter().position(|it| matches!(it, Keyword::Pattern(_)))
        && let Some(pattern) = reader.pattern(inner, || value.origin())
    {
        reader.keywords[at] = Keyword::Pattern(pattern);
        let message = "this pattern is between slashes; reading it without them";
        reader.warn(value, message, "remove them");
    }
}

/// Converts a default such as `"10"` for an integer.
pub(super) fn correct_default(reader: &mut Reader, notes: &mut Notes) {
    if let (Some(kinds), Some(default)) = (stated_kinds(reader), &mut notes.default)
        && convert(Arc::make_mut(&mut default.value), kinds)
        && let Some(written) = reader.get("default")
    {
        let message = "this default is not of its schema's `type`; reading it as that type";
        reader.warn(written, message, "add or remove the quotes");
    }
}

fn stated_kinds(reader: &Reader) -> Option<Kinds> {
    if let Some(Keyword::Type(kinds)) = reader.keywords.first() { Some(*kinds) } else { None }
}

/// Makes a string of a number or boolean, or the reverse, if only that gives a value of these
/// kinds. Tells whether it did.
pub(super) fn convert(value: &mut Value, kinds: Kinds) -> bool {
    let other = match &*value {
        _ if kinds.meets(value.view().kind()) => None,
        Value::String(text) => serde_json::from_str(text).ok().filter(is_number_or_boolean),
        Value::Number(_) | Value::Bool(_) => Some(Value::String(value.to_string())),
        Value::Null | Value::Array(_) | Value::Object(_) => None,
    };
    other.filter(|it| kinds.meets(it.view().kind())).map(|other| *value = other).is_some()
}

fn is_number_or_boolean(value: &Value) -> bool {
    value.is_number() || value.is_boolean()
}
