use std::error::Error;

mod order {
    schemacast::include_types!("order");
}

use order::{Line, Order, OrderStatus};

/// Adds a free gift to an order, and marks it as shipped.
fn ship(text: &str) -> Result<String, Box<dyn Error>> {
    let mut order: Order = schemacast::from_str(text)?;
    order.lines.push(Line::new("MUG-1", 1)?);
    order.status = OrderStatus::Shipped;
    Ok(serde_json::to_string(&order)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: orders FILE")?;
    println!("{}", ship(&std::fs::read_to_string(path)?)?);
    Ok(())
}

#[test]
fn a_shipped_order_has_the_gift() -> Result<(), Box<dyn Error>> {
    let tea = Line::builder().sku("TEA-7").quantity(2).build()?;
    let open = Order::new("ann@example.com", OrderStatus::Open, [tea])?;

    let shipped: Order = serde_json::from_str(&ship(&serde_json::to_string(&open)?)?)?;
    assert_eq!(shipped.status, OrderStatus::Shipped);
    assert_eq!(shipped.lines[1].sku, "MUG-1");
    Ok(())
}

#[test]
fn an_order_without_lines_cannot_be_written() -> Result<(), Box<dyn Error>> {
    let mut order = Order::new("ann@example.com", "open", [Line::new("TEA-7", 2)?])?;
    order.lines.clear();

    let error = order.validate().unwrap_err();
    assert_eq!(error.violations()[0].pointer(), "/lines");
    assert!(serde_json::to_string(&order).is_err());
    Ok(())
}
