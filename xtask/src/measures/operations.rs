//! The requests of real OpenAPI descriptions, and of the operations that other generators get wrong.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use schemacast_codegen::{Generator, ItemKind};

use super::protocols::read;
use crate::conformance::run_program;

const METHODS: [&str; 8] = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

/// The share of operations that must get a request, in percent.
const MIN_SHARE: usize = 99;

// These descriptions are YAML, which is not read here. They have this many operations.
const STRIPE_OPERATIONS: usize = 468;
const OPENAI_OPERATIONS: usize = 288;

/// Checks each of the eleven operations against what its description says.
pub(super) fn faults_are_avoided(data: &Path) -> Result<()> {
    let description = data.join("faults/operations.json");
    let output = Generator::new().edition(2).schema(&description).generate()?;
    ensure!(output.warnings().is_empty(), "there are warnings: {:?}", output.warnings());
    run_program("depot", output.code(), include_str!("../../programs/depot.rs"), &description)
}

/// Checks that nearly all operations get a request, and that each of the rest gets a warning.
pub(super) fn nearly_all_are_requests(data: &Path) -> Result<()> {
    let folder = data.join("openapi");
    let mut examples = Vec::new();
    for version in ["2.0", "3.0", "3.1"] {
        for entry in fs::read_dir(folder.join("oas-examples").join(version).join("json"))? {
            examples.push(entry?.path());
        }
    }
    let one = |file| vec![folder.join(file)];
    for (name, files, known) in [
        ("GitHub", one("github/api.json"), None),
        ("Stripe", one("stripe/api.yaml"), Some(STRIPE_OPERATIONS)),
        ("OpenAI", one("openai/api.yaml"), Some(OPENAI_OPERATIONS)),
        ("Discord", one("discord/api.json"), None),
        ("oas-examples", examples, None),
    ] {
        let declared =
            known.map_or_else(|| files.iter().map(|it| count_operations(it)).sum(), Ok)?;
        let (mut requests, mut left_out) = (0, 0);
        for file in &files {
            let output = Generator::new().edition(2).schema(file).no_builders(true).generate();
            let output = output.with_context(|| format!("cannot generate {file:?}"))?;
            let all = output.items().iter().filter(|it| it.kind() == ItemKind::Request);
            // An operation's further requests point at a media type, and not at a method.
            let is_first = |pointer: &str| {
                pointer.rsplit_once('/').is_some_and(|(_, last)| METHODS.contains(&last))
            };
            requests += all.filter(|request| is_first(request.pointer())).count();
            let reasons =
                output.warnings().iter().map(|it| it.message().split_once(", so the operation "));
            left_out +=
                BTreeSet::from_iter(reasons.flatten().map(|(_, operation)| operation)).len();
        }
        println!("      {name}: {requests} requests for {declared} operations");
        ensure!(requests * 100 >= declared * MIN_SHARE, "{name} has too few requests");
        ensure!(requests + left_out == declared, "{name} has {left_out} warnings for the rest");
    }
    Ok(())
}

fn count_operations(file: &Path) -> Result<usize> {
    let description = read(file)?;
    let items = description["paths"].as_object().into_iter().flatten().map(|(_, item)| {
        let pointer = item["$ref"].as_str().and_then(|it| it.strip_prefix('#'));
        pointer.and_then(|it| description.pointer(it)).unwrap_or(item)
    });
    Ok(items.map(|item| METHODS.iter().filter(|it| item.get(it).is_some()).count()).sum())
}
