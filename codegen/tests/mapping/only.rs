//! The option `only`.

use schemacast_codegen::{Dialect, Generator, Output};
use serde_json::json;

use crate::kubernetes::{crd, paths, stream};

const ZOO: &str = r"
openapi: 3.0.3
paths:
  /pets:
    get:
      operationId: pets/list
      tags: [pets, Daily Rounds]
      responses: { 200: { content: { application/json: { schema: { $ref: '#/components/schemas/pet' } } } } }
  /pets/{petId}:
    delete:
      operationId: pets/remove
      tags: [pets]
      parameters: [{ name: petId, in: path, required: true, schema: { type: string } }]
      responses: { 204: {} }
  /pens:
    get: { operationId: listPens, tags: [pens], responses: { 204: {} } }
    put: { operationId: putPens, tags: [pens], parameters: [{ $ref: '#/nowhere' }], responses: { 204: {} } }
components:
  schemas:
    pet: { type: object, properties: { keeper: { $ref: '#/components/schemas/keeper' } } }
    keeper: { type: object, properties: { shift: { enum: [day, night] } } }
    pen: { type: object, properties: { size: { type: integer, default: big }, door: { enum: [a, a, b] } } }
";

fn zoo() -> Generator {
    Generator::new().edition(2).source("zoo.yaml", ZOO)
}

fn plain(schema: &str) -> Generator {
    Generator::new().edition(2).dialect(Dialect::Draft2020_12).source("shop.yaml", schema)
}

/// Checks the items, and that each has the same path without the selection.
#[track_caller]
fn picks(whole: &Generator, selectors: &[&str], expected: &[&str]) -> Output {
    let output = selectors.iter().fold(whole.clone(), |it, one| it.only(*one)).generate().unwrap();
    assert_eq!(paths(&output), expected, "{selectors:?}");
    let all = whole.generate().unwrap();
    assert_eq!(output.items().iter().find(|it| !all.items().contains(it)), None);
    output
}

#[test]
fn an_operation_brings_only_what_it_reaches() {
    let zoo = zoo();
    for selector in
        ["pets/list", "pets::List", "List", "GET /pets", "#/paths/~1pets/get", "Daily Rounds"]
    {
        let output = picks(&zoo, &[selector], &["Pet", "Keeper", "KeeperShift", "pets::List"]);
        assert!(output.code().contains("mod pets") && !output.code().contains("mod pens"));
    }
    picks(&zoo, &["delete /pets/{id}", "listPens"], &["pets::Remove", "pens::ListPens"]);
    picks(&zoo, &["pets"], &["Pet", "Keeper", "KeeperShift", "pets::List", "pets::Remove"]);
}

#[test]
fn a_definition_is_picked_by_its_key_its_name_its_pointer_or_a_type_inside_it() {
    for selector in ["keeper", "Keeper", "#/components/schemas/keeper", "KeeperShift"] {
        picks(&zoo(), &[selector], &["Keeper", "KeeperShift"]);
    }
    picks(&zoo().rename("Keeper", "Warden"), &["Warden"], &["Warden", "KeeperShift"]);
}

#[test]
fn warnings_are_about_the_selection() {
    let count = |generator: Generator| generator.check().len();
    let counts = ["pets", "listPens", "pen", "pens"].map(|it| count(zoo().only(it)));
    assert_eq!((count(zoo()), counts), (3, [0, 0, 2, 1]));
}

#[test]
fn a_selector_that_matches_nothing_gets_suggestions() {
    for (selector, expected) in [
        ("pets/lsit", "did you mean `pets/list`"),
        ("GET /pet", "`GET /pets`"),
        ("aquarium", "give a tag"),
        ("", "matches nothing"),
        ("putPens", "so the operation `PUT /pens` is left out"),
    ] {
        let found = zoo().only("pet").only(selector).check();
        let said =
            String::from_iter(found.iter().map(|it| format!("{} {:?}", it.message(), it.help())));
        assert!(said.contains("matches nothing to generate") && said.contains(expected), "{said}");
    }
    assert!(zoo().only("aquarium").generate().is_err());
}

#[test]
fn the_root_is_generated_only_if_it_is_picked_or_reached() {
    let shop = plain(
        "properties: { till: { $ref: '#/$defs/till' } }\n\
         $defs: { till: { properties: { a: {} } }, mall: { properties: { shop: { $ref: '#' } } } }",
    );
    assert_eq!(picks(&shop, &["till"], &["Till"]).root_name(), None);
    assert_eq!(picks(&shop, &["Shop"], &["Shop", "Till"]).root_name(), Some("Shop"));
    picks(&shop, &["mall"], &["Shop", "Till", "Mall"]);
    picks(&shop.edition(1), &["till"], &["Till"]);
}

#[test]
fn what_is_left_out_keeps_its_name() {
    let shop = plain(
        "$defs: { order_state: { enum: [a, b] }, order-state: { enum: [c, d] }, \
         order: { properties: { state: { enum: [e, f] } } } }",
    );
    let all = shop.generate().unwrap();
    let name = |pointer| all.items().iter().find(|it| it.pointer() == pointer).unwrap().path();
    let (second, inline) = (name("#/$defs/order-state"), name("#/$defs/order/properties/state"));
    assert!(second != "OrderState" && inline != "OrderState");
    picks(&shop, &[second], &[second]);
    let order = shop.only("order").generate().unwrap();
    assert!(!paths(&order).contains(&"OrderState"));
}

#[test]
fn an_enum_of_descendants_brings_its_members() {
    let event = |kind| json!({ "allOf": [{ "$ref": "#/$defs/event" }], "properties": { "kind": { "const": kind } } });
    let base = json!({ "required": ["kind"], "properties": { "kind": { "type": "string" } } });
    let schema = json!({ "$defs": { "click": event("click"), "event": base, "key": event("key"), "x": {} } });
    picks(&plain(&schema.to_string()), &["AnyEvent"], &["Click", "Event", "AnyEvent", "Key"]);
}

#[test]
fn kinds_files_and_heroku_links_can_be_picked() {
    let crds = stream(&[crd("a.example", "TLSKey", json!({})), crd("b.example", "Bee", json!({}))]);
    for selector in ["TLSKey", "v1::TLSKey", "a.example"] {
        let output = picks(&crds, &[selector], &["a_example::v1::TlsKey", "a_example::v1::TLSKey"]);
        assert!(!output.code().contains("b_example"));
    }

    let files = plain("enum: [a, b]").source("till.yaml", "enum: [c, d]");
    assert!(!picks(&files, &["till"], &["till::Till"]).code().contains("shop"));

    let link = |title, href| json!({ "title": title, "href": href, "method": "GET", "rel": "self", "targetSchema": { "type": "null" } });
    let links = [
        link("List", "/sites"),
        link("Info", "/sites/{(%23%2Fdefinitions%2Fsite%2Fdefinitions%2Fid)}"),
    ];
    let site =
        json!({ "type": "object", "definitions": { "id": { "type": "string" } }, "links": links });
    let api = json!({ "definitions": { "site": site }, "properties": { "site": { "$ref": "#/definitions/site" } } });
    let api =
        Generator::new().edition(2).dialect(Dialect::Heroku).source("api.json", api.to_string());
    picks(&api, &["site::List"], &["site::List"]);
    picks(&api, &["GET /sites/{id}"], &["site::Id", "site::Info"]);
}
