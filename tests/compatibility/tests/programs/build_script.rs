//! Draft-04 through `build.rs`.

use schemacast::Maybe;
use serde_json::json;

mod order {
    schemacast::include_types!("order");
}

mod purchase {
    schemacast::include_types!("purchase");
}

#[test]
fn builds_writes_and_reads() -> crate::Outcome {
    let line = order::Line::builder().sku("TEA-1").quantity(2).gift_wrap(true).build()?;
    let mut order = order::Order::new("ann@example.com", vec![line])?;
    assert_eq!(order.status_or_default(), order::OrderStatus::Open);
    order.status = Some(order::OrderStatus::OnHold);
    order.coupon = Maybe::Null;
    order.validate()?;
    let written = json!({
        "customer": "ann@example.com",
        "lines": [{ "sku": "TEA-1", "quantity": 2, "giftWrap": true }],
        "status": "on-hold",
        "coupon": null,
    });
    assert_eq!(serde_json::to_value(&order)?, written);
    assert_eq!(serde_json::from_value::<order::Order>(written)?, order);

    let sku: &str = &order.lines[0].sku;
    assert_eq!(sku.parse::<order::Sku>()?, "TEA-1");
    let replaced: Option<Box<order::Order>> = order.replaces;
    assert_eq!(replaced, None);
    Ok(())
}

#[test]
fn lists_violations() {
    let error = schemacast::from_str::<order::Line>(r#"{ "sku": "tea", "quantity": 0 }"#);
    let error: schemacast::Error = error.unwrap_err();
    let found: Vec<_> = error.violations().iter().map(|it| (it.pointer(), it.keyword())).collect();
    assert_eq!(found, [("/sku", "pattern"), ("/quantity", "minimum")]);
}

#[test]
fn takes_options() -> crate::Outcome {
    let text = r#"{ "customer": "Ann", "lines": [{ "sku": "tea", "quantity": 3, "new": 1 }] }"#;
    let purchase: purchase::Purchase = schemacast::from_slice(text.as_bytes())?;
    let (customer, sku): (&String, &String) = (&purchase.customer, &purchase.lines[0].sku);
    assert_eq!(format!("{customer} {sku} {}", purchase.lines[0].count), "Ann tea 3");
    Ok(())
}
