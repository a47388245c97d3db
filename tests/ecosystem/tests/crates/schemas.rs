//! `--schemars`: what generated types and the library's own report, under schemars' settings.

use schemacast::format::DateTime;
use schemacast::{Maybe, OrderedMap, Textual, Validated};
use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use self::library::{Book, Isbn, LendBody, Shelf};

#[derive(schemacast::Schema)]
#[schema(path = "schemas/library.yaml", module = library, edition = 2, schemars, keep_order)]
pub(crate) struct LibrarySchema;

fn reported<T: JsonSchema>(settings: SchemaSettings) -> Value {
    let settings = settings.with(|it| it.meta_schema = None);
    settings.into_generator().into_root_schema_for::<T>().to_value()
}

fn plain<T: JsonSchema>() -> Value {
    reported::<T>(SchemaSettings::draft2020_12())
}

fn isbn() -> Value {
    json!({ "type": "string", "pattern": "^[0-9]{13}$" })
}

#[test]
fn a_type_reports_the_json_with_its_constraints() {
    let expected = json!({
        "title": "Book",
        "description": "One edition of a work.",
        "type": "object",
        "required": ["isbn"],
        "additionalProperties": false,
        "properties": {
            "isbn": { "$ref": "#/$defs/Isbn" },
            "addedAt": { "type": "string", "format": "date-time" },
            "subtitle": { "type": ["string", "null"] },
            "ratings": { "type": "object", "additionalProperties": { "type": "boolean" } },
        },
        "$defs": { "Isbn": isbn() },
    });
    assert_eq!(plain::<Book>(), expected);
}

#[test]
fn the_body_of_a_request_reports_its_schema() {
    let schema = plain::<LendBody>();
    let days = json!({ "type": "integer", "minimum": 1, "maximum": 28 });
    assert_eq!(schema["properties"], json!({ "book": { "$ref": "#/$defs/Book" }, "days": days }));
    assert_eq!(schema["$defs"]["Isbn"], isbn());
}

#[test]
fn the_settings_for_openapi_3_0_apply() {
    let mut generator = SchemaSettings::openapi3().into_generator();
    let schema = LendBody::json_schema(&mut generator).to_value();
    assert_eq!(schema["properties"]["book"], json!({ "$ref": "#/components/schemas/Book" }));
    // schemars converts the components only when they are taken like this.
    let components = generator.take_definitions(true);
    let subtitle = &components["Book"]["properties"]["subtitle"];
    assert_eq!(*subtitle, json!({ "type": "string", "nullable": true }));
}

#[test]
fn inlining_leaves_only_the_references_of_a_cycle() {
    let inlining = || SchemaSettings::draft2020_12().with(|it| it.inline_subschemas = true);
    let body = reported::<LendBody>(inlining());
    assert_eq!(body["properties"]["book"]["properties"]["isbn"], isbn());
    assert_eq!(body.get("$defs"), None);
    let shelf = reported::<Shelf>(inlining());
    assert_eq!(shelf["properties"]["shelves"]["items"], json!({ "$ref": "#" }));
}

#[test]
fn wrappers_report_what_they_wrap() {
    assert_eq!(plain::<Textual<Book>>(), plain::<Book>());
    assert_eq!(plain::<Validated<Textual<Shelf>>>(), plain::<Shelf>());
}

#[test]
fn a_derived_schema_may_hold_generated_and_library_types() {
    #[derive(JsonSchema)]
    #[expect(dead_code, reason = "only its schema is used")]
    struct Return {
        at: DateTime,
        note: Maybe<String>,
        books: OrderedMap<String, Isbn>,
    }
    let schema = plain::<Return>();
    let properties = json!({
        "at": { "type": "string", "format": "date-time" },
        "note": { "type": ["string", "null"] },
        "books": { "type": "object", "additionalProperties": { "$ref": "#/$defs/Isbn" } },
    });
    assert_eq!(schema["properties"], properties);
    assert_eq!(schema["required"], json!(["at", "books"]));
}

#[test]
fn the_schema_of_an_error_names_what_is_written() {
    let error = json!(schemacast::from_str::<Book>("{}").unwrap_err());
    let written = Vec::from_iter(error[0].as_object().unwrap().keys());
    assert_eq!(plain::<schemacast::Error>()["items"]["required"], json!(written));
}
