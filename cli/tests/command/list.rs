//! `schemacast list`.

use serde_json::{Value, json};

use crate::Folder;

const SHOP: &str = r#"{
  "$schema": "http://json-schema.org/draft-07/schema#",
  "properties": { "new\nline": { "enum": ["a", "b"] }, "code": { "type": "string", "minLength": 2 } },
  "definitions": { "note": { "type": "string" } }
}"#;

#[test]
fn each_item_has_one_line() {
    let folder = Folder::new();
    folder.write("shop.json", SHOP);
    let expected = [
        "struct   Shop         #",
        "enum     ShopNewLine  #/properties/new\\nline",
        "newtype  ShopCode     #/properties/code",
        "alias    Note         #/definitions/note",
    ];
    assert_eq!(Vec::from_iter(folder.run("list shop.json").quiet().lines()), expected);
}

#[test]
fn json_has_paths_with_modules_and_follows_the_options() {
    let folder = Folder::new();
    folder.write("shop.json", SHOP);
    let text = folder.run("list pet.json shop.json --json --rename pet::Pet=Animal").quiet();
    let items: Vec<Value> = serde_json::from_str(&text).unwrap();
    assert_eq!(items[0]["path"], "pet::Animal");
    assert_eq!(items[0]["file"], "pet.json");
    assert_eq!(items[2]["file"], "shop.json");
    assert_eq!(items[2]["pointer"], "#/properties/new\nline");
}

#[test]
fn json_has_the_fields_variants_and_arguments() {
    let folder = Folder::new();
    let schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "required": ["seatNo"],
        "properties": {"seatNo": {"anyOf": [{"const": false}, {"type": "string"}]}},
        "additionalProperties": false,
    });
    folder.write("ticket.json", &schema.to_string());
    let text = folder.run("list ticket.json --json --edition 2").quiet();
    let expected = json!([
        {
            "path": "Ticket", "kind": "struct", "file": "ticket.json", "pointer": "#", "type": null,
            "fields": [{"name": "seat_no", "key": "seatNo", "type": "TicketSeatNo", "required": true}],
            "variants": [],
            "arguments": [{"name": "seat_no", "type": "TicketSeatNo"}],
        },
        {
            "path": "TicketSeatNo", "kind": "enum", "file": "ticket.json",
            "pointer": "#/properties/seatNo", "type": null, "fields": [], "arguments": [],
            "variants": [{"name": "False", "value": false}, {"name": "String", "type": "String"}],
        },
    ]);
    assert_eq!(serde_json::from_str::<Value>(&text).unwrap(), expected);
}

#[test]
fn a_broken_schema_lists_nothing() {
    Folder::new().run("list broken.json --json").says(1, &["unknown type"]);
}

#[test]
fn json_says_how_a_request_pages() {
    let folder = Folder::new();
    let page = json!({"properties": {"data": {"items": {"type": "string"}}, "next_cursor": {}}});
    let operation = json!({
        "parameters": [{"name": "cursor", "in": "query", "schema": {"type": "string"}}],
        "responses": {"200": {"content": {"application/json": {"schema": page}}}},
    });
    let description = json!({"openapi": "3.1.0", "paths": {"/names": {"get": operation}}});
    folder.write("api.json", &description.to_string());
    let text = folder.run("list api.json --json --edition 2").quiet();
    let items: Vec<Value> = serde_json::from_str(&text).unwrap();
    let expected = json!({
        "style": "cursor", "parameter": "cursor", "next": ["/next_cursor"], "has_more": null,
        "items": "/data", "item_type": "String",
    });
    assert_eq!(Vec::from_iter(items.iter().filter_map(|item| item.get("paging"))), [&expected]);
}
