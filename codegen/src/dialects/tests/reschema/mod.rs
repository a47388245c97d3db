//! The types and references of reschema.

mod links;
mod merges;

use serde_json::json;

use super::{Lowered, Project};
use crate::dialects::Dialect;
use crate::graph::Place;

fn bare(yaml: &str) -> Project {
    let project = Project::default().input("schema.yaml", yaml);
    project.dialect(Dialect::Reschema)
}

/// A service definition with the `id` `https://example.com/apis/NAME/1.0`.
fn definition(name: &str, body: &str) -> String {
    format!(
        "$schema: https://example.com/apis/service_def/2.2\nid: https://example.com/apis/{name}/1.0\n\
         provider: example\nname: {name}\nversion: '1.0'\n{body}"
    )
}

fn service(body: &str) -> Project {
    Project::default().input("harbour.yaml", definition("harbour", body))
}

#[test]
fn scalars() {
    let flag = bare("{type: boolean, description: Moored, default: True}").clean();
    flag.sorts(json!([true, false]), json!([0, "true", null]));
    let notes = &flag.graph[flag.root()].notes;
    assert_eq!(notes.description.as_deref(), Some("Moored"));
    assert_eq!(*notes.default.as_ref().unwrap().value, json!(true));

    let depth = bare("{type: number, minimum: 0, maximum: 40, exclusiveMaximum: true}").clean();
    depth.sorts(json!([0, 39.5]), json!([-0.1, 40, "1"]));
    let crew = bare("{type: integer, minimum: 1, exclusiveMinimum: true, enum: [1, 2, 4]}").clean();
    crew.sorts(json!([2, 4]), json!([1, 3, 2.5]));
    bare("{type: string, enum: [fore, aft]}").clean().sorts(json!(["aft"]), json!(["port", 1]));
    let code = bare("{type: string, minLength: 2, maxLength: 3, pattern: '^[A-Z]+$'}").clean();
    code.sorts(json!(["NO", "NOR"]), json!(["N", "NORD", "no"]));
}

#[test]
fn patterns_are_unanchored() {
    let lowered = bare("{type: string, pattern: '[0-9][0-9]'}").clean();
    lowered.sorts(json!(["12", "berth 12 east"]), json!(["1 2"]));
}

#[test]
fn null_needs_no_quotes() {
    bare("type: null").clean().sorts(json!([null]), json!([0, "null"]));
    let either = bare("anyOf: [{type: 'null'}, {type: string}]").clean();
    either.sorts(json!([null, "a"]), json!([1]));
}

#[test]
fn timestamps_are_numbers_and_data_is_anything() {
    for name in ["timestamp", "timestamp-hp"] {
        let lowered = bare(&format!("type: {name}")).clean();
        lowered.sorts(json!([1_700_000_000, 0.25]), json!(["1700000000", null]));
        assert_eq!(lowered.graph[lowered.root()].notes.remarks.len(), 1);
    }
    let data = bare("{type: data, content_type: text/csv}").clean();
    data.sorts(json!(["a,b", {}, null]), json!([]));
    assert_eq!(data.graph[data.root()].notes.remarks, ["Content type: text/csv."]);
    Project::of(json!({"type": "timestamp"})).fails(&["unknown type `timestamp`"]);
}

#[test]
fn arrays_and_objects() {
    let list = bare("{type: array, items: {type: string}, minItems: 1, maxItems: 2}").clean();
    list.sorts(json!([["a"], ["a", "b"]]), json!([[], [1], ["a", "b", "c"], {}]));
    let object = |rest: &str| {
        let properties = "properties: {name: {type: string}, id: {type: integer}}";
        bare(&format!("{{type: object, {properties}, required: [name], {rest}}}")).clean()
    };
    let (plain, more) = (json!({"name": "a"}), json!({"name": "a", "x": 1}));
    object("").sorts(json!([plain, more]), json!([{}, {"name": "a", "id": "1"}, []]));
    object("additionalProperties: False").sorts(json!([plain]), json!([more]));
    object("additionalProperties: {type: number}")
        .sorts(json!([more]), json!([{"name": "a", "x": ""}]));
}

#[test]
fn composites() {
    let ranges = "[{minimum: 1, maximum: 5}, {type: number, minimum: 4, maximum: 9}]";
    let with = |keyword: &str| bare(&format!("{{type: number, {keyword}}}")).clean();
    with(&format!("anyOf: {ranges}")).sorts(json!([1, 4, 9]), json!([0, 10, "a"]));
    with(&format!("allOf: {ranges}")).sorts(json!([4, 5]), json!([3, 6]));
    with(&format!("oneOf: {ranges}")).sorts(json!([3, 6]), json!([4, 0]));
    with(&format!("not: {{anyOf: {ranges}}}")).sorts(json!([0, 10]), json!([1, 9]));
    with("allOf: [{minimum: 1}, {not: {minimum: 5}}]").sorts(json!([1, 4.5]), json!([0, 5]));
}

#[test]
fn types_and_resources_are_named_and_the_service_is_no_type() {
    let Lowered { graph, .. } = service(
        "title: Harbour
types: {boat: {type: string}, flag: {type: string, label: ensign, notes: Two letters.}}
resources: {boat: {type: object}}",
    )
    .clean();
    let places: Vec<_> = graph.definitions.iter().map(|it| graph[*it].place.clone()).collect();
    assert_eq!(places, ["boat type", "flag", "boat"].map(|it| Place::Definition(it.into())));
    assert_eq!(
        (graph.modules[0].root, graph.modules[0].notes.title.as_deref()),
        (None, Some("Harbour"))
    );
    let notes = &graph[graph.definitions[1]].notes;
    assert_eq!((notes.title.as_deref(), &notes.remarks[0][..]), (Some("ensign"), "Two letters."));
}

const PEOPLE: &str = "types:
  name:
    type: object
    description: A name
    properties: {given: {type: string, minLength: 1}, description: {type: boolean}}";

#[test]
fn every_form_of_reference_reaches_a_type_and_its_properties() {
    for start in ["/apis/people/1.0", "/people/1.0", "https://example.com/apis/people/1.0"] {
        let body = format!(
            "types:
  all:
    type: object
    properties:
      whole: {{$ref: '{start}#/types/name'}}
      long: {{$ref: '{start}#/types/name/properties/given'}}
      short: {{$ref: '{start}#/types/name/given'}}
      keyword: {{$ref: '{start}#/types/name/description'}}
      local: {{$ref: '#/types/all/whole/given'}}"
        );
        let people = definition("people", PEOPLE);
        let given = service(&body).input("other.yaml", &people);
        let mapped = service(&body).file("other.yaml", &people).with(|options| {
            options.maps.push(("https://example.com/apis/people/1.0".into(), "other.yaml".into()));
        });
        for lowered in [given.clean(), mapped.clean()] {
            lowered.sorts_at(
                lowered.at("/types/all"),
                json!([{"whole": {"given": "a"}, "long": "a", "short": "a", "keyword": true, "local": "a"}]),
                json!([{"whole": {"given": ""}}, {"long": ""}, {"short": ""}, {"keyword": ""}, {"local": ""}]),
            );
        }
    }
}

#[test]
fn a_bare_schema_reaches_a_service_by_its_path() {
    let lowered = bare("{type: array, items: {$ref: '/people/1.0#/types/name/given'}}")
        .input("other.yaml", definition("people", PEOPLE))
        .clean();
    lowered.sorts_at(lowered.graph.modules[1].root.unwrap(), json!([["a"]]), json!([[""]]));
    // A missing file among these would make Cargo run a build script every time.
    assert_eq!(lowered.read, ["other.yaml", "schema.yaml"].map(std::path::PathBuf::from));
}

#[test]
fn dangling_references_are_named_wherever_they_are() {
    service(
        "types: {flag: {type: string}}
resources:
  boat:
    properties: {a: {$ref: '#/types/flga'}, b: {$ref: '/apis/gone/1.0#/types/x'}, c: {$ref: '#/name'}}
    links: {self: {path: $/boat, params: {d: {$ref: '#/types/lost'}}}}",
    )
    .fails(&[
        "did you mean `#/types/flag`?",
        "cannot find `/apis/gone/1.0`",
        "it names a string, not a schema",
        "`#/types/lost` leads nowhere @/resources/boat/links/self/params/d/$ref",
    ]);
}

#[test]
fn slips_are_reported() {
    service("types: {a: {type: string}, b: {$ref: '#/types/a', minLength: 1, description: B}}")
        .warns(&["`minLength` is ignored beside `$ref`"]);
    service("types: {a: string}\nresources: []")
        .fails(&["`a` must be a schema", "must be an object"]);
    let unnamed = "$schema: https://example.com/service_def/2.2\nid: urn:a\nname: a\nversion: 1.0";
    Project::default()
        .input("a.yaml", unnamed)
        .with(|options| options.lints = true)
        .warns(&["a string `provider`", "a string `version`"]);
}

#[test]
fn a_service_without_a_schema_is_recognised() {
    let yaml = "resources: {tide: {type: timestamp, links: {self: {path: $/tide}}}}";
    let lowered = Project::default().input("a.yaml", yaml).warns(&["looks like a reschema"]);
    lowered.sorts_at(lowered.at("/resources/tide"), json!([1]), json!(["1"]));
}
