//! The compliant sets of the Overlay Specification: a description, an overlay and their result.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use schemacast_codegen::Generator;
use serde_json::Value;

/// The name of the set.
pub(super) const NAME: &str = "overlays";

/// Prints the outcome, and tells whether the set passes. `filter` picks cases by a part of their name.
pub(super) fn check(data: &Path, filter: Option<&str>) -> bool {
    let outcome = run(&data.join(NAME), filter.unwrap_or_default());
    match &outcome {
        Ok(0) => println!("skipped  {NAME}, of which --filter picks none"),
        Ok(count) => println!("pass  {NAME}: {count} overlays give the published result"),
        Err(error) => println!("FAIL  {NAME}: {error:#}"),
    }
    outcome.is_ok()
}

fn run(folder: &Path, filter: &str) -> Result<usize> {
    let entries = fs::read_dir(folder).with_context(|| folder.display().to_string())?;
    let paths = entries.map(|entry| Ok(entry?.path()));
    let mut cases: Vec<PathBuf> = paths.collect::<Result<_>>()?;
    cases.retain(|case| case.is_dir());
    ensure!(!cases.is_empty(), "{} has no cases", folder.display());
    cases.retain(|case| case.file_name().unwrap_or_default().to_string_lossy().contains(filter));
    cases.sort();
    for case in &cases {
        compare(case).with_context(|| case.display().to_string())?;
    }
    Ok(cases.len())
}

/// Another YAML parser than the generator's reads the expected result.
fn compare(case: &Path) -> Result<()> {
    let generator = Generator::new().schema(case.join("openapi.yaml"));
    let found = generator.overlay(case.join("overlay.yaml")).overlaid()?;
    let found = found.into_iter().flatten().next().context("there is no result")?;
    let text = fs::read_to_string(case.join("output.yaml"))?;
    let expected: Value =
        serde_json::to_value(serde_norway::from_str::<serde_norway::Value>(&text)?)?;
    ensure!(found == expected, "the result is {found:#}\nand not {expected:#}");
    Ok(())
}
