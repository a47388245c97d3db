//! `f32`s, and arrays of checked numbers.

use schemacast::{Argument, Error};
use serde_json::{json, to_value};

use super::stage::{Actor, Unit};
use crate::violations;

#[test]
fn an_f32_keeps_its_digits() -> Result<(), Error> {
    let actor = Actor::builder()
        .turn([0.1_f32, 0.2, 0.3, 1.0])
        .weights(vec![f32::MAX, 1e-45])
        .mass(Some(0.1_f32))
        .size(2.7_f32)
        .extra("age", 0.7_f32);
    let expected = json!({
        "turn": [0.1, 0.2, 0.3, 1], "weights": [3.4028235e38, 1e-45], "mass": 0.1, "size": 2.7, "age": 0.7,
    });
    assert_eq!(to_value(actor.build()?).unwrap(), expected);
    Ok(())
}

#[test]
fn an_f32_that_is_no_json_is_refused_as_an_f64_is() {
    let narrow = Actor::builder().mass(f32::NAN).weights([0.0, f32::INFINITY]).build();
    let wide = Actor::builder().mass(f64::NAN).weights([0.0, f64::INFINITY]).build();
    assert_eq!(narrow.unwrap_err(), wide.unwrap_err());
}

#[test]
fn an_array_of_checked_numbers_takes_one_conversion() -> Result<(), Error> {
    let mut actor = Actor::builder().turn([0.0, 0.0, 0.0, 1.0]).build()?;
    assert_eq!(actor.turn.unwrap()[3], 1.0);
    actor.turn = Some([0.0, -1.0, 0.0, 0.0].into_field()?);
    assert_eq!(actor.turn.unwrap()[1], -1.0);

    let wrong: Result<[Unit; 4], _> = [2.0, 0.0, 0.0, -2.0].into_field();
    assert_eq!(violations(&wrong.unwrap_err()), [("/0", "maximum"), ("/3", "minimum")]);
    Ok(())
}
