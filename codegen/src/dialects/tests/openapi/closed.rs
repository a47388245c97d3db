//! `allOf` of objects with `additionalProperties: false`.

use serde_json::{Value, json};

use super::{DRAFT_07, api, second_edition, to};

const MERGED: &str = "closed over the properties of all parts";

fn open(key: &str) -> Value {
    json!({"type": "object", "properties": {key: {"type": "integer"}}})
}

fn closed(key: &str) -> Value {
    let mut schema = open(key);
    schema["additionalProperties"] = false.into();
    schema
}

#[test]
fn whichever_part_is_closed_the_whole_allows_what_all_declare() {
    let beside = |mut own: Value| {
        own["allOf"] = json!([to("Base")]);
        own
    };
    for (base, top) in [
        (closed("a"), json!({"allOf": [to("Base"), closed("b")]})),
        (closed("a"), json!({"allOf": [to("Base"), open("b")]})),
        (open("a"), json!({"allOf": [to("Base"), closed("b")]})),
        (closed("a"), beside(closed("b"))),
        (open("a"), beside(closed("b"))),
    ] {
        let lowered = api("3.0.3", json!({"Top": top, "Base": base})).warns(&[MERGED]);
        lowered.sorts(json!([{"a": 1, "b": 2}, {}]), json!([{"c": 1}, {"a": "x"}, {"b": "x"}]));
    }
}

#[test]
fn each_level_is_closed_over_its_own_ancestors() {
    let mut last = closed("c");
    last["required"] = json!(["a", "c"]);
    let schemas = json!({
        "Top": {"properties": {"first": to("First"), "second": to("Second"), "third": to("Third")}},
        "First": closed("a"),
        "Second": {"allOf": [to("First"), closed("b")]},
        "Third": {"allOf": [to("Second"), last]},
    });
    api("3.0.3", schemas).warns(&[MERGED, MERGED]).sorts(
        json!([{"first": {"a": 1}, "second": {"a": 1, "b": 1}, "third": {"a": 1, "b": 1, "c": 1}}]),
        json!([{"first": {"b": 1}}, {"second": {"c": 1}}, {"third": {"c": 1}}, {"third": {"a": 1, "c": 1, "d": 1}}]),
    );
}

#[test]
fn what_refuses_no_declared_property_is_left_alone() {
    let mut patterned = closed("a");
    patterned["patternProperties"] = json!({"^b": {}});
    for (base, more) in [(closed("a"), closed("a")), (patterned, open("b"))] {
        let schemas = json!({"Top": {"allOf": [to("Base"), more]}, "Base": base});
        api("3.1.0", schemas).clean().sorts(json!([{"a": 1}]), json!([{"c": 1}]));
    }
}

#[test]
fn a_family_with_a_discriminator_is_merged_whether_or_not_it_is_listed() {
    let mut parent = closed("a");
    parent["properties"]["t"] = json!({"type": "string"});
    parent["required"] = json!(["t"]);
    parent["discriminator"] = json!({"propertyName": "t"});
    let mut listing = parent.clone();
    listing["oneOf"] = json!([to("Left"), to("Right")]);
    for parent in [parent, listing] {
        let schemas = json!({
            "Top": to("Parent"),
            "Parent": parent,
            "Left": {"allOf": [to("Parent"), closed("l")]},
            "Right": {"allOf": [to("Parent"), closed("r")]},
        });
        api("3.0.3", schemas).warns(&[MERGED, MERGED]).sorts(
            json!([{"t": "Left", "a": 1, "l": 1}, {"t": "Right", "r": 1}]),
            json!([{"t": "Left", "r": 1}, {"t": "Parent", "l": 1}, {"t": "Left", "x": 1}]),
        );
    }
}

#[test]
fn plain_json_schema_is_read_by_the_letter() {
    let schema = json!({"$schema": DRAFT_07, "allOf": [closed("a"), closed("b")]});
    let lowered = second_edition().input("schema.json", schema).clean();
    lowered.sorts(json!([{}]), json!([{"a": 1}, {"b": 1}]));
}

#[test]
fn parts_that_include_each_other_are_an_error_and_no_hang() {
    let schemas = json!({
        "Top": {"allOf": [to("Base"), closed("a")]},
        "Base": {"allOf": [to("Top"), closed("b")]},
    });
    let errors = api("3.0.3", schemas).lower().errors;
    assert!(errors[0].message().contains("reference loop"), "{errors:?}");
}
