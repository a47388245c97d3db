//! OpenAPI schemas that extend a closed one.

use serde_json::{json, to_value};

use self::orchestra::{AnyInstrument, Instrument, InstrumentFinish, Viola, ViolaInput};
use crate::round_trip;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/orchestra.yaml", module = "orchestra", edition = 2)]
struct Orchestra;

#[test]
fn a_descendant_has_the_fields_of_all_its_ancestors_and_no_others() {
    let finish = Some(InstrumentFinish::Matt);
    let viola = Viola { serial: 7, family: "Viola".into(), finish, strings: 4, inches: Some(16.5) };
    let mut document = to_value(&viola).unwrap();
    assert_eq!(round_trip(&document), Some(AnyInstrument::Viola(viola)));
    document["valves"] = 3.into();
    assert_eq!(round_trip::<Viola>(&document), None);
    assert_eq!(round_trip::<Viola>(&json!({"serial": 7, "family": "Viola"})), None);
}

#[test]
fn the_parent_alone_stays_closed() {
    let mut document = json!({"serial": 7, "family": "Instrument"});
    assert!(matches!(round_trip(&document), Some(AnyInstrument::Instrument(_))));
    document["strings"] = 4.into();
    assert_eq!(round_trip::<Instrument>(&document), None);
    assert_eq!(round_trip::<AnyInstrument>(&document), None);
}

#[test]
fn the_input_type_is_closed_without_the_read_only_properties() {
    let viola = ViolaInput { family: "Viola".into(), finish: None, strings: 4, inches: None };
    let mut document = json!({"family": "Viola", "strings": 4});
    assert_eq!(round_trip(&document), Some(viola));
    document["serial"] = 7.into();
    assert_eq!(round_trip::<ViolaInput>(&document), None);
}
