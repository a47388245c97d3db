//! A refusal that comes only from type inference says so.

use serde_json::{Value, json};

use crate::all_readings;
use crate::types::Memo;

#[track_caller]
fn assert_blames_inference(document: Value, pointer: &str, expected: bool) {
    for message in all_readings::<Memo>(&document.to_string()).into_iter().map(Result::unwrap_err) {
        assert!(message.starts_with(pointer), "{message}");
        let hints =
            [message.matches("was inferred").count(), message.matches("--no-infer-types").count()];
        assert_eq!(hints, [usize::from(expected); 2], "{message}");
    }
}

#[test]
fn an_inferred_type_names_the_option() {
    assert_blames_inference(json!({"notes": 1}), "/notes: ", true);
    assert_blames_inference(json!({"notes": [1]}), "/notes: ", true);
    assert_blames_inference(json!({"rows": "a"}), "/rows: ", true);
    assert_blames_inference(json!({"rows": [[1], null]}), "/rows/1: ", true);
    assert_blames_inference(json!({"pair": true}), "/pair: ", true);
    assert_blames_inference(json!({"pair": [1, true]}), "/pair/1: ", true);
    assert_blames_inference(json!({"either": true}), "/either: ", true);
}

#[test]
fn what_the_schema_itself_refuses_does_not() {
    // One Rust type serves `stated` and `notes`.
    assert_blames_inference(json!({"stated": true}), "/stated: ", false);
    assert_blames_inference(json!({"notes": {"text": true}}), "/notes/text: ", false);
    assert_blames_inference(json!({"rows": [["a"]]}), "/rows/0/0: ", false);
}

#[test]
fn the_type_of_a_whole_document_may_be_inferred_too() {
    for document in [json!(true), json!([]), json!("a")] {
        assert_blames_inference(document, "", true);
    }
    let stated = all_readings::<crate::types::Link>("true");
    assert!(stated.into_iter().all(|outcome| !outcome.unwrap_err().contains("inferred")));
}
