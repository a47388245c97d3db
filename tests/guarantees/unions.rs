//! A value that fits no branch is told what it breaks of the closest one.

use schemacast::Checked;
use serde_json::{Value, json};

use crate::types::{Credits, Digit, Overlap, Parcel};
use crate::{all_readings, assert_refused};

/// The pointer and keyword of each violation. Every way of reading must name the last pointer.
#[track_caller]
fn violations<T: Checked + std::fmt::Debug>(document: Value) -> Vec<String> {
    let error = schemacast::from_str::<T>(&document.to_string()).unwrap_err();
    let pointer = error.violations().last().unwrap().pointer();
    for outcome in all_readings::<T>(&document.to_string()) {
        assert_refused(outcome, &format!("{pointer:.100}"));
    }
    error
        .violations()
        .iter()
        .map(|violation| format!("{} {}", violation.pointer(), violation.keyword()))
        .collect()
}

#[test]
fn an_enum_gives_the_violation_of_its_closest_variant() {
    assert_eq!(
        violations::<Credits>(json!([{"name": "a", "year": "x"}])),
        [" oneOf", "/0/year type"]
    );
    assert_eq!(violations::<Credits>(json!([{"formula": 1}])), [" oneOf", "/0/formula type"]);
}

#[test]
fn so_does_a_residual_rule() {
    assert_eq!(
        violations::<Parcel>(json!({"size": {"width": 10}})),
        [" anyOf", "/size/width maximum"]
    );
}

#[test]
fn nested_unions_lead_to_the_innermost_cause() {
    let nest = |inner| json!([{"name": "a", "more": inner}]);
    let document = nest(nest(json!([{"name": 1}])));
    assert_eq!(violations::<Credits>(document), [" oneOf", "/0/more/0/more/0/name type"]);
}

/// Both branches go through `next`, so trying each at every level would take for ever.
#[test]
fn the_search_is_not_exponential() {
    let document =
        (0..100).fold(json!({"end": 1, "next": true}), |inner, _| json!({"next": inner, "end": 1}));
    let found = violations::<Overlap>(document);
    assert_eq!(found.last().unwrap(), &format!("{} oneOf", "/next".repeat(101)));
}

#[test]
fn where_no_branch_is_closest_each_gives_its_reason() {
    let error = schemacast::from_str::<Parcel>("{}").unwrap_err();
    let expected = "the object fits none of the alternatives: the required property \"weight\" is \
        missing; the required property \"size\" is missing";
    assert_eq!(error.to_string(), expected);
    let outcome = schemacast::from_str::<Digit>(r#"{"is": "six"}"#);
    assert_refused(outcome, r#"/is: "six" is not "four"; and so on"#);
}
