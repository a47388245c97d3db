//! `$id`, `$idref` and `basis`.

use serde_json::{Value, json};

use super::{Project, kruse, object};
use crate::graph::Place;

fn with_id(id: &str, mut schema: Value) -> Value {
    schema["$id"] = id.into();
    schema
}

#[test]
fn a_reference_stands_for_its_target_with_all_its_attributes() {
    let lowered = kruse(object(json!({
        "early": {"$idref": "urn:example:depth"},
        "depth": {"$id": "urn:example:depth", "type": "float", "min": 0, "optional": true,
            "nullable": true, "transient": true, "default": 1},
        "firm": {"$idref": "urn:example:depth", "optional": false, "nullable": false, "transient": false},
    })))
    .clean();
    lowered.sorts(
        json!([{"firm": 0}, {"firm": 1, "early": null, "depth": 2}]),
        json!([{}, {"firm": null}, {"firm": -1}, {"firm": 1, "early": -1}]),
    );
    let [early, depth, firm] =
        ["early", "depth", "firm"].map(|it| lowered.at(&format!("/properties/{it}")));
    assert_eq!(lowered.graph.definitions, [depth]);
    assert_eq!(lowered.graph[depth].place, Place::Definition("depth".into()));
    let (early, firm) = (&lowered.graph[early].notes, &lowered.graph[firm].notes);
    assert!(
        early.transient && early.default.is_some() && !firm.transient && firm.default.is_none()
    );
}

#[test]
fn references_close_cycles() {
    let next = json!({"$idref": "stop", "optional": true, "nullable": true});
    kruse(with_id("stop", object(json!({"at": {"type": "integer"}, "next": next})))).clean().sorts(
        json!([{"at": 1, "next": {"at": 2, "next": null}}]),
        json!([{"at": 1, "next": {"next": null}}, null]),
    );
}

#[test]
fn references_cross_files() {
    let boat =
        with_id("boat", object(json!({"port": {"$idref": "port"}, "flag": {"$idref": "flag"}})));
    let boats = json!({"type": "array", "items": {"$idref": "boat"}});
    let flag = json!({"$id": "flag", "type": "string"});
    let port = with_id("port", object(json!({"boats": boats, "flag": flag})));
    let given = kruse(boat.clone()).input("b.json", &port).clean();
    let beside = kruse(boat.clone()).file("port.json", &port).clean();
    let mapped = kruse(boat.clone()).file("b.json", &port);
    let mapped = mapped.with(|it| it.maps.push(("port".into(), "b.json".into()))).clean();
    for lowered in [given, beside, mapped] {
        let with = |boats| json!({"flag": "a", "port": {"flag": "b", "boats": boats}});
        let invalid = json!([with(json!([{"flag": "c"}]))]);
        lowered.sorts_at(lowered.at(""), json!([with(json!([with(json!([]))]))]), invalid);
    }
}

#[test]
fn one_plain_file_speaks_for_those_that_it_comes_with() {
    let lowered = Project::default()
        .input("a.json", with_id("port", object(json!({"name": {"type": "string"}}))))
        .input("b.json", json!({"type": "array", "items": {"$idref": "port"}}))
        .warns(&["uses `$idref`"]);
    lowered.sorts_at(lowered.at(""), json!([{"name": ""}]), json!([{}]));
}

#[test]
fn a_basis_lends_its_attributes_and_merges_properties_by_name() {
    let boat = json!({"$id": "boat", "type": "object", "final": true, "optional": true,
        "properties": {"crew": {"type": "integer"}, "name": {"type": "string"}}});
    let ferry = json!({"$id": "ferry", "basis": {"$idref": "boat"},
        "properties": {"cars": {"type": "integer"}, "name": {"type": "float", "optional": true}}});
    let open = json!({"type": "object", "basis": {"$idref": "ferry"}, "final": false});
    let lowered = kruse(object(json!({"boat": boat, "ferry": ferry, "open": open}))).clean();
    assert!(
        lowered
            .show(lowered.at("/properties/ferry"))
            .contains("{crew: integer, name: number, cars")
    );
    lowered.sorts(
        json!([{}, {"ferry": {"crew": 1, "cars": 2}}, {"open": {"crew": 1, "cars": 2, "x": 0}}]),
        json!([{"ferry": {"cars": 2}}, {"ferry": {"crew": 1, "cars": 2, "x": 0}},
            {"ferry": {"crew": 1, "cars": 2, "name": "a"}}, {"open": {"cars": 2}}]),
    );
}

#[test]
fn a_basis_may_be_written_in_place_or_hold_its_heir() {
    let inline =
        json!({"basis": object(json!({"a": {"type": "string"}, "*": {"type": "integer"}}))});
    kruse(inline).clean().sorts(json!([{"a": "", "b": 1}]), json!([{}, {"a": "", "b": ""}]));
    let heir = json!({"basis": {"$idref": "top"}, "optional": true, "properties": {"n": {"type": "integer"}}});
    kruse(with_id("top", object(json!({"inner": heir})))).clean().sorts(
        json!([{}, {"inner": {"n": 1, "inner": {"n": 2}}}]),
        json!([{"inner": {"n": 1, "inner": {}}}]),
    );
}

#[test]
fn a_table_of_properties_can_be_shared() {
    let own = object(json!({"$id": "place", "x": {"type": "float"}}));
    kruse(object(json!({"a": own, "b": object(json!({"$idref": "place"}))})))
        .clean()
        .sorts(json!([{"a": {"x": 1}, "b": {"x": 2}}]), json!([{"a": {"x": 1}, "b": {}}]));
}

#[test]
fn broken_references_and_loops_are_errors() {
    let of = |properties| kruse(with_id("boat", object(properties)));
    of(json!({"a": {"$idref": "baot"}}))
        .fails(&["`$id` `baot` @/properties/a/$idref (did you mean `boat`?)"]);
    of(json!({"a": {"basis": {"$idref": "gone"}}})).fails(&["no schema has the `$id` `gone`"]);
    of(json!({"a": {"$id": "boat", "type": "any"}})).fails(&["names two different objects"]);
    of(json!({"a": {"$id": "a", "$idref": "a"}})).fails(&["`$idref` loop"]);
    of(json!({"a": {"$id": "a", "basis": {"$idref": "b"}}, "b": {"$id": "b", "basis": {"$idref": "a"}}}))
        .fails(&["`basis` loop: this leads back to itself @/properties/a "]);
    of(json!({"a": {"$idref": "boat", "final": true}}))
        .warns(&["`final` is ignored beside `$idref`"]);
    of(json!({"a": {"basis": {"$idref": "other"}}}))
        .file("other.json", json!({"$schema": crate::dialects::tests::DRAFT_07}))
        .fails(&["of another dialect"]);

    let heir = |at: usize| {
        (at.to_string(), json!({"$id": at.to_string(), "basis": {"$idref": (at + 1).to_string()}}))
    };
    let mut chain: serde_json::Map<_, _> = (0..128).map(heir).collect();
    chain.insert("last".into(), json!({"$id": "128", "type": "object"}));
    of(chain.into()).fails(&["longer than the limit of 256"]);
}
