//! `Textual`, `Validated`, key order and schemars.

use schemacast::{OrderedMap, Textual, Validated};

use super::recipe::Recipe;

#[test]
fn reads_text() -> crate::Outcome {
    let read: Textual<Recipe> = serde_json::from_str(r#"{"code": "007", "steps": {"mix": "5"}}"#)?;
    assert_eq!(read.code.as_deref(), Some("007"));
    assert_eq!(read.into_inner().steps, Some(OrderedMap::from([("mix".to_owned(), 5)])));

    let long = r#"{ "code": "long" }"#;
    let Validated(plain) = serde_json::from_str::<Validated<Recipe>>(long)?;
    let Validated(textual) = serde_json::from_str::<Validated<Textual<Recipe>>>(long)?;
    assert_eq!(textual.map(|Textual(recipe)| recipe), plain);
    assert_eq!(plain.unwrap_err().violations()[0].pointer(), "/code");
    Ok(())
}

#[test]
fn keeps_the_order() -> crate::Outcome {
    let mut recipe: Recipe = serde_json::from_str(r#"{"steps":{"z":1,"y":2,"x":3},"code":"a"}"#)?;
    let steps: &mut OrderedMap<String, i64> = recipe.steps.get_or_insert_default();
    assert_eq!((steps.remove("z"), steps.insert("a".to_owned(), 4)), (Some(1), None));
    assert_eq!(serde_json::to_string(&recipe)?, r#"{"steps":{"y":2,"x":3,"a":4},"code":"a"}"#);
    Ok(())
}

#[test]
fn reports_its_schema() {
    let schema = schemars::schema_for!(Recipe).to_value();
    assert_eq!(schema["properties"]["code"]["maxLength"], 3);
    assert_eq!(schema["properties"]["code"]["description"], "A short name.");
}
