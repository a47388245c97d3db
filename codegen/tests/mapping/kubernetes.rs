//! Which files count as CustomResourceDefinitions, and which modules and names they give.

use schemacast_codegen::{Dialect, Generator, Output};
use serde_json::{Value, json};

pub(crate) fn crd(group: &str, kind: &str, spec: Value) -> Value {
    let schema = json!({ "type": "object", "properties": { "spec": spec } });
    json!({
        "apiVersion": "apiextensions.k8s.io/v1",
        "kind": "CustomResourceDefinition",
        "spec": {
            "group": group,
            "names": { "kind": kind },
            "versions": [{ "name": "v1", "schema": { "openAPIV3Schema": schema } }],
        },
    })
}

fn plain(kind: &str) -> Value {
    crd("a.example", kind, json!({}))
}

fn service() -> Value {
    json!({ "apiVersion": "v1", "kind": "Service" })
}

pub(crate) fn stream(documents: &[Value]) -> Generator {
    let text = Vec::from_iter(documents.iter().map(Value::to_string)).join("\n---\n");
    Generator::new().edition(2).source("all.yaml", text)
}

pub(crate) fn paths(output: &Output) -> Vec<&str> {
    output.items().iter().map(|it| it.path()).filter(|it| !it.ends_with("ObjectMeta")).collect()
}

#[track_caller]
fn gives(generator: Generator, expected: &[&str]) -> Output {
    let output = generator.generate().unwrap();
    assert_eq!(paths(&output), expected);
    assert!(output.warnings().is_empty(), "{:?}", output.warnings());
    output
}

/// The one diagnostic, as `severity line message (help)`.
#[track_caller]
pub(crate) fn says(generator: Generator, expected: &[&str]) {
    let found = generator.check();
    let [it] = &found[..] else { panic!("{found:#?}") };
    let (line, help) = (it.line().unwrap_or(0), it.help().unwrap_or(""));
    let found = format!("{:?} {line} {} ({help})", it.severity(), it.message());
    assert!(expected.iter().all(|part| found.contains(part)), "{found}");
}

#[test]
fn crds_are_found_in_streams_lists_and_arrays() {
    let (a, b) = (plain("Ant"), plain("Bee"));
    let list = |api, kind, items| json!({ "apiVersion": api, "kind": kind, "items": items });
    let bare = json!([{ "spec": a["spec"] }, { "spec": b["spec"] }]);
    gives(
        stream(&[a.clone(), service(), json!("notes"), b.clone(), a.clone()]),
        &["v1::Ant", "v1::Bee"],
    );
    for text in [
        list("v1", "List", json!([a, service(), b])).to_string(),
        list("apiextensions.k8s.io/v1", "CustomResourceDefinitionList", bare).to_string(),
        json!([a, b]).to_string(),
        format!("{a}\n{b}"),
    ] {
        gives(Generator::new().edition(2).source("all.json", text), &["v1::Ant", "v1::Bee"]);
    }
}

#[test]
fn a_folder_may_hold_other_files() {
    let folder = tempfile::tempdir().unwrap();
    let other = json!({ "resources": ["ant.yaml"] });
    for (name, value) in [("ant", plain("Ant")), ("kustomization", other), ("service", service())] {
        std::fs::write(folder.path().join(format!("{name}.yaml")), value.to_string()).unwrap();
    }
    gives(Generator::new().edition(2).schema(folder.path()), &["v1::Ant"]);
}

#[test]
fn an_api_description_in_the_folder_is_not_passed_over() {
    let folder = tempfile::tempdir().unwrap();
    let api = json!({ "openapi": "3.0.3", "paths": { "/a": { "get": {} } } });
    let parts = json!({ "components": { "schemas": { "Bee": { "enum": ["a", "b"] } } } });
    let other = json!({ "components": ["../base"], "openapi": { "path": "api.yaml" } });
    for (name, value) in [("ant", plain("Ant")), ("api", api), ("parts", parts), ("other", other)] {
        std::fs::write(folder.path().join(format!("{name}.yaml")), value.to_string()).unwrap();
    }
    let output = Generator::new().edition(2).schema(folder.path()).generate().unwrap();
    let mut paths = Vec::from_iter(output.items().iter().map(|it| it.path()));
    paths.retain(|it| !it.starts_with("v1::"));
    assert_eq!(paths, ["api::GetA", "parts::Bee"]);
}

#[test]
fn a_v1beta1_crd_needs_no_list_of_versions_and_no_schema() {
    let mut old = plain("Ant");
    old["apiVersion"] = json!("apiextensions.k8s.io/v1beta1");
    (old["spec"]["versions"], old["spec"]["version"]) = (Value::Null, json!("v1alpha1"));
    let output = gives(stream(&[old]), &["v1alpha1::Ant"]);
    assert!(output.code().contains("pub metadata: ObjectMeta,"));
}

#[test]
fn several_groups_get_modules_and_keep_the_short_paths_that_are_unambiguous() {
    let all = [plain("Ant"), plain("Bee"), crd("b.example", "Bee", json!({}))];
    let output =
        gives(stream(&all), &["a_example::v1::Ant", "a_example::v1::Bee", "b_example::v1::Bee"]);
    let exports = output.code().lines().filter(|it| it.contains("pub use super"));
    assert_eq!(Vec::from_iter(exports.map(str::trim)), ["pub use super::a_example::v1::Ant;"]);
}

#[test]
fn nested_types_are_shared_and_leave_spec_out_of_their_names() {
    let object = |properties| json!({ "type": "object", "properties": properties });
    let mut peer = object(json!({ "host": { "type": "string" } }));
    peer["description"] = json!("TLSPeer describes the other end.");
    let peers = json!({ "type": "array", "items": peer });
    let (mode, limit) = (json!({ "enum": ["a", "b"] }), object(json!({ "n": {} })));
    let all = [
        crd("a.example", "WebRoute", object(json!({ "to": peers, "limit": limit, "mode": mode }))),
        crd("a.example", "MailRoute", object(json!({ "from": peers, "limit": limit }))),
    ];
    let output = stream(&all).generate().unwrap();
    let mut found = paths(&output);
    found.sort_unstable();
    let names = [
        "MailRoute",
        "MailRouteSpec",
        "RouteLimit",
        "TlsPeer",
        "WebRoute",
        "WebRouteMode",
        "WebRouteSpec",
    ];
    assert_eq!(found, names.map(|it| format!("v1::{it}")));
}

#[test]
fn cel_rules_are_shown() {
    let rules = json!([{ "rule": "self.a <\n  self.b", "message": "a is *less*" }]);
    let spec =
        json!({ "type": "string", "pattern": "(?i)^\\pL+\\z", "x-kubernetes-validations": rules });
    let output = gives(stream(&[crd("a.example", "Ant", spec)]), &["v1::Ant", "v1::AntSpec"]);
    assert!(output.code().contains(r"/// - a is \*less\*: `self.a < self.b`"), "{}", output.code());
}

#[test]
fn a_pointer_or_the_dialect_option_reads_one_schema() {
    let port = json!({ "x-kubernetes-int-or-string": true });
    let text = format!("{}\n---\n{}", plain("Ant"), crd("a.example", "Bee", port.clone()));
    let at = |pointer: &str| Generator::new().edition(2).source(format!("a.yaml#{pointer}"), &text);
    gives(at("/0"), &["v1::Ant"]);
    let output =
        gives(at("/1/spec/versions/0/schema/openAPIV3Schema"), &["Bee", "IntegerOrString"]);
    assert_eq!(output.root_name(), Some("Bee"));
    let alone = Generator::new().edition(2).source("port.json", port.to_string());
    let output = gives(alone.dialect(Dialect::Kubernetes), &["Port"]);
    assert!(output.code().contains("pub enum Port"));
}

#[test]
fn what_gives_no_type_is_said_at_its_place() {
    let no_crd = "but no CustomResourceDefinition";
    says(stream(&[service(), service()]), &["Error 1", no_crd]);
    says(stream(&[plain("Ant")]).source("b.yaml", service().to_string()), &["Warning 1", no_crd]);
    says(stream(&[json!({}), json!({})]), &["Error 3 the file has several YAML documents"]);
    says(stream(&[service(), plain("")]), &["Error 3 `spec.names.kind` must be a string"]);
    let typo = crd("a.example", "Ant", json!({ "type": "strnig" }));
    says(stream(&[service(), service(), typo.clone()]), &["Error 5 unknown type"]);
    says(stream(&[plain("Ant"), typo]), &["Warning 3", "is defined again"]);
    let patch =
        json!({ "apiVersion": "apiextensions.k8s.io/v1", "kind": "CustomResourceDefinition" });
    says(stream(&[plain("Ant"), patch]), &["Warning 3", "patch"]);
    let keyless = crd("a.example", "Ant", json!({ "x-kubernetes-list-type": "map" }));
    says(stream(&[keyless]), &["Warning 1", "names no keys"]);
}

#[test]
fn edition_1_names_the_edition() {
    let one = stream(&[plain("Ant")]).edition(1);
    assert_eq!(paths(&one.generate().unwrap()), ["All"]);
    says(one, &["Warning 1", "use edition 2"]);
    says(stream(&[plain("Ant"), plain("Bee")]).edition(1), &["Error 3", "use edition 2"]);
}

#[test]
fn bounds_beyond_an_integer_format_are_reported() {
    let spec = json!({ "type": "integer", "format": "int32", "maximum": 1_u64 << 31 });
    says(stream(&[crd("a.example", "Ant", spec)]), &["Warning", "beyond the format `int32`"]);
}
