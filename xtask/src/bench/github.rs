//! GitHub's example responses as a case that the peers can run too.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::{Map, Value, json};

/// How many of the named schemas are taken: those with the most bytes of examples.
const SCHEMAS: usize = 12;
const NAMED: &str = "#/components/schemas/";

/// A JSON Schema with a list for each chosen schema, and a document for each of their examples.
pub(super) fn case(data: &Path) -> Result<(Value, Vec<String>)> {
    let read = |name: &str| -> Result<Value> {
        let path = data.join("openapi/github").join(name);
        Ok(serde_json::from_slice(
            &fs::read(&path).with_context(|| format!("cannot read {path:?}"))?,
        )?)
    };
    let (api, examples) = (read("api.json")?, read("examples.json")?);
    let mut documents = BTreeMap::<_, Vec<_>>::new();
    for example in examples.as_array().into_iter().flatten() {
        let pointer = example["pointer"].as_str().and_then(|it| it.strip_prefix('#'));
        let Some(schema) = pointer.and_then(|it| api.pointer(it)) else { continue };
        let named = match (name_of(schema), name_of(&schema["items"])) {
            (Some(name), _) => Some((name, json!([example["data"]]))),
            (None, items) => items.map(|name| (name, example["data"].clone())),
        };
        if let Some((name, list)) = named
            && example["side"] == "response"
            && example["valid"] == true
        {
            documents.entry(name).or_default().push(json!({ name: list }).to_string());
        }
    }
    let mut chosen = Vec::from_iter(documents);
    chosen.sort_by_key(|(_, all)| std::cmp::Reverse(all.iter().map(String::len).sum::<usize>()));
    chosen.truncate(SCHEMAS);

    let list = |name| json!({ "type": "array", "items": { "$ref": format!("{NAMED}{name}") } });
    let lists = Map::from_iter(chosen.iter().map(|(name, _)| (name.to_string(), list(name))));
    let mut wanted = Vec::new();
    let mut root = plain(&json!({ "type": "object", "properties": lists }), &mut wanted);
    root["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    while let Some(name) = wanted.pop() {
        if root["definitions"][&name].is_null() {
            root["definitions"][&name] = plain(&api["components"]["schemas"][&name], &mut wanted);
        }
    }
    Ok((root, chosen.into_iter().flat_map(|(_, all)| all).collect()))
}

fn name_of(schema: &Value) -> Option<&str> {
    schema["$ref"].as_str()?.strip_prefix(NAMED)
}

/// An OpenAPI schema as JSON Schema, without annotations. The names that it refers to go to `wanted`.
fn plain(schema: &Value, wanted: &mut Vec<String>) -> Value {
    let Some(keywords) = schema.as_object() else { return schema.clone() };
    let mut result = json!({});
    for (keyword, value) in keywords {
        result[keyword] = match (keyword.as_str(), value) {
            ("title" | "description" | "example" | "default" | "nullable", _) => continue,
            ("$ref", _) if name_of(schema).is_some() => {
                wanted.extend(name_of(schema).map(str::to_owned));
                format!("#/definitions/{}", name_of(schema).unwrap_or_default()).into()
            }
            ("items" | "additionalProperties", _) => plain(value, wanted),
            ("allOf" | "anyOf" | "oneOf", Value::Array(all)) => {
                all.iter().map(|it| plain(it, wanted)).collect()
            }
            ("properties", Value::Object(all)) => {
                all.iter().map(|(key, it)| (key.clone(), plain(it, wanted))).collect()
            }
            _ => value.clone(),
        };
    }
    if schema["nullable"] != true {
        return result;
    }
    if !result["type"].is_string() {
        return json!({ "anyOf": [result, { "type": "null" }] });
    }
    result["type"] = json!([result["type"], "null"]);
    if let Some(Value::Array(values)) = result.get_mut("enum")
        && !values.contains(&Value::Null)
    {
        values.push(Value::Null);
    }
    result
}
