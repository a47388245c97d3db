//! The warnings that only `check` gives.

use serde_json::json;

use super::*;
use crate::dialects::Dialect;

/// Asserts that `check` gives these warnings, and that generating gives none.
#[track_caller]
fn advises(project: impl Fn() -> Project, expected: &[&str]) {
    project().clean();
    project().with(|it| it.lints = true).warns(expected);
}

#[test]
fn unknown_keywords_that_look_like_typos_are_named() {
    for (typo, meant) in [
        ("requried", "required"),
        ("maxlength", "maxLength"),
        ("min_items", "minItems"),
        ("additionalProperty", "additionalProperties"),
        ("ref", "$ref"),
        ("max", "maximum"),
    ] {
        let expected =
            format!("unknown keyword `{typo}` is ignored @/items/{typo} (did you mean `{meant}`?)");
        advises(|| declared(DRAFT_07, json!({"items": {typo: 1}})), &[&expected]);
    }
    let extensions = json!({"x-type": 1, "name": 1, "markdownDescription": 1, "enum": [1], "enums": 1, "properties": {"tpye": {}}});
    advises(|| declared(DRAFT_07, extensions.clone()), &[]);
}

#[test]
fn alternatives_that_escape_their_anchors_are_named() {
    let schema = json!({"pattern": "^up|down$", "patternProperties": {"^a|b$": {}, "^(a|b)$": {}}});
    advises(
        || Project::of(&schema),
        &["@/pattern (did you mean `^(?:up|down)$`?)", "did you mean `^(?:a|b)$`?"],
    );
}

#[test]
fn other_spellings_of_a_format_are_named() {
    let format = |name| move || declared(DRAFT_07, json!({"format": name}));
    advises(
        format("dateTime"),
        &["unknown format `dateTime` is not checked @/format (did you mean `date-time`?)"],
    );
    advises(format("UUID"), &["did you mean `uuid`?"]);
    advises(format("data"), &[]);
}

#[test]
fn demands_that_a_reference_hides_are_named() {
    let schema = |uri, key: &'static str, value: Value| {
        move || declared(uri, json!({"items": {"$ref": "#", "title": "A", key: value}}))
    };
    advises(
        schema(DRAFT_07, "minItems", json!(1)),
        &["beside `$ref` in draft-07 @/items/minItems"],
    );
    advises(schema(DRAFT_07, "type", json!("array")), &[]);
    advises(schema(DRAFT_2019, "minItems", json!(1)), &[]);
}

/// A resource that keeps every convention, but for the change at `pointer`. Null removes.
fn pet(pointer: &str, value: &Value) -> Project {
    let name = json!({"$ref": "/schemata/pet#/definitions/name"});
    let mut pet = json!({
        "$schema": HYPER, "id": "schemata/pet", "title": "Zoo API - Pets", "description": "A pet.", "type": ["object"],
        "definitions": {"name": {"description": "Its name.", "example": "", "type": ["string"]}},
        "links": [{"description": "Adds one.", "href": "/pets", "method": "POST", "rel": "create", "title": "Create",
            "schema": {"properties": {"name": name}}, "http_header": {"X-Key": "abc"}}],
        "properties": {"name": name, "mother": {"properties": {"name": name}}},
    });
    pet["definitions"]["identity"] = json!({"anyOf": [name]});
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    let parent = pet.pointer_mut(parent).unwrap().as_object_mut().unwrap();
    match value {
        Value::Null => parent.remove(key),
        _ => parent.insert(key.to_owned(), value.clone()),
    };
    Project::default().input("pet.json", pet).dialect(Dialect::Heroku)
}

macro_rules! conventions {
    ($($name:ident: $pointer:literal = $value:tt => $($expected:literal),*;)*) => {$(
        #[test]
        fn $name() {
            advises(|| pet($pointer, &json!($value)), &[$($expected),*]);
        }
    )*};
}

conventions! {
    a_resource_may_keep_all_conventions: "/stability" = "production" => ;
    a_resource_has_a_description: "/description" = null => "the resource has no `description`";
    a_resource_has_an_id: "/id" = null => "the resource has no `id`";
    the_id_has_a_form: "/id" = "Pet" => "`id` must be `schemata/` and";
    a_resource_names_a_meta_schema: "/$schema" = null => "the resource has no `$schema`";
    the_meta_schema_is_the_hyper_schema: "/$schema" = DRAFT_04 => "`$schema` must be";
    a_resource_has_a_title: "/title" = " " => "the resource has no `title`", "`title` must be";
    the_title_has_a_form: "/title" = "Zoo API - pets" => "`title` must be of the form";
    a_resource_has_a_type: "/type" = null => "the resource has no `type`";
    the_type_is_object: "/type" = "object" => "must be `[\"object\"]`";
    a_resource_has_links: "/links" = null => "the resource has no `links`";
    a_resource_has_properties: "/properties" = null => "the resource has no `properties`";
    a_resource_has_an_identity: "/definitions/identity" = null => "has no `identity`";
    an_attribute_has_a_description: "/definitions/name/description" = null => "`name` has no `description`";
    an_attribute_has_an_example: "/definitions/name/example" = null => "`name` has no `example`";
    an_attribute_has_a_type: "/definitions/name/type" = null => "`name` has no `type`";
    an_attributes_type_is_an_array: "/definitions/name/type" = "string" => "`type` must be an array";
    a_format_is_a_listed_one: "/definitions/name/format" = "url" => "`format` must be one of";
    a_link_has_a_description: "/links/0/description" = null => "the link has no `description`";
    a_link_has_a_method: "/links/0/method" = null => "the link has no `method`";
    a_link_has_a_rel: "/links/0/rel" = "" => "the link has no `rel`";
    a_link_has_a_title: "/links/0/title" = null => "the link has no `title`";
    pointers_in_an_href_are_encoded: "/links/0/href" = "/{(#/definitions/name)}" => "are percent-encoded";
    a_link_with_a_body_has_a_schema: "/links/0/schema" = null => "has no `schema`";
    a_links_schema_has_properties: "/links/0/schema/properties" = null => "`schema` has no `properties`";
    a_links_properties_are_attributes: "/links/0/schema/properties/age" = {} => "`age` does not point at";
    a_header_has_an_example: "/links/0/http_header/X-Key" = {} => "`X-Key` has no example";
    properties_are_attributes: "/properties/age" = {} => "`age` does not point at";
    foreign_keys_are_attributes: "/properties/mother/properties/id" = {} => "`id` does not point at";
    pointers_are_absolute: "/properties/name/$ref" = "#/definitions/name" => "`$ref` must be absolute";
}

#[test]
fn a_link_has_an_href() {
    pet("/links/0/href", &Value::Null)
        .with(|it| it.lints = true)
        .warns(&["no `href`, so this link is left out"]);
}

#[test]
fn a_resource_has_definitions() {
    let lowered = pet("/definitions", &Value::Null).with(|it| it.lints = true).lower();
    assert_diagnostics(&lowered.warnings, &["the resource has no `definitions`"]);
}

#[test]
fn a_type_is_a_listed_one() {
    pet("/definitions/name/type", &json!(["text"])).fails(&["unknown type `text`"]);
}

#[test]
fn a_pattern_is_a_javascript_one() {
    pet("/definitions/name/pattern", &json!("(?(1)b)")).fails(&["invalid pattern"]);
    pet("/definitions/name/pattern", &json!("(?P<a>.)")).warns(&["`(?P<a>` as a named group"]);
}

#[test]
fn a_foreign_key_has_a_resource() {
    let key = json!("/schemata/keeper#/definitions/id");
    pet("/properties/name/$ref", &key).fails(&["no input has the `id` `schemata/keeper`"]);
}
