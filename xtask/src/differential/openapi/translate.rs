//! A plain translation of what [`author`](super::author) writes to JSON Schema 2020-12.
//!
//! Each named schema gives two definitions: `own-KEY` is the schema alone, and `any-KEY` is what a
//! reference to it means.

use serde_json::{Map, Value, json};

use super::Version;

const BASE64: &str = "^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$";

#[derive(Clone, Copy)]
pub(super) enum Side {
    /// Its `readOnly` properties may hold anything, or nothing.
    Request {
        allows_read_only: bool,
    },
    Response,
}

struct Translator<'a> {
    table: &'a Value,
    side: Side,
}

pub(super) fn run(document: &Value, version: Version, root: &str, side: Side) -> Value {
    let at = |pointer| document.pointer(pointer).unwrap_or(&Value::Null);
    let it = Translator { table: at(version.table()), side };
    let mut definitions = Map::new();
    for (key, schema) in members(it.table) {
        definitions.insert(format!("own-{key}"), it.own(schema));
        definitions.insert(format!("any-{key}"), it.any(key, schema));
    }
    json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "allOf": [it.schema(at(root), &[])],
        "$defs": definitions,
    })
}

fn members(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

fn items(array: &Value) -> &[Value] {
    array.as_array().map_or(&[], Vec::as_slice)
}

/// The key that a reference or a mapping names.
fn key_in(target: &Value) -> Option<&str> {
    target.as_str()?.rsplit('/').next()
}

fn refer(prefix: &str, key: &str) -> Value {
    json!({"$ref": format!("#/$defs/{prefix}-{key}")})
}

fn is_nullable(schema: &Value) -> bool {
    schema["nullable"] == true || schema["x-nullable"] == true
}

fn or_null(schema: Value, is_nullable: bool) -> Value {
    if is_nullable { json!({"anyOf": [schema, {"type": "null"}]}) } else { schema }
}

impl<'a> Translator<'a> {
    /// The key of the schema that a named one extends.
    fn base(&self, schema: &'a Value) -> Option<&'a str> {
        key_in(&schema["allOf"][0]["$ref"])
    }

    fn ancestors(&self, schema: &'a Value) -> impl Iterator<Item = &'a str> {
        std::iter::successors(self.base(schema), |key| self.base(&self.table[key]))
    }

    /// The records that a named schema and those that it extends consist of.
    fn parts(&self, schema: &'a Value) -> Vec<&'a Value> {
        let named = self.ancestors(schema).map(|key| &self.table[key]).chain([schema]);
        named.map(|schema| schema.pointer("/allOf/1").unwrap_or(schema)).collect()
    }

    /// A named schema with all that it extends, and without discriminators and their lists. If any
    /// part is closed, the whole is.
    fn own(&self, schema: &'a Value) -> Value {
        let parts = self.parts(schema);
        let is_closed = parts.iter().any(|part| part["additionalProperties"] == false);
        let names = parts.iter().flat_map(|part| members(&part["properties"]));
        let names: Value = names.map(|(name, _)| (name, true)).collect();
        let hidden: Vec<_> = parts.iter().flat_map(|it| self.hidden(it)).collect();
        let part = |part: &Value| {
            let is_list = |name: &str| part.get("discriminator").is_some() && name.ends_with("Of");
            let kept = members(part).filter(|(name, _)| !is_list(name));
            self.schema(&kept.map(|(name, it)| (name, it.clone())).collect(), &hidden)
        };
        let mut whole = json!({"allOf": parts.into_iter().map(part).collect::<Value>()});
        if is_closed {
            whole["properties"] = names;
            whole["additionalProperties"] = false.into();
        }
        whole
    }

    /// With a discriminator, one of the branches or descendants, as the tag says.
    fn any(&self, key: &'a str, schema: &'a Value) -> Value {
        let Some(discriminator) = schema.get("discriminator") else { return refer("own", key) };
        let descendants = members(self.table)
            .filter(|(_, other)| self.ancestors(other).any(|it| it == key))
            .map(|(key, _)| key.as_str());
        let listed = schema.get("oneOf").or(schema.get("anyOf"));
        let branches: Vec<&str> = match listed {
            Some(list) => items(list).iter().filter_map(|it| key_in(&it["$ref"])).collect(),
            None => [key].into_iter().chain(descendants).collect(),
        };
        let tag = discriminator.as_str().or(discriminator["propertyName"].as_str()).unwrap_or("");
        let branch = |key: &str| {
            let values = self.tag_values(key, tag, &discriminator["mapping"]);
            let picked =
                json!({"type": "object", "required": [tag], "properties": {tag: {"enum": values}}});
            json!({"allOf": [picked, refer("own", key)]})
        };
        let plain = match listed {
            Some(_) => self.plain_union(schema, &branches, tag),
            None => refer("own", key),
        };
        let untagged = json!({"type": "object", "not": {"required": [tag]}, "allOf": [plain]});
        let all: Value = branches.into_iter().map(branch).chain([untagged]).collect();
        or_null(json!({"anyOf": all}), is_nullable(schema))
    }

    /// A union without its discriminator. Branches may overlap if one side leaves out properties.
    fn plain_union(&self, union: &Value, branches: &[&str], tag: &str) -> Value {
        let has_write_only = |key: &&str| {
            let parts = self.parts(&self.table[key]);
            let mut required = parts.iter().flat_map(|part| items(&part["required"]));
            let mut properties = parts.iter().flat_map(|part| members(&part["properties"]));
            required.all(|name| name != tag)
                && properties.any(|(_, schema)| schema["writeOnly"] == true)
        };
        let is_exclusive = union.get("oneOf").is_some()
            && !branches.iter().any(has_write_only)
            && !matches!(self.side, Side::Request { allows_read_only: true });
        let keyword = if is_exclusive { "oneOf" } else { "anyOf" };
        json!({keyword: branches.iter().map(|key| refer("own", key)).collect::<Value>()})
    }

    fn tag_values(&self, key: &str, tag: &str, mapping: &Value) -> Value {
        let mapped = members(mapping).filter(|(_, target)| key_in(target) == Some(key));
        let mapped: Vec<_> = mapped.map(|(value, _)| value).collect();
        match self.table[key]["properties"][tag].get("enum") {
            _ if !mapped.is_empty() => json!(mapped),
            Some(constants) => constants.clone(),
            None => json!([key]),
        }
    }

    /// The properties of a record that this side does not send.
    fn hidden(&self, record: &Value) -> Vec<String> {
        let flag = match self.side {
            Side::Request { .. } => "readOnly",
            Side::Response => "writeOnly",
        };
        let marked = members(&record["properties"]).filter(|(_, schema)| schema[flag] == true);
        marked.map(|(name, _)| name.clone()).collect()
    }

    fn schema(&self, schema: &Value, inherited: &[String]) -> Value {
        let hidden = [inherited, &self.hidden(schema)].concat();
        let is_hidden = |name: &str| hidden.iter().any(|it| it == name);
        let mut out = json!({});
        for (keyword, value) in members(schema) {
            match keyword.as_str() {
                "type" | "enum" => out[keyword] = value.clone(),
                "$ref" => out["$ref"] = refer("any", key_in(value).unwrap_or(""))["$ref"].take(),
                // `own` closes the whole.
                "additionalProperties" if value == false => {}
                "items" | "additionalProperties" => out[keyword] = self.schema(value, &[]),
                "allOf" | "anyOf" | "oneOf" => {
                    out[keyword] = items(value).iter().map(|it| self.schema(it, &[])).collect();
                }
                "properties" => {
                    let property = |name: &str, schema| match self.side {
                        Side::Request { allows_read_only } if is_hidden(name) => {
                            allows_read_only.into()
                        }
                        Side::Request { .. } | Side::Response => self.schema(schema, &[]),
                    };
                    out[keyword] =
                        members(value).map(|(name, it)| (name, property(name, it))).collect();
                }
                "required" => {
                    let names = items(value).iter().filter_map(Value::as_str);
                    out[keyword] = names.filter(|name| !is_hidden(name)).collect();
                }
                "format" => add_format(&mut out, value.as_str().unwrap_or("")),
                "x-kubernetes-int-or-string" => out["type"] = json!(["integer", "string"]),
                _ => {}
            }
        }
        or_null(out, is_nullable(schema) || items(&schema["allOf"]).iter().any(is_nullable))
    }
}

fn add_format(schema: &mut Value, name: &str) {
    let bits = name.trim_start_matches('u').strip_prefix("int").and_then(|it| it.parse().ok());
    match (name, bits) {
        ("date" | "date-time" | "uuid", _) => schema["format"] = name.into(),
        ("byte", _) => schema["pattern"] = BASE64.into(),
        // No document has a number near the limits of 64 bits.
        ("uint64", _) => schema["minimum"] = 0.into(),
        (_, Some(bits @ ..64_u32)) => {
            let least: i64 = if name.starts_with('u') { 0 } else { -(1 << (bits - 1)) };
            (schema["minimum"], schema["maximum"]) =
                (least.into(), (least + (1 << bits) - 1).into());
        }
        _ => {}
    }
}
