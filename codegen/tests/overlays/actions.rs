//! What `update`, `copy` and `remove` do, and what targets match.

use serde_json::{Value, json};

use crate::project::{PET, Project, keys, overlay, quiet};

fn changed(document: &str, actions: &str) -> Value {
    Project::of(document, &overlay(actions)).result()
}

#[test]
fn the_code_is_that_of_a_file_edited_by_hand() {
    let actions = "\
- { target: $.properties.age.type, update: number }
- target: $
  update: { required: [zone], properties: { zone: { maximum: 18446744073709551615 }, bed: {} } }
- { target: $.properties.bed, copy: $.properties.name }";
    let edited = PET.replace("[name]", "[name, zone]").replace("integer", "number")
        + "  zone: { maximum: 18446744073709551615 }\n  bed: { type: string }";
    let project = Project::of(PET, &overlay(actions));
    let output = quiet(project.generator());
    assert_eq!(keys(&output, "Pet"), ["name", "age", "zone", "bed"]);

    std::fs::write(project.path("pet.yaml"), edited).unwrap();
    let plain = schemacast_codegen::Generator::new().edition(2).schema(project.path("pet.yaml"));
    assert_eq!(output.code(), quiet(plain).code());
}

#[test]
fn objects_merge_arrays_join_and_primitives_are_replaced() {
    let result = changed(
        "{ a: { b: 1, c: [1], d: null, kept: 9007199254740993 } }",
        "- { target: $, update: { a: { b: x, c: [2], d: 0.1, e: { f: null } } } }",
    );
    let inner =
        json!({"b": "x", "c": [1, 2], "d": 0.1, "kept": 9007199254740993_u64, "e": {"f": null}});
    assert_eq!(result, json!({ "a": inner }));
}

#[test]
fn a_target_array_gains_an_item_or_the_items_of_an_array() {
    let actions = "\
- { target: $.list, update: 2 }
- { target: $.list, update: { a: 3 } }
- { target: $.list, update: [4, 5] }
- { target: $.rows, update: [2] }";
    let document = "{ list: [1], rows: [[1]] }";
    let list = json!([1, 2, {"a": 3}, 4, 5]);
    assert_eq!(changed(document, actions), json!({"list": list, "rows": [[1], 2]}));
    let older = Project::of(document, &overlay(actions).replace("1.1.0", "1.0.3"));
    assert_eq!(older.result(), json!({"list": list, "rows": [[1], [2]]}));
}

#[test]
fn a_value_that_is_matched_twice_changes_once() {
    let actions =
        "- { target: \"$['a', 'a']\", update: 1 }\n- { target: '$.b[0, 0, 2]', remove: true }";
    assert_eq!(changed("{ a: [], b: [1, 2, 3, 4] }", actions), json!({"a": [1], "b": [2, 4]}));
}

#[test]
fn values_inside_each_other_are_removed_together() {
    let document = "[{ x: 1, in: [{ x: 1 }] }, { in: [{ x: 1 }, 2, { x: 1 }] }]";
    let result = changed(document, "- { target: '$..[?@.x]', remove: true }");
    assert_eq!(result, json!([{"in": [2]}]));
}

#[test]
fn a_copy_is_of_the_value_as_it_was_and_does_not_follow_it() {
    let actions = "\
- { target: $.a, update: { y: 2 } }
- { target: $.a.in, copy: $.a }
- { target: $.a.y, update: 3 }";
    let expected = json!({"a": {"in": {"in": {}, "y": 2}, "y": 3}});
    assert_eq!(changed("a: { in: {} }", actions), expected);
}

#[test]
fn aliases_are_copies_in_both_files() {
    let actions = "- { target: $.a, update: &new { y: 2 } }\n- { target: $.d, update: *new }";
    let result = changed("{ a: &a { x: 1 }, b: *a, c: { <<: *a }, d: *a }", actions);
    let both = json!({"x": 1, "y": 2});
    assert_eq!(result, json!({"a": both, "b": {"x": 1}, "c": {"x": 1}, "d": both}));
}

#[test]
fn overlays_apply_in_order_and_may_be_json() {
    let second = json!({"overlay": "1.0.0", "info": {"title": "", "version": "1"}, "x-note": 1,
        "actions": [{"target": "$.properties", "update": {"name": {}}}]});
    let first = overlay("- { target: $.properties.name, remove: true }");
    let second = second.to_string();
    let project = Project::new(&[("pet.yaml", PET), ("fixes.yaml", &first), ("2.json", &second)]);
    let output = quiet(project.generator().overlay(project.path("2.json")));
    assert_eq!(keys(&output, "Pet"), ["age", "name"]);
}

#[test]
fn targets_are_those_of_rfc_9535() {
    let document = json!({"limit": 2, "it's": {"[": [{"n": 1, "s": "ab", "tags": ["x", "y"]},
        {"n": 2.0, "s": "b", "tags": []}, {"n": 3, "s": "ba.."}]}});
    for (selector, kept) in [
        ("[-1]", [1, 2].as_slice()),
        ("[::2]", &[2]),
        (" [?@.n == $.limit]", &[1, 3]),
        ("[?@.n > 1 && !@.tags]", &[1, 2]),
        ("[?@.tags[?@ == 'y']]", &[2, 3]),
        ("[?count(@.tags.*) == 0]", &[1]),
        ("[?length(@.s) == 2]", &[2, 3]),
        ("[?value(@.tags[-1:]) == 'y']", &[2, 3]),
        ("[?match(@.s, 'a|b')]", &[1, 3]),
        ("[?search(@.s, '\\\\p{Ll}[.]{2}')]", &[1, 2]),
    ] {
        let target = json!(format!("$['it\\'s'][\"[\"]{selector}"));
        let result =
            changed(&document.to_string(), &format!("- {{ target: {target}, remove: true }}"));
        let items = result["it's"]["["].as_array().unwrap().iter();
        let left = Vec::from_iter(items.map(|item| item["n"].as_f64().unwrap() as u8));
        assert_eq!(left, kept, "{selector}");
    }
}
