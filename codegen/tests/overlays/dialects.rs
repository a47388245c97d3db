//! Overlays come before the dialect is known, and hold in each.

use crate::project::{Project, keys, overlay, quiet};

#[test]
fn an_overlay_can_name_the_dialect() {
    let schema = "properties: { kind: { const: cat } }";
    let actions = "- { target: $, update: { $schema: 'http://json-schema.org/draft-07/schema#' } }";
    let output = quiet(Project::of(schema, &overlay(actions)).generator());
    assert_eq!(keys(&output, "Pet"), ["kind"]);
}

#[test]
fn operations_are_removed_and_renamed() {
    let description = "\
openapi: 3.0.3
info: { title: Shop, version: '1' }
paths:
  /pets:
    get: { operationId: getPets1, responses: { '204': { description: Nothing } } }
    put: { operationId: putPets, deprecated: true, responses: { '204': { description: Nothing } } }
";
    let actions = "\
- { target: '$.paths.*[?@.deprecated == true]', remove: true }
- { target: \"$.paths['/pets'].get.operationId\", update: listPets }";
    let output = quiet(Project::of(description, &overlay(actions)).generator());
    let requests = output.items().iter().filter(|item| item.kind().to_string() == "request");
    let pointers = Vec::from_iter(requests.clone().map(|request| request.pointer()));
    assert_eq!(pointers, ["#/paths/~1pets/get"]);
    assert!(requests.clone().all(|request| request.path().ends_with("ListPets")));
}

#[test]
fn targets_see_the_symbols_of_a_heroku_schema_as_names() {
    let schema = "\
$schema: http://interagent.github.io/interagent-hyper-schema
id: schemata/pet
type: object
properties:
  :name: { type: :string }
  :age: { type: :integer }
";
    let actions = "\
- { target: \"$.properties[?@.type == 'integer']\", remove: true }
- { target: $.properties.name, update: { maxLength: many } }
- { target: $.properties, update: { bed: { type: string } } }";
    let project = Project::of(schema, &overlay(actions));
    let broken = project.describe(project.generator().generate().unwrap_err().diagnostics());
    let [error, symbol] = &broken[..] else { panic!("{broken:#?}") };
    assert!(error.starts_with("fixes.yaml:5:53: error: "), "{error}");
    assert!(symbol.starts_with("pet.yaml:5:3: warning: reading the Ruby symbol"), "{symbol}");

    let project = Project::of(schema, &overlay(&actions.replace("many", "9")));
    let output = project.generator().generate().unwrap();
    assert_eq!(keys(&output, "pet::Pet"), ["name", "bed"]);
}

#[test]
fn each_crd_of_a_file_is_a_document() {
    let crd = |kind: &str| {
        format!(
            "---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: {{ name: {plural}.example.com }}
spec:
  group: example.com
  scope: Namespaced
  names: {{ kind: {kind}, plural: {plural} }}
  versions:
    - name: v1
      served: true
      storage: true
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec: {{ type: object, properties: {{ mode: {{ type: integer, maximum: 0644 }} }} }}
",
            plural = kind.to_lowercase() + "s",
        )
    };
    let actions = "\
- target: $.spec.versions[?$.metadata.name == 'backups.example.com']..properties.spec.properties
  update: { zone: { type: string } }
- target: $..properties[?@.mode.maximum == 420]
  remove: true
- target: $..properties.spec[?@.mode.maximum == 420]
  update: { owner: { type: string } }";
    let project = Project::of(&(crd("Backup") + &crd("Restore")), &overlay(actions));
    let output = project.generator().generate().unwrap();
    let [unmatched] = &project.describe(output.warnings())[..] else { panic!("{output:?}") };
    assert!(unmatched.starts_with("fixes.yaml:6:11: warning: the target"), "{unmatched}");
    let spec_of = |document: usize| {
        let start = format!("#/{document}/");
        let mut items = output.items().iter().filter(|item| item.pointer().starts_with(&start));
        let spec = items.find(|item| item.pointer().ends_with("/properties/spec")).unwrap();
        keys(&output, spec.path())
    };
    assert_eq!(spec_of(0), ["mode", "zone", "owner"]);
    assert_eq!(spec_of(1), ["mode", "owner"]);
}
