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
    assert_eq!(items[0], json!({"path": "pet::Animal", "kind": "struct", "pointer": "#"}));
    assert_eq!(items[2]["pointer"], "#/properties/new\nline");
}

#[test]
fn a_broken_schema_lists_nothing() {
    Folder::new().run("list broken.json --json").says(1, &["unknown type"]);
}
