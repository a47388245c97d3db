mod edition2;
mod frozen;

use super::api::Api;
use super::corrections::{Correction, Listed};

const RELEASED: &str = r#"
pub use self::generated::*;
mod generated {
    use ::schemacast::__private as rt;
    pub use self::shop::Order;
    pub mod shop {
        use super::rt;
        use self::rt::{Error, IntoChecked, Value};
        #[derive(Debug, Clone)]
        pub struct Order { pub id: i64, pub note: Option<Value> }
        impl Order {
            pub fn new(id: impl IntoChecked<i64>) -> Result<Self, Error> { first() }
            pub const fn total(&self) -> u8 { 0 }
        }
        rt::object!(Order = 0 { 0 "id" id: Required, });
        pub struct OrderBuilder { id: Option<i64> }
        pub enum Status { #[default] Open, Code(u8), Text(String) }
        rt::variants_from!(Status { Code(u8), Text(String) });
        rt::variants_from!(Status borrows String);
        rt::variants_from!(Status checks Count: u64);
        rt::from_text!(Status owned);
        rt::display!(Status);
        pub struct Lines(pub(super) Vec<Order>);
        rt::checked!(Lines(Vec<Order>)<Strict> -> [Order] = 2 check 1);
        pub type Id = u32;
    }
    pub mod api {
        use super::rt;
        pub struct Get;
        impl rt::Request for Get {
            type Response = super::shop::Order;
            const PATH: &str = "/orders";
        }
    }
    rt::interface!(1);
}"#;

/// The items that break when `from` is replaced with `to` in `code`.
fn broken_in(code: &str, from: &str, to: &str) -> Vec<String> {
    assert!(code.contains(from), "there is no `{from}`");
    let [released, today] = [code, &code.replace(from, to)].map(|code| Api::parse(code).unwrap());
    released.breaks(&today).into_iter().map(|it| it.item.replace("crate::", "")).collect()
}

#[test]
fn each_kind_of_break_is_found() {
    for (from, to, item) in [
        ("pub use self::generated::*;", "", "shop::Order"),
        ("pub mod api", "mod api", "mod api"),
        ("pub use self::shop::Order;", "", "Order"),
        ("self::shop::Order;", "self::shop::Lines as Order;", "Order"),
        ("pub struct Get;", "struct Get;", "api::Get"),
        ("pub struct Get;", "pub struct Get {}", "api::Get"),
        ("pub struct Order ", "#[non_exhaustive] pub struct Order ", "shop::Order"),
        ("pub id: i64", "pub id: u64", "shop::Order"),
        ("pub id: i64", "pub key: i64", "shop::Order"),
        ("pub id: i64", "id: i64", "shop::Order"),
        ("pub id: i64,", "pub id: i64, pub more: bool,", "shop::Order"),
        ("pub id: i64,", "pub id: i64, hidden: bool,", "shop::Order"),
        (
            "pub id: i64, pub note: Option<Value>",
            "pub note: Option<Value>, pub id: i64",
            "shop::Order",
        ),
        ("IntoChecked, Value};", "IntoChecked}; pub struct Value;", "shop::Order"),
        ("Open,", "Open, Closed,", "shop::Status"),
        ("Open, Code(u8),", "Open,", "shop::Status"),
        ("Open, Code(u8),", "Open, Code(u16),", "shop::Status"),
        ("#[default] Open, Code", "Open, #[default] Code", "the default of shop::Status"),
        ("Debug, Clone", "Debug", "impl Clone for shop::Order"),
        ("pub fn new", "fn new", "shop::Order::new"),
        ("impl IntoChecked<i64>", "i64", "shop::Order::new"),
        ("Result<Self, Error>", "Self", "shop::Order::new"),
        ("(&self)", "(&mut self)", "shop::Order::total"),
        ("pub const fn", "pub fn", "const fn shop::Order::total"),
        ("Id = u32", "Id = u64", "shop::Id"),
        ("impl rt::Request for", "impl rt::Other for", "impl Request for api::Get"),
        ("= super::shop::Order;", "= ();", "<api::Get as Request>::Response"),
        ("\"/orders\"", "\"/order\"", "<api::Get as Request>::PATH"),
        ("rt::object!", "rt::tuple!", "impl rt::object! for shop::Order"),
        ("{ Code(u8), Text", "{ Text", "impl From<u8> for shop::Status"),
        ("borrows String", "borrows Order", "impl From<&String> for shop::Status"),
        ("Count: u64", "Count: i64", "impl TryFrom<u64> for shop::Status"),
        ("Status owned", "Status", "impl rt::from_text!(owned) for shop::Status"),
        ("rt::display!(Status);", "", "impl rt::display! for shop::Status"),
        (
            "-> [Order]",
            "-> Vec<Order>",
            "impl rt::checked!(Vec<shop::Order>) -> [shop::Order] for shop::Lines",
        ),
    ] {
        let broken = broken_in(RELEASED, from, to);
        assert!(broken.iter().any(|it| it == item), "`{from}` to `{to}` breaks {broken:?}");
    }
}

#[test]
fn other_spellings_and_new_items_are_no_break() {
    for (from, to) in [
        ("pub id: i64", "/// The key.\n pub id: i64"),
        ("Option<Value> }", "::std::option::Option<rt::Value,>, }"),
        ("use self::rt::{Error, IntoChecked, Value};", "use ::schemacast::{Error, IntoChecked};"),
        ("use super::rt;", "use super::*;"),
        ("Result<Self, Error> { first() }", "Result<Order, Error> { second() }"),
        ("(id: impl IntoChecked<i64>)", "(mut key: impl IntoChecked<i64>,)"),
        ("pub fn new", "pub fn more() {} pub const fn new"),
        ("= super::shop::Order;", "= super::Order;"),
        ("&str = \"/orders\"", "&'static str = r\"/orders\""),
        ("Order = 0", "Order = 7 check 3"),
        ("Lines(Vec<Order>)<Strict>", "Lines(Vec<Order>)"),
        ("{ Code(u8), Text(String) }", "{ Text(String), Code(u8), Flag(bool), }"),
        ("Debug, Clone", "Clone, Copy, Debug"),
        ("#[derive(Debug, Clone)]", "impl Clone for Order {} #[derive(Debug)]"),
        ("{ id: Option<i64> }", "{ key: u8, more: u8 }"),
        ("pub type Id", "pub struct New; pub type Id"),
        ("interface!(1)", "interface!(2)"),
    ] {
        assert_eq!(broken_in(RELEASED, from, to), [""; 0], "`{from}` to `{to}`");
    }
}

#[test]
fn a_correction_covers_one_change_in_one_sample() {
    const CHANGES: &[Correction] =
        &[Correction { sample: "a", reason: "", changes: &[("crate::Id", Some("type = u64"))] }];
    let correction = Listed::all(CHANGES)[0];
    let change = |code| Api::parse("pub type Id = u8;").unwrap().breaks(&Api::parse(code).unwrap());
    assert!(correction.covers("a", &change("pub type Id = u64;")[0]));
    assert!(!correction.covers("b", &change("pub type Id = u64;")[0]));
    assert!(!correction.covers("a", &change("pub type Id = i8;")[0]));
    assert!(!correction.covers("a", &change("")[0]));
}
