//! A value that was changed into one that JSON or the schema does not allow is never written.

use serde_json::json;

use crate::types::Config;
use crate::{assert_refused, config};

#[track_caller]
fn is_not_written(change: impl Fn(&mut Config), pointer: &str, words: &str) {
    let mut config: Config = schemacast::from_value(config()).unwrap();
    change(&mut config);
    assert_refused(serde_json::to_string(&config), words);
    assert_refused(serde_json::to_value(&config), words);
    assert_refused(rmp_serde::to_vec(&config), words);
    assert_eq!(config.validate().unwrap_err().violations()[0].pointer(), pointer);
}

#[test]
fn nan_and_the_infinities() {
    let words = "is not a JSON number";
    for number in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        is_not_written(|config| config.ratio = Some(number), "/ratio", words);
        is_not_written(|config| config.point.as_mut().unwrap().1 = Some(number), "/point/1", words);
        is_not_written(
            |config| config.weights = Some([("a".into(), number)].into()),
            "/weights/a",
            words,
        );
        assert_refused(Config::builder().name("a").port(1).share(number).build(), words);
    }
}

#[test]
fn an_extra_property_that_shadows_a_declared_one_or_a_pattern() {
    // `nothing` is absent, so its key would be written once, with an unchecked value.
    for key in ["port", "nothing", "x-count", "x-new"] {
        let shadow = |config: &mut Config| _ = config.extra.insert(key.into(), json!("unchecked"));
        is_not_written(shadow, &format!("/{key}"), "does not belong in this map");
    }
}

#[test]
fn a_broken_rule_across_fields_or_a_gap_in_a_tuple() {
    is_not_written(|config| config.level = None, "", r#""level" is required with "debug""#);
    is_not_written(|config| config.point.as_mut().unwrap().0 = None, "/point", "item 0 is absent");
}
