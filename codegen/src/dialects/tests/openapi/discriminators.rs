//! Which schema a tag picks.

use serde_json::{Value, json};

use super::{api, to};

/// An object that needs the property `key`.
fn needs(key: &str) -> Value {
    json!({"type": "object", "required": [key], "properties": {key: {}}})
}

fn extends(parent: &str, key: &str) -> Value {
    json!({"allOf": [to(parent), needs(key)]})
}

fn with_tag(mut schema: Value, key: &str, mapping: Value) -> Value {
    schema["discriminator"] = json!({"propertyName": key, "mapping": mapping});
    schema
}

/// `Pet`, its children `Cat` and `Dog`, its grandchild `Kitten`, and `top`.
fn pets(mapping: Value, top: Value) -> Value {
    json!({
        "Top": top,
        "Pet": with_tag(needs("t"), "t", mapping),
        "Cat": extends("Pet", "lives"),
        "Dog": extends("Pet", "bark"),
        "Kitten": extends("Cat", "weeks"),
    })
}

#[test]
fn values_come_from_the_mapping_then_the_constants_then_the_name() {
    let fixed = json!({"required": ["b"], "properties": {"t": {"enum": ["b1", "b2"]}}});
    let inline = json!({"required": ["t"], "properties": {"t": {"enum": ["d"]}}});
    let union = json!({"oneOf": [to("A"), to("B"), to("C"), inline, {"type": "string"}]});
    let mapping = json!({"a1": "A", "a2": "#/components/schemas/A"});
    let schemas =
        json!({"Top": with_tag(union, "t", mapping), "A": needs("a"), "B": fixed, "C": {}});
    api("3.0.3", schemas).clean().sorts(
        json!([{"t": "a1", "a": 1, "b": 1}, {"t": "a2", "a": 1}, {"t": "b2", "b": 1}, {"t": "C"}, {"t": "d"}, "text"]),
        json!([{"t": "A", "a": 1}, {"t": "a1", "b": 1}, {"t": "B", "b": 1}, {"a": 1}, {}, 1, null]),
    );
}

#[test]
fn a_tag_may_be_a_number() {
    let numbered = |key| json!({"required": [key], "properties": {"t": {"type": "integer"}}});
    let top = with_tag(json!({"anyOf": [to("A"), to("B")]}), "t", json!({"1": "A", "2": "B"}));
    let lowered = api("3.0.3", json!({"Top": top, "A": numbered("a"), "B": numbered("b")})).clean();
    lowered.sorts(json!([{"t": 1, "a": 0}]), json!([{"t": 2, "a": 0}, {"t": "1", "a": 0}]));
}

#[test]
fn a_union_of_unions_has_their_values() {
    let union = |one, other| with_tag(json!({"oneOf": [to(one), to(other)]}), "t", json!({}));
    let schemas = json!({"Top": union("Inner", "C"), "Inner": union("A", "B"), "A": needs("a"), "B": {}, "C": {}});
    let lowered = api("3.0.3", schemas).clean();
    lowered.sorts(json!([{"t": "A", "a": 1}, {"t": "C"}]), json!([{"t": "A"}, {"t": "Inner"}]));
}

#[test]
fn a_reference_to_a_parent_is_any_of_its_family() {
    let wrapped = json!({"allOf": [to("Pet")], "nullable": true});
    for top in [to("Pet"), wrapped] {
        api("3.0.3", pets(json!({"dog": "Dog"}), top)).clean().sorts(
            json!([{"t": "Pet"}, {"t": "Cat", "lives": 9}, {"t": "dog", "bark": 1}, {"t": "Kitten", "lives": 9, "weeks": 1}]),
            json!([{"t": "Cat"}, {"t": "Dog", "bark": 1}, {"t": "Kitten", "weeks": 1}, {"t": "Fish"}]),
        );
    }
}

#[test]
fn a_child_may_name_its_own_value() {
    let mut schemas = pets(json!({}), to("Pet"));
    schemas["Dog"]["x-ms-discriminator-value"] = "hound".into();
    let lowered = api("3.0.3", schemas).clean();
    lowered.sorts(json!([{"t": "hound", "bark": 1}]), json!([{"t": "Dog", "bark": 1}]));
}

#[test]
fn a_child_extends_the_plain_parent() {
    let lowered = api("3.0.3", pets(json!({}), json!({"items": to("Cat")}))).clean();
    lowered.sorts(json!([[{"t": "Dog", "lives": 9}]]), json!([[{"lives": 9}]]));
}

#[test]
fn a_union_of_children_has_their_parents_tag() {
    let top = json!({"oneOf": [to("Cat"), to("Dog")]});
    let lowered = api("3.0.3", pets(json!({"dog": "Dog"}), top)).clean();
    lowered.sorts(json!([{"t": "dog", "bark": 1, "lives": 9}]), json!([{"t": "dog", "lives": 9}]));
}

#[test]
fn a_child_with_another_tag_chooses_again() {
    let mut schemas = pets(json!({}), to("Pet"));
    schemas["Cat"] = with_tag(extends("Pet", "lives"), "age", json!({"young": "Kitten"}));
    api("3.0.3", schemas).clean().sorts(
        json!([{"t": "Cat", "age": "young", "lives": 9, "weeks": 1}, {"t": "Cat", "age": "Cat", "lives": 9}]),
        json!([{"t": "Cat", "age": "young", "lives": 9}, {"t": "Kitten", "age": "young", "lives": 9, "weeks": 1}]),
    );
}

#[test]
fn a_list_that_children_inherit_spells_their_names() {
    let mut schemas = pets(json!({}), to("Pet"));
    schemas["Pet"]["properties"]["t"] = json!({"enum": ["cat", "dog", "kitten", "fish"]});
    let lowered = api("3.0.3", schemas).clean();
    lowered.sorts(json!([{"t": "cat", "lives": 9}, {"t": "fish"}]), json!([{"t": "cat"}]));
}

#[test]
fn a_parent_may_list_its_children_with_or_without_a_tag() {
    let mut schemas = pets(json!({}), to("Pet"));
    schemas["Pet"]["oneOf"] = json!([to("Cat"), to("Dog")]);
    api("3.0.3", schemas.clone()).clean().sorts(
        json!([{"t": "Cat", "lives": 9, "bark": 1}, {"t": "Kitten", "lives": 9, "weeks": 1}]),
        json!([{"t": "Pet"}, {"t": "Dog", "lives": 9}]),
    );
    schemas["Pet"].as_object_mut().unwrap().remove("discriminator");
    let lowered = api("3.0.3", schemas).clean();
    lowered.sorts(
        json!([{"t": 0, "lives": 9}]),
        json!([{"lives": 9}, {"t": 0, "lives": 9, "bark": 1}]),
    );
}

#[test]
fn the_default_mapping_takes_what_no_tag_picks() {
    let mut top = with_tag(json!({"oneOf": [to("A"), to("B")]}), "t", json!({}));
    top["discriminator"]["defaultMapping"] = "B".into();
    api("3.2.0", json!({"Top": top, "A": needs("a"), "B": needs("b")})).clean().sorts(
        json!([{"t": "A", "a": 1}, {"t": "new", "b": 1}, {"b": 1}]),
        json!([{"t": "A", "b": 1}, {"a": 1}]),
    );
}

#[test]
fn what_cannot_be_picked_is_reported() {
    let fixed = json!({"properties": {"t": {"enum": ["a"]}}});
    let closed = json!({"additionalProperties": false});
    for (branches, mapping, warning) in [
        (json!([to("A")]), json!({"x": "Gone"}), "mapping to `Gone` leads nowhere"),
        (json!([to("A")]), json!({"x": "#/components/schemas/AA"}), "leads nowhere"),
        (json!([to("A")]), json!({"x": null}), "this mapping is null"),
        (json!([to("A")]), json!({"x": "A"}), "refuses that value"),
        (json!([to("A")]), json!({"x": "B"}), "none of the branches"),
        (json!([to("A"), to("Closed")]), json!({}), "no value for its tag"),
        (json!([to("A"), needs("c")]), json!({}), "the branch for all others"),
        (json!([needs("b"), needs("c")]), json!({}), "picks a branch"),
    ] {
        let top = with_tag(json!({"oneOf": branches}), "t", mapping);
        api("3.0.3", json!({"Top": top, "A": fixed, "B": {}, "Closed": closed})).warns(&[warning]);
    }
}

#[test]
fn schemas_that_extend_each_other_are_an_error_and_no_hang() {
    let mut schemas = pets(json!({}), to("Pet"));
    schemas["Pet"]["allOf"] = json!([to("Kitten")]);
    api("3.0.3", schemas).fails(&["reference loop"]);
}
