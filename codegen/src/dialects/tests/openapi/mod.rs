//! OpenAPI's schemas: versions, `nullable`, formats and slips.

mod closed;
mod discriminators;
mod files;
mod received;
mod references;
mod requests;
mod untagged;

use serde_json::{Value, json};

use super::{DRAFT_04, DRAFT_07, Project};
use crate::dialects::Dialect;
use crate::graph::Notes;

const TOP: &str = "api.json#/components/schemas/Top";

fn second_edition() -> Project {
    Project::default().with(|options| options.edition_number = Some(2))
}

fn description(version: &str, schemas: &Value) -> Value {
    json!({"openapi": version, "paths": {}, "components": {"schemas": schemas}})
}

/// A description whose schema `Top` is the root.
fn api(version: &str, schemas: Value) -> Project {
    second_edition().file("api.json", description(version, &schemas)).argument(TOP)
}

/// A description of 3.0 with this root, and an object `Owner` that needs an `id`.
fn top(schema: Value) -> Project {
    api("3.0.3", json!({"Top": schema, "Owner": {"type": "object", "required": ["id"]}}))
}

fn to(name: &str) -> Value {
    json!({"$ref": format!("#/components/schemas/{name}")})
}

#[test]
fn edition_1_reads_by_the_letter_and_says_so_once() {
    let nullable = json!({"allOf": [{"type": "string"}], "nullable": true});
    let project = api("3.0.3", json!({"Top": {"properties": {"a": nullable, "b": nullable}}}));
    let lowered = project.with(|options| options.edition_number = None).warns(&["use edition 2"]);
    lowered.sorts(json!([{"a": "x"}]), json!([{"a": null}]));
}

#[test]
fn nullable_adds_null_wherever_it_stands() {
    let owner = json!({"id": 1});
    for (mut schema, valid) in [
        (to("Owner"), &owner),
        (json!({"allOf": [to("Owner")]}), &owner),
        (json!({"type": "object", "anyOf": [to("Owner")]}), &owner),
        (json!({"oneOf": [to("Owner"), {"type": "string", "nullable": true}]}), &owner),
        (json!({"type": "string", "enum": ["a"]}), &json!("a")),
        (json!({"type": "string", "not": {"maxLength": 0}}), &json!("a")),
    ] {
        for keyword in ["nullable", "x-nullable"] {
            schema[keyword] = true.into();
            top(schema.clone()).clean().sorts(json!([null, valid]), json!([{}, 1]));
            schema[keyword] = false.into();
        }
    }
    let part = json!({"allOf": [to("Owner"), {"nullable": true, "description": "None yet."}]});
    top(part).clean().sorts(json!([null, owner]), json!([{}]));
    let other = json!({"allOf": [to("Owner"), {"nullable": true, "required": ["name"]}]});
    top(other).clean().sorts(json!([{"id": 1, "name": 2}]), json!([null]));
}

#[test]
fn nullable_in_3_1_gets_a_warning_and_keeps_dynamic_references() {
    let item = |kind| json!({"item": {"$dynamicAnchor": "item", "type": kind}});
    let items = json!({"$dynamicRef": "#item", "nullable": true});
    let list = json!({"$id": "list", "items": items, "$defs": item("boolean")});
    let names = json!({"$id": "names", "$ref": "list", "$defs": item("string")});
    let lowered = api("3.1.0", json!({"Top": names, "List": list})).warns(&["no `nullable`"]);
    lowered.sorts(json!([["a", null]]), json!([[true]]));
}

#[test]
fn the_formats_of_openapi_hold_in_every_version() {
    for version in ["3.0.3", "3.1.0", "3.2.0"] {
        for (kind, format, valid, invalid) in [
            ("integer", "int8", json!([-128, 127]), json!([128])),
            ("integer", "uint32", json!([0, u32::MAX]), json!([-1, 1_u64 << 32])),
            ("number", "int32", json!([0.5, 1e12]), json!(["1"])),
            ("string", "int64", json!(["12", "x"]), json!([12])),
            ("string", "date", json!(["2024-02-29"]), json!(["2023-02-29"])),
            ("string", "date-time", json!(["2024-02-29T10:00:00Z"]), json!(["2024-02-29"])),
            ("string", "byte", json!(["", "aGk=", "+/8A"]), json!(["aGk", "a===", "-_8A", "a=Gk"])),
            ("string", "binary", json!(["any text"]), json!([1])),
            ("string", "int-or-string", json!([1, "1%"]), json!([1.5, null])),
        ] {
            let schemas = json!({"Top": {"type": kind, "format": format}});
            api(version, schemas).clean().sorts(valid, invalid);
        }
    }
}

#[test]
fn byte_is_no_format_of_a_draft() {
    let project = super::declared(DRAFT_07, json!({"format": "byte"}));
    let project = project.with(|options| options.formats = crate::Formats::All);
    project.clean().sorts(json!(["!"]), json!([]));
}

#[test]
fn a_description_or_a_schema_may_name_its_draft() {
    let integer = json!({"Top": {"type": "integer"}});
    api("3.1.0", integer.clone()).clean().sorts(json!([1.0]), json!([]));
    let own = json!({"Top": {"$schema": DRAFT_04, "items": {"type": "integer"}}});
    api("3.1.0", own).clean().sorts(json!([[1]]), json!([[1.0]]));

    let with_dialect = |uri: &str| {
        let mut file = description("3.1.0", &integer);
        file["jsonSchemaDialect"] = uri.into();
        second_edition().file("api.json", file).argument(TOP)
    };
    with_dialect(DRAFT_04).clean().sorts(json!([1]), json!([1.0]));
    with_dialect("https://spec.openapis.org/oas/3.1/dialect/base").clean();
    with_dialect("https://example.com/own").warns(&["is unknown"]).sorts(json!([1.0]), json!([]));
}

#[test]
fn a_bare_schema_is_read_so_on_request() {
    let project = second_edition().input("a.json", json!({"type": "string", "nullable": true}));
    project.dialect(Dialect::OpenApi).clean().sorts(json!([null]), json!([1]));
}

#[test]
fn slips_get_their_evident_reading_and_a_warning() {
    let owner = "#/components/schemas/Owner";
    for (schema, warning, valid, invalid) in [
        (json!({"properties": {"a": {"required": true}}}), "boolean", json!({"a": 1}), json!({})),
        (json!({"required": "a"}), "one name", json!({"a": 1}), json!({})),
        (json!({"exclusiveMinimum": 1}), "the bound", json!(2), json!(1)),
        (json!({"type": ["string", "null"]}), "lists of types", json!(null), json!(1)),
        (json!({"type": "int"}), "as `integer`", json!(1), json!(1.5)),
        (json!({"type": "String"}), "as `string`", json!("a"), json!(1)),
        (json!({"type": "string", "enum": [1, true]}), "not of its `type`", json!("1"), json!(1)),
        (json!({"type": "integer", "enum": ["1"]}), "not of its `type`", json!(1), json!(2)),
        (json!({"type": "array", "enum": ["a"]}), "that of the items", json!(["a"]), json!(["b"])),
        (json!({"const": 1}), "later versions", json!(1), json!(2)),
        (json!({"maxLength": "1"}), "in quotes", json!("a"), json!("ab")),
        (json!({"type": "string", "enum": []}), "is empty", json!("a"), json!(1)),
        (json!({"type": "object", "properties": null}), "is empty", json!({}), json!(1)),
        (json!({"items": [{"type": "string"}]}), "list of one", json!(["a"]), json!(["a", 1])),
        (json!({"pattern": "/^a$/"}), "slashes", json!("a"), json!("b")),
        (json!({"$ref": "Owner"}), "no path to a schema", json!({"id": 1}), json!({})),
        (
            json!({"$ref": owner, "type": "string", "required": ["a"]}),
            "beside `$ref`",
            json!({"id": 1, "a": 1}),
            json!({"id": 1}),
        ),
    ] {
        top(schema).warns(&[warning]).sorts(json!([valid]), json!([invalid]));
    }
    let flag = json!({"Top": {"minimum": 1, "exclusiveMinimum": true}});
    api("3.1.0", flag).warns(&["flag"]).sorts(json!([2]), json!([1]));

    let lowered = top(json!({"type": "boolean", "default": "true"})).warns(&["this default"]);
    assert_eq!(*lowered.graph[lowered.root()].notes.default.as_ref().unwrap().value, true);
    let unquoted = "swagger: 2.0\ndefinitions: {Top: {type: file}}";
    let project = second_edition().file("a.yaml", unquoted).argument("a.yaml#/definitions/Top");
    project.warns(&["version is a number"]).sorts(json!(["a"]), json!([1]));
}

#[test]
fn openapis_own_keywords_are_no_typos_and_show_in_the_notes() {
    let schema = json!({
        "$ref": "#/components/schemas/Owner", "example": {"id": 1}, "xml": {"name": "top"},
        "x-internal": true, "nullable": false, "deprecated": true, "readOnly": true,
        "externalDocs": {"description": "The guide.", "url": "https://example.com/a"},
    });
    let lowered = top(schema).with(|options| options.lints = true).clean();
    let Notes { deprecated, read_only, remarks, .. } = &*lowered.graph[lowered.root()].notes;
    assert!(*deprecated && *read_only);
    assert_eq!(remarks, &["The guide: https://example.com/a"]);
    top(json!({"nulable": true})).with(|options| options.lints = true).warns(&["`nullable`?"]);
}
