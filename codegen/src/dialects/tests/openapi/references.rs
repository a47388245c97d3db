//! A `$ref` in place of `properties`, and references through `$self`.

use serde_json::json;

use super::{second_edition, top};
use crate::dialects::tests::Project;
use crate::graph::Place;

const SLIP: &str = "`properties` cannot be a reference";

/// A description with more members at its top, whose schema `Top` is the root.
fn described(version: &str, more: &str, schema: &str) -> Project {
    let text = format!("openapi: {version}\n{more}\ncomponents: {{schemas: {{Top: {schema}}}}}");
    second_edition().file("api.yaml", text).argument("api.yaml#/components/schemas/Top")
}

#[test]
fn referenced_properties_are_properties() {
    let tables = "
x-base: {id: {type: integer, required: true}, name: {type: integer}}
x-named: {$ref: '#/x-base', name: {type: string}}";
    let schema =
        "{additionalProperties: false, properties: {$ref: '#/x-named', age: {minimum: 0}}}";
    let lowered = described("3.0.3", tables, schema).warns(&["`required` is a boolean", SLIP]);
    lowered.sorts(
        json!([{"id": 1, "name": "a", "age": 2}]),
        json!([{}, {"id": 1, "name": 2}, {"id": 1, "age": -1}, {"id": 1, "$ref": "a"}]),
    );
    assert!(matches!(lowered.graph[lowered.at("/x-base/id")].place, Place::Property(_)));
}

#[test]
fn referenced_properties_have_their_own_file_as_their_base_and_may_recur() {
    let lowered = described("3.1.0", "", "{properties: {$ref: parts/link.yaml}}")
        .file("parts/link.yaml", "load: {$ref: load.yaml}\nnext: {properties: {$ref: link.yaml}}")
        .file("parts/load.yaml", "type: integer")
        .warns(&[SLIP, SLIP]);
    lowered.sorts(
        json!([{"load": 1, "next": {"next": {"load": 2}}}]),
        json!([{"load": "a"}, {"next": {"next": {"load": "a"}}}]),
    );
}

#[test]
fn a_file_of_properties_may_use_the_names_of_keywords() {
    let lowered = described("3.1.0", "", "{properties: {$ref: fields.yaml}}")
        .file("fields.yaml", "items: {type: array}\ntype: {type: integer}")
        .warns(&[SLIP]);
    lowered.sorts(json!([{"items": [], "type": 1}]), json!([{"items": 1}, {"type": "a"}]));
    assert!(matches!(lowered.graph[lowered.at("/items")].place, Place::Property(_)));
}

#[test]
fn a_property_may_be_called_ref() {
    let schema = json!({"properties": {"$ref": {"type": "string"}}});
    top(schema).clean().sorts(json!([{"$ref": "a"}]), json!([{"$ref": 1}]));
}

#[test]
fn properties_that_lead_to_no_table_are_an_error() {
    let tables = "x-a: {$ref: '#/x-b'}\nx-b: {$ref: '#/x-a'}\nx-c: {type: object}\nx-d: true";
    for (target, error) in [
        ("x-a", "in a circle @/components/schemas/Top/properties"),
        (
            "x-c",
            "the property `type` is a string, not a schema @/components/schemas/Top/properties",
        ),
        ("x-d", "`properties` refers to a boolean"),
        ("x-e", "leads nowhere"),
    ] {
        let schema = format!("{{properties: {{$ref: '#/{target}'}}}}");
        described("3.0.3", tables, &schema).fails(&[error]);
    }
}

#[test]
fn a_description_is_found_by_its_self() {
    let more = "$self: https://docks.example/v1/api\nx-count: {type: integer}";
    for reference in ["https://docks.example/v1/api", "api", "/v1/api", "api.yaml", ""] {
        let schema = format!("{{items: {{$ref: '{reference}#/x-count'}}}}");
        described("3.2.0", more, &schema).clean().sorts(json!([[1]]), json!([["a"]]));
    }
    described("3.1.0", more, "{$ref: 'https://docks.example/v1/api#/x-count'}")
        .fails(&["cannot find"]);
}

#[test]
fn self_is_the_base_of_references_to_other_files() {
    for site in ["https://docks.example/v1/", "/v1/", "v1/"] {
        let shared = format!(
            "openapi: 3.2.0\n$self: {site}common.v2\n\
             components: {{schemas: {{Count: {{type: integer}}}}}}"
        );
        let schema =
            "{prefixItems: [{$ref: 'common.v2#/components/schemas/Count'}, {$ref: name.yaml}]}";
        let lowered = described("3.2.0", &format!("$self: {site}api"), schema)
            .input("shared.yaml", shared)
            .file("name.yaml", "type: string")
            .clean();
        let top = lowered.at("/components/schemas/Top");
        lowered.sorts_at(top, json!([[1, "a"]]), json!([["a"], [1, 2]]));
    }
}
