//! An error's memory is in proportion to the document. A test of time has no clock: its input would
//! take for ever.

use std::collections::BTreeMap;

use schemacast::{Argument, Checked, Error, Textual, Validated};
use serde_json::{Value, json};

use self::types::{Either, Rack, Shelves, Tree, Twice};
use crate::confined::confined;
use crate::types::Linked;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/guarantees/error_size.yaml", edition = 2, module = "types")]
struct Schema;

const MAX_VIOLATIONS: usize = 1000;
const MAX_BYTES: usize = 1 << 20;
const MORE: &str = "(there are further violations, which are not listed)";

/// The cap on memory, in megabytes.
const CAP: usize = 128;

fn list(item: &str, count: usize) -> String {
    format!("[{}]", vec![item; count].join(","))
}

fn object(key: &str, value: &str) -> String {
    format!(r#"{{"{key}":{value}}}"#)
}

fn refusal<T: Checked>(text: &str) -> Error {
    schemacast::from_str::<T>(text).err().expect("the document is invalid")
}

/// Asserts that the error is within the limits, and says that it has more.
#[track_caller]
fn assert_cut_short(error: &Error) {
    let listed = error.violations();
    let sizes =
        listed.iter().map(|violation| violation.pointer().len() + violation.message().len());
    assert!((1..=MAX_VIOLATIONS).contains(&listed.len()), "{}", listed.len());
    assert!(listed.len() == 1 || sizes.sum::<usize>() <= MAX_BYTES);
    assert!(error.has_more_violations() && error.to_string().ends_with(MORE), "{error}");
}

#[test]
fn a_thousand_violations_are_all_listed() {
    let error = refusal::<Shelves>(&object("rows", &object("k", &list("0", MAX_VIOLATIONS))));
    assert_eq!((error.violations().len(), error.has_more_violations()), (MAX_VIOLATIONS, false));
    assert!(error.to_string().ends_with("\nand 980 more"), "{error}");
}

#[test]
fn past_a_thousand_the_error_has_the_first_and_says_that_there_are_more() {
    let error = refusal::<Rack>(&object("a", &object("unions", &list("0", MAX_VIOLATIONS + 1))));
    let pointers = error.violations().iter().map(|violation| violation.pointer().to_owned());
    assert!(pointers.eq((0..MAX_VIOLATIONS).map(|index| format!("/a/unions/{index}"))));
    assert!(error.to_string().ends_with(&format!("\nand 980 more\n{MORE}")), "{error}");
    assert_eq!(json!(error).as_array().unwrap().len(), MAX_VIOLATIONS);
    assert_cut_short(&error);
    assert_eq!(size_of::<Error>(), size_of::<usize>());
}

#[test]
fn a_violation_that_is_found_twice_counts_once() {
    let error = refusal::<Twice>(&list("1", MAX_VIOLATIONS));
    assert_eq!((error.violations().len(), error.has_more_violations()), (MAX_VIOLATIONS, false));
}

#[test]
fn the_first_violation_has_its_whole_pointer_however_long() {
    let key = "k".repeat(2 * MAX_BYTES);
    for (items, has_more) in [(1, false), (2, true)] {
        let error = refusal::<Shelves>(&object("rows", &object(&key, &list("0", items))));
        let [only] = error.violations() else { panic!("{error}") };
        assert!(only.pointer() == format!("/rows/{key}/0"));
        assert_eq!(error.has_more_violations(), has_more);
    }
}

#[test]
fn a_long_key_above_many_wrong_items_fits_in_memory_by_every_route() {
    confined(CAP, || {
        let text = object("rows", &object(&"k".repeat(200_000), &list("[]", 50_000)));
        let value: Value = serde_json::from_str(&text).unwrap();
        let validated: Validated<Shelves> = serde_json::from_str(&text).unwrap();
        let textual: Validated<Textual<Shelves>> = serde_json::from_str(&text).unwrap();
        for error in [
            refusal::<Shelves>(&text),
            schemacast::from_slice::<Shelves>(text.as_bytes()).unwrap_err(),
            schemacast::from_value::<Shelves>(value).unwrap_err(),
            validated.0.unwrap_err(),
            textual.0.unwrap_err(),
        ] {
            assert_cut_short(&error);
        }
        assert!(serde_json::from_str::<Shelves>(&text).is_err());
        assert!(serde_json::from_str::<Textual<Shelves>>(&text).is_err());
    });
}

#[test]
fn so_does_a_short_key_above_a_million() {
    confined(CAP, || {
        assert_cut_short(&refusal::<Shelves>(&object("rows", &object("k", &list("0", 1_000_000)))));
    });
}

#[test]
fn so_does_each_rule_that_many_items_or_properties_can_break() {
    const MANY: usize = 10_000;
    confined(CAP, || {
        let numbered = Value::from_iter((0..MANY).map(|index| (index.to_string(), 0))).to_string();
        for (rule, value) in [
            ("required", list("{}", MANY)),
            ("unique", list("[0,0]", MANY)),
            ("closed", numbered.clone()),
            ("names", numbered.clone()),
            ("unevaluatedItems", list("0", MANY)),
            ("unevaluatedProperties", numbered),
            ("unions", list("0", MANY)),
            ("any", list(r#"{"a":0,"a":0}"#, MANY)),
        ] {
            let inner = object(rule, &value);
            assert_cut_short(&refusal::<Rack>(&object(&"k".repeat(200_000), &inner)));
            let error = refusal::<Rack>(&object("k", &inner));
            assert_cut_short(&error);
            assert_eq!(error.violations().len(), MAX_VIOLATIONS, "{rule}");
        }
    });
}

#[test]
fn so_does_the_search_for_the_closest_branch() {
    confined(CAP, || {
        let key = "k".repeat(MAX_BYTES);
        assert_cut_short(&refusal::<Either>(&object(&key, &list("0", 50_000))));

        let nested = (0..50).fold(object(&key, "[0,0]"), |inner, _| object("a", &inner));
        assert_cut_short(&refusal::<Tree>(&nested));
    });
}

#[test]
fn the_reason_for_a_branch_shows_the_start_of_a_long_pointer() {
    let key = "é/".repeat(200);
    let error = refusal::<Either>(&object(&key, "[0]"));
    let start: String = format!("/{}", "é~1".repeat(200)).chars().take(200).collect();
    let reasons = format!("{start}…: 0 is not a string; {start}…: 0 is not a boolean");
    assert!(error.violations()[0].message().ends_with(&reasons), "{error}");
}

#[test]
fn a_repeated_key_is_looked_into_once() {
    confined(CAP, || {
        let entries = vec![r#""a":{"b":0,"b":0}"#; 100_000].join(",");
        let error = refusal::<Rack>(&object(&"k".repeat(300_000), &format!("{{{entries}}}")));
        assert_eq!((error.violations().len(), error.has_more_violations()), (2, false));
    });
}

#[test]
fn validating_has_the_same_limits() {
    confined(CAP, || {
        let readings = BTreeMap::from([("k".repeat(200_000), vec![f64::NAN; 50_000])]);
        assert_cut_short(&readings.validate().unwrap_err());
    });
}

#[test]
fn an_error_that_includes_a_full_one_has_more_too() {
    let nested = vec![vec![300; MAX_VIOLATIONS + 1]];
    let error = Argument::<Vec<Vec<u8>>>::into_field(nested).unwrap_err();
    assert_cut_short(&error);
    assert_eq!(error.violations().last().unwrap().pointer(), "/0/999");
}

#[test]
fn listing_what_is_too_deep_fits_on_the_stack() {
    confined(CAP, || {
        let lists = (0..600).fold(Value::Null, |inner, _| Value::Array(vec![inner]));
        let maps = (0..600).fold(Value::Null, |inner, _| Value::from_iter([("a", inner)]));
        let structs = (0..600).fold(Linked::default(), |inner, _| Linked {
            next: Some(Box::new(inner)),
            ..Linked::default()
        });
        for outcome in [lists.validate(), maps.validate(), structs.validate()] {
            assert_eq!(outcome.unwrap_err().violations()[0].keyword(), "depth");
        }
    });
}
