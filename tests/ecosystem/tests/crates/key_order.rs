//! `keep_order`.

use std::cmp::Ordering;
use std::hash::{BuildHasher, RandomState};

use schemacast::{Checked, Maybe, OrderedMap, Textual};
use serde_json::json;

use self::second::{Labels, Pipeline};

#[derive(schemacast::Schema)]
#[schema(path = "schemas/pipeline.yaml", module = second, edition = 2, keep_order)]
#[schema(derive_for(Labels = PartialOrd, Labels = Ord, Labels = Hash))]
struct Second;

#[derive(schemacast::Schema)]
#[schema(path = "schemas/pipeline.yaml", module = first, keep_order)]
#[schema(replace("type:integer" = u16))]
struct First;

fn read<T: Checked>(text: &str) -> T {
    schemacast::from_str(text).unwrap()
}

fn write(value: &impl Checked) -> String {
    serde_json::to_string(value).unwrap()
}

#[test]
fn a_document_is_written_in_the_order_read() {
    for text in [
        r#"{"z":{"b":[{"d":1,"c":2}],"a":0},"x-b":"","name":"n","x-a":"","format":2,"a":1,"owner":null}"#,
        r#"{"steps":{"test":{"z":"1","a":"2"},"build":{"z":1,"a":2}},"format":2}"#,
        r#"{"limits":{"memory":1,"disk":2,"cpu":3},"weights":{"b":0.5,"a":1.5},"format":2}"#,
        r#"{"b":0,"retries":"many","format":2,"a":0}"#,
        r#"{"b":0,"retries":3,"format":2,"a":0}"#,
    ] {
        assert_eq!(write(&read::<Pipeline>(text)), text);
        assert_eq!(write(&read::<first::Pipeline>(text)), text);
        let value = serde_json::from_str(text).unwrap();
        assert_eq!(write(&schemacast::from_value::<Pipeline>(value).unwrap()), text);
    }
    let labels: Textual<Labels> = serde_urlencoded::from_str("z=1&team=t&a=2").unwrap();
    assert_eq!(serde_urlencoded::to_string(&labels).unwrap(), "z=1&team=t&a=2");
}

#[test]
fn a_struct_without_a_map_is_written_in_schema_order() {
    assert_eq!(write(&read::<second::Point>(r#"{"y":1,"x":2}"#)), r#"{"x":2,"y":1}"#);
}

#[test]
fn an_edit_moves_nothing_else() {
    let mut pipeline: Pipeline = read(r#"{"c":1,"name":"n","b":2,"format":2,"a":3}"#);
    pipeline.extra.remove("c");
    pipeline.extra.insert("new".into(), json!(4));
    pipeline.owner = Maybe::Null;
    assert_eq!(write(&pipeline), r#"{"name":"n","b":2,"format":2,"a":3,"owner":null,"new":4}"#);
    pipeline.name = None;
    pipeline.extra.sort_keys();
    assert_eq!(write(&pipeline), r#"{"a":3,"format":2,"b":2,"owner":null,"new":4}"#);
}

#[test]
fn comparisons_ignore_the_order() {
    let one: Labels = read(r#"{"b":"1","team":"t","a":"2"}"#);
    let other: Labels = read(r#"{"team":"t","a":"2","b":"1"}"#);
    let state = RandomState::new();
    assert_eq!(one, other);
    assert_eq!(state.hash_one(&one), state.hash_one(&other));
    assert_eq!(one.cmp(&other), Ordering::Equal);

    let greater: Labels = read(r#"{"team":"t","a":"3","b":"0"}"#);
    assert!(one < greater && other < greater);
    assert_ne!(state.hash_one(&one), state.hash_one(&greater));
}

#[test]
fn builders_keep_the_order_given() {
    let labels = Labels::builder().extra("z", "1").team("t").extra("a", "2").build().unwrap();
    assert_eq!(write(&labels), r#"{"team":"t","z":"1","a":"2"}"#);
    let weights = OrderedMap::from([("z".to_owned(), 1.0), ("a".to_owned(), 0.5)]);
    let pipeline = Pipeline::builder().weights(weights).build().unwrap();
    assert_eq!(write(&pipeline), r#"{"format":2,"weights":{"z":1,"a":0.5}}"#);
}

#[test]
fn ordered_maps_are_checked() {
    let keyword = |text| {
        let error = schemacast::from_str::<Pipeline>(text).unwrap_err();
        error.violations()[0].keyword().to_owned()
    };
    assert_eq!(keyword(r#"{"format":2,"a":1,"a":2}"#), "syntax");
    assert_eq!(keyword(r#"{"format":2,"weights":{"a":1,"a":2}}"#), "syntax");
    assert_eq!(keyword(r#"{"format":2,"limits":{"disk":1}}"#), "dependencies");

    let mut labels: Labels = read(r#"{"team":"t"}"#);
    labels.extra.insert("team".into(), "again".into());
    assert!(serde_json::to_string(&labels).is_err());
}
