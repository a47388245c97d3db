//! What `docs/guarantees.md` says of generated code at run time.
//!
//! CI runs these tests a second time with serde_json's `arbitrary_precision` and `preserve_order`.

mod aliases;
mod cbor;
mod confined;
mod depth;
mod duplicates;
mod embedding;
mod error_size;
mod formats;
mod inference;
mod messages;
mod negation;
mod null_as_absent;
mod numbers;
mod output;
mod own_types;
mod pointers;
mod recursion;
mod stack;
mod unions;
mod writing;

use std::fmt::Debug;

use schemacast::Checked;
use serde_json::{Value, json};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/guarantees/types.yaml", edition = 2, module = "types")]
struct Schema;

/// A valid `Config` with every kind of value but `null`, which TOML lacks.
fn config() -> Value {
    json!({
        "name": "edge", "port": 8080, "offset": i64::MIN, "ratio": 0.1, "share": 0.25,
        "debug": true, "level": "low", "since": "2020-02-29", "code": "aa", "note": "null",
        "limit": 0.5, "tags": ["1", "true"], "point": [1.5, -2.5], "weights": {"200": 1e-7},
        "shapes": [{"radius": 1.5, "kind": "circle"}, {"kind": "square", "side": 2}],
        "overlap": {"end": -1.5, "next": {"end": 3, "left": [0.5]}},
        "any": {"list": [1, 2.5, "3", {}]}, "x-count": 3, "unknown": [2.5],
    })
}

/// `config()` with one property set.
fn config_with(key: &str, value: Value) -> Value {
    let mut config = config();
    config[key] = value;
    config
}

/// Invalid `Config`s, among them what a lenient format would convert.
fn invalid_configs() -> Vec<Value> {
    let changes = json!([
        ["name", ""], ["name", 7], ["name", true], ["port", 0], ["port", "80"], ["port", 1.5],
        ["ratio", "0.5"], ["share", 1.5], ["debug", "true"], ["debug", 1], ["level", "mid"],
        ["level", 0], ["level", {"low": {}}], ["since", "2021-02-29"], ["note", 1],
        ["nothing", {}], ["nothing", []], ["nothing", "null"], ["limit", 1.5], ["tags", ["a", "a"]],
        ["tags", [1]], ["tags", {}], ["point", [1, 2, 3]], ["weights", []], ["weights", 0.5],
        ["shapes", [["circle", 1]]], ["shapes", [{"kind": "square", "side": 1, "radius": 1}]],
        ["overlap", {"end": -1}], ["overlap", 0.5], ["x-count", 0.5],
    ]);
    let changes: Vec<(String, Value)> = serde_json::from_value(changes).unwrap();
    changes.into_iter().map(|(key, value)| config_with(&key, value)).collect()
}

/// What each way of reading JSON text makes of it.
fn readings<T: Checked>(text: &str) -> [Result<T, String>; 4] {
    [
        serde_json::from_str(text).map_err(|error| error.to_string()),
        serde_json::from_reader(text.as_bytes()).map_err(|error| error.to_string()),
        schemacast::from_str(text).map_err(|error| error.to_string()),
        schemacast::from_slice(text.as_bytes()).map_err(|error| error.to_string()),
    ]
}

/// As [`readings`], and by way of a `Value` too.
fn all_readings<T: Checked>(text: &str) -> Vec<Result<T, String>> {
    let value: Value = serde_json::from_str(text).unwrap();
    let more = [
        T::deserialize(&value).map_err(|error| error.to_string()),
        schemacast::from_value(value).map_err(|error| error.to_string()),
    ];
    readings(text).into_iter().chain(more).collect()
}

#[track_caller]
fn assert_refused<T: Debug>(outcome: Result<T, impl ToString>, words: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}
