//! The CRDs of Gateway API, and its example resources with the verdicts of an independent validator.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use schemacast_codegen::Generator;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::conformance::{run_program, work_folder};
use crate::oracle::{Options, Oracle};
use crate::support::write_if_changed;

/// The name of the set.
pub(super) const NAME: &str = "kubernetes";

/// Prints the outcome, and tells whether the set passes.
pub(super) fn check(data: &Path) -> bool {
    let outcome = run(&data.join(NAME));
    match &outcome {
        Ok(summary) => println!("pass  {NAME}: {summary}"),
        Err(error) => println!("FAIL  {NAME}: {error:#}"),
    }
    outcome.is_ok()
}

fn run(folder: &Path) -> Result<String> {
    let output = Generator::new().edition(2).schema(folder.join("crds")).generate()?;
    ensure!(output.warnings().is_empty(), "the generator warns: {:#?}", output.warnings());
    let resources = documents(&folder.join("resources.yaml"))?;
    let options = Options { dialect: "draft-04", check_formats: Some(true), folders: Vec::new() };
    let mut oracle = Oracle::start()?;

    let (mut calls, mut cases) = (Vec::new(), Vec::new());
    let (mut published, mut published_valid) = (0, 0);
    for Kind { api_version, version, kind, schema } in kinds(&folder.join("crds"))? {
        calls.push(format!("$read!(kubernetes::{version}::{kind});\n"));
        let is_own = |it: &&Value| it["apiVersion"] == api_version && it["kind"] == kind;
        let own = Vec::from_iter(resources.iter().filter(is_own).cloned());
        let all = [own.clone(), own.iter().flat_map(changed_resources).collect()].concat();
        let findings = oracle.findings(&schema, &options, &all)?.map_err(anyhow::Error::msg)?;
        for (index, (resource, findings)) in all.into_iter().zip(findings).enumerate() {
            let is_valid = findings.is_empty() && meets_extensions(&schema, &resource);
            published_valid += usize::from(is_valid && index < own.len());
            cases.push((resource, is_valid));
        }
        published += own.len();
    }
    ensure!(published == resources.len(), "only {published} resources have a CRD");

    let file = work_folder().join("kubernetes.json");
    write_if_changed(&file, &serde_json::to_string(&cases)?)?;
    let list =
        format!("macro_rules! for_each_kind {{ ($read:ident) => {{\n{}}}; }}", calls.concat());
    let main = include_str!("../../programs/kubernetes.rs");
    run_program(NAME, &[output.code(), &list].concat(), main, &file)?;
    let valid = cases.iter().filter(|(_, is_valid)| *is_valid).count() - published_valid;
    Ok(format!(
        "{} versions of kinds, {published} resources ({published_valid} valid), \
         {} changed copies ({valid} valid)",
        calls.len(),
        cases.len() - published
    ))
}

/// One version of a kind.
struct Kind {
    api_version: String,
    version: String,
    kind: String,
    schema: Value,
}

fn kinds(folder: &Path) -> Result<Vec<Kind>> {
    let mut kinds = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot read {folder:?}"))? {
        let all = documents(&entry?.path())?;
        for crd in all.iter().filter(|it| it["kind"] == "CustomResourceDefinition") {
            let text =
                |value: &Value| value.as_str().map(str::to_owned).context("a name is missing");
            for entry in crd["spec"]["versions"].as_array().into_iter().flatten() {
                let version = text(&entry["name"])?;
                kinds.push(Kind {
                    api_version: format!("{}/{version}", text(&crd["spec"]["group"])?),
                    version,
                    kind: text(&crd["spec"]["names"]["kind"])?,
                    schema: entry["schema"]["openAPIV3Schema"].clone(),
                });
            }
        }
    }
    Ok(kinds)
}

fn documents(file: &Path) -> Result<Vec<Value>> {
    let text = fs::read_to_string(file).with_context(|| format!("cannot read {file:?}"))?;
    let all = serde_norway::Deserializer::from_str(&text).map(Value::deserialize);
    Ok(all.collect::<Result<Vec<_>, _>>()?.into_iter().filter(|it| !it.is_null()).collect())
}

/// Whether a value meets what the validator does not know: list types, and the width of `int32`.
fn meets_extensions(schema: &Value, value: &Value) -> bool {
    let identity = |item: &Value| match schema["x-kubernetes-list-map-keys"].as_array() {
        Some(keys) => Value::from_iter(keys.iter().filter_map(Value::as_str).map(|key| {
            item.get(key).unwrap_or(&schema["items"]["properties"][key]["default"]).clone()
        })),
        None => item.clone(),
    };
    match value {
        Value::Array(items) => {
            let identities = Vec::from_iter(items.iter().map(identity));
            let repeats = (0..items.len()).any(|at| identities[..at].contains(&identities[at]));
            !(repeats && matches!(schema["x-kubernetes-list-type"].as_str(), Some("set" | "map")))
                && items.iter().all(|item| meets_extensions(&schema["items"], item))
        }
        Value::Object(members) => members.iter().all(|(key, member)| {
            let own = schema["properties"].get(key);
            meets_extensions(own.unwrap_or(&schema["additionalProperties"]), member)
        }),
        Value::Number(number) if schema["format"] == "int32" => {
            number.as_i64().is_some_and(|it| i32::try_from(it).is_ok())
        }
        _ => true,
    }
}

/// Copies of a resource with one change in its `spec`.
fn changed_resources(resource: &Value) -> Vec<Value> {
    let changed = resource.get("spec").map(changed).unwrap_or_default();
    changed.into_iter().map(|spec| with(resource, "spec", spec)).collect()
}

/// Values that differ from `value` in one place.
fn changed(value: &Value) -> Vec<Value> {
    let mut all = Vec::new();
    match value {
        Value::Object(members) => {
            for (key, member) in members {
                let mut fewer = members.clone();
                fewer.remove(key);
                all.push(fewer.into());
                all.extend(changed(member).into_iter().map(|it| with(value, key, it)));
            }
        }
        Value::Array(items) => {
            all.push(items.iter().chain(items.first()).cloned().collect());
            for (index, item) in items.iter().enumerate() {
                all.extend(changed(item).into_iter().map(|it| with(value, index, it)));
            }
        }
        Value::Number(_) => all.extend([json!(0), json!(1_u64 << 31)]),
        Value::String(text) => all.push(json!(format!("{text} !"))),
        Value::Null | Value::Bool(_) => all.push(json!(1)),
    }
    all
}

fn with(value: &Value, index: impl serde_json::value::Index, part: Value) -> Value {
    let mut copy = value.clone();
    copy[index] = part;
    copy
}
