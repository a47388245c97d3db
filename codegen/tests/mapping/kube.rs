//! Which types `--kube` makes resources, and what it refuses. `tests/ecosystem/` runs them with kube.

use schemacast_codegen::Generator;
use serde_json::{Value, json};

use crate::kubernetes::{crd, paths, says, stream};

const SCHEMA: &str = "/spec/versions/0/schema/openAPIV3Schema";

fn kind(name: &str) -> Value {
    let mut crd = crd("a.example", name, json!({}));
    crd["spec"]["names"]["plural"] = json!(format!("{}s", name.to_lowercase()));
    crd
}

/// The kind `Ant`, with `key` set in the object at `pointer`.
fn ant_with(pointer: &str, key: &str, value: Value) -> Generator {
    let mut crd = kind("Ant");
    crd.pointer_mut(pointer).unwrap()[key] = value;
    stream(&[crd]).kube(true)
}

/// The types that implement `kube::Resource`.
#[track_caller]
fn resources(generator: Generator) -> Vec<String> {
    let output = generator.generate().unwrap();
    let calls = output.code().split("rt::kube_resource!(").skip(1);
    calls.map(|call| call.split_whitespace().next().unwrap().to_owned()).collect()
}

#[test]
fn each_generated_kind_is_a_resource() {
    let both = || stream(&[kind("Ant"), kind("Bee")]);
    assert!(!both().generate().unwrap().code().contains("kube"));
    assert_eq!(resources(both().kube(true)), ["Ant", "Bee"]);
    assert_eq!(resources(both().kube(true).only("Bee")), ["Bee"]);
    assert_eq!(resources(both().kube(true).replace("Ant", "crate::Ant")), ["Bee"]);
    assert_eq!(resources(both().kube(true).rename("Ant", "Emmet")), ["Emmet", "Bee"]);
    let picked = Generator::new().source(format!("a.json#{SCHEMA}"), kind("Ant").to_string());
    assert_eq!(resources(picked.edition(2).kube(true)), ["Ant"]);
}

#[test]
fn no_object_meta_is_generated() {
    let short = json!({ "properties": { "name": { "type": "string", "maxLength": 9 } } });
    let embedded =
        json!({ "x-kubernetes-embedded-resource": true, "properties": { "metadata": short } });
    let generator = ant_with(SCHEMA, "properties", json!({ "metadata": short, "spec": embedded }));
    let output = generator.generate().unwrap();
    assert_eq!(paths(&output), ["v1::Ant", "v1::AntSpec", "v1::NonEmptyString"]);
    assert!(!output.code().contains("struct ObjectMeta"));
    assert!(output.code().contains("pub metadata: ::kube::core::ObjectMeta,"));
    assert!(output.code().contains("pub metadata: Option<::kube::core::ObjectMeta>,"));
}

#[test]
fn a_kind_with_alternatives_is_still_a_struct() {
    let branch = |tag: &str| json!({ "required": ["tag"], "properties": { "tag": { "enum": [tag] }, tag: {} } });
    let branches = json!([branch("a"), branch("b")]);
    let named = json!([{ "properties": { "metadata": { "required": ["name"] } } }]);
    for (keyword, value) in [
        ("oneOf", branches.clone()),
        ("anyOf", branches.clone()),
        ("allOf", json!([{ "oneOf": branches }])),
        ("allOf", named),
    ] {
        assert_eq!(resources(ant_with(SCHEMA, keyword, value)), ["Ant"], "{keyword}");
    }
}

#[test]
fn the_option_needs_edition_2_and_a_crd() {
    let first = stream(&[kind("Ant")]).edition(1).kube(true).generate().unwrap_err();
    assert!(first.to_string().contains("the option `kube` needs edition 2"), "{first}");
    let plain = Generator::new().edition(2).kube(true).source("pet.yaml", "type: object");
    says(plain, &["Error", "`kube` needs a CustomResourceDefinition"]);
}

#[test]
fn what_gives_no_url_is_refused() {
    let names = |plural| ant_with("/spec/names", "plural", plural);
    says(names(Value::Null), &["Error 1 `spec.names.plural` is missing", "`kube`"]);
    says(ant_with("/spec", "scope", json!("cluster")), &["Error 1", "`Namespaced` or `Cluster`"]);
    for generator in [
        names(json!("ants?watch=1")),
        ant_with("/spec", "group", json!("..")),
        ant_with("/spec/versions/0", "name", json!("v1/secrets")),
    ] {
        says(generator.clone(), &["Error 1", "cannot be part of a resource's URL"]);
        assert!(generator.kube(false).generate().is_ok());
    }
}

#[test]
fn a_kind_whose_metadata_has_another_type_is_refused() {
    let replaced = stream(&[kind("Ant")]).kube(true);
    let replaced = replaced.replace(format!("#{SCHEMA}/properties/metadata"), "crate::Meta");
    says(replaced, &["Error 1", "cannot implement `kube::Resource`"]);
}
