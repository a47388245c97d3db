//! Operations that share bodies, responses, parameters and servers.

use schemacast_codegen::Generator;
use serde_json::{Value, json};

use super::{assert_linear, component, description, generator, list, numbered};

const JSON: &str = "application/json";
const FORM: &str = "application/x-www-form-urlencoded";
const MULTIPART: &str = "multipart/form-data";

/// A description with `count` copies of one operation.
fn repeated(count: usize, operation: Value, components: Value) -> Value {
    description(numbered(count, "/path", |_| json!({"post": operation})), components)
}

fn content(media_type: &str, schema: Value) -> Value {
    json!({"content": {media_type: {"schema": schema}}})
}

/// An object of which every other property is a file.
fn upload(properties: usize) -> Value {
    let property = |index: usize| match index % 2 {
        0 => json!({"type": "string", "format": "binary"}),
        _ => json!({"type": "string"}),
    };
    json!({"type": "object", "properties": numbered(properties, "field", property)})
}

fn union(branches: usize) -> Value {
    let branch = |index| json!({"type": "object", "required": [format!("key{index}")]});
    json!({"anyOf": list(branches, branch)})
}

fn sharing_a_body(count: usize, body: Value) -> Value {
    let operation = json!({"requestBody": component("requestBodies/Shared")});
    repeated(count, operation, json!({"requestBodies": {"Shared": body}}))
}

#[test]
fn a_large_multipart_body_may_be_shared_by_any_number_of_operations() {
    let api = sharing_a_body(1200, content(MULTIPART, upload(1200)));
    let output = generator(&api).no_builders(true).generate().unwrap();
    assert_eq!(output.code().matches("pub field1198: Option<File>").count(), 1);
    assert_eq!(output.code().matches("pub body: ").count(), 1200);
}

#[test]
fn a_shared_body_is_read_once() {
    for media_type in [MULTIPART, FORM, JSON] {
        assert_linear(|size| generator(&sharing_a_body(size, content(media_type, upload(size)))));
    }
    crate::assert_linear_with(&["only the first 32 media types can be chosen"], |size| {
        let media_types = numbered(size, "application/json; version=", |_| json!({}));
        generator(&sharing_a_body(size, json!({"content": media_types})))
    });
}

#[test]
fn a_schema_that_bodies_of_their_own_lead_to_is_read_once() {
    let shared = component("schemas/Shared");
    for schema in [
        shared.clone(),
        json!({"allOf": [shared], "description": "The upload."}),
        json!({"type": "object", "properties": {"inner": shared}}),
    ] {
        for target in [upload, union] {
            assert_linear(|size| {
                let operation = json!({"requestBody": content(MULTIPART, schema.clone())});
                generator(&repeated(size, operation, json!({"schemas": {"Shared": target(size)}})))
            });
        }
    }
}

#[test]
fn the_read_only_properties_of_a_shared_schema_are_found_once() {
    assert_linear(|size| {
        let property = |index: usize| json!({"type": "string", "readOnly": index < size / 2});
        let shared =
            json!({"properties": numbered(size, "field", property), "required": ["field0"]});
        let operation = json!({"requestBody": content(JSON, component("schemas/Shared"))});
        generator(&repeated(size, operation, json!({"schemas": {"Shared": shared}})))
    });
}

#[test]
fn the_schema_of_a_response_or_a_parameter_is_read_once() {
    let holder = content(JSON, component("schemas/Shared"));
    let parameter = json!({"name": "filter", "in": "query", "content": holder["content"]});
    for operation in [json!({"responses": {"200": holder}}), json!({"parameters": [parameter]})] {
        assert_linear(|size| {
            generator(&repeated(
                size,
                operation.clone(),
                json!({"schemas": {"Shared": union(size)}}),
            ))
        });
    }
}

#[test]
fn a_shared_path_item_and_shared_servers_are_read_once() {
    assert_linear(|size| {
        let operation = json!({
            "requestBody": content(MULTIPART, upload(size)),
            "responses": {"200": content(JSON, upload(size))},
        });
        let paths = numbered(size, "/path", |_| component("pathItems/Shared"));
        let mut api = description(paths, json!({"pathItems": {"Shared": {"post": operation}}}));
        api["servers"] = list(size, |index| json!({"url": format!("https://{index}.example.com")}));
        generator(&api)
    });
}

#[test]
fn the_encodings_of_a_shared_body_are_written_once() {
    let api = |size| {
        let encoding = numbered(size, "field", |_| json!({"contentType": "image/png"}));
        let media = json!({"schema": upload(size), "encoding": encoding});
        generator(&sharing_a_body(size, json!({"content": {MULTIPART: media}})))
    };
    assert_linear(api);
    let output = api(50).generate().unwrap();
    assert_eq!(output.code().matches(r#"Encoding::MediaType("field7", "image/png")"#).count(), 1);
}

#[test]
fn shared_headers_examples_and_security_are_read_once() {
    assert_linear(|size| {
        let examples = numbered(size, "example", |index| json!({"value": index}));
        let response = json!({
            "headers": numbered(size, "X-Header-", |_| json!({"schema": {"type": "string"}})),
            "content": {JSON: {"examples": examples}},
        });
        let operation = json!({"responses": {"200": component("responses/Shared")}});
        let schemes = numbered(size, "key", |_| json!({"type": "mutualTLS"}));
        let components = json!({"responses": {"Shared": response}, "securitySchemes": schemes});
        let mut api = repeated(size, operation, components);
        api["security"] = list(size, |index| json!({format!("key{index}"): []}));
        generator(&api)
    });
}

#[test]
fn calls_share_their_security() {
    assert_linear(|size| {
        let schemes = numbered(size, "key", |_| json!({"type": "oauth2"}));
        let mut api = repeated(size, json!({}), json!({"securitySchemes": schemes}));
        api["security"] = list(size, |index| json!({format!("key{index}"): []}));
        generator(&api).client(true)
    });
}

#[test]
fn a_security_scheme_that_many_names_refer_to_is_read_once() {
    assert_linear(|size| {
        let scheme = json!({"type": "mutualTLS", "description": "word ".repeat(100 * size)});
        let schemes = numbered(size, "key", |_| component("x-scheme"));
        generator(&repeated(1, json!({}), json!({"x-scheme": scheme, "securitySchemes": schemes})))
    });
}

#[test]
fn a_reference_that_led_nowhere_is_followed_again_once_its_id_is_known() {
    let scan = json!({"$ref": "urn:example:scan"});
    let form = content(MULTIPART, json!({"properties": {"scan": scan}}));
    let sends_form = json!({"post": {"requestBody": component("requestBodies/Form")}});
    let opens_file = json!({"post": {"requestBody": content(JSON, json!({"$ref": "scan.json"}))}});
    let paths = json!({"/a": sends_form, "/b": opens_file, "/c": sends_form});
    let api = description(paths, json!({"requestBodies": {"Form": form}}));
    let file = json!({"$id": "urn:example:scan", "type": "string", "format": "binary"});

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("api.json"), api.to_string()).unwrap();
    std::fs::write(folder.path().join("scan.json"), file.to_string()).unwrap();
    let output = Generator::new().edition(2).schema(folder.path().join("api.json")).generate();
    assert!(output.unwrap().code().contains("pub scan: Option<File>"));
}
