//! Unions, numbers and collections.

use std::collections::BTreeMap;

use schemacast::from_str;
use serde_json::to_string;

use self::meter::{Id, Meter};
use self::stock::{Lines, Point, StockPrices};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/meter.yaml", edition = 1, module = "meter")]
pub(crate) struct MeterSchema;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/stock.yaml", edition = 1, module = "stock", no_builders)]
struct StockSchema;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/edition1/contact.yaml", edition = 1, no_builders)]
struct Contacts;

#[test]
fn the_first_branch_that_fits_gets_an_object() {
    let contact = from_str(r#"{"name": "Ada", "vat": "1"}"#).unwrap();
    assert!(matches!(contact, contacts::Contact::Person(_)), "{contact:?}");
}

#[test]
fn a_whole_number_is_written_with_a_fraction() {
    let meter: Meter = from_str(r#"{"plain":80}"#).unwrap();
    assert_eq!(to_string(&meter).unwrap(), r#"{"plain":80.0}"#);
}

#[test]
fn a_number_in_a_union_is_the_nearest_float() {
    assert_eq!(from_str::<Id>("9007199254740993").unwrap(), Id::Number(9007199254740992.0));
}

#[test]
fn listed_integers_beside_any_integer_are_an_integer() {
    assert_eq!(from_str::<Meter>(r#"{"code":404}"#).unwrap().code, Some(404_i64));
}

#[test]
fn a_list_with_rules_is_changed_by_way_of_its_items() {
    let mut items = Lines::try_from(vec![1]).unwrap().into_inner();
    items.push(2);
    let lines = Lines::try_from(items).unwrap();
    let slice: &<Lines as std::ops::Deref>::Target = &[1, 2][..];
    assert_eq!(&*lines, slice);
    assert!(Lines::try_from(vec![1, 1]).is_err());
}

#[test]
fn one_length_is_a_checked_list() {
    let items: Vec<f64> = from_str::<Point>("[1, 2]").unwrap().into_inner();
    assert_eq!(items, [1.0, 2.0]);
    assert!(Point::try_from(vec![1.0]).is_err());
}

#[test]
fn property_names_are_strings_in_a_checked_map() {
    let prices = |currency: &str| BTreeMap::from([(currency.to_owned(), 1.5)]);
    assert_eq!(StockPrices::try_from(prices("usd")).unwrap()["usd"], 1.5);
    assert!(StockPrices::try_from(prices("gbp")).is_err());
}
