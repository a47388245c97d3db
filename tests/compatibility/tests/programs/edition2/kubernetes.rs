//! The types of a CustomResourceDefinition.

use serde_json::json;

use super::types::v1::{Ferry, FerryDeck, FerrySpec, IntegerOrString, ObjectMeta};

#[test]
fn builds_writes_and_reads() -> crate::Outcome {
    let spec = FerrySpec::builder().berth(4).decks([FerryDeck::new("car")]).build()?;
    let mut ferry = Ferry::new(ObjectMeta::builder().name("ada").build()?, spec);
    let manifest = json!({
        "apiVersion": Ferry::API_VERSION,
        "kind": Ferry::KIND,
        "metadata": { "name": "ada" },
        "spec": { "berth": 4, "decks": [{ "name": "car" }] },
    });
    assert_eq!(serde_json::to_value(&ferry)?, manifest);
    assert_eq!(serde_json::from_value::<Ferry>(manifest)?, ferry);
    assert_eq!(ferry.spec.berth, Some(IntegerOrString::Integer(4)));

    ferry.spec.decks.get_or_insert_default().push(FerryDeck::new("car"));
    assert!(ferry.validate().is_err());
    Ok(())
}
