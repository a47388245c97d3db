//! OpenAPI: small cases, whole descriptions, and the examples that their publishers give.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::protocols::read;
use crate::conformance::{Project, Source, json_files, work_folder};
use crate::support::{workspace, write_if_changed};

/// The sets that take minutes each to compile, and so run only when they are named.
pub(super) const ONLY_BY_NAME: [&str; 5] = [
    "openapi-discord",
    "openapi-github",
    "openapi-github-examples",
    "openapi-openai",
    "openapi-stripe",
];

/// A description that is too large to compile whole in every run.
struct Large {
    folder: &'static str,
    file: &'static str,
    /// Whether `examples.json` is beside it.
    has_examples: bool,
    /// The flags that choose the operations which every run lints.
    part: Option<&'static str>,
}

const LARGE: [Large; 4] = [
    Large {
        folder: "discord",
        file: "api.json",
        has_examples: false,
        part: Some("--only create_message --only list_messages"),
    },
    Large {
        folder: "github",
        file: "api.json",
        has_examples: true,
        part: Some("--only gists --only issues"),
    },
    Large {
        folder: "openai",
        file: "api.yaml",
        has_examples: false,
        part: Some("--only Audio --only Files --only createChatCompletion"),
    },
    // Its errors refer to most of its other types.
    Large { folder: "stripe", file: "api.yaml", has_examples: true, part: None },
];

/// A made-up URI for the folder of descriptions.
const SITE: &str = "https://openapi.invalid/";

/// A document for one of a description's schemas.
#[derive(Deserialize)]
struct Example {
    pointer: String,
    /// `request` or `response`.
    side: String,
    data: Value,
    valid: bool,
}

/// The flag that lets the cases reach the descriptions.
pub(super) fn flags(data: &Path) -> [String; 1] {
    [format!("--map={SITE}={}", data.join("openapi").display())]
}

/// The name, the source and the flags of each set.
pub(super) fn sets(data: &Path) -> Result<Vec<(String, Source, String)>> {
    let folder = data.join("openapi");
    let lint = "--client --features schemacast/client --lint --rust-editions 2024";
    let own = ["awkward", "foundry", "kennel", "post_office", "studio"].map(|name| {
        project(name.to_owned(), workspace().join(format!("tests/requests/openapi/{name}.yaml")))
    });
    let small = [
        ("openapi", Source::Cases(data.join("cases/openapi.json"))),
        ("openapi-samples", Source::Projects(samples(&folder.join("oas-examples"))?)),
        ("openapi-requests", Source::Projects(own.into())),
    ];
    let mut sets =
        Vec::from(small.map(|(name, source)| (name.to_owned(), source, lint.to_owned())));
    for Large { folder: name, file, has_examples, part } in LARGE {
        let source =
            || Source::Projects(vec![project(name.to_owned(), folder.join(name).join(file))]);
        sets.push((format!("openapi-{name}"), source(), lint.to_owned()));
        if let Some(only) = part {
            sets.push((format!("openapi-{name}-part"), source(), format!("{lint} {only}")));
        }
        if has_examples {
            let cases = Source::Cases(case_file(&folder, name, file)?);
            sets.push((format!("openapi-{name}-examples"), cases, String::new()));
        }
    }
    Ok(sets)
}

fn project(name: String, file: PathBuf) -> Project {
    Project { name, inputs: vec![file], documents: Vec::new() }
}

/// The small descriptions, which are in a folder for each version.
fn samples(folder: &Path) -> Result<Vec<Project>> {
    let mut projects = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot read {folder:?}"))? {
        let entry = entry?;
        let files = entry.path().join("json");
        for file in if files.is_dir() { json_files(&files)? } else { Vec::new() } {
            let (version, stem) = (entry.file_name(), file.file_stem().unwrap_or_default());
            projects
                .push(project(format!("{}-{}", version.display(), stem.display()), file.clone()));
        }
    }
    projects.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(projects)
}

/// Writes a case file for a description's examples, with a case for each side that has some.
fn case_file(folder: &Path, name: &str, file: &str) -> Result<PathBuf> {
    let examples: Vec<Example> =
        serde_json::from_value(read(&folder.join(name).join("examples.json"))?)?;
    let mut groups = Vec::new();
    for side in ["request", "response"] {
        let own: Vec<_> = examples.iter().filter(|it| it.side == side).collect();
        groups
            .extend((!own.is_empty()).then(|| group(&format!("{SITE}{name}/{file}"), side, &own)));
    }
    let path = work_folder().join(format!("openapi-{name}.json"));
    write_if_changed(&path, &Value::from(groups).to_string())?;
    Ok(path)
}

/// A description whose one body has a property for each schema that the examples are for.
fn group(uri: &str, side: &str, examples: &[&Example]) -> Value {
    let (mut keys, mut properties, mut tests) = (Map::new(), Map::new(), Vec::new());
    for Example { pointer, data, valid, .. } in examples {
        let next = format!("p{}", keys.len());
        let key = keys.entry(pointer).or_insert(next.into()).as_str().unwrap_or_default();
        properties.insert(key.to_owned(), json!({ "$ref": format!("{uri}{pointer}") }));
        tests.push(json!({ "description": pointer, "data": { key: data }, "valid": valid }));
    }
    let schema = json!({ "type": "object", "properties": properties });
    let body =
        json!({ "description": side, "content": { "application/json": { "schema": schema } } });
    let (place, operation) = match side {
        "request" => ("requestBody", json!({ "requestBody": body, "responses": {} })),
        _ => ("responses/200", json!({ "responses": { "200": body } })),
    };
    json!({
        "description": format!("{side} examples"),
        "schema": { "openapi": "3.0.3", "paths": { "/": { "post": operation } } },
        "root": format!("#/paths/~1/post/{place}/content/application~1json/schema"),
        "tests": tests,
    })
}
