use schemacast::{expand_idrefs, from_value, without_transient};
use serde_json::{json, to_value};

use self::types::Boat;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/boat.json", edition = 2, module = "types", dialect = "kruse")]
struct Schema;

#[test]
fn attributes_become_checks_and_accessors() {
    let boat: Boat = from_value(json!({"name": "Ran", "launched": "29.02.2000"})).unwrap();
    assert_eq!((&*boat.name, *boat.crew_or_default()), ("Ran", 2));

    let broken = json!({"name": "", "launched": "29.02.1900", "crew": 0, "keel": 1});
    let error = from_value::<Boat>(broken).unwrap_err();
    let mut places: Vec<_> =
        error.violations().iter().map(|violation| violation.pointer()).collect();
    places.sort_unstable();
    assert_eq!(places, ["/crew", "/keel", "/launched", "/name"]);
}

#[test]
fn transient_properties_are_left_out_only_on_request() {
    let load = json!({"tons": 1.5, "wet": true});
    let document = json!({
        "$id": "ran", "name": "Ran", "speed": 5.5, "wind": 9.5, "record": 7.5,
        "sensors": {"depth": 4.5}, "cargo": load, "ballast": load,
        "tows": [{"name": "Eir", "speed": 5.5, "cargo": null}],
    });
    let boat: Boat = from_value(document.clone()).unwrap();
    assert_eq!(to_value(&boat).unwrap(), document);
    let stored = json!({
        "$id": "ran", "name": "Ran", "record": 7.5,
        "sensors": {}, "cargo": {"tons": 1.5}, "ballast": load,
        "tows": [{"name": "Eir", "cargo": null}],
    });
    assert_eq!(to_value(without_transient(&boat)).unwrap(), stored);
}

#[test]
fn an_invalid_value_is_not_stored() {
    let mut boat: Boat =
        from_value(json!({"name": "Ran", "ballast": {"tons": 1, "wet": true}})).unwrap();
    boat.ballast.as_mut().unwrap().tons = f64::NAN;
    let error = to_value(without_transient(&boat)).unwrap_err();
    assert!(error.to_string().contains("/ballast/tons"), "{error}");
}

#[test]
fn a_document_with_references_is_read_once_expanded() {
    let document =
        json!({"name": "Ran", "tows": [{"$idref": "eir"}, {"$id": "eir", "name": "Eir"}]});
    assert!(from_value::<Boat>(document.clone()).is_err());
    let boat: Boat = from_value(expand_idrefs(&document).unwrap()).unwrap();
    let tows = boat.tows.unwrap();
    assert_eq!((&*tows[0].name, &tows[0]), ("Eir", &tows[1]));
}
