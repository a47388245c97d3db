//! A key that an object has twice is an error, so that no reader can be shown another value.

use std::fmt::Debug;

use schemacast::Checked;

use crate::types::{self, Config};
use crate::{assert_refused, readings};

#[track_caller]
fn refuses<T: Checked + Debug>(text: &str) {
    readings::<T>(text).into_iter().for_each(|outcome| assert_refused(outcome, "appears twice"));
}

#[test]
fn in_fields_maps_and_untyped_values() {
    for twice in [
        r#""port": 2"#,
        r#""\u0070ort": 1"#,
        r#""note": null, "note": "a""#,
        r#""x-a": 1, "x-a": 2"#,
        r#""unknown": 1, "unknown": 2"#,
        r#""weights": {"a": 1, "a": 2}"#,
        r#""any": [{"a": 1, "a": 2}]"#,
    ] {
        refuses::<Config>(&format!(r#"{{"name": "a", "port": 1, {twice}}}"#));
    }
    refuses::<types::Checked>(r#"{"a": 1, "a": 2}"#);
    refuses::<types::Loose>(r#"{"next": 1, "next": {}}"#);
    refuses::<types::Loose>(r#"{"next": {}, "next": 1}"#);
}

#[test]
fn before_and_after_a_union_is_decided() {
    refuses::<types::Shape>(r#"{"radius": 1, "radius": 2, "kind": "circle"}"#);
    refuses::<types::Shape>(r#"{"radius": 1, "kind": "circle", "radius": -1}"#);
    refuses::<types::Tagged>(r#"{"kind": "a", "kind": "b"}"#);
    refuses::<types::Overlap>(r#"{"end": 1, "end": -1}"#);
    refuses::<types::Retried>(r#"{"left": 1, "right": 1, "next": {"left": 1, "left": 2}}"#);
}

#[test]
fn in_other_formats() {
    let messagepack = b"\x82\xa2id\x01\xa2id\x02";
    assert_refused(rmp_serde::from_slice::<types::Open>(messagepack), "appears twice");
    assert_refused(serde_norway::from_str::<types::Open>("1: a\n'1': b"), "appears twice");
}
