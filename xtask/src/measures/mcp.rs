//! The Model Context Protocol's examples, through the types that a user gets by default.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use schemacast_codegen::Generator;
use serde_json::Value;

use super::protocols::read;
use crate::conformance::run_program;

/// How many examples there are, and how many are results that their properties tell apart.
const COUNTS: (usize, usize) = (129, 15);

/// Checks that each example round-trips, and that each result gets its own variant of
/// `ServerResult` unless the catch-all `Result` declares all its properties too.
pub(super) fn examples_hold(data: &Path) -> Result<()> {
    let [schema, examples] =
        ["schema.json", "examples.json"].map(|it| data.join("protocols/mcp").join(it));
    let output = Generator::new().edition(2).schema(&schema).no_builders(true).generate()?;
    let definitions = &read(&schema)?["$defs"];
    let branches = definitions["ServerResult"]["anyOf"].as_array().context("it has no union")?;
    let declares = |name: &str, key: &str| definitions[name]["properties"].get(key).is_some();

    let (mut all, mut results) = (Vec::new(), Vec::new());
    for (name, documents) in
        serde_json::from_value::<BTreeMap<String, Vec<Value>>>(read(&examples)?)?
    {
        let pointer = format!("#/$defs/{name}");
        let item = output.items().iter().find(|item| item.pointer() == pointer);
        let ty = item.with_context(|| format!("`{name}` has no type"))?.path();
        let is_result = branches.iter().any(|branch| branch["$ref"] == pointer);
        for (index, document) in documents.iter().enumerate() {
            let call = format!("$check!({name:?}, {index}, mcp::{ty});\n");
            let mut keys = document.as_object().into_iter().flatten().map(|(key, _)| key);
            if is_result && keys.any(|key| declares(&name, key) && !declares("Result", key)) {
                results.push(call.clone());
            }
            all.push(call);
        }
    }
    let counts = (all.len(), results.len());
    ensure!(counts == COUNTS, "there are {counts:?} examples and results");

    let list = |name, calls: Vec<String>| {
        format!("macro_rules! {name} {{ ($check:ident) => {{\n{}}}; }}\n", calls.concat())
    };
    let code = [output.code(), &list("for_each_example", all), &list("for_each_result", results)];
    run_program("mcp", &code.concat(), include_str!("../../programs/mcp.rs"), &examples)
}
