//! Resources and attributes of the Heroku dialect.

use serde_json::json;

use super::*;
use crate::dialects::Dialect;
use crate::graph::Place;

const SHELF: &str = "
$schema: http://json-schema.org/draft-04/hyper-schema
id: schemata/shelf
description: Holds books.
stability: prototype
definitions:
  id: {type: [string], format: uuid, example: x}
  name: {type: [string]}
  identity:
    anyOf: [$ref: '/schemata/shelf#/definitions/id', $ref: /schemata/shelf/definitions/name]
links:
  - {title: List, rel: instances, href: /shelves}
";

/// It names plain draft-04, as the files of some real projects do.
const BOOK: &str = "
$schema: http://json-schema.org/draft-04/schema#
id: schemata/book
definitions:
  due: {format: date}
properties:
  a: {$ref: /schemata/shelf}
  b: {$ref: '#/definitions/due'}
  c: {$ref: '#/definitions/shelf/definitions/id'}
";

const META: &str = "{title: Library, links: [{rel: self, href: 'https://example.com/v1/'}]}";

fn library() -> Project {
    Project::default().file("api/schemata/book.yml", BOOK).file("api/schemata/shelves.yml", SHELF)
}

#[test]
fn a_folder_gives_a_module_a_resource_and_the_combined_root() {
    let lowered = library().argument("api/schemata").clean();
    let Graph { modules, definitions, base_url, .. } = &lowered.graph;
    assert_eq!(lowered.modules(), ["book", "shelf"]);
    assert_eq!(lowered.show_root(), "object {book: ->book#, shelf: ->shelf#}");
    let book = modules[1].root.unwrap();
    assert_eq!(
        lowered.show(book),
        "{a: ->shelf#, b: ->book#/definitions/due, c: ->shelf#/definitions/id}"
    );
    assert_eq!(lowered.graph[book].place, Place::Definition("book".into()));
    assert!(modules[1].exports_root);
    assert_eq!(modules[2].notes.description.as_deref(), Some("Holds books."));
    assert_eq!(lowered.graph[modules[2].root.unwrap()].notes.remarks, ["Stability: prototype."]);
    assert_eq!(*base_url, None);

    let attributes: Vec<_> = definitions.iter().map(|it| lowered.show(*it)).collect();
    let identity = "AnyOf(->shelf#/definitions/id, ->shelf#/definitions/name)";
    assert_eq!(attributes, ["Format(Date)", "string Format(Uuid)", "string", identity]);
    let notes = definitions.iter().map(|it| &lowered.graph[*it].notes);
    assert_eq!(
        notes.map(|it| (it.identity, it.examples.len())).collect::<Vec<_>>(),
        [(false, 0), (false, 1), (false, 0), (true, 0)]
    );
}

#[test]
fn the_meta_file_is_in_the_folder_or_beside_it_or_named() {
    for (file, arguments) in [
        ("api/schemata/meta.yml", &["api/schemata"][..]),
        ("api/meta.yaml", &["api/schemata/"]),
        ("api/meta.yml", &["api"]),
        ("other/meta.yml", &["api/schemata", "other/meta.yml"]),
    ] {
        let lowered =
            arguments.iter().fold(library().file(file, META), |it, path| it.argument(path)).clean();
        assert_eq!(lowered.modules(), ["book", "shelf"]);
        assert_eq!(lowered.graph.base_url.as_deref(), Some("https://example.com/v1"));
        assert_eq!(lowered.graph[lowered.root()].notes.title.as_deref(), Some("Library"));
    }
}

fn combined() -> Value {
    let shelf = json!({"$schema": HYPER, "id": "schemata/shelf", "definitions": {"id": {}},
        "properties": {"a": {"$ref": "#/definitions/shelf/definitions/id"}, "b": {"$ref": "/schemata/shelf#/definitions/id"}}});
    json!({"definitions": {"shelf": shelf, "word": {"type": "string"}}, "properties": {"shelf": {"$ref": "#/definitions/shelf"}}})
}

#[test]
fn a_combined_file_gives_the_same_modules() {
    for uri in [HYPER, "http://interagent.github.io/interagent-hyper-schema", DRAFT_04] {
        let lowered = declared(uri, combined()).clean();
        assert_eq!(lowered.modules(), ["shelf"]);
        assert_eq!(lowered.show_root(), "{shelf: ->shelf#/definitions/shelf}");
        let id = "shelf#/definitions/shelf/definitions/id";
        assert_eq!(
            lowered.show(lowered.graph.modules[1].root.unwrap()),
            format!("{{a: ->{id}, b: ->{id}}}")
        );
        let definitions: Vec<_> =
            lowered.graph.definitions.iter().map(|it| lowered.name(*it)).collect();
        assert_eq!(definitions, [id, "#/definitions/word"]);
    }
}

#[test]
fn one_run_takes_one_api() {
    let with_sources = library().file("api/schema.json", combined()).argument("api");
    assert_eq!(
        with_sources.warns(&["this combined file is left out"]).modules(),
        ["book", "shelf"]
    );
    Project::of(combined())
        .input("other.json", combined())
        .fails(&["cannot be read with other resources"]);
    let twice = library().file("api/schemata/z.yml", SHELF).argument("api");
    assert_eq!(twice.warns(&["another file has the resource `shelf` too"]).graph.links.len(), 1);
}

#[test]
fn one_resource_finds_the_others_beside_it() {
    let book = json!({"$schema": HYPER, "id": "schemata/book", "items": {"$ref": "/schemata/shelf#/definitions/id"}});
    let lowered = Project::of(book).file("shelf.yml", SHELF).clean();
    assert_eq!(lowered.show_root(), "->book#");
    assert_eq!(lowered.show_target(lowered.root()), "[..->shelf#/definitions/id]");
}

#[test]
fn the_dialect_is_chosen_or_given_away() {
    let strict = json!({"strictProperties": true, "properties": {"a": {}}});
    let closed = "{a: any, ..none} Required(a)";
    assert_eq!(Project::of(&strict).warns(&["looks like Heroku-style"]).show_root(), closed);
    let plain = || declared(DRAFT_04, strict.clone());
    assert_eq!(plain().warns(&["with `--dialect heroku`"]).show_root(), "{a: any}");
    assert_eq!(plain().dialect(Dialect::Heroku).clean().show_root(), closed);
}

#[test]
fn strict_properties_closes_what_lists_any() {
    let strict = |mut schema: Value| {
        schema["strictProperties"] = true.into();
        declared(HYPER, schema)
    };
    let listed = json!({"properties": {"a": {}, "b": {}}, "patternProperties": {"^x": {}}, "required": ["b"]});
    assert_eq!(
        strict(listed.clone()).clean().show_root(),
        "{a: any, b: any, /^x/: any, ..none} Required(b, a)"
    );
    let tolerant = strict(listed).with(|it| it.tolerant = true);
    assert_eq!(tolerant.clean().show_root(), "{a: any, b: any, /^x/: any} Required(b)");
    assert_eq!(strict(json!({"properties": {}})).clean().show_root(), "{}");
    assert_eq!(strict(json!({"patternProperties": {"^x": {}}})).clean().show_root(), "{/^x/: any}");
}

#[test]
fn keywords_beside_a_reference_override_its_target() {
    for (target, beside, expected) in [
        (
            "code",
            json!({"description": "d", "example": 1, "readOnly": true}),
            "->#/definitions/code",
        ),
        ("code", json!({"type": "string", "maxLength": 3}), "->#/definitions/code"),
        ("code", json!({"type": ["string", "null"]}), "AnyOf(->#/definitions/code, null)"),
        ("code", json!({"maxLength": 9}), "string MaxLength(9)"),
        ("code", json!({"type": ["integer"]}), "integer MaxLength(3)"),
        ("longer", json!({"minLength": 1}), "string MinLength(1) MaxLength(5)"),
        ("state", json!({"type": ["string", "null"]}), "null|string Enum[\"on\"]"),
        ("owner", json!({"type": ["object"]}), "object ->#/definitions/owner"),
        ("owner", json!({"properties": {"b": {}}}), "null|object {b: any, ..none} Required(b)"),
        ("owner", json!({"strictProperties": false}), "null|object {a: any}"),
    ] {
        let definitions = json!({
            "code": {"type": ["string"], "maxLength": 3},
            "longer": {"$ref": "#/definitions/code", "maxLength": 5},
            "state": {"type": ["string"], "enum": ["on"]},
            "owner": {"type": ["object", "null"], "strictProperties": true, "properties": {"a": {}}},
        });
        let mut items = beside;
        items["$ref"] = format!("#/definitions/{target}").into();
        let lowered = declared(HYPER, json!({"definitions": definitions, "items": items})).clean();
        assert_eq!(lowered.show(lowered.at("/items")), expected, "{items}");
    }
    declared(HYPER, json!({"$ref": "#", "minLength": 1})).fails(&["reference loop"]);
}

#[test]
fn an_override_reads_its_targets_references_in_the_targets_file() {
    let lowered = declared(HYPER, json!({"$ref": "list.json", "maxItems": 1}))
        .file(
            "list.json",
            json!({"items": {"$ref": "#/definitions/a"}, "definitions": {"a": {"type": "null"}}}),
        )
        .clean();
    assert_eq!(lowered.show_root(), "[..->#/definitions/a] MaxItems(1)");
    assert_eq!(lowered.show(lowered.at("/definitions/a")), "null");
}

#[test]
fn slips_of_real_projects_get_the_evident_reading() {
    let flags = json!({
        "definitions": {"a": {"required": "true,"}},
        "properties": {"a": {"$ref": "#/definitions/a"}, "b": {"required": true}, "c": {"$ref": "#/definitions/a", "required": false}},
    });
    let lowered = declared(HYPER, flags).warns(&["`required` is a flag here"]);
    assert!(lowered.show_root().ends_with("} Required(a, b)"));
    let blank = declared(HYPER, json!({"type": "object", "properties": null, "links": null}));
    assert_eq!(blank.warns(&["`properties` is null, and is ignored"]).show_root(), "object");
}

#[test]
fn a_dangling_reference_suggests_the_near_match() {
    for (reference, expected) in [
        ("/schemata/books#/definitions/due", "did you mean `/schemata/book#/definitions/due`?"),
        ("/schemata/shelf/definitions/nmae", "did you mean `/schemata/shelf#/definitions/name`?"),
        ("/schemata/reader", "no input has the `id` `schemata/reader`"),
    ] {
        let loan = json!({"id": "schemata/loan", "items": {"$ref": reference}});
        library().file("api/schemata/loan.json", loan).argument("api").fails(&[expected]);
    }
}

#[test]
fn ruby_symbols_are_read_as_prmd_reads_them() {
    let body = "
type: :object
required: [:mode]
properties:
  :mode:
    :type: [&text :string]
    enum: [:auto, ':kept', :true, ::1]
  note:
    type: *text
    enum:
      - :\"two words\"
";
    let lowered = Project::default().input("fan.yml", format!("$schema: {HYPER}{body}"));
    lowered.warns(&["reading the Ruby symbol `:object` as `object`"]).sorts(
        json!([{"mode": "auto", "note": "two words"}, {"mode": ":kept"}, {"mode": "true"}, {"mode": "::1"}]),
        json!([{}, {"mode": ":auto"}, {"mode": "kept"}, {"mode": true}]),
    );
    let plain = Project::default().input("fan.yml", "enum: [:auto]").clean();
    plain.sorts(json!([":auto"]), json!(["auto"]));
}

#[test]
fn references_to_one_missing_resource_give_one_error() {
    let to = |name| json!({"$ref": format!("/schemata/gone#/definitions/{name}")});
    declared(HYPER, json!({"id": "schemata/fan", "properties": {"a": to("a"), "b": to("b")}}))
        .fails(&["the first of 2 references"]);
}
