use schemacast::{Maybe, Request, from_value};
use serde_json::{json, to_value};

use self::types::{Boat, KnownBoat};
use crate::{target, two_items};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/harbour.yaml", edition = 2, module = "types")]
struct Schema;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/berths.yaml", edition = 2)]
struct Berths;

#[test]
fn types_resources_and_merges_become_types() {
    let document = json!({"id": 0, "call_sign": "LA7B", "seen": 1.5, "berth": null});
    let boat: Boat = from_value(document.clone()).unwrap();
    assert_eq!((boat.id, boat.seen, &boat.berth), (Some(0), Some(1.5), &Maybe::Null));
    assert_eq!(to_value(&boat).unwrap(), document);

    let error = from_value::<KnownBoat>(document).unwrap_err();
    assert_eq!(error.violations()[0].pointer(), "/id");
    let mut known = KnownBoat::new(7).unwrap();
    known.call_sign = boat.call_sign;
    assert_eq!(to_value(known).unwrap(), json!({"id": 7, "call_sign": "LA7B"}));
}

#[test]
fn links_become_requests() {
    let get = types::boat::Get::new(7).unwrap().with_fields("berth").unwrap();
    assert_eq!(get.encode().unwrap().path_and_query(), "/boats/7?fields=berth");
    let boat = types::boat::Get::decode(br#"{"id": 7}"#).unwrap();
    assert!(types::boat::Get::decode(br#"{"id": "7"}"#).is_err());

    let set = types::boat::Set::new(7, boat).unwrap().encode().unwrap();
    assert_eq!((types::boat::Set::METHOD, set.body()), ("PUT", Some(&br#"{"id":7}"#[..])));
}

#[test]
fn the_vars_that_a_template_does_not_name_are_optional_in_the_query() {
    assert_eq!(target(&berths::boat::Get { id: 7, berths: None }), "/boats/7");
    let get = berths::boat::Get { id: 7, berths: Some(two_items()) };
    assert_eq!(target(&get), "/boats/7?berths=a&berths=b%26c");
}
