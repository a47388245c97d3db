//! An error through any serde format says where the value is.

use serde_json::error::Category;
use serde_json::json;

use crate::formats::{Format, Plain};
use crate::types::Config;
use crate::{all_readings, assert_refused, config_with};

#[test]
fn the_message_starts_with_the_pointer() {
    for (key, value, pointer) in [
        ("port", json!("80"), "/port"),
        ("port", json!(0), "/port"),
        ("offset", json!(1.5), "/offset"),
        ("name", json!(""), "/name"),
        ("debug", json!([]), "/debug"),
        ("level", json!("mid"), "/level"),
        ("since", json!("2021-02-29"), "/since"),
        ("limit", json!(true), "/limit"),
        ("x-count", json!("1"), "/x-count"),
        ("tags", json!(["a", "a"]), "/tags"),
        ("tags", json!(["a", true]), "/tags/1"),
        ("point", json!([1, "2"]), "/point/1"),
        ("weights", json!({"a/b": "1"}), "/weights/a~1b"),
        ("shapes", json!([{"kind": "square"}]), "/shapes/0"),
        ("shapes", json!([{"kind": "square", "side": "1"}]), "/shapes/0/side"),
        ("shapes", json!([{"radius": -1, "kind": "circle"}]), "/shapes/0/radius"),
    ] {
        let (document, start) = (config_with(key, value), format!("{pointer}: "));
        for message in
            all_readings::<Config>(&document.to_string()).into_iter().map(Result::unwrap_err)
        {
            assert!(message.starts_with(&start), "{start}{message}");
        }
        for format in [Format::Cbor, Format::MessagePack] {
            assert_refused(format.read::<Config>(&format.write(&Plain(&document))), &start);
        }
        // YAML gives a path of its own, and TOML shows the line.
        assert_refused(Format::Yaml.read::<Config>(&Format::Yaml.write(&Plain(&document))), key);
        assert_refused(
            Format::Toml.read::<Config>(&Format::Toml.write(&Plain(&document))),
            "at line",
        );
    }
}

#[test]
fn serde_json_keeps_its_position_and_its_kinds_of_error() {
    let read = |text| serde_json::from_str::<Config>(text).unwrap_err();
    let error = read("{\"tags\": [\n\"a\",\ntrue\n]}");
    let expected = "/tags/1: invalid type: boolean `true`, expected a string at line 3 column 4";
    assert_eq!((error.to_string().as_str(), error.line()), (expected, 3));
    assert_eq!(error.classify(), Category::Data);
    assert_eq!(read(r#"{"tags": ["a", "#).classify(), Category::Eof);
    assert_eq!(read(r#"{"tags": ["a", ?]}"#).classify(), Category::Syntax);
}

#[test]
fn a_value_inside_an_untyped_or_buffered_one_is_named() {
    let text = r#"{"any": [{"a": {"b": 1, "b": 2}}]}"#;
    assert_refused(
        serde_json::from_str::<Config>(text),
        "/any/0/a: the property \"b\" appears twice",
    );
    let mut bytes = Vec::new();
    let nan = std::collections::BTreeMap::from([("left", [f64::NAN])]);
    ciborium::into_writer(&std::collections::BTreeMap::from([("overlap", nan)]), &mut bytes)
        .unwrap();
    assert_refused(Format::Cbor.read::<Config>(&bytes), "/overlap/left/0: NaN is not");
}
