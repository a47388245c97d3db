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

#[test]
fn an_added_request_keeps_its_media_type() {
    let before = "application/xml: {}, image/png: {}";
    let project = Locked::with_settings(SETTINGS, &api("/a", "light", before, ""));
    let code = project.edit(&api(
        "/a",
        "light",
        &format!("text/xml: {{}}, image/jpeg: {{}}, {before}"),
        "",
    ));
    for (request, media_type) in [("LightXml", "application/xml"), ("LightPng", "image/png")] {
        let (_, after) = code.split_once(&format!("pub struct {request} ")).unwrap();
        let (_, sent) = after.split_once("rt::Place::").unwrap();
        assert_eq!(sent.split('"').nth(1), Some(media_type), "{request}");
    }
    assert_eq!(project.breaks(), [""; 0]);

    project.edit(&api(
        "/a",
        "light",
        "text/html: {}, text/xml: {}, image/jpeg: {}, image/png: {}",
        "",
    ));
    assert!(project.breaks().iter().any(|line| line.contains("removed request api::LightXml")));
}

#[test]
fn the_constants_of_headers_are_kept_and_reported() {
    let api = |headers: &str| {
        format!(
            "{{openapi: 3.1.0, paths: {{/a: {{get: {{operationId: look, responses: {{200: {{headers: {{{headers}}}}}}}}}}}}}}}"
        )
    };
    let project =
        Locked::with_settings(SETTINGS, &api("X_Mode: {}, Left: {schema: {type: integer}}"));
    project.keeps(
        &api("X-Mode: {}, X_Mode: {}, Left: {schema: {type: integer}}"),
        &[r#"X_MODE: rt::Header<String> = rt::Header::new("X_Mode")"#],
    );
    project.edit(&api("X-Mode: {}, Left: {}"));
    let breaks = project.breaks().join("\n");
    assert!(breaks.contains("removed constant api::Look::X_MODE"), "{breaks}");
    assert!(breaks.contains("changed constant api::Look::LEFT"), "{breaks}");
}
