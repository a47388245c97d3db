//! The options that change the generated types.

use std::net::Ipv4Addr;

use serde_json::json;

#[derive(schemacast_derive::Schema)]
#[schema(
    path = "tests/types/schemas/invoice.json",
    edition = 2,
    root_name = "Bill",
    rename("Bill.total" = "sum", BillLevel = Urgency, BillLevel.Low = Relaxed),
    replace(money = std::num::NonZero<u8>, "format:ipv4" = "std::net::Ipv4Addr"),
    derive_for("Bill" = Eq),
    attribute_for(Urgency = #[repr(u32)]),
    attribute("#[allow(unused)]", #[allow(missing_docs, non_snake_case)])
)]
struct Changed;

/// The options may come from a macro's arguments.
macro_rules! with_types {
    ($marker:ident, $path:literal, $module:ident, $($selector:literal = $ty:ty),*) => {
        #[derive(schemacast_derive::Schema)]
        #[schema(path = $path, edition = 2, module = $module, replace($($selector = $ty),*))]
        struct $marker;
    };
}

with_types!(
    OwnTypes,
    "tests/types/schemas/parcel.yaml",
    own,
    "type:integer" = i32,
    "type:number" = f32,
    "NonEmptyString" = std::borrow::Cow<'static, str>,
    "ParcelSender" = std::collections::HashMap<String, String>
);

#[test]
fn a_type_is_replaced_by_its_name_or_its_json_type() {
    let document = json!({ "count": 2, "weight": 1.5, "label": "x", "sender": { "city": "Oslo" } });
    let parcel: own::Parcel = schemacast::from_value(document.clone()).unwrap();
    assert_eq!((parcel.count, *parcel.weight), (2_i32, 1.5_f32));
    assert_eq!(parcel.label, Some(std::borrow::Cow::Borrowed("x")));
    assert_eq!(parcel.sender.as_ref().map(std::collections::HashMap::len), Some(1));
    assert_eq!(serde_json::to_value(parcel).unwrap(), document);
}

#[test]
fn a_number_of_the_users_type_keeps_its_bounds() {
    let error = schemacast::from_value::<own::Parcel>(json!({ "count": 1, "weight": -1.5 }));
    assert_eq!(crate::violations(&error.unwrap_err()), [("/weight", "minimum")]);
}

#[test]
fn renames_and_replacements_leave_the_json_alone() {
    let document = json!({ "total": 3, "parts": [1, 2], "server": "192.0.2.1", "level": "low" });
    let bill: changed::Bill = schemacast::from_value(document.clone()).unwrap();
    assert_eq!((bill.sum.get(), bill.server), (3, Some(Ipv4Addr::new(192, 0, 2, 1))));
    assert_eq!(bill.level, Some(changed::Urgency::Relaxed));
    assert_eq!(serde_json::to_value(bill).unwrap(), document);
    assert!(schemacast::from_value::<changed::Bill>(json!({ "total": 0 })).is_err());
}

#[test]
fn derives_and_attributes_reach_their_types() {
    fn equal<T: Eq>(left: &T, right: &T) -> bool {
        left == right
    }
    let bill = changed::Bill::new(1.try_into().unwrap());
    assert!(equal(&bill, &bill.clone()));
    assert_eq!(size_of::<changed::Urgency>(), 4);
}
