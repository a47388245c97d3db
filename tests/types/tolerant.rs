//! `--tolerant`: reading and writing check types and required properties, and the rest check all.

use serde_json::{Value, json};

use self::parcels::{Code, Labels, Parcel, Payer, State, Weight};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/parcels.yaml", edition = 2, tolerant)]
struct Parcels;

fn parcel(key: &str, value: Value) -> Value {
    let mut parcel = json!({ "code": "AB" });
    parcel[key] = value;
    parcel
}

fn keywords(error: &schemacast::Error) -> Vec<&str> {
    error.violations().iter().map(|violation| violation.keyword()).collect()
}

#[test]
fn a_stale_rule_costs_no_document_and_validate_names_it() {
    for (key, value, keyword) in [
        ("code", json!("ab"), "pattern"),
        ("code", json!("ABCDE"), "maxLength"),
        ("weight", json!(256), "maximum"),
        ("weight", json!(-1), "minimum"),
        ("insured", json!(true), "dependencies"),
        ("state", json!("lost"), "enum"),
        ("zone", json!(3), "enum"),
        ("speed", json!("express"), "oneOf"),
        ("contact", json!("nobody"), "format"),
        ("labels", json!(["a", "b"]), "maxItems"),
        ("size", json!([0.5, 1.5, "cm"]), "additionalItems"),
        ("payer", json!({}), "oneOf"),
        ("stamp", json!({ "colour": "red" }), "additionalProperties"),
        ("added", json!(1), "additionalProperties"),
    ] {
        let document = parcel(key, value);
        let read: Parcel = serde_json::from_str(&document.to_string()).unwrap();
        assert_eq!(serde_json::to_value(&read).unwrap(), document);
        assert_eq!(keywords(&read.validate().unwrap_err())[0], keyword, "{document}");
        assert_eq!(schemacast::from_value::<Parcel>(document).unwrap(), read);
    }
}

#[test]
fn an_unknown_enum_string_is_kept_in_other() {
    let read: Parcel = schemacast::from_value(parcel("state", json!("lost"))).unwrap();
    assert_eq!(read.state, Some(State::Other("lost".to_owned())));
}

#[test]
fn types_and_required_properties_hold_and_only_they_are_reported() {
    for (document, keyword) in [
        (json!({ "weight": 300 }), "required"),
        (json!({ "code": "ab", "weight": "heavy" }), "type"),
        (json!({ "code": "ab", "size": [1, "2", 3] }), "type"),
        (json!({ "code": "ab", "sent": "today" }), "format"),
    ] {
        assert_eq!(keywords(&schemacast::from_value::<Parcel>(document).unwrap_err()), [keyword]);
    }
}

#[test]
fn dates_stay_typed_and_other_formats_are_strings() {
    let document = json!({ "code": "AB", "sent": "2024-02-29", "contact": "a@b" });
    let Parcel { sent, contact, .. } = schemacast::from_value(document).unwrap();
    let (sent, contact): (Option<schemacast::format::Date>, Option<String>) = (sent, contact);
    assert_eq!((sent.unwrap().as_str(), contact.unwrap().as_str()), ("2024-02-29", "a@b"));
}

#[test]
fn conversions_and_constructors_check_all() {
    assert_eq!(keywords(&"ab".parse::<Code>().unwrap_err()), ["pattern"]);
    assert_eq!(keywords(&Weight::try_from(256_i64).unwrap_err()), ["maximum"]);
    let weight: Result<Weight, _> = schemacast::Argument::into_field(256_usize);
    assert_eq!(keywords(&weight.unwrap_err()), ["maximum"]);
    assert_eq!(keywords(&"lost".parse::<State>().unwrap_err()), ["enum"]);
    assert_eq!("sent".parse::<State>().unwrap(), State::Sent);
    assert!(Labels::try_from(vec![String::from("a"), String::from("b")]).is_err());

    let stale: Code = schemacast::from_str(r#""ab""#).unwrap();
    assert_eq!(keywords(&Parcel::new(stale).unwrap_err()), ["pattern"]);
    let builder = Parcel::builder().code("AB").contact("nobody");
    assert_eq!(keywords(&builder.build().unwrap_err()), ["format"]);
}

#[test]
fn types_that_differ_only_in_what_is_tolerated_stay_apart() {
    let extra = json!({ "colour": "red" });
    let document = json!({ "code": "AB", "stamp": extra, "note": extra });
    let Parcel { stamp, note, .. } = schemacast::from_value(document).unwrap();
    assert!(stamp.unwrap().validate().is_err());
    assert!(note.unwrap().validate().is_ok());
}

#[test]
fn the_branch_that_fits_best_gets_a_value() {
    let is_firm = |value| matches!(schemacast::from_value(value).unwrap(), Payer::Firm(_));
    assert!(is_firm(json!({ "id": "f1" })), "it fits by the letter");
    assert!(is_firm(json!({ "id": "x", "vat": "1" })), "only a firm knows all its properties");
    assert!(!is_firm(json!({ "id": "x" })), "the first of equals gets it");
}
