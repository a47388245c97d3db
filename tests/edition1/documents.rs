//! The documents that are accepted, and the requests that are sent.

use schemacast::{Request, from_value};
use serde_json::{json, to_value};

use self::parcels::{Parcel, State};
use self::sites::site;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/parcels.yaml", edition = 1, tolerant, no_builders)]
struct Parcels;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/sites.yaml", edition = 1)]
struct Sites;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/berths.yaml", edition = 1)]
struct Berths;

#[test]
fn tolerance_makes_unknown_properties_and_enum_strings_valid() {
    let document = json!({"code": "AB", "state": "lost", "added": 1});
    let parcel: Parcel = from_value(document.clone()).unwrap();
    parcel.validate().unwrap();
    assert_eq!(parcel.state, Some(State::Other("lost".to_owned())));
    assert_eq!(to_value(parcel).unwrap(), document);
}

#[test]
fn tolerant_reading_checks_all_other_rules() {
    let error = from_value::<Parcel>(json!({"code": "ab"})).unwrap_err();
    assert_eq!(error.violations()[0].keyword(), "pattern");
}

#[test]
fn a_heroku_uri_needs_a_scheme() {
    assert!(site::Info::new("https://shop.example.com").is_ok());
    assert!(site::Info::new("shop.example.com").is_err());
}

#[test]
fn a_heroku_list_has_no_brackets() {
    let list = site::List::new().with_tags(vec!["a".to_owned(), "b".to_owned()]).unwrap();
    assert_eq!(list.encode().unwrap().path_and_query(), "/sites?tags=a&tags=b");
}

#[test]
fn the_vars_that_a_reschema_template_does_not_name_have_no_field() {
    assert_eq!(berths::boat::Get { id: 7 }.encode().unwrap().path_and_query(), "/boats/7");
}
