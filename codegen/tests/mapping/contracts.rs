//! What the docs say of an API, and of what its operations declare beyond their types.

use schemacast_codegen::{Generator, Severity};

fn generator(description: &str) -> Generator {
    Generator::new().edition(2).source("api.yaml", description)
}

/// The doc comment before the line that starts with `declaration`, as one line.
fn docs(generator: &Generator, declaration: &str) -> String {
    let output = generator.generate().unwrap();
    assert!(output.warnings().is_empty(), "{}", output.warnings()[0]);
    let lines = Vec::from_iter(output.code().lines().map(str::trim));
    let end = lines.iter().position(|line| line.starts_with(declaration)).expect(declaration);
    let attributes = lines[..end].rsplit(|line| line.is_empty()).next().unwrap();
    let comment = attributes.rsplit(|line| line.starts_with("pub ")).next().unwrap();
    let words = comment.iter().filter_map(|line| line.strip_prefix("/// "));
    Vec::from_iter(words).join(" ")
}

const POOL: &str = "
openapi: 3.1.0
info: {title: Pool, summary: Lanes to book., description: Open *daily*., version: 2.5}
security: [{key: []}, {login: [swim, dive], cert: []}]
components:
  securitySchemes:
    key: {type: apiKey, in: header, name: X-Key, description: \"From the `desk`,\\nsee [us](https://a.example).\\n\\nMore.\"}
    login: {type: oauth2, flows: {}}
    cert: {type: mutualTLS}
    token: {$ref: '#/components/x-token'}
  x-token: {type: http, scheme: Bearer}
  headers:
    Left: {description: Lanes <left>., required: true, schema: {$ref: '#/components/schemas/Count'}}
  schemas:
    Count: {type: integer}
  examples:
    Early: {value: {hour: 6}}
paths:
  /lanes:
    get:
      operationId: lanes
      security: []
      parameters: [{name: day, in: query, schema: {type: string}, example: monday}]
      responses:
        200:
          headers: {X-Left: {$ref: '#/components/headers/Left'}, Content-Type: {}}
          content: {text/csv: {}, application/json: {}}
        429:
          headers: {x-left: {}, Retry-After: {}}
    post:
      operationId: book
      requestBody:
        content:
          application/xml: {example: <early/>}
          application/json: {examples: {early: {$ref: '#/components/examples/Early'}}}
    delete:
      operationId: leave
      security: [{token: []}, {}]
";

#[test]
fn the_top_module_has_the_title_description_version_and_schemes() {
    assert_eq!(
        docs(&generator(POOL), "mod generated"),
        "Pool Lanes to book. Open *daily*. Version: `2.5`. Security schemes: \
         - `key`: a key in the header `X-Key`. From the `desk`, see [us](https://a.example). \
         - `login`: OAuth 2. \
         - `cert`: a client certificate. - `token`: HTTP's `bearer` authentication."
    );
}

#[test]
fn each_of_several_descriptions_has_its_own_module_docs() {
    let other = "{openapi: 3.0.3, info: {title: Sauna, version: v1}, paths: {/: {get: {}}}}";
    let generator = generator(POOL).source("other.yaml", other);
    assert_eq!(docs(&generator, "pub mod other"), "Sauna Version: `v1`.");
    assert!(docs(&generator, "pub mod api").starts_with("Pool Lanes to book."));
    assert_eq!(docs(&generator, "pub struct GetRoot"), "`GET /` Response: `Vec<u8>`.");
}

#[test]
fn a_request_has_its_security_media_types_and_response_headers() {
    let pool = generator(POOL);
    assert_eq!(
        docs(&pool, "pub struct Lanes"),
        "`GET /lanes` Response: `serde_json::Value`. Security: none. \
         A response is also declared as `text/csv`, which this type does not ask for. \
         Response headers: - `X-Left`: an integer, always in 200, in 429. Lanes \\<left>. \
         - `Retry-After`: in 429."
    );
    assert_eq!(
        docs(&pool, "pub struct Book "),
        "`POST /lanes` Response: `Vec<u8>`. Security: `key`, or `login` (`swim`, `dive`) and `cert`. \
         The body is declared as `application/xml`, `application/json`. \
         This type sends `application/json`."
    );
    assert_eq!(
        docs(&pool, "pub struct Leave"),
        "`DELETE /lanes` Response: `Vec<u8>`. Security: `token`, or none."
    );
}

#[test]
fn a_field_has_the_examples_beside_its_schema() {
    let pool = generator(POOL);
    assert_eq!(docs(&pool, "pub day"), r#"The query parameter `day`. Example: `"monday"`."#);
    assert_eq!(docs(&pool, "pub body"), r#"The body. Example: `{"hour": 6}`."#);
}

#[test]
fn what_is_long_is_cut_where_it_stays_right() {
    let scopes = Vec::from_iter((0..40).map(|number| format!("s{number}"))).join(", ");
    let long = "word ".repeat(100);
    let description = format!(
        "
openapi: 3.1.0
paths:
  /:
    get:
      security: [{{a: [{scopes}], b: []}}, {{c: []}}]
      parameters:
        - {{name: q, in: query, content: {{application/json: {{example: [{long}, {long}]}}}}}}
      responses:
        200: {{headers: {{A: {{description: First. {long}}}, B: {{description: {long}}}}}}}
"
    );
    let generator = generator(&description);
    let request = docs(&generator, "pub struct GetRoot");
    let end = "`s14`, others) and others, or others. Response headers: - `A`: in 200. First. - `B`: in 200.";
    assert!(request.ends_with(end), "{request}");
    let field = docs(&generator, "pub q");
    assert!(field.ends_with(&format!("Example: `[\"{}...`.", &long[..238])), "{field}");
}

#[test]
fn swagger_says_the_same_in_its_own_words() {
    let swagger = generator(
        "
swagger: '2.0'
consumes: [application/json, text/xml]
produces: [application/json, text/xml]
securityDefinitions: {desk: {type: basic}, key: {type: apiKey, in: query, name: k}}
paths:
  /:
    put:
      security: [{desk: []}]
      parameters: [{name: lane, in: body, schema: {type: object}}]
      responses: {200: {schema: {type: object}, headers: {X-Left: {type: integer}}}}
",
    );
    assert_eq!(
        docs(&swagger, "mod generated"),
        "Security schemes: - `desk`: HTTP's `basic` authentication. \
         - `key`: a key in the query parameter `k`."
    );
    assert_eq!(
        docs(&swagger, "pub struct PutRoot "),
        "`PUT /` Response: `std::collections::BTreeMap<String, serde_json::Value>`. \
         Security: `desk`. The body is declared as `application/json`, `text/xml`. \
         This type sends `application/json`. \
         A response is also declared as `text/xml`, which this type does not ask for. \
         Response headers: - `X-Left`: an integer, in 200."
    );
}

#[test]
fn a_broken_header_or_scheme_costs_no_operation_and_check_names_it() {
    let folder = tempfile::tempdir().unwrap();
    let description = "
openapi: 3.1.0
components: {securitySchemes: {odd: {type: magic}, gone: {$ref: gone.yaml}}}
paths:
  /:
    get:
      security: [{missing: []}, odd]
      responses:
        200:
          headers:
            A: {$ref: 'broken.json'}
            B: {$ref: 'https://example.com/headers.json'}
            C: {$ref: '#/nowhere'}
            D: 5
            E: {$ref: 'sound.json'}
";
    // Reading it gives a warning.
    let sound =
        r#"{"description": "Lost.", "description": "Kept.", "schema": {"type": "boolean"}}"#;
    for (name, text) in [("api.yaml", description), ("broken.json", "{"), ("sound.json", sound)] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let generator = Generator::new().edition(2).schema(folder.path().join("api.yaml"));
    assert_eq!(
        docs(&generator, "pub struct GetRoot"),
        "`GET /` Response: `()`. Security: `missing`, or `odd`. \
         Response headers: - `A`: in 200. - `B`: in 200. \
         - `C`: in 200. - `D`: in 200. - `E`: a boolean, in 200. Kept."
    );
    let findings = generator.check();
    assert!(findings.iter().all(|finding| finding.severity() == Severity::Warning));
    for place in ["/odd", "/gone", "/missing", "/security/1", "/A", "/B", "/C", "/D"] {
        let mut pointers = findings.iter().filter_map(|finding| finding.pointer());
        assert!(pointers.any(|pointer| pointer.contains(place)), "{place}: {findings:#?}");
    }
}
