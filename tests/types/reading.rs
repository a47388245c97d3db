//! Reading documents, and looking at what was read.

use schemacast::Maybe;
use serde_json::{Value, json};

use crate::golden::order::{Order, OrderLabels, OrderStatus, Payment};
use crate::violations;

fn document(more: Value) -> Value {
    let mut document = json!({
        "id": "NL-17",
        "lines": [{ "sku": "tea", "quantity": 2 }],
        "payment": { "last4": "0042", "method": "card" },
    });
    document.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    document
}

fn read(more: Value) -> Order {
    serde_json::from_str(&document(more).to_string()).unwrap()
}

#[test]
fn a_value_that_fits_no_alternative_is_told_why() {
    let error = schemacast::from_str::<Payment>(r#"{"method": "cash"}"#);
    assert_eq!(
        error.unwrap_err().to_string(),
        "the object fits none of the alternatives: \
         /method: \"cash\" is not \"card\"; /method: \"cash\" is not \"invoice\""
    );
    let error = schemacast::from_str::<OrderLabels>("3").unwrap_err();
    assert_eq!(
        error.to_string(),
        "3 fits none of the alternatives: it is not a string; it is not an array"
    );
}

#[test]
fn fields_have_the_types_of_their_schemas() {
    let order = read(
        json!({ "status": "half-paid", "position": [52.1, 4], "x-shop": "north", "other": 1 }),
    );
    assert_eq!(order.id, "NL-17");
    assert_eq!(order.status, Some(OrderStatus::HalfPaid));
    assert_eq!((&*order.lines[0].sku, *order.lines[0].quantity), ("tea", 2));
    assert!(matches!(&order.payment, Payment::Card(card) if card.last4 == "0042"));
    assert_eq!(
        order.position.map(|position| (position.latitude, position.longitude)),
        Some((52.1, 4.0))
    );
    assert_eq!(order.extensions["x-shop"], "north");
    assert_eq!(order.extra["other"], 1);
    assert_eq!((&order.lines).into_iter().count(), 1);
}

#[test]
fn what_is_read_is_written_back() {
    let samples = [
        json!({}),
        json!({ "note": null, "labels": [], "unknown": { "a": [null] } }),
        json!({ "placedAt": "2025-01-31t10:00:00.50+00:00", "labels": "one" }),
        json!({ "note": "again", "replaces": document(json!({})) }),
    ];
    for more in samples {
        assert_eq!(serde_json::to_value(read(more.clone())).unwrap(), document(more));
    }
}

#[test]
fn null_and_absent_differ() {
    assert_eq!(read(json!({})).note, Maybe::Absent);
    assert_eq!(read(json!({ "note": null })).note, Maybe::Null);
    assert!(schemacast::from_value::<Order>(document(json!({ "status": null }))).is_err());
}

#[test]
fn defaults_come_from_accessors_and_are_never_filled_in() {
    let order = read(json!({}));
    assert_eq!((order.status, order.status_or_default()), (None, OrderStatus::Open));
    assert_eq!(order.note_or_default(), Some("none"));
    assert_eq!(read(json!({ "note": null })).note_or_default(), None);
    assert_eq!(*order.labels_or_default(), OrderLabels::Array(vec!["new".to_owned()]));
    assert_eq!(order.lines[0].price_or_default(), 0.07);
    assert_eq!(OrderStatus::default(), OrderStatus::Open);
}

#[test]
fn every_violation_is_listed_with_its_pointer() {
    let bad = document(json!({
        "id": "17",
        "lines": [{ "sku": "", "quantity": 100, "price": 0.075, "colour": "red" }],
        "x-shop": 1,
    }));
    assert!(serde_json::from_value::<Order>(bad.clone()).is_err());
    let error = schemacast::from_str::<Order>(&bad.to_string()).unwrap_err();
    let mut found = violations(&error);
    found.sort_unstable();
    let expected = [
        ("/id", "pattern"),
        ("/lines/0/colour", "additionalProperties"),
        ("/lines/0/price", "multipleOf"),
        ("/lines/0/quantity", "maximum"),
        ("/lines/0/sku", "minLength"),
        ("/x-shop", "type"),
    ];
    assert_eq!(found, expected);
}
