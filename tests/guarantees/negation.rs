//! Where a value fits what it must not, the error says how.

use serde_json::{Value, json};

use crate::{all_readings, assert_refused};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/guarantees/negation.yaml", edition = 2, module = "lamp")]
struct Schema;

#[track_caller]
fn assert_says(document: Value, words: &str) {
    for outcome in all_readings::<lamp::Lamp>(&document.to_string()) {
        assert_refused(outcome, words);
    }
}

#[test]
fn properties_that_exclude_each_other_are_named() {
    assert_says(
        json!({"colour": "red", "scene": "a"}),
        r#"may not have "colour" together with "scene""#,
    );
    assert_says(
        json!({"colour": "red", "warmth": 1}),
        r#"may not have "colour" together with "warmth""#,
    );
    assert_says(
        json!({"mode": "night", "warmth": 1}),
        r#"may not have "mode" set to "night" together with "warmth""#,
    );
    assert_says(
        json!({"power": {"watts": 1, "lumens": 2}}),
        r#"it has "watts", and also "lumens""#,
    );
}

#[test]
fn so_is_a_forbidden_pattern_value_or_type() {
    assert_says(json!({"name": "_a"}), r#""_a" may not match the pattern ^_"#);
    assert_says(json!({"room": "attic"}), r#""attic" is a value that the schema forbids"#);

    let whole = r#"{"level": 3}"#;
    assert_refused(schemacast::from_str::<lamp::Lamp>(whole), "3 may not be an integer");
    assert_refused(serde_json::from_str::<lamp::Lamp>(whole), "3 is not a number with a fraction");
}
