//! No overlay takes unbounded time, memory or stack.

use serde_json::json;

use crate::project::{PET, Project, overlay};

#[track_caller]
fn assert_refused(schema: &str, actions: &str, expected: &str) {
    let error = Project::of(schema, &overlay(actions)).generator().overlaid().unwrap_err();
    let first = &error.diagnostics()[0];
    assert!(first.file().unwrap().ends_with("fixes.yaml"), "{first}");
    assert!(first.message().contains(expected), "{first}");
}

fn removal(target: &str) -> String {
    format!("- {{ target: {}, remove: true }}", json!(target))
}

/// Objects inside each other, each under the key `a`.
fn nested(levels: usize) -> String {
    format!("{}1{}", "{ a: ".repeat(levels), " }".repeat(levels))
}

#[test]
fn a_long_or_deep_path_is_not_parsed() {
    let filters = |levels: usize| format!("${}{}", "[?@".repeat(levels), "]".repeat(levels));
    assert_refused(PET, &removal(&filters(9)), "nests deeper than the limit of 8");
    assert_refused(PET, &removal(&format!("$[?{}", "(".repeat(4000))), "nests deeper");
    assert_refused(PET, &removal(&filters(100_000)), "longer than the limit of 4096 bytes");
    assert_eq!(Project::of(&nested(8), &overlay(&removal(&filters(8)))).result(), json!({}));
}

#[test]
fn a_path_that_would_take_too_long_is_not_run() {
    let deep = nested(250);
    for target in [
        format!("${}", "..*".repeat(6)),
        format!("${}", "[*,*]".repeat(60)),
        "$..[?@..[?@..[?@..[?@..b]]]]".to_owned(),
        "$..[?$..[?$..[?$..b]]]".to_owned(),
    ] {
        assert_refused(&deep, &removal(&target), "more than the limit of 50000000 steps");
    }
    let result = Project::of(&nested(20), &overlay(&removal("$..*..*..*"))).result();
    assert_eq!(result, json!({"a": {"a": {}}}));
}

#[test]
fn the_steps_of_all_actions_and_their_patterns_have_a_limit() {
    let expected = "the overlays take more than the limit of 1000000000 steps";
    let text = json!({"text": "a".repeat(200_000)}).to_string();
    assert_refused(&text, &removal("$[?search(@, '(a?b?c?){2000}d')]"), expected);

    let actions = vec![removal(&format!("${}", "[*,*]".repeat(60))); 100].join("\n");
    let error = Project::of(PET, &overlay(&actions)).generator().generate().unwrap_err();
    assert_eq!(error.diagnostics().len(), 20);
    assert_eq!(error.diagnostics()[19].message(), expected);
}

#[test]
fn repeated_copies_stop_at_a_size() {
    let list = json!({"list": ["a".repeat(100_000)]}).to_string();
    let actions = "- { target: $.list, copy: $.list }\n".repeat(100);
    assert_refused(&list, &actions, "add more than the limit of 64 MiB");
}

#[test]
fn the_result_keeps_to_the_limits_on_a_file() {
    let actions = "- { target: '$..[?@.a == 1]', update: { b: {} } }\n- { target: $..b, copy: $ }";
    assert_refused(&nested(200), actions, "deeper than the limit of 256 levels");

    let key = "k".repeat(9000);
    let schema = format!("? {key}\n: {{}}");
    let actions = format!("- {{ target: $.*, update: {{ ? {key} : 1 }} }}");
    assert_refused(&schema, &actions, "the keys that lead here are longer than the limit");
}

#[test]
fn the_deepest_document_can_be_changed() {
    let actions = "- { target: '$..[?@ == 1]', update: 2 }\n- { target: $, copy: $ }";
    let result = Project::of(&nested(255), &overlay(actions)).result();
    assert_eq!(result.pointer(&"/a".repeat(255)), Some(&json!(2)));
}
