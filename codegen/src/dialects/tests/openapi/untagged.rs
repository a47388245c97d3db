//! Objects that lack a discriminator's tag.

use serde_json::{Value, json};

use super::{api, to};

/// An object that needs the property `key`, and may have the tag `t` with this value.
fn optional(value: &str, key: &str) -> Value {
    json!({"type": "object", "required": [key], "properties": {"t": {"enum": [value]}, key: {}}})
}

fn union(keyword: &str, branches: Value) -> Value {
    json!({keyword: branches, "discriminator": {"propertyName": "t"}})
}

/// `top`, and `A`, `B` and `C`, of which only `C` requires its tag.
fn with_branches(top: Value) -> Value {
    let mut strict = optional("c", "c");
    strict["required"] = json!(["c", "t"]);
    json!({"Top": top, "A": optional("a", "a"), "B": optional("b", "b"), "C": strict})
}

#[test]
fn one_of_takes_what_meets_exactly_one_branch() {
    let top = union("oneOf", json!([to("A"), to("B"), to("C")]));
    api("3.1.0", with_branches(top)).clean().sorts(
        json!([{"a": 1}, {"b": 1, "c": 1}, {"t": "a", "a": 1, "b": 1}]),
        json!([{}, {"c": 1}, {"a": 1, "b": 1}, {"t": "b", "a": 1}, {"t": "x", "a": 1}]),
    );
}

#[test]
fn any_of_takes_what_meets_several() {
    let top = union("anyOf", json!([to("A"), to("B"), to("C")]));
    let lowered = api("3.1.0", with_branches(top)).clean();
    lowered.sorts(json!([{"a": 1, "b": 1}]), json!([{}, {"c": 1}]));
}

#[test]
fn branches_that_one_value_picks_may_overlap() {
    let mut schemas = with_branches(union("oneOf", json!([to("A"), to("B"), to("Twin")])));
    schemas["Twin"] = optional("a", "z");
    api("3.1.0", schemas).clean().sorts(json!([{"a": 1, "z": 1}]), json!([{"b": 1, "z": 1}]));
}

#[test]
fn an_inner_union_decides_too() {
    let mut schemas = with_branches(union("oneOf", json!([to("A"), to("Inner")])));
    schemas["Inner"] = union("oneOf", json!([to("B"), to("C")]));
    api("3.1.0", schemas).clean().sorts(json!([{"b": 1}]), json!([{"c": 1}, {"a": 1, "b": 1}]));
}

#[test]
fn the_union_may_require_the_tag_or_have_a_default() {
    let mut top = union("oneOf", json!([to("A"), to("B")]));
    top["required"] = json!(["t"]);
    let lowered = api("3.1.0", with_branches(top)).clean();
    lowered.sorts(json!([{"t": "a", "a": 1}]), json!([{"a": 1}]));

    let mut top = union("oneOf", json!([to("A"), to("B")]));
    top["discriminator"]["defaultMapping"] = "B".into();
    api("3.2.0", with_branches(top)).clean().sorts(json!([{"b": 1}]), json!([{"a": 1}]));
}

#[test]
fn a_parent_with_no_union_takes_it_itself() {
    let parent = json!({"properties": {"t": {}, "n": {"type": "integer"}}, "discriminator": {"propertyName": "t"}});
    let child = json!({"allOf": [to("Parent"), {"required": ["c"], "properties": {"c": {}}}]});
    let schemas = json!({"Top": {"items": to("Parent")}, "Parent": parent, "Child": child});
    let lowered = api("3.0.3", schemas).clean();
    lowered.sorts(json!([[{"n": 1}]]), json!([[{"n": "x"}], [{"t": "Child"}]]));
}

#[test]
fn an_inline_branch_still_needs_its_tag() {
    let top = union("oneOf", json!([to("A"), optional("z", "z")]));
    let lowered = api("3.1.0", with_branches(top)).warns(&["an inline branch needs it"]);
    lowered.sorts(json!([{"a": 1}, {"t": "z", "z": 1}]), json!([{"z": 1}]));
}

#[test]
fn branches_with_write_only_properties_may_overlap() {
    let mut schemas = with_branches(union("oneOf", json!([to("A"), to("B")])));
    schemas["A"]["properties"]["a"]["writeOnly"] = true.into();
    api("3.1.0", schemas).clean().sorts(json!([{"b": 1}]), json!([{"t": "b"}]));
}
