//! A value that was changed into one that JSON or the schema does not allow is never written.

use serde::{Deserialize, Serialize};
use serde_json::json;

use self::route::{Leg, Route};
use crate::types::Config;
use crate::{assert_refused, config};

#[track_caller]
fn is_not_written(change: impl Fn(&mut Config), pointer: &str, words: &str) {
    let mut config: Config = schemacast::from_value(config()).unwrap();
    change(&mut config);
    let start = if pointer.is_empty() { String::from("the") } else { format!("{pointer}: ") };
    for message in [
        serde_json::to_string(&config).unwrap_err().to_string(),
        serde_json::to_value(&config).unwrap_err().to_string(),
        rmp_serde::to_vec(&config).unwrap_err().to_string(),
    ] {
        assert!(message.starts_with(&start) && message.contains(words), "{message}");
    }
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

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/guarantees/route.yaml", edition = 2, module = "route", replace("fare" = "crate::writing::Fare"))]
struct RouteSchema;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub struct Fare {
    zones: Vec<f32>,
}

fn route() -> Route {
    let leg = json!({"stops": ["a", "b"], "fare": {"zones": [1.5]}});
    schemacast::from_value(json!({"days": {"mon/tue": [leg, leg]}, "fare": {"zones": []}})).unwrap()
}

fn second_leg(route: &mut Route) -> &mut Leg {
    &mut route.days.as_mut().unwrap().get_mut("mon/tue").unwrap()[1]
}

#[test]
fn an_edited_list_deep_in_a_value_has_its_pointer() {
    let mut route = route();
    second_leg(&mut route).stops.clear();
    let message = serde_json::to_string(&route).unwrap_err().to_string();
    assert_eq!(message, "/days/mon~1tue/1/stops: the array needs at least 1 item");
}

#[test]
fn each_violation_of_one_value_has_its_pointer() {
    let mut route = route();
    second_leg(&mut route).stops.extend(["a", "a", "a"].map(String::from));
    let message = serde_json::to_string(&route).unwrap_err().to_string();
    let pointers = Vec::from_iter(message.lines().map(|line| line.split_once(": ").unwrap().0));
    assert_eq!(pointers, ["/days/mon~1tue/1/stops"; 2]);
}

#[test]
fn a_failure_of_the_format_stays_as_it_is() {
    let error = serde_json::to_writer([0_u8; 30].as_mut_slice(), &route()).unwrap_err();
    assert!(error.is_io(), "{error}");
}

#[test]
fn nan_in_a_type_of_the_users_is_named() {
    let fare = Fare { zones: vec![1.0, f32::NAN] };
    let words = "/fare/zones/1: NaN is not a JSON number";

    // A rule of `Route` looks at its `fare`, and none of `Leg` does.
    let mut top = route();
    top.fare = Some(fare.clone());
    assert_eq!(serde_json::to_string(&top).unwrap_err().to_string(), words);
    assert_eq!(top.validate().unwrap_err().to_string(), words);
    assert_eq!(Route::builder().fare(fare.clone()).build().unwrap_err().to_string(), words);

    let mut nested = route();
    second_leg(&mut nested).fare = Some(fare);
    let words = format!("/days/mon~1tue/1{words}");
    assert_eq!(serde_json::to_string(&nested).unwrap_err().to_string(), words);
    assert_eq!(nested.validate().unwrap_err().to_string(), words);
}
