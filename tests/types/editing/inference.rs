//! Arguments whose types the compiler must infer. A new conversion must not leave it in doubt.

use std::collections::BTreeMap;

use schemacast::{Argument, Convertible, Error, OptionalArgument};
use serde_json::{Value, json};

use super::stage::{Actor, Paint, Palette, Script, Shape, Unit};

#[test]
fn a_literal_is_an_f64_as_soon_as_it_is_passed() -> Result<(), Error> {
    let mass = 0.25;
    let weight = 0.5;
    let size = 2.25;
    let actor = Actor::builder().mass(mass).weights([weight]).size(Some(size)).build()?;
    assert_eq!((mass.sqrt(), weight.abs(), size.sqrt()), (0.5, 0.5, 1.5));
    assert_eq!(actor.mass, Some(0.25));
    assert_eq!(Actor::builder().mass(0.100_000_000_001).build()?.mass, Some(0.100_000_000_001));
    assert_eq!(Actor::builder().mass(2).build()?.mass, Some(2.0));
    Ok(())
}

#[test]
fn a_constructor_that_cannot_fail_gives_its_map_a_type() {
    let pairs = || [("sky".to_owned(), "blue".to_owned())];
    assert_eq!(Palette::new(pairs().into()), Palette::new(pairs().into_iter().collect()));
    for palette in [Palette::new(Default::default()), Palette::new([].into())] {
        assert_eq!(palette, Palette::new(BTreeMap::new()));
    }
}

#[test]
fn a_map_argument_gives_its_keys_and_values_a_type() -> Result<(), Error> {
    let inputs = BTreeMap::from([("speed".into(), 1.into())]);
    assert_eq!(Script::new("run", inputs, BTreeMap::new())?.inputs["speed"], 1);
    let streams = BTreeMap::from([("UV".parse().unwrap(), "3".parse().unwrap())]);
    assert_eq!(Shape::new(streams)?.streams["UV"], 3);

    let paint = Paint::builder()
        .levels(BTreeMap::from([("red".parse()?, 0.5.try_into()?)]))
        .labels(BTreeMap::new())
        .settings(Some(BTreeMap::default()))
        .hints(std::iter::empty().collect::<BTreeMap<_, _>>())
        .layers([BTreeMap::new()])
        .anything(json!({"a": 1}))
        .build()?;
    assert_eq!((paint.settings, paint.anything), (Some([].into()), Some(json!({"a": 1}))));
    Ok(())
}

type Object = BTreeMap<String, Value>;

struct Nothing;

impl Convertible for Nothing {}

impl From<Nothing> for Object {
    fn from(_: Nothing) -> Self {
        Self::new()
    }
}

impl Argument<Unit> for std::cmp::Ordering {
    fn into_field(self) -> Result<Unit, Error> {
        (self as i8).into_field()
    }
}

#[test]
fn functions_and_types_of_the_users_pass_their_arguments_on() -> Result<(), Error> {
    fn paint(settings: impl OptionalArgument<Object>) -> Result<Paint, Error> {
        Paint::builder().settings(settings).build()
    }

    assert_eq!(paint(Nothing)?, paint(BTreeMap::new())?);
    assert_eq!(paint(None::<Object>)?, Paint::default());
    let actor = Actor::builder().turn([std::cmp::Ordering::Less; 4]).build()?;
    assert_eq!(actor.turn.unwrap()[0], -1.0);
    let value: Value = json!([1]).into_field()?;
    assert_eq!(value, json!([1]));
    Ok(())
}
