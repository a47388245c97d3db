//! The methods, types and requests for further media types.

use super::Locked;

const SETTINGS: &str = "edition = 2\n\n[module.api]\nschema = 'api.yaml'\noutput = 'api.rs'\n";

fn api(path: &str, id: &str, content: &str, schemas: &str) -> String {
    format!(
        "
openapi: 3.1.0
info: {{title: Lamps, version: '1'}}
paths:
  {path}:
    put:
      operationId: {id}
      requestBody: {{content: {{application/json: {{schema: {{}}}}, {content}}}}}
      responses: {{200: {{content: {{application/json: {{schema: {{}}}}, {content}}}}}}}
components: {{schemas: {{{schemas}}}}}
"
    )
}

const V2: &str = "application/v2+json: {schema: {type: object, properties: {a: {enum: [x, y]}}}}";

#[test]
fn a_method_keeps_its_name_and_its_number() {
    let project = Locked::with_settings(SETTINGS, &api("/a", "light", "text/xml: {}", ""));
    project.keeps(
        &api("/a", "light", "application/xml: {}, text/xml: {}", ""),
        &[
            "`text/xml`. Response: `String`. #[inline] pub fn accept_xml(self) -> rt::Accepting<Self, 1>",
            "pub fn accept_application_xml(self) -> rt::Accepting<Self, 2>",
        ],
    );
}

#[test]
fn added_types_and_requests_keep_their_names() {
    let names =
        ["type Body = LightV2Response;", "pub body: Option<LightV2Body>", "pub struct LightV2 {"];
    let project = Locked::with_settings(SETTINGS, &api("/a", "light", V2, ""));
    let rivals = "LightV2: {type: integer}, LightV2Response: {type: integer}";
    project.keeps(&api("/a", "light", V2, rivals), &names);
    project.keeps(&api("/b", "light", V2, rivals), &names);
    project.keeps(&api("/b", "shine", V2, rivals), &names);
}

#[test]
fn a_media_type_that_goes_is_breaking() {
    let both = "text/csv: {}, application/pdf: {}";
    let project = Locked::with_settings(SETTINGS, &api("/a", "light", both, ""));
    project.edit(&api("/a", "light", "text/csv: {}", ""));
    let breaks = project.breaks().join("\n");
    assert!(breaks.contains("Light::accept_pdf") && breaks.contains("api::LightPdf"), "{breaks}");
}
