//! Enums of objects: which variant gets a value, enums of descendants, and accessors.

use serde_json::{Value, json, to_value};

use self::radio::{AnyCommand, AnyMessage, Command, Mute, Reply};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/radio.yaml", edition = 2)]
struct Radio;

/// Reads a value, which must be written back as it was.
fn read<T: schemacast::Checked>(value: Value) -> T {
    let read: T = serde_json::from_str(&value.to_string()).unwrap();
    assert_eq!(to_value(&read).unwrap(), value);
    read
}

#[test]
fn the_branch_that_declares_most_of_an_object_gets_it() {
    assert!(matches!(read(json!({"note": "x", "other": 1})), Reply::Plain(_)));
    assert!(matches!(read(json!({"volume": 3})), Reply::Status(_)));
    assert!(matches!(read(json!({"volume": 3, "more": true})), Reply::Status(_)));
    assert!(matches!(read(json!({"volume": 3, "more": true, "stations": []})), Reply::Stations(_)));
    assert!(matches!(read(json!({"volume": "loud"})), Reply::Plain(_)));
    assert!(matches!(Reply::default(), Reply::Stations(_)));
}

#[test]
fn descendants_make_an_enum_at_each_level() {
    let tune = read(json!({"hertz": 9, "name": "tune", "id": 1, "type": "command"}));
    assert!(matches!(tune, AnyMessage::Command(AnyCommand::Tune(tune)) if tune.hertz == 9));
    let scan = read(json!({"id": 1, "type": "command", "name": "scan"}));
    assert!(matches!(scan, AnyMessage::Command(AnyCommand::Other(_))));
    assert!(matches!(read(json!({"id": 1, "type": "pong"})), AnyMessage::Other(_)));
}

#[test]
fn other_never_holds_what_claims_to_be_a_descendant() {
    let broken = json!({"id": 1, "type": "command", "name": "tune", "hertz": "high"});
    let error = schemacast::from_value::<AnyMessage>(broken).unwrap_err();
    assert!(error.violations().iter().any(|violation| violation.pointer() == "/hertz"), "{error}");
    assert!(to_value(AnyCommand::Other(Command::new(1, "tune").unwrap())).is_err());
}

#[test]
fn a_property_of_all_variants_has_an_accessor() {
    let mute = AnyCommand::from(Mute::new(4).unwrap());
    assert_eq!((mute.id(), mute.name(), mute.type_()), (4, "mute", "command"));
    let message = AnyMessage::from(mute);
    assert_eq!((message.id(), message.get_from()), (4, None));
    let ping: AnyMessage = read(json!({"id": 5, "type": "ping", "from": "base"}));
    assert_eq!((ping.type_(), ping.get_from()), ("ping", Some("base")));
    assert_eq!(read::<Reply>(json!({"note": "x", "volume": 1})).note(), Some("x"));
}
