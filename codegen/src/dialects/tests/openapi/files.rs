//! Descriptions that are split over files.

use serde_json::json;

use super::second_edition;
use crate::dialects::tests::{Lowered, Project};
use crate::graph::Place;

const PET: &str = "
title: Whatever lives in the shop
required: [t]
properties: {tag: {$ref: name-tag.yaml}}
discriminator: {propertyName: t, mapping: {dog: ./dog.yaml}}
";

/// A description whose table of schemas is in another file, and each schema in one of its own.
fn split() -> Project {
    second_edition()
        .file("api/openapi.yaml", "openapi: 3.0.3\ncomponents: {schemas: {$ref: parts/index.yaml}}")
        .file("api/parts/index.yaml", "Animal: {$ref: pet.yaml}\nCat: {$ref: cat.yaml}")
        .file("api/parts/pet.yaml", PET)
        .file("api/parts/name-tag.yaml", "{title: Words, type: string, nullable: true}")
        .file("api/parts/dog.yaml", "allOf: [{$ref: pet.yaml}, {required: [bark]}]")
        .file(
            "api/parts/cat.yaml",
            "allOf: [{$ref: '../openapi.yaml#/components/schemas/Animal'}, {required: [lives]}]",
        )
}

/// The names of all named schemas, sorted.
fn names(lowered: &Lowered) -> Vec<&str> {
    let names = lowered.graph.nodes.iter().filter_map(|node| match &node.place {
        Place::Definition(key) | Place::Root(key) => Some(key.as_str()),
        Place::Property(_) | Place::Element | Place::Branch | Place::Inline(_) => None,
    });
    let mut names = Vec::from_iter(names);
    names.sort_unstable();
    names
}

#[test]
fn the_files_of_a_description_are_one_whole() {
    for argument in ["api/openapi.yaml", "api/openapi.yaml#/components/schemas", "api"] {
        let lowered = split().argument(argument).clean();
        assert_eq!(names(&lowered), ["Animal", "Cat", "any Animal", "dog", "name-tag"]);
        assert_eq!(lowered.modules(), [""; 0]);
        lowered.sorts_at(
            lowered.graph.definitions[0],
            json!([{"t": "Cat", "lives": 9, "tag": null}, {"t": "dog", "bark": 1}, {"t": "Animal"}]),
            json!([{"t": "Cat"}, {"t": "dog"}, {"t": "cat", "lives": 9}]),
        );
    }
}

#[test]
fn a_name_that_several_files_have_gets_that_of_its_file_or_folder() {
    let parts = "[{$ref: fault.yaml}, {$ref: pets/fault.yaml}, {$ref: 'shared.yaml#/Fault'}]";
    let lowered = second_edition()
        .input(
            "api.yaml",
            format!("openapi: 3.0.3\ncomponents: {{schemas: {{A: {{anyOf: {parts}}}}}}}"),
        )
        .file("fault.yaml", "type: string")
        .file("pets/fault.yaml", "type: integer")
        .file("shared.yaml", "Fault: {type: boolean}")
        .clean();
    assert_eq!(names(&lowered), ["A", "fault", "pets fault", "shared Fault"]);
}

#[test]
fn a_part_may_point_from_the_descriptions_root() {
    let part = "items: {$ref: '#/components/schemas/Cat'}";
    split().file("api/parts/name-tag.yaml", part).argument("api").warns(&["no path to a schema"]);
}

#[test]
fn a_table_that_is_missing_or_circular_is_reported() {
    let with_table = |target: &str| {
        let file = json!({"openapi": "3.0.3", "components": {"schemas": {"$ref": target}}});
        second_edition().input("api.json", file)
    };
    with_table("gone.yaml").fails(&["cannot find `gone.yaml`"]);
    with_table("#/components/schemas").warns(&["no schemas and no operations"]);
}

#[test]
fn a_file_of_components_alone_is_read_in_the_dialect() {
    let file = "components: {schemas: {A: {type: string, nullable: true}}}";
    let project = second_edition().file("a.yaml", file).argument("a.yaml#/components/schemas/A");
    project.clean().sorts(json!([null]), json!([1]));
}
