//! The OpenAPI description that aide builds from handlers with generated types.

use aide::axum::ApiRouter;
use aide::axum::routing::post;
use aide::openapi::OpenApi;
use axum::extract::Query;
use axum::{Json, Router};
use schemacast::{Textual, Validated};
use serde_json::{Value, json};

use crate::schemas::library::{Book, LendBody};

#[derive(schemacast::Schema)]
#[schema(path = "schemas/search.yaml", module = search, edition = 2, no_builders, schemars)]
struct SearchSchema;

async fn lend(
    _: Query<Textual<search::Search>>,
    Json(body): Json<Validated<LendBody>>,
) -> Json<Option<Book>> {
    Json(body.0.ok().map(|it| it.book))
}

fn description() -> Value {
    aide::generate::on_error(|error| panic!("{error}"));
    let mut api = OpenApi::default();
    let _: Router = ApiRouter::new().api_route("/loans", post(lend)).finish_api(&mut api);
    json!(api)
}

#[test]
fn each_property_of_a_query_is_a_parameter() {
    let api = description();
    let parameters = api["paths"]["/loans"]["post"]["parameters"].as_array().unwrap();
    let names = Vec::from_iter(parameters.iter().map(|it| it["name"].as_str().unwrap()));
    assert_eq!(names, ["q", "limit", "tags", "price"]);
    assert_eq!(parameters[0]["required"], true);
    assert_ne!(parameters[1]["required"], true);
    assert_eq!(parameters[1]["schema"], json!({ "type": "integer", "minimum": 1, "maximum": 100 }));
}

#[test]
fn the_definitions_of_a_body_are_components() {
    let api = description();
    let follow = |schema: &Value| api.pointer(&schema["$ref"].as_str().unwrap()[1..]).unwrap();
    let body = &api["paths"]["/loans"]["post"]["requestBody"]["content"]["application/json"];
    let book = follow(&follow(&body["schema"])["properties"]["book"]);
    assert_eq!(book, &api["components"]["schemas"]["Book"]);
    assert_eq!(book["description"], "One edition of a work.");
    assert_eq!(follow(&book["properties"]["isbn"])["pattern"], "^[0-9]{13}$");
}
