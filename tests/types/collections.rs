//! Lists, arrays and maps.

use std::collections::BTreeMap;

use schemacast::format::{Email, Ipv4};
use schemacast::{Error, from_str};

use self::stock::{Choice, Currency, Labels, Lines, Sku, Stock};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/stock.yaml", edition = 2, module = "stock", formats = "all")]
struct StockSchema;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/stock.yaml", edition = 2, module = "lax", tolerant)]
struct TolerantSchema;

fn faults(error: &Error) -> Vec<String> {
    error
        .violations()
        .iter()
        .map(|violation| format!("{} {}", violation.pointer(), violation.keyword()))
        .collect()
}

/// The violations of a document, which serde must refuse too.
fn refused(text: &str) -> Vec<String> {
    assert!(serde_json::from_str::<Stock>(text).is_err(), "{text}");
    faults(&from_str::<Stock>(text).unwrap_err())
}

/// The violations of a value, which must not be written.
fn unwritable(stock: &Stock) -> Vec<String> {
    assert!(serde_json::to_string(stock).is_err());
    faults(&stock.validate().unwrap_err())
}

fn round_trip(text: &str) -> Stock {
    let stock: Stock = from_str(text).unwrap();
    stock.validate().unwrap();
    assert_eq!(serde_json::to_string(&stock).unwrap(), text);
    stock
}

#[test]
fn a_list_with_rules_is_edited_in_place() {
    let mut lines = Lines::try_from(vec![1]).unwrap();
    lines.push(2);
    lines.extend([3]);
    lines.extend(&[4]);
    for line in &mut lines {
        *line *= 10;
    }
    assert_eq!(serde_json::to_string(&lines).unwrap(), "[10,20,30,40]");
    assert_eq!(lines, (1..=4).map(|line| line * 10).collect());
    lines.clear();
    assert_eq!(faults(&lines.validate().unwrap_err()), [" minItems"]);
    assert!(serde_json::to_string(&lines).is_err());
    assert!(Lines::try_from(Vec::<i64>::new()).is_err());
}

#[test]
fn a_broken_collection_is_found_wherever_it_is() {
    let twice = || Lines::from_iter([1, 1]);
    let stock = Stock { lines: Some(twice()), ..Stock::default() };
    assert_eq!(unwritable(&stock), ["/lines uniqueItems"]);
    let shelves = BTreeMap::from([("top".to_owned(), vec![twice()])]);
    let stock = Stock { shelves: Some(shelves), ..Stock::default() };
    assert_eq!(unwritable(&stock), ["/shelves/top/0 uniqueItems"]);
    let stock = Stock { choice: Some(Choice::Lines(twice())), ..Stock::default() };
    assert!(unwritable(&stock)[0].starts_with("/choice "));
    assert!(Stock::builder().lines(twice()).build().is_err());
}

#[test]
fn one_pattern_of_keys_is_a_map() {
    let mut labels = Labels::default();
    labels.insert("tier".to_owned(), "web".to_owned());
    assert_eq!(serde_json::to_string(&labels).unwrap(), r#"{"tier":"web"}"#);
    labels.extend([("Tier".to_owned(), "db".to_owned())]);
    assert!(labels.validate().is_err() && serde_json::to_string(&labels).is_err());

    assert!(round_trip(r#"{"named":{"x1":true}}"#).named.unwrap()["x1"]);
    assert_eq!(refused(r#"{"named":{"y":true}}"#).len(), 1);
    assert_eq!(from_str::<lax::Labels>(r#"{"A.b":"c"}"#).unwrap()["A.b"], "c");
}

#[test]
fn property_names_give_the_key_its_type() {
    let stock = round_trip(
        r#"{"prices":{"usd":2,"eur":1.5},"counts":{"12":3},"hosts":{"10.0.0.1":1},"owners":{"a@b.c":1},"open":{"all":1}}"#,
    );
    assert_eq!(stock.prices.unwrap()[&Currency::Eur], 1.5);
    let counts: BTreeMap<Sku, i64> = stock.counts.unwrap().into();
    let hosts: BTreeMap<Ipv4, _> = stock.hosts.unwrap();
    let owners: BTreeMap<Email, _> = stock.owners.unwrap().into();
    let open: BTreeMap<String, _> = stock.open.unwrap().into();
    assert_eq!(counts["12"], 3);
    assert!(
        hosts.contains_key("10.0.0.1") && owners.contains_key("a@b.c") && open.contains_key("all")
    );
    assert_eq!(Stock::default().prices_or_default()[&Currency::Usd], 1.0);
}

#[test]
fn typed_keys_are_checked() {
    for text in [
        r#"{"prices":{"gbp":1}}"#,
        r#"{"prices":{"usd":1,"usd":2}}"#,
        r#"{"counts":{"a":1}}"#,
        r#"{"counts":{"1":1,"2":2,"3":3}}"#,
        r#"{"hosts":{"a":1}}"#,
        r#"{"owners":{"a@b=c":1}}"#,
        r#"{"open":{"y":1}}"#,
        r#"{"labels":{},"prices":{"usd":1}}"#,
    ] {
        assert_eq!(refused(text).len(), 1, "{text}");
    }
    round_trip(r#"{"labels":{},"prices":{"usd":1,"eur":2}}"#);
    let stock: Stock = serde_norway::from_str("counts: {12: 3}").unwrap();
    assert_eq!(stock.counts.unwrap()["12"], 3);
}

#[test]
fn one_length_is_an_array() {
    let mut stock = round_trip(r#"{"point":[1,2.5],"line":[[0,0],[0,1]],"nested":[[1]]}"#);
    assert_eq!(stock.point, Some([1.0, 2.5]));
    let built = Stock::builder().point([1.0, 2.5]).line([[0, 0], [0, 1]]).nested([[1]]).build();
    assert_eq!(built.unwrap(), stock);
    assert_eq!(Stock::default().point_or_default(), [0.0, 0.5]);
    assert_eq!(stock.names_or_default(), &["a", "b"]);
    stock.line.as_mut().unwrap()[1] = [0.0, 0.0];
    assert_eq!(unwritable(&stock), ["/line uniqueItems"]);
}

#[test]
fn a_wrong_length_is_a_violation() {
    assert_eq!(refused(r#"{"point":[1]}"#), ["/point minItems"]);
    assert_eq!(refused(r#"{"point":[1,"2",3]}"#).len(), 2);
    assert_eq!(refused(r#"{"line":[[0,0],[0,1,2]]}"#), ["/line/1 maxItems"]);
    assert_eq!(faults(&from_str::<stock::Point>("[]").unwrap_err()), [" minItems"]);
    let error = serde_json::from_str::<Stock>(r#"{"point":[1,2,3]}"#).unwrap_err().to_string();
    assert!(error.contains("/point") && error.contains("2 items"), "{error}");
}

#[test]
fn an_array_that_holds_itself_stays_a_list() {
    let mut stock = round_trip(r#"{"tree":{"children":[{},{}]}}"#);
    stock.tree.as_mut().unwrap().children.as_mut().unwrap().pop();
    assert_eq!(unwritable(&stock), ["/tree/children minItems"]);
}
