//! What [`Item`] says of the generated API.

use std::path::Path;

use schemacast_codegen::{Generator, Item, Output};
use serde_json::json;

fn item<'o>(output: &'o Output, path: &str) -> &'o Item {
    let found = output.items().iter().find(|item| item.path() == path);
    found.unwrap_or_else(|| panic!("no {path} among {:#?}", output.items()))
}

/// Each field as `name: type`, then its key, and `!` if it is required.
fn fields(item: &Item) -> Vec<String> {
    let fields = item.fields().iter().map(|field| {
        let key = field.key().map(|key| format!(" = {key}")).unwrap_or_default();
        let mark = if field.is_required() { "!" } else { "" };
        format!("{}: {}{key}{mark}", field.name(), field.rust_type())
    });
    fields.collect()
}

fn arguments(item: &Item) -> Vec<String> {
    let arguments = item.arguments().iter();
    arguments.map(|argument| format!("{}: {}", argument.name(), argument.rust_type())).collect()
}

fn trips() -> Generator {
    let trip = "
$schema: http://json-schema.org/draft-07/schema#
required: [to, kind, fromStop]
properties:
  kind: {const: trip}
  fromStop: {$ref: stop.yaml}
  to: {type: string}
  note: {type: [string, 'null']}
  fare: {type: number}
  mode: {anyOf: [{enum: [bus, 7]}, {type: array, items: {type: boolean}}]}
definitions:
  stops: {type: array, items: {$ref: stop.yaml}}
  leg: {type: array, items: [{type: string}, {type: boolean}], minItems: 1}
";
    let stop = "{$schema: 'http://json-schema.org/draft-07/schema#', type: string, minLength: 2}";
    Generator::new().edition(2).source("trip.yaml", trip).source("stop.yaml", stop)
}

#[test]
fn a_struct_has_its_fields_and_the_arguments_of_new() {
    let output = trips().replace("type:number", "crate::Money<u8, ::a::B>").generate().unwrap();
    let trip = item(&output, "trip::Trip");
    let expected = [
        "from_stop: stop::Stop = fromStop!",
        "to: String = to!",
        "note: schemacast::Maybe<String> = note",
        "fare: Option<crate::Money<u8, ::a::B>> = fare",
        "mode: Option<trip::TripMode> = mode",
        "extra: std::collections::BTreeMap<String, serde_json::Value>",
    ];
    assert_eq!(fields(trip), expected);
    assert_eq!(arguments(trip), ["from_stop: stop::Stop", "to: String"]);
    assert_eq!(trip.rust_type(), None);
}

#[test]
fn a_generated_type_is_told_from_another_of_its_name() {
    let schema = "
required: [own, theirs, text]
properties:
  own: {$ref: '#/definitions/DateTime'}
  theirs: {type: string, format: date-time}
  text: {type: string}
additionalProperties: false
definitions: {DateTime: {enum: [now, never]}, Word: {enum: [a, b]}}
";
    let generator = Generator::new().edition(2).source("clock.yaml", schema);
    let output = generator.rename("Word", "String").generate().unwrap();
    let expected =
        ["own: DateTime", "theirs: schemacast::format::DateTime", "text: std::string::String"];
    assert_eq!(arguments(item(&output, "Clock")), expected);
}

#[test]
fn a_tuple_has_its_positions() {
    let output = trips().generate().unwrap();
    let leg = item(&output, "trip::Leg");
    assert_eq!(fields(leg), ["0: String = 0!", "1: Option<bool> = 1", "2: Vec<serde_json::Value>"]);
    assert_eq!(arguments(leg), ["item_0: String"]);
}

#[test]
fn an_enum_has_its_variants() {
    let output = trips().rename("trip::TripMode.Bus", "Coach").generate().unwrap();
    let variants = item(&output, "trip::TripMode").variants().iter();
    let variants = variants.map(|variant| (variant.name(), variant.value(), variant.rust_type()));
    let expected = [
        ("Coach", Some(&json!("bus")), None),
        ("N7", Some(&json!(7)), None),
        ("Array", None, Some("Vec<bool>")),
    ];
    assert_eq!(Vec::from_iter(variants), expected);
}

#[test]
fn an_alias_and_a_newtype_have_their_type_and_their_file() {
    let output = trips().generate().unwrap();
    for (path, rust_type, file) in
        [("trip::Stops", "Vec<stop::Stop>", "trip.yaml"), ("stop::Stop", "String", "stop.yaml")]
    {
        assert_eq!(item(&output, path).rust_type(), Some(rust_type));
        assert_eq!(item(&output, path).file(), Path::new(file));
    }
}

#[test]
fn a_request_has_its_parameters_and_its_responses_their_statuses() {
    let description = "
openapi: 3.1.0
paths:
  /trips/{tripId}:
    put:
      operationId: save
      parameters:
        - {name: X-Key, in: header, required: true, schema: {type: string}}
        - {name: dry, in: query, schema: {type: boolean}}
        - {name: tripId, in: path, schema: {type: string}}
      requestBody: {required: true, content: {text/plain: {}}}
      responses:
        404: {content: {text/plain: {}}}
        5XX: {}
        default: {content: {application/json: {schema: {type: boolean}}}}
        200: {}
";
    let output = Generator::new().edition(2).source("api.yaml", description).generate().unwrap();
    let save = item(&output, "Save");
    let expected = [
        "trip_id: String = tripId!",
        "dry: Option<bool> = dry",
        "x_key: String = X-Key!",
        "body: String!",
    ];
    assert_eq!(fields(save), expected);
    assert_eq!(arguments(save), ["trip_id: String", "x_key: String", "body: String"]);
    let variants = item(&output, "SaveError").variants().iter();
    let variants = variants.map(|variant| (variant.name(), variant.status(), variant.rust_type()));
    let expected = [
        ("NotFound", Some("404"), Some("String")),
        ("ServerError", Some("5XX"), None),
        ("Other", Some("default"), Some("bool")),
    ];
    assert_eq!(Vec::from_iter(variants), expected);
}
