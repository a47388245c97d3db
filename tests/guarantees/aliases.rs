//! A list or map of plain values is only an alias, and yet its errors list every violation.

use std::collections::BTreeMap;

use schemacast::Checked;
use schemacast::format::Date;

use crate::types::ConfigLevel;

fn places<T: Checked + std::fmt::Debug>(text: &str) -> Vec<String> {
    let error = schemacast::from_str::<T>(text).unwrap_err();
    error.violations().iter().map(|violation| violation.pointer().to_owned()).collect()
}

#[test]
fn each_value_of_a_wrong_type_is_listed() {
    let text = r#"{"even": [2, "four", 6.5], "none": [], "odd": [null, [3]], "one": 1}"#;
    assert_eq!(
        places::<BTreeMap<String, Vec<i64>>>(text),
        ["/even/1", "/even/2", "/odd/0", "/odd/1", "/one"]
    );
    assert_eq!(places::<Vec<Option<bool>>>("[null, 0, true, {}]"), ["/1", "/3"]);
    assert_eq!(places::<Vec<[f64; 2]>>(r#"[[1], ["a", 2]]"#), ["/0", "/1/0"]);
    assert_eq!(places::<Vec<BTreeMap<String, String>>>(r#"[[], {"a": 1}]"#), ["/0", "/1/a"]);
}

#[test]
fn so_is_each_that_is_out_of_range_or_not_in_its_format() {
    assert_eq!(places::<Vec<u8>>("[256, 1, -1]"), ["/0", "/2"]);
    assert_eq!(
        places::<Vec<Date>>(r#"["2023-02-29", "2024-02-29", "soon", []]"#),
        ["/0", "/2", "/3"]
    );
}

#[test]
fn so_is_each_wrong_key() {
    let text = r#"{"least": 1, "low": 2, "most": "3"}"#;
    assert_eq!(places::<BTreeMap<ConfigLevel, i64>>(text), ["/least", "/most", "/most"]);
}
