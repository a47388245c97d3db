//! Where the API server reads a CustomResourceDefinition otherwise than its keywords suggest.

use schemacast::Maybe;
use serde_json::{Value, json};

use self::coast::v1::{LighthouseBeam, LighthouseLog, LighthouseSpec};
use crate::round_trip;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/lighthouses.yaml", edition = 2)]
struct Coast;

fn spec_with(key: &str, value: &Value) -> Option<LighthouseSpec> {
    round_trip(&json!({"lit": true, key: value}))
}

#[track_caller]
fn takes(key: &str, valid: Value, invalid: Value) {
    for (values, expected) in [(valid, true), (invalid, false)] {
        for value in values.as_array().unwrap() {
            assert_eq!(spec_with(key, value).is_some(), expected, "{key}: {value}");
        }
    }
}

#[test]
fn stated_bounds_win_over_a_format() {
    takes("flashes", json!([1, 3_000_000_000_u32]), json!([0, 3_000_000_001_u32]));
    takes("depth", json!([-5, 5]), json!([-6, 6]));
}

#[test]
fn bounds_that_let_no_more_in_keep_the_width() {
    let LighthouseSpec { range, years, .. } = LighthouseSpec::new(true);
    let widths: (Option<i32>, Option<i64>) = (range, years);
    assert_eq!(widths, (None, None));
}

#[test]
fn integers_are_read_as_kubectl_reads_them() {
    takes("umask", json!([-16, 64]), json!([-17, 65]));
    takes("lumens", json!([1000]), json!([1001]));
    assert_eq!(i64::from(LighthouseSpec::new(true).umask_or_default()), 18);
}

#[test]
fn null_must_be_in_the_enum() {
    takes("beam", json!(["Red"]), json!([null, "Green"]));
    takes("horn", json!(["Low", null]), json!(["High"]));

    let mut spec = LighthouseSpec { beam: Maybe::Value(LighthouseBeam::Red), ..Default::default() };
    assert!(serde_json::to_value(&spec).is_ok());
    spec.beam = Maybe::Null;
    assert!(serde_json::to_value(&spec).is_err());
    let error = spec.validate().unwrap_err();
    assert_eq!(error.violations()[0].pointer(), "/beam");
}

#[test]
fn preserved_fields_with_no_type_take_any_value() {
    takes("log", json!([5, "calm", [], {"keeper": "Ida", "x": 1}]), json!([{"keeper": 1}]));
    let log = spec_with("log", &json!({"keeper": "Ida"})).unwrap().log;
    assert!(matches!(log, Some(LighthouseLog::Object(log)) if log.keeper.is_some()));
}

#[test]
fn a_default_counts_as_present_in_a_branch() {
    takes("power", json!([{}, {"mains": false}, {"panel": {}}]), json!([{"diesel": true}]));
}
