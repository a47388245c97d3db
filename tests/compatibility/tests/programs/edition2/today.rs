//! The same schemas and options through the derive, and the options that only it is tried with.

#[path = "client.rs"]
mod client;
#[path = "ecosystem.rs"]
mod ecosystem;
#[path = "kubernetes.rs"]
mod kubernetes;
#[path = "openapi.rs"]
mod openapi;
#[path = "shapes.rs"]
mod shapes;

#[derive(schemacast::Schema)]
#[schema(path = "schemas/edition2", module = types, edition = 2)]
struct Types;

#[derive(schemacast::Schema)]
#[schema(path = "schemas/recipe.yaml", module = recipe, edition = 2, keep_order, schemars)]
struct RecipeSchema;

#[derive(schemacast::Schema)]
#[schema(path = "schemas/edition2/depot.yaml", module = few, edition = 2, tolerant, no_builders)]
#[schema(only("parcels/list"), replace("format:byte" = String))]
struct Few;

#[test]
fn takes_options() -> crate::Outcome {
    use schemacast::Request;

    let parcels = few::parcels::List::decode(br#"[{ "id": 1, "to": null, "seal": "?" }]"#)?;
    let seal: &Option<String> = &parcels[0].seal;
    assert_eq!(seal.as_deref(), Some("?"));

    let limit: few::parcels::ListLimit = schemacast::from_str("500")?;
    assert!(schemacast::Checked::validate(&limit).is_err());
    Ok(())
}
