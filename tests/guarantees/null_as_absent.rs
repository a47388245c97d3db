//! `--null-as-absent`, and what errors say without it.

use std::collections::BTreeMap;

use schemacast::Checked;
use serde_json::{Value, json};

use self::harbour::{Berth, Knot, Load, Mooring, Signal, Skipper, Tow, Watch};
use crate::{all_readings, assert_refused, readings};

#[derive(schemacast_derive::Schema)]
#[schema(
    path = "tests/guarantees/null_as_absent.yaml",
    edition = 2,
    module = "harbour",
    null_as_absent
)]
struct Harbour;

#[derive(schemacast_derive::Schema)]
#[schema(
    path = "tests/guarantees/null_as_absent.yaml",
    edition = 2,
    module = "lenient",
    null_as_absent,
    tolerant
)]
struct Lenient;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/guarantees/null_as_absent.yaml", edition = 2, module = "exact")]
struct Exact;

const OPTION: &str = "--null-as-absent";

/// A valid `Berth` with these further properties.
fn berth(mut properties: Value) -> Value {
    properties["number"] = json!(1);
    properties["tenant"] = json!("Ada");
    properties
}

#[track_caller]
fn is_read_as<T: Checked>(document: &Value, expected: &Value) {
    for value in all_readings::<T>(&document.to_string()).into_iter().map(Result::unwrap) {
        assert_eq!(&serde_json::to_value(value).unwrap(), expected);
    }
}

#[track_caller]
fn becomes(properties: Value, expected: Value) {
    let document = berth(properties);
    let expected = berth(expected);
    is_read_as::<Berth>(&document, &expected);
    is_read_as::<lenient::Berth>(&document, &expected);
}

fn pointers(error: &schemacast::Error) -> Vec<&str> {
    error.violations().iter().map(|violation| violation.pointer()).collect()
}

#[test]
fn null_is_absent_in_an_optional_property_of_any_type() {
    for key in ["depth", "state", "cranes", "lease", "gauges", "ship", "load", "fee"] {
        becomes(json!({key: null}), json!({}));
    }
}

#[test]
fn a_null_that_is_allowed_stays() {
    let nulls =
        json!({"note": null, "anything": null, "spare": null, "undeclared": {"depth": null}});
    becomes(nulls.clone(), nulls);
}

#[test]
fn a_missing_property_that_is_required_and_nullable_is_null() {
    is_read_as::<Berth>(&json!({"number": 1}), &json!({"number": 1, "tenant": null}));
    becomes(
        json!({"ship": {"kind": "liner"}}),
        json!({"ship": {"kind": "liner", "captain": null}}),
    );
}

#[test]
fn it_holds_at_any_depth() {
    let crane = json!({"maker": "a", "reach": null});
    becomes(
        json!({"cranes": [crane], "spare": crane, "lease": {"until": null}}),
        json!({"cranes": [{"maker": "a"}], "spare": {"maker": "a"}, "lease": {}}),
    );
    let document = berth(json!({"depth": null}));
    is_read_as::<Vec<Option<Berth>>>(&json!([document, null]), &json!([berth(json!({})), null]));
    is_read_as::<BTreeMap<String, Vec<Berth>>>(
        &json!({"a": [document]}),
        &json!({"a": [berth(json!({}))]}),
    );
}

#[test]
fn unions_and_conditions_see_the_document_without_its_nulls() {
    becomes(
        json!({"ship": {"tanks": null, "kind": "tanker"}}),
        json!({"ship": {"kind": "tanker"}}),
    );
    becomes(json!({"fee": {"daily": null, "yearly": 9}}), json!({"fee": {"yearly": 9}}));
    becomes(
        json!({"pilot": {"licensed": true, "licence": null}}),
        json!({"pilot": {"licensed": true}}),
    );
}

#[test]
fn the_branch_that_declares_most_is_meant_though_another_could_be_completed() {
    let document = json!({"boxes": 2, "chilled": null, "inner": {"boxes": 1, "inner": null}});
    is_read_as::<Load>(&document, &json!({"boxes": 2, "inner": {"boxes": 1}}));
}

#[test]
fn a_null_does_not_send_a_value_to_a_lesser_variant() {
    let document = json!({"id": 1, "name": "Ada", "radio": null});
    let skipper: Skipper = schemacast::from_value(document).unwrap();
    assert!(matches!(skipper, Skipper::Master(master) if master.extra.is_empty()));
}

#[test]
fn a_valid_document_is_read_as_it_is_if_correcting_would_spoil_it() {
    let document = json!({"id": 1, "name": "Ada", "radio": null});
    is_read_as::<Watch>(&document, &document);
}

#[test]
fn a_closed_branch_drops_the_nulls_of_the_others_and_no_more() {
    is_read_as::<Mooring>(&json!({"buoy": null, "quay": "east"}), &json!({"quay": "east"}));
    assert!(schemacast::from_value::<Mooring>(json!({"quay": "east", "anchor": null})).is_err());
}

#[test]
fn an_added_null_does_not_make_an_invalid_value_fit_another_branch() {
    is_read_as::<Signal>(&json!({}), &json!({"cleared": null}));
    is_read_as::<Signal>(&json!({"refused": {}}), &json!({"refused": {}}));
    let error = schemacast::from_value::<Signal>(json!({"refused": {"code": "x"}})).unwrap_err();
    assert!(pointers(&error).contains(&"/refused/code"), "{error}");
}

#[test]
fn a_branch_and_the_schema_around_it_count_together() {
    is_read_as::<Tow>(
        &json!({"tug": "a", "heavy": true}),
        &json!({"tug": "a", "heavy": true, "escort": null}),
    );
    is_read_as::<Tow>(&json!({"miles": 3}), &json!({"tug": null, "miles": 3, "fuel": null}));
    let error = schemacast::from_value::<Tow>(json!({"tug": null, "heavy": true})).unwrap_err();
    assert_eq!(pointers(&error), ["/tug"]);
}

#[test]
fn other_nulls_are_refused_and_only_they_are_listed() {
    let document = json!({
        "number": null, "depth": null, "cranes": [null, {"maker": null, "reach": null}],
        "gauges": {"tide": null}, "ship": {"kind": "liner", "cabins": null, "captain": 1},
    });
    let error = schemacast::from_value::<Berth>(document.clone()).unwrap_err();
    let mut listed = pointers(&error);
    listed.sort_unstable();
    assert_eq!(
        listed,
        ["/cranes/0", "/cranes/1/maker", "/gauges/tide", "/number", "/ship/captain"]
    );
    for message in all_readings::<Berth>(&document.to_string()).into_iter().map(Result::unwrap_err)
    {
        assert!(message.contains("/number: ") && !message.contains(OPTION), "{message}");
    }
}

#[test]
fn a_null_does_not_hide_a_repeated_name() {
    for outcome in readings::<Berth>(r#"{"number": 1, "depth": null, "depth": 2}"#) {
        assert_refused(outcome, r#""depth" appears twice"#);
    }
}

#[test]
fn deep_unions_are_corrected_or_refused_without_trying_every_way() {
    let chain = |end: Value| (0..100).fold(end, |next, _| json!({"right": 1, "next": next}));
    is_read_as::<Knot>(&chain(json!({"left": 1, "next": null})), &chain(json!({"left": 1})));
    assert!(schemacast::from_value::<Knot>(chain(json!({"next": null}))).is_err());

    // Each branch is worth trying at each level, and none will do.
    let both = (0..100).fold(json!({}), |next, _| json!({"left": 1, "right": 1, "next": next}));
    assert!(schemacast::from_value::<Knot>(both).is_err());

    let padded =
        (0..100).fold(json!(null), |next, _| json!({"left": null, "right": 1, "next": next}));
    let knot: Knot = schemacast::from_value(padded).unwrap();
    assert_eq!(serde_json::to_string(&knot).unwrap().matches(r#""next""#).count(), 99);
}

#[test]
fn without_the_option_the_error_names_it_where_it_would_help() {
    let hints = |document: Value| {
        let messages =
            all_readings::<exact::Berth>(&document.to_string()).into_iter().map(Result::unwrap_err);
        Vec::from_iter(messages.map(|message| message.matches(OPTION).count()))
    };
    for key in ["depth", "state", "cranes", "lease", "gauges", "ship", "load"] {
        assert_eq!(hints(berth(json!({key: null}))), [1; 6], "{key}");
    }
    assert_eq!(hints(berth(json!({"cranes": [{"maker": "a", "reach": null}]}))), [1; 6]);

    for properties in [
        json!({"cranes": [null]}),
        json!({"cranes": [{"maker": null}]}),
        json!({"gauges": {"tide": null}}),
        json!({"depth": "deep"}),
    ] {
        assert_eq!(hints(berth(properties.clone())), [0; 6], "{properties}");
    }
}
