//! Schemas that are far larger or deeper than real ones.

use serde_json::{Map, json};

use super::*;
use crate::graph::MAX_IN_PLACE_DEPTH;

/// Definitions `0` to `count`, each but the last made from a reference to the next.
fn chain(count: usize, link: impl Fn(Value) -> Value) -> Value {
    let links = (0..count)
        .map(|at| (at.to_string(), link(json!({"$ref": format!("#/definitions/{}", at + 1)}))));
    json!({"definitions": links.chain([(count.to_string(), json!({}))]).collect::<Map<_, _>>()})
}

#[test]
fn a_chain_of_references_has_a_limit() {
    Project::of(chain(MAX_IN_PLACE_DEPTH - 1, |it| it)).clean();
    Project::of(chain(20_000, |it| it)).fails(&["longer than the limit of 256"]);
    let overriding = |it: Value| json!({"$ref": it["$ref"], "minLength": 1});
    declared(HYPER, chain(600, overriding)).fails(&["longer than the limit of 256"]);
}

#[test]
fn references_through_items_may_go_on_and_on() {
    let lowered = Project::of(chain(20_000, |it| json!({"items": it}))).clean();
    assert_eq!(lowered.graph.nodes.len(), 2 * 20_000 + 2);
}

#[test]
fn references_that_double_at_each_level_are_not_expanded() {
    let lowered = Project::of(chain(100, |it| json!({"allOf": [it, it]}))).clean();
    assert_eq!(lowered.graph.nodes.len(), 3 * 100 + 2);
}

#[test]
fn the_deepest_schema_that_parses_is_lowered() {
    let text = format!("{}{{}}{}", r#"{"items":"#.repeat(255), "}".repeat(255));
    assert_eq!(Project::of(text).clean().graph.nodes.len(), 256);
}

#[test]
fn dynamic_scopes_that_double_at_each_level_are_refused() {
    const LEVELS: usize = 24;
    let mut definitions = Map::new();
    for level in 0..LEVELS {
        let next =
            ["a", "b"].map(|side| json!({"$ref": format!("{side}{}", (level + 1) % LEVELS)}));
        let dynamic = json!({"$dynamicRef": format!("#n{level}")});
        for side in ["a", "b"] {
            let id = format!("{side}{level}");
            let schema = json!({"$id": id, "$dynamicAnchor": format!("n{level}"), "prefixItems": next, "items": dynamic});
            definitions.insert(id, schema);
        }
    }
    declared(DRAFT_2020, json!({"$defs": definitions}))
        .fails(&["dynamic references need more than the limit"]);
}

#[test]
fn overrides_that_copy_a_large_target_over_and_over_are_refused() {
    let copy = json!({"$ref": "#/definitions/large", "maxLength": 1});
    let large = json!({"enum": ["x".repeat(1 << 20)]});
    let schema = json!({"definitions": {"large": large}, "items": vec![copy; 300]});
    declared(HYPER, schema).fails(&["pass the limit"]);
}

#[test]
fn errors_stop_at_a_limit() {
    let lowered = Project::of(json!({"items": vec![json!({"type": 1}); 11_000]})).lower();
    assert_eq!(lowered.errors.len(), 10_001);
    assert_eq!(lowered.errors[0].message(), "stopped after 10000 errors");
}

#[test]
fn a_pattern_has_a_limit_and_so_have_all_together() {
    Project::of(json!({"pattern": "a".repeat(100_001)})).fails(&["longer than 100000 bytes"]);
    let large = (0..1000).map(|at| json!({"pattern": format!("{at}(a{{400}}b){{500}}")}));
    Project::of(json!({"items": large.collect::<Vec<_>>()}))
        .fails(&["add up to more than the limit of 2000000 parts @/items/9/pattern"]);
}

#[test]
fn identifiers_that_repeat_a_long_base_are_refused() {
    let inner: Vec<_> = (0..40).map(|at| json!({"id": at.to_string()})).collect();
    let base = format!("https://example.com/{}/", "x".repeat(1 << 20));
    Project::of(json!({"id": base, "items": inner})).fails(&["more than the limit of 32 MiB"]);
}

#[test]
fn meta_schemas_that_name_each_other_are_unknown() {
    let project = declared("a.json", json!({})).file("a.json", json!({"$schema": "schema.json"}));
    project.warns(&["is unknown"]);
}
