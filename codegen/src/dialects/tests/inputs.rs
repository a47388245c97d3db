//! Files, folders and pointers as inputs.

use serde_json::json;

use super::*;
use crate::graph::Place;

fn definitions(lowered: &Lowered) -> Vec<String> {
    lowered.graph.definitions.iter().map(|it| lowered.name(*it)).collect()
}

#[test]
fn every_definition_is_listed_in_document_order() {
    let text = r#"{"definitions": {"z": {"definitions": {"inner": {}}}, "a": {}}}"#;
    let lowered = Project::of(text).clean();
    assert_eq!(
        definitions(&lowered),
        ["#/definitions/z", "#/definitions/z/definitions/inner", "#/definitions/a"]
    );
    assert_eq!(lowered.graph[lowered.root()].place, Place::Root("schema".into()));
}

#[test]
fn a_folder_gives_a_module_a_document_and_shared_schemas_once() {
    let uses = json!({"items": {"$ref": "https://example.com/money"}});
    let lowered = Project::default()
        .file("all/b.JSON", &uses)
        .file("all/año nuevo.yml", &uses)
        .file("all/z/money.jsonc", json!({"id": "https://example.com/money"}))
        .file("all/.hidden.json", "?")
        .file("all/README.md", "?")
        .argument("all")
        .argument("all/b.JSON")
        .clean();
    assert_eq!(lowered.modules(), ["año nuevo", "b", "z/money"]);
    assert_eq!(lowered.graph.modules[0].root, None);
    assert_eq!(lowered.show(lowered.graph.modules[1].root.unwrap()), "[..->z/money#]");
    assert_eq!(lowered.graph.nodes.len(), 5);
}

const API: &str = "
openapi: 3.0.3
paths: {/pets: {type: nonsense}}
components:
  schemas:
    Pet: {items: {$ref: '#/components/schemas/Tag'}}
    Tag: {type: string, nullable: true}
    Other: {}
";

#[test]
fn a_pointer_picks_the_root() {
    let project = Project::default().file("a#b.yaml", API);
    let lowered = project.argument("a#b.yaml#/components/schemas/Pet").warns(&["use edition 2"]);
    assert_eq!(lowered.graph[lowered.root()].place, Place::Root("Pet".into()));
    assert_eq!(lowered.show(lowered.at("/components/schemas/Tag")), "null|string");
    assert_eq!(lowered.graph.nodes.len(), 3);
}

#[test]
fn a_pointer_at_a_table_takes_all_of_it() {
    for argument in ["api.yaml#/components/schemas", "api.yaml"] {
        let lowered =
            Project::default().file("api.yaml", API).argument(argument).warns(&["use edition 2"]);
        assert_eq!(lowered.graph.modules[0].root, None);
        assert_eq!(
            definitions(&lowered),
            ["Pet", "Tag", "Other"].map(|it| format!("#/components/schemas/{it}"))
        );
    }
    let project = Project::default().file("a.json", json!({"definitions": {"type": {}}}));
    assert_eq!(
        definitions(&project.argument("a.json#/definitions").clean()),
        ["#/definitions/type"]
    );
}

#[test]
fn an_input_that_is_not_there_is_an_error() {
    Project::default().fails(&["no schema was given"]);
    let project = || Project::default().file("docs/a.txt", "").file("api.yaml", API);
    let missing = project().argument("gone.json").fails(&["gone.json`: no such file"]);
    assert_eq!(missing.read, [PathBuf::from("gone.json")]);
    project().argument("docs").fails(&["has no schemas"]);
    project().argument("docs#/a").fails(&["a pointer cannot follow the folder"]);
    project()
        .argument("api.yaml#/components/schemas/Pets")
        .fails(&["did you mean `#/components/schemas/Pet`?"]);
}

#[test]
fn a_document_in_place_of_its_schema_gets_a_warning() {
    Project::of(json!({"name": "Rex", "age": 3})).warns(&["has no keyword of JSON Schema"]);
    Project::of("{}").clean();
}
