//! Making values in Rust, and writing them.

use serde_json::json;

use crate::golden::order::{
    Line, LineQuantity, Order, OrderId, OrderLabels, OrderPosition, PaymentInvoice,
};
use crate::violations;

fn order() -> Order {
    Order::new("NL-17", [Line::new("tea", 2).unwrap()], PaymentInvoice::new()).unwrap()
}

#[test]
fn new_takes_the_required_properties_but_for_constants() {
    let expected = json!({
        "id": "NL-17",
        "lines": [{ "sku": "tea", "quantity": 2 }],
        "payment": { "method": "invoice" },
    });
    assert_eq!(serde_json::to_value(order()).unwrap(), expected);
}

#[test]
fn new_reports_all_its_arguments_together() {
    let error = Line::new("", 0).unwrap_err();
    assert_eq!(violations(&error), [("/sku", "minLength"), ("/quantity", "minimum")]);
}

#[test]
fn a_builder_sets_every_kind_of_field() {
    let base = order();
    let built = Order::builder()
        .id("wrong")
        .id("BE-1")
        .lines(base.lines.clone())
        .payment(base.payment.clone())
        .status("paid")
        .labels("gift")
        .position(OrderPosition::new(1.0, 2.0).unwrap())
        .note_null()
        .replaces(base)
        .extensions("x-shop", "north")
        .extra("count", 3)
        .build()
        .unwrap();
    assert_eq!(built.labels, Some(OrderLabels::String("gift".to_owned())));
    let written = serde_json::to_value(&built).unwrap();
    assert_eq!((&written["id"], &written["position"]), (&json!("BE-1"), &json!([1, 2])));
    assert_eq!((written.get("note"), &written["count"]), (Some(&json!(null)), &json!(3)));
    assert_eq!(schemacast::from_value::<Order>(written).unwrap(), built);
}

#[test]
fn a_builder_reports_what_is_wrong_and_what_is_missing() {
    let error = Line::builder().price(0.001).build().unwrap_err();
    assert_eq!(violations(&error), [("/price", "multipleOf"), ("", "required"), ("", "required")]);
}

#[test]
fn a_value_that_was_changed_into_an_invalid_one_is_not_written() {
    let mut changed = order();
    changed.replaces = Some(Box::new(order()));
    assert_eq!(violations(&changed.validate().unwrap_err()), [("", "dependencies")]);
    assert!(serde_json::to_string(&changed).is_err());
    changed.note = "again".to_owned().into();
    assert!(serde_json::to_string(&changed).is_ok());
}

#[test]
fn newtypes_convert_and_compare() {
    let id: OrderId = "NL-17".parse().unwrap();
    assert_eq!(
        (id.to_string(), format!("{id:?}"), id.len()),
        ("NL-17".into(), "\"NL-17\"".into(), 5)
    );
    assert!(OrderId::try_from("nl").is_err());
    assert!(LineQuantity::try_from(99).unwrap() > 98);
    assert_eq!(u64::from(LineQuantity::try_from(7).unwrap()), 7);
    assert!("100".parse::<LineQuantity>().is_err());
}
