//! The short ways of reading give the verdicts and messages of the general way.

use serde_json::json;

use self::short::Shortcuts;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/shortcuts.yaml", edition = 2, module = "short", no_builders)]
struct Short;

/// Reads both with strings borrowed from the input and with copied ones.
fn read(text: &str) -> Result<Shortcuts, String> {
    let borrowed = serde_json::from_str::<Shortcuts>(text).map_err(|error| error.to_string());
    assert_eq!(serde_json::from_reader(text.as_bytes()).ok(), borrowed.clone().ok());
    borrowed
}

#[test]
fn sizes_are_checked_at_both_ends() {
    for valid in [json!({ "list": ["a"] }), json!({ "list": ["a", "b"], "map": { "a": 1 } })] {
        assert_eq!(json!(read(&valid.to_string()).unwrap()), valid);
    }
    for (invalid, message) in [
        (json!({}), "the object needs at least 1 property"),
        (json!({ "map": {}, "a": 1, "b": 2 }), "the object may have at most 2 properties"),
        (json!({ "list": [] }), "the array needs at least 1 item"),
        (json!({ "list": ["a", "b", "c"] }), "the array may have at most 2 items"),
        (json!({ "map": { "a": 1, "b": 2 } }), "the object may have at most 1 property"),
    ] {
        assert!(read(&invalid.to_string()).unwrap_err().contains(message), "{invalid}");
        let error = schemacast::from_value::<Shortcuts>(invalid).unwrap_err();
        assert_eq!(error.violations()[0].message(), message);
    }
}

#[test]
fn a_struct_that_was_emptied_is_not_written() {
    let mut value = read(r#"{"list": ["a"]}"#).unwrap();
    value.list = None;
    let error = serde_json::to_string(&value).unwrap_err();
    assert_eq!(error.to_string(), "the object needs at least 1 property");
}

#[test]
fn a_union_is_sorted_by_json_type() {
    for valid in [json!(false), json!("2024-02-29"), json!([1, 2])] {
        let document = json!({ "either": valid });
        assert_eq!(json!(read(&document.to_string()).unwrap()), document);
    }
    for invalid in [json!(true), json!(null), json!(1), json!("2023-02-29"), json!([""]), json!({})]
    {
        assert!(read(&json!({ "either": invalid }).to_string()).is_err(), "{invalid}");
    }
}

#[test]
fn escaped_keys_and_strings_are_read_like_plain_ones() {
    let escaped = read(r#"{"\u0065ither": "2024\u002d02-29"}"#).unwrap();
    assert_eq!(escaped, read(r#"{"either": "2024-02-29"}"#).unwrap());
    assert!(read(r#"{"either": false, "\u0065ither": false}"#).unwrap_err().contains("twice"));
}
