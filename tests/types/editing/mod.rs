//! Building a document from plain Rust values, and changing it.

mod enums;
mod inference;
mod maps;
mod numbers;
mod setter_docs;

use schemacast::format::DateTime;
use schemacast::{Argument, Error, Maybe, OptionalCollection};
use serde_json::{json, to_value};

use self::stage::{Actor, Paint, Shape, Stage, Topology};
use crate::violations;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/stage.yaml", edition = 2, module = stage)]
struct StageSchema;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/apis/studio.yaml", edition = 2, module = studio)]
struct StudioSchema;

#[test]
fn a_first_program_builds_and_edits_a_scene() -> Result<(), Error> {
    let mut stage = Stage::builder()
        .plugins([("lights", json!({"count": 2}))])
        .saved(DateTime::now())
        .build()?;
    let streams = [("POSITION", 0), ("NORMAL", 1)];
    stage.shapes.push(Shape::builder().streams(streams).topology(Topology::LINE_STRIP).build()?);
    stage.paints.push(Paint::builder().levels([("red", 0.8_f32)]).finish("matte").build()?);
    let place: [f32; 3] = [0.1, 0.0, -2.5];
    stage.actors.push(Actor::builder().shape(0).place(place).look(["plain"]).build()?);
    stage.actors.push(Actor::default());
    stage.tools.push("lights".into());

    let mut stage: Stage = schemacast::from_value(to_value(&stage).unwrap())?;
    stage.saved = Some(std::time::UNIX_EPOCH.into_field()?);
    let actors = stage.actors.get_or_insert_empty();
    actors[1].children.push(0);
    actors[1].turn = Some([0.0, 0.0, 0.0, 1.0].into_field()?);
    if let Some(names) = actors[0].look.as_mut().and_then(|look| look.as_array_mut()) {
        names.push("worn".into());
    }
    for shape in stage.shapes.get_or_insert_empty() {
        shape.streams.insert("COLOR".into(), 2);
    }

    let expected = json!({
        "saved": "1970-01-01T00:00:00Z",
        "actors": [
            {"shape": 0, "place": [0.1, 0, -2.5], "look": ["plain", "worn"]},
            {"children": [0], "turn": [0, 0, 0, 1]},
        ],
        "shapes": [{"streams": {"POSITION": 0, "NORMAL": 1, "COLOR": 2}, "topology": 1}],
        "paints": [{"finish": "matte", "levels": {"red": 0.8}}],
        "tools": ["lights"],
        "plugins": {"lights": {"count": 2}},
    });
    assert_eq!(to_value(&stage).unwrap(), expected);
    Ok(())
}

#[test]
fn pushing_starts_a_collection_that_is_absent_or_null() {
    let mut stage = Stage { tools: Maybe::Null, ..Stage::default() };
    stage.tools.push("saw".into());
    stage.tools.push("file".into());
    stage.notes.push("draft".into());
    stage.plugins.push(("fog".into(), [].into()));
    let expected = json!({"tools": ["saw", "file"], "notes": ["draft"], "plugins": {"fog": {}}});
    assert_eq!(to_value(stage).unwrap(), expected);
}

#[test]
fn a_list_that_is_started_and_left_empty_is_not_written() {
    let mut stage = Stage::default();
    stage.actors.get_or_insert_empty();
    assert_eq!(violations(&stage.validate().unwrap_err()), [("/actors", "minItems")]);
    assert!(to_value(stage).is_err());
}
