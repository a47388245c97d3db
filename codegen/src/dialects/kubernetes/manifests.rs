//! Finds the Kubernetes objects in a file, and the CRDs among them.

use crate::load::Json;

/// Keys that make a document a schema, even beside `apiVersion` and `kind`.
const SCHEMA_KEYS: [&str; 6] =
    ["$schema", "properties", "definitions", "$defs", "openapi", "swagger"];

/// The `apiVersion` and `kind` of a Kubernetes object.
fn identify(value: Json<'_>) -> Option<(&str, &str)> {
    let is_schema = SCHEMA_KEYS.iter().any(|key| value.get(key).is_some());
    value.get("apiVersion")?.as_str().zip(value.get("kind")?.as_str()).filter(|_| !is_schema)
}

/// Whether this is a Kubernetes object, or an array of documents that has one.
pub(super) fn has_objects(value: Json) -> bool {
    value.items().chain([value]).any(|it| identify(it).is_some())
}

/// The CRDs in an object, a `List` or an array of documents, in order.
pub(super) fn crds(value: Json<'_>) -> Vec<Json<'_>> {
    let Some((api_version, kind)) = identify(value) else {
        return value.items().flat_map(crds).collect();
    };
    let items = value.get("items").into_iter().flat_map(Json::items);
    match (api_version.starts_with("apiextensions.k8s.io/"), kind) {
        (true, "CustomResourceDefinition") => vec![value],
        // The API server leaves `apiVersion` and `kind` out of these items.
        (true, "CustomResourceDefinitionList") => items.collect(),
        (_, "List") => items.flat_map(crds).collect(),
        _ => Vec::new(),
    }
}
