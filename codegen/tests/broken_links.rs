//! A link whose own schema has an error is left out, and costs nothing else.

use schemacast_codegen::{Dialect, Error, Generator, ItemKind, Output};

fn generate(dialect: Dialect, schema: &str) -> Result<Output, Error> {
    Generator::new().edition(2).dialect(dialect).source("kite.yaml", schema).generate()
}

#[track_caller]
fn assert_keeps(output: &Output, request: &str, left_out: usize) {
    let requests = output.items().iter().filter(|it| it.kind() == ItemKind::Request);
    let names = Vec::from_iter(requests.filter_map(|it| it.path().rsplit("::").next()));
    assert_eq!(names, [request]);
    let warnings = output.warnings().iter().filter(|it| it.message().ends_with("link is left out"));
    assert_eq!(warnings.count(), left_out);
}

const KITE: &str = "
    type: object
    links:
      - {title: Create, method: POST, href: /kites, schema: {$ref: '#/nowhere'}}
      - {title: Mend, method: PUT, href: /kites, schema: {properties: {a: {type: strng}}}}
      - {title: List, method: GET, href: /kites, schema: {properties: {colour: {type: string}}}}
";

#[test]
fn the_other_links_keep_their_parameters() {
    let output = generate(Dialect::Heroku, KITE).unwrap();
    assert_keeps(&output, "List", 2);
    assert!(output.code().contains("pub fn with_colour("));
}

#[test]
fn it_is_an_error_where_a_type_needs_the_schema() {
    let schema = format!("{KITE}    properties: {{draft: {{$ref: '#/links/1/schema'}}}}");
    assert!(generate(Dialect::Heroku, &schema).unwrap_err().to_string().contains("strng"));
}

#[test]
fn the_same_holds_for_a_service() {
    let service = "
        id: http://example.com/apis/kites/1.0
        name: kites
        resources:
          kite:
            type: object
            links:
              self: {path: $/kite}
              get: {method: GET, response: {$ref: '#/resources/kite'}}
              set: {method: PUT, request: {$ref: '#/types/nowhere'}}";
    assert_keeps(&generate(Dialect::Reschema, service).unwrap(), "Get", 1);
}
