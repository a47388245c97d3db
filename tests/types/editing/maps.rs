//! Pairs and JSON objects as arguments.

use std::collections::BTreeMap;

use schemacast::{Argument, Error, Request};
use serde_json::{Value, json, to_value};

use super::stage::{Channel, Paint, Palette, Script, Shape};
use super::studio::Render;
use crate::violations;

#[test]
fn a_map_takes_pairs_in_an_array_a_slice_or_a_vec() -> Result<(), Error> {
    let shape = Shape::new([("POSITION", 0)])?;
    assert_eq!(shape.streams["POSITION"], 0);
    let pairs = vec![("POSITION".to_owned(), 0_usize)];
    assert_eq!(Shape::new(&pairs[..])?, shape);
    assert_eq!(Shape::builder().streams(pairs).build()?, shape);

    let paint = Paint::builder()
        .levels(Some([(Channel::Blue, 1)]))
        .labels([("room", "hall")])
        .hints([("fast", true)])
        .layers([[("depth", json!(2))]]);
    let expected = json!({
        "levels": {"blue": 1}, "labels": {"room": "hall"}, "hints": {"fast": true}, "layers": [{"depth": 2}],
    });
    assert_eq!(to_value(paint.build()?).unwrap(), expected);
    Ok(())
}

#[test]
fn a_wrong_pair_is_reported_under_its_key() {
    let paint = Paint::builder().levels([("red", 2.0), ("blue", 0.5), ("ultra/violet", -2.0)]);
    let expected = [
        ("/levels/red", "maximum"),
        ("/levels/ultra~1violet", "enum"),
        ("/levels/ultra~1violet", "minimum"),
    ];
    assert_eq!(violations(&paint.build().unwrap_err()), expected);

    let error = Shape::new([("UV", -1)]).unwrap_err();
    assert_eq!(error.violations()[0].pointer(), "/streams/UV");
    let error = Shape::new(Vec::<(&str, u8)>::new()).unwrap_err();
    assert_eq!(violations(&error), [("/streams", "minProperties")]);
    let error = Shape::new([("UV", 0), ("UV", 1)]).unwrap_err();
    assert_eq!(error.to_string(), r#"/streams: the property "UV" appears twice"#);
}

#[test]
fn a_map_of_values_takes_a_json_object() -> Result<(), Error> {
    let script = Script::new("run", json!({"speed": [1]}), [("done", true)])?;
    assert_eq!((&script.inputs["speed"], &script.outputs["done"]), (&json!([1]), &json!(true)));
    let builder = Script::builder().source("run").inputs(json!({})).outputs(json!({}));
    assert_eq!(builder.extra("cache", json!({"days": 1})).build()?.extra["cache"]["days"], 1);

    let object = json!({"a": null});
    let paint = Paint::builder()
        .settings(Some(object.clone()))
        .hints(object.clone())
        .layers([object.clone()]);
    let expected = json!({"settings": object, "hints": object, "layers": [object]});
    assert_eq!(to_value(paint.build()?).unwrap(), expected);
    Ok(())
}

#[test]
fn a_value_that_is_no_such_object_is_a_violation() {
    let paint = Paint::builder()
        .settings(json!([1]))
        .hints(json!({"a": 1, "b": 2}))
        .layers([json!({}), Value::Null]);
    let expected = [("/settings", "type"), ("/hints", "maxProperties"), ("/layers/1", "type")];
    assert_eq!(violations(&paint.build().unwrap_err()), expected);
}

#[test]
fn a_field_and_a_constructor_that_cannot_fail_take_one_conversion() -> Result<(), Error> {
    let mut palette = Palette::new([("sky", "blue")].into_field()?);
    assert_eq!(palette.names["sky"], "blue");
    palette.extra = json!({"warm": false}).into_field()?;
    assert_eq!(palette.extra, BTreeMap::from([("warm".to_owned(), json!(false))]));
    Ok(())
}

#[test]
fn a_request_takes_the_same() -> Result<(), Error> {
    let render = Render::new().with_exposure(0.3_f32)?.with_sizes([("w", 4)])?;
    let render = render.with_body(json!({"draft": true}))?;
    assert_eq!(render.encode()?.path_and_query(), "/renders?exposure=0.3&sizes%5Bw%5D=4");
    assert_eq!(to_value(&render.body).unwrap(), json!({"draft": true}));
    assert_eq!(violations(&render.with_body(json!(1)).unwrap_err()), [("/body", "type")]);
    Ok(())
}

#[cfg(feature = "indexmap")]
mod in_order {
    use super::{Error, json};

    #[derive(schemacast_derive::Schema)]
    #[schema(path = "tests/types/schemas/stage.yaml", edition = 2, module = ordered, keep_order)]
    struct OrderedSchema;

    #[test]
    fn pairs_and_objects_keep_their_order() -> Result<(), Error> {
        let paint = ordered::Paint::builder()
            .levels([("blue", 1), ("red", 0)])
            .settings(json!({"z": 1, "a": 2}))
            .hints(schemacast::OrderedMap::new());
        let expected = r#"{"levels":{"blue":1,"red":0},"settings":{"z":1,"a":2},"hints":{}}"#;
        assert_eq!(serde_json::to_string(&paint.build()?).unwrap(), expected);
        assert!(ordered::Shape::new([("Z", 0), ("A", 1)])?.streams.keys().eq(["Z", "A"]));
        Ok(())
    }
}
