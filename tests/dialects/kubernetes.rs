//! The types of CustomResourceDefinitions.

use serde_json::{Value, json};

use self::garden::{v1, v1beta1};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/greenhouses.yaml", edition = 2)]
struct Garden;

fn greenhouse() -> Value {
    json!({
        "apiVersion": "garden.example/v1",
        "kind": "Greenhouse",
        "metadata": { "name": "east", "labels": { "site": "a" }, "creationTimestamp": null },
        "spec": { "beds": 4 },
    })
}

/// Whether a document is read. If so, it must be written back unchanged.
#[track_caller]
fn is_read(document: &Value) -> bool {
    let Ok(read) = serde_json::from_str::<v1::Greenhouse>(&document.to_string()) else {
        return false;
    };
    assert_eq!(&serde_json::to_value(read).unwrap(), document);
    true
}

#[track_caller]
fn spec_takes(key: &str, valid: Value, invalid: Value) {
    for (values, expected) in [(valid, true), (invalid, false)] {
        for value in values.as_array().unwrap() {
            let mut document = greenhouse();
            document["spec"][key] = value.clone();
            assert_eq!(is_read(&document), expected, "{key}: {value}");
        }
    }
}

#[test]
fn a_kind_has_its_api_version_kind_and_metadata() {
    assert!(is_read(&greenhouse()));
    let read: v1::Greenhouse = schemacast::from_value(greenhouse()).unwrap();
    let metadata: &v1::ObjectMeta = &read.metadata;
    assert_eq!(metadata.name.as_deref(), Some("east"));
    assert_eq!(metadata.labels.as_ref().unwrap()["site"], "a");
    assert_eq!(
        (v1::Greenhouse::API_VERSION, v1::Greenhouse::KIND),
        ("garden.example/v1", "Greenhouse")
    );
    for key in ["apiVersion", "kind", "metadata"] {
        let mut document = greenhouse();
        document[key] = json!("other");
        assert!(!is_read(&document), "another {key}");
        document.as_object_mut().unwrap().remove(key);
        assert!(!is_read(&document), "no {key}");
    }
}

#[test]
fn versions_that_share_a_schema_have_types_of_their_own() {
    let lamp = |version: &str, name: &str| {
        let api_version = format!("garden.example/{version}");
        json!({ "apiVersion": api_version, "kind": "UVLamp", "metadata": { "name": name }, "spec": {} })
    };
    let new: v1::UvLamp = schemacast::from_value::<v1::UVLamp>(lamp("v1", "lamp-1")).unwrap();
    let old: v1beta1::UvLamp = schemacast::from_value(lamp("v1beta1", "lamp-1")).unwrap();
    assert_eq!(new.spec, Some(v1::UvLampSpec::default()));
    assert_eq!(old.spec, Some(v1beta1::UvLampSpec::default()));
    assert!(schemacast::from_value::<v1beta1::UvLamp>(lamp("v1", "lamp-1")).is_err());
    assert!(schemacast::from_value::<v1beta1::UvLamp>(lamp("v1beta1", "torch")).is_err());
}

#[test]
fn null_needs_nullable_and_then_passes_every_keyword_but_enum() {
    spec_takes("glazing", json!(["Foil"]), json!([null]));
    spec_takes("shade", json!(["Cloth"]), json!([null, "Tin"]));
    let both = json!({ "gas": true, "power": true });
    spec_takes("heating", json!([null, { "gas": true }]), json!([{}, both, 1]));
}

#[test]
fn the_extensions_hold() {
    spec_takes("humidity", json!([60, "60%"]), json!([0.5, "damp", true, null]));
    spec_takes("tuning", json!([null, 1, { "a": [{}] }]), json!([]));
    spec_takes("unheard of", json!([{ "a": 1 }]), json!([]));
    let pod = json!({ "apiVersion": "v1", "kind": "Pod", "spec": { "containers": [] } });
    let misnamed = json!({ "apiVersion": "v1", "kind": "Pod", "metadata": { "name": 1 } });
    let unnamed = json!({ "apiVersion": "v1", "kind": "" });
    spec_takes("sensor", json!([pod]), json!([{ "kind": "Pod" }, unnamed, misnamed]));
}

#[test]
fn sets_and_list_keys_are_unique() {
    spec_takes("crops", json!([["kale", "leek"]]), json!([["kale", "kale"]]));
    let (plain, north) = (json!({ "row": 1 }), json!({ "row": 1, "side": "north" }));
    let others = json!([plain, { "row": 1, "side": "south" }, { "row": 2 }]);
    spec_takes("vents", json!([others]), json!([[plain, north], [plain, { "row": 1, "x": 0 }]]));

    let error = schemacast::from_value::<v1::GreenhouseVents>(json!([plain, north])).unwrap_err();
    assert!(error.to_string().contains(r#"the same "row" and "side" at 0 and 1"#), "{error}");
    let mut vents: v1::GreenhouseVents = schemacast::from_value(json!([plain])).unwrap();
    let first = vents[0].clone();
    vents.push(first);
    assert!(serde_json::to_string(&vents).is_err());
}

#[test]
fn formats_are_those_of_the_api_server() {
    spec_takes("beds", json!([i32::MAX, 500]), json!([1_u64 << 31]));
    spec_takes("watering", json!(["1h30m", "0", "22 ns", "3 days"]), json!(["", "5", "often"]));
    spec_takes("manual", json!(["/a b", "https://example.com/x"]), json!(["", "example.com"]));
    spec_takes("network", json!(["10.0.0.0/8", "fd00::/64"]), json!(["10.0.0.0", "10.0.0.0/33"]));
    spec_takes("controller", json!(["02:00:5e:10:00:01", "0200.5e10.0001"]), json!(["02:00:5e"]));
    let [v4, v1] =
        ["4", "1"].map(|version| format!("0a1b2c3d-0000-{version}000-8000-000000000000"));
    spec_takes("batch", json!([v4, v4.replace('-', "")]), json!([v1]));
    spec_takes("built", json!(["2024-05-01T09:00:00Z"]), json!(["2024-05-01"]));
    spec_takes("key", json!(["a2V5"]), json!(["a key"]));
    spec_takes("opens", json!(["at dawn"]), json!([]));
}

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/greenhouses.yaml", edition = 2, only(v1beta1::UVLamp))]
struct Lamps;

#[test]
fn one_version_of_one_kind_can_be_selected() {
    // `v1` would be ambiguous if `lamps` had it too.
    use self::lamps::*;
    use self::other::*;
    assert_eq!((v1beta1::UvLamp::KIND, v1::Greenhouse::KIND), ("UVLamp", "Greenhouse"));
}

mod other {
    pub(super) use super::garden::v1;
}
