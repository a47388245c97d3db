//! The names of types, variants and modules.

use serde_json::{json, to_value};

use crate::golden::{TicketFrom, TicketTo};
use crate::types::meter::{Level, Unit};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/prelude.yaml", edition = 1)]
struct Prelude;

/// With no edition, which must go on meaning edition 1.
#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/firm")]
struct Firm;

#[test]
fn identical_inline_types_are_aliases() {
    let from: TicketFrom = "Oban".parse().unwrap();
    let to: TicketTo = from;
    assert_eq!(to, "Oban");
}

#[test]
fn names_of_the_prelude_are_kept() {
    let builder = prelude::Result::builder().value("v").input("s").ok(1).self_null();
    let result = builder.with_build(prelude::Option::None).build().unwrap();
    let expected = json!({"value": "v", "input": "s", "Ok": 1, "self": null, "build": "None"});
    assert_eq!(to_value(result).unwrap(), expected);
}

#[test]
fn folders_give_one_level_of_modules() {
    let invoice: firm::invoice::Invoice =
        schemacast::from_value(json!({"rate": {"percent": 21}})).unwrap();
    let rate: firm::rate::Rate = invoice.rate;
    assert_eq!(to_value(rate).unwrap(), json!({"percent": 21}));
}

#[test]
fn extensions_do_not_name_variants() {
    assert_eq!(to_value((Level::N2, Unit::M)).unwrap(), json!([2, "m"]));
}
