//! The types and requests for further media types change nothing else.

use std::collections::BTreeMap;

use schemacast_codegen::{Generator, Output};

/// `MORE_BODIES` and `MORE_RESPONSES` stand for further media types.
const API: &str = "
openapi: 3.1.0
info: {title: Lamps, version: '1'}
paths:
  /lamp:
    put:
      operationId: light
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/Lamp'}}
          MORE_BODIES
      responses:
        200:
          content:
            application/json: {schema: {type: object, properties: {mode: {enum: [dim, full]}}}}
            MORE_RESPONSES
components:
  schemas:
    Lamp:
      type: object
      required: [id, pin]
      properties:
        id: {type: integer, readOnly: true}
        pin: {type: string, writeOnly: true}
        size: {type: number, maximum: 1e30}
        picture: {type: string, format: binary}
        shade: {title: Paper Shade, type: object, properties: {mode: {enum: [on, off]}}}
        name: {type: string, minLength: 1}
    Light:
      type: object
      properties: {patch: {type: object, properties: {a: {type: string}}}}
    Cat: {type: object, required: [kind], properties: {kind: {type: string}}}
    Dog: {type: object, required: [kind], properties: {kind: {type: string}}}
";

fn generator(bodies: &str, responses: &str) -> Generator {
    let text = API.replace("MORE_BODIES", bodies).replace("MORE_RESPONSES", responses);
    Generator::new().edition(2).source("api.yaml", text)
}

/// Each struct, enum and alias by its name, with its derives and without its docs.
fn declarations(output: &Output) -> BTreeMap<String, String> {
    let blocks = output.code().split("\n\n").filter_map(|block| {
        let lines = block.lines().map(str::trim).filter(|line| !line.starts_with("///"));
        let text = Vec::from_iter(lines).join(" ");
        let starts = ["pub struct ", "pub enum ", "pub type "];
        let (_, rest) = starts.iter().find_map(|start| text.split_once(start))?;
        Some((rest.split(|c: char| !c.is_alphanumeric()).next()?.to_owned(), text.clone()))
    });
    blocks.collect()
}

/// The declarations that the media types add. All others must be as they are without them.
#[track_caller]
fn added(
    bodies: &str,
    responses: &str,
    options: fn(Generator) -> Generator,
) -> BTreeMap<String, String> {
    let before = declarations(&options(generator("", "")).generate().unwrap());
    let mut after = declarations(&options(generator(bodies, responses)).generate().unwrap());
    for (name, text) in before {
        assert_eq!(after.remove(&name), Some(text), "{name}");
    }
    after.retain(|name, _| !name.ends_with("Builder"));
    after
}

fn names(declarations: &BTreeMap<String, String>) -> Vec<&str> {
    declarations.keys().map(String::as_str).collect()
}

#[test]
fn an_added_type_takes_no_name_and_shares_without_renaming() {
    let response = "application/v2+json: {schema: {properties: {
                a: {title: Paper Shade, type: object, properties: {x: {}}},
                b: {enum: [dim, full]}, c: {type: string, minLength: 1}}, type: object}}";
    let types = added("", response, |generator| generator);
    assert_eq!(names(&types), ["LightV2Response", "LightV2ResponseA"]);
    let fields = &types["LightV2Response"];
    assert!(fields.contains("pub b: Option<LightResponseMode>"), "{fields}");
    assert!(fields.contains("pub c: Option<NonEmptyString>"), "{fields}");
}

#[test]
fn an_added_request_takes_no_name() {
    let types = added("application/patch+json: {schema: {type: integer}}", "", |same| same);
    assert_eq!(names(&types), ["LightPatchRequest"]);
}

#[test]
fn an_added_body_uses_the_form_for_requests() {
    let body =
        "application/all+json: {schema: {type: array, items: {$ref: '#/components/schemas/Lamp'}}}";
    let types = added(body, "", |generator| generator);
    assert_eq!(names(&types), ["LightAll"]);
    assert!(types["LightAll"].contains("Vec<LampInput>"), "{types:?}");
}

#[test]
fn an_added_union_has_its_discriminator_and_changes_no_branch() {
    let response = "application/pet+json: {schema: {discriminator: {propertyName: kind}, oneOf: [
                {$ref: '#/components/schemas/Cat'}, {$ref: '#/components/schemas/Dog'},
                ]}}";
    let types = added("", response, |generator| generator);
    assert!(types["LightPetResponse"].contains("Cat(Cat), Dog(Dog)"), "{types:?}");
}

#[test]
fn an_added_union_changes_no_number() {
    let response = "application/size+json: {schema: {anyOf: [
                {$ref: '#/components/schemas/Lamp/properties/size'}, {type: string}]}}";
    assert_eq!(names(&added("", response, |generator| generator)), ["LightSizeResponse"]);
}

#[test]
fn a_rename_may_ask_for_the_name_of_an_added_type() {
    let response = "application/v2+json: {schema: {type: object, properties: {x: {}}}}";
    let types = added("", response, |generator| generator.rename("Cat", "LightV2Response"));
    assert_eq!(types.len(), 1, "{types:?}");
}

#[test]
fn only_brings_what_an_addition_needs_under_its_own_name() {
    let response = "application/cat+json: {schema: {$ref: '#/components/schemas/Cat'}}";
    assert_eq!(names(&added("", response, |generator| generator.only("light"))), ["Cat"]);
    assert!(added("", response, |generator| generator.only("Dog")).is_empty());
}

#[test]
fn an_error_costs_only_its_own_media_type() {
    for schema in [
        "{$ref: '#/nowhere'}",
        "{$ref: missing.yaml}",
        "{properties: {a: {minLength: few}}}",
        "{allOf: [{$ref: '#/paths/~1lamp/put/responses/200/content/application~1bad+json/schema'}]}",
    ] {
        let bad = format!("application/bad+json: {{schema: {schema}}}");
        let responses = format!("{bad}\n            text/csv: {{}}");
        assert!(added(&bad, &responses, |generator| generator).is_empty(), "{schema}");
        let output = generator(&bad, &responses).generate().unwrap();
        assert!(output.code().contains("fn accept_csv") && !output.code().contains("accept_bad"));
        let warnings = String::from_iter(output.warnings().iter().map(ToString::to_string));
        for part in ["the response as `application/bad+json`", "this form of the request"] {
            assert!(warnings.contains(&format!("{part} is left out")), "{warnings}");
        }
    }
}
