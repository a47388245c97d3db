//! Real APIs that must compile clean from their own files.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::{Value, json};

use crate::conformance::Project;
use crate::support::workspace;

/// The Heroku-style projects that have both a folder of schemata and a combined schema.
pub(super) const COMBINED: [&str; 3] = ["iruka", "laa-court-data-adaptor", "risu"];

pub(super) const PLATFORM_API: &str = "heroku/platform-api/schema.json";

fn project(name: &str, data: &Path, inputs: &[&str]) -> Project {
    let inputs = inputs.iter().map(|input| data.join(input)).collect();
    Project { name: name.to_owned(), inputs, documents: Vec::new() }
}

/// A project's folder of schemata, and its combined schema, within the data folder.
pub(super) fn both_sources(name: &str) -> [PathBuf; 2] {
    ["schemata", "schema.json"].map(|source| Path::new("heroku").join(name).join(source))
}

pub(super) fn heroku(data: &Path) -> Vec<Project> {
    let pair = |name| {
        let sources = both_sources(name).into_iter().zip(["folder", "combined"]);
        sources.map(move |(input, kind)| Project {
            name: format!("{name}-{kind}"),
            inputs: vec![data.join(input)],
            documents: Vec::new(),
        })
    };
    let own = project("awkward-links", workspace(), &["tests/requests/awkward.yaml"]);
    COMBINED.into_iter().flat_map(pair).chain([own]).collect()
}

pub(super) fn reschema(data: &Path) -> Vec<Project> {
    let service = ["reschema/service_test.yaml", "reschema/service_test_ref.yaml"];
    vec![
        project("bookstore", data, &["reschema/bookstore.yaml"]),
        project("service", data, &service),
    ]
}

/// The protocols that come with no documents.
pub(super) fn protocols(data: &Path) -> Vec<Project> {
    let one = |name| project(name, data, &[&format!("protocols/{name}/schema.json")]);
    ["compose", "dap"].map(one).into()
}

/// Resources of the Platform API, with documents from a later version of it.
pub(super) fn evolved(data: &Path) -> Result<Vec<Project>> {
    let file = data.join("cases/heroku.json");
    let text = fs::read(&file).with_context(|| format!("cannot read {file:?}"))?;
    let cases: Value = serde_json::from_slice(&text)?;
    let mut projects = Vec::new();
    // An app has no enum of its own, so a build stands in for that half.
    for (resource, key) in [("app", "added_later"), ("build", "status")] {
        let mut tests = cases[0]["tests"].as_array().into_iter().flatten();
        let test = tests.find(|test| test["description"] == resource && test["valid"] == true);
        let mut document =
            test.with_context(|| format!("no valid {resource}"))?["data"][resource].clone();
        document[key] = json!("unheard of");
        let input = format!("{PLATFORM_API}#/definitions/{resource}");
        projects.push(Project { documents: vec![document], ..project(resource, data, &[&input]) });
    }
    Ok(projects)
}
