//! The schemas of well-known protocols, and the documents that their authors publish.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::{Map, Value, json};

use crate::conformance::{json_files, work_folder};
use crate::support::write_if_changed;

/// The flags that let the cases reach the schemas. The URI of MCP's is made up, as it has none.
pub(super) fn flags(data: &Path) -> [String; 2] {
    [("http://cyclonedx.org/schema/", "cyclonedx"), ("https://mcp.invalid/", "mcp")].map(
        |(uri, folder)| format!("--map={uri}={}", data.join("protocols").join(folder).display()),
    )
}

/// Writes a case file for CycloneDX and the Model Context Protocol.
pub(super) fn case_file(data: &Path) -> Result<PathBuf> {
    let folder = data.join("protocols");
    let file = work_folder().join("protocols.json");
    let groups = json!([cyclonedx(&folder.join("cyclonedx"))?, mcp(&folder.join("mcp"))?]);
    write_if_changed(&file, &groups.to_string())?;
    Ok(file)
}

pub(super) fn read(file: &Path) -> Result<Value> {
    let read = || anyhow::Ok(serde_json::from_slice(&fs::read(file)?)?);
    read().with_context(|| format!("cannot read {file:?}"))
}

fn cyclonedx(folder: &Path) -> Result<Value> {
    // The data has only invalid documents, so the valid one is ours.
    let bill = json!({
        "bomFormat": "CycloneDX",
        "specVersion": "1.6",
        "metadata": {
            "timestamp": "2024-05-01T12:00:00Z",
            "authors": [{ "email": "build@example.com" }],
        },
        "components": [{
            "type": "library",
            "bom-ref": "anchor",
            "name": "anchor",
            "hashes": [{ "alg": "MD5", "content": "0123456789abcdef0123456789abcdef" }],
            "licenses": [{ "license": { "id": "MIT" } }, { "license": { "name": "Ours" } }],
        }],
        "dependencies": [{ "ref": "anchor", "dependsOn": [] }],
    });
    let mut tests = vec![json!({ "description": "a small bill", "data": bill, "valid": true })];
    for file in json_files(&folder.join("invalid"))? {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        tests.push(json!({ "description": name, "data": read(&file)?, "valid": false }));
    }
    let schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "allOf": [{ "$ref": "http://cyclonedx.org/schema/bom-1.6.schema.json" }],
    });
    Ok(json!({ "description": "CycloneDX", "schema": schema, "tests": tests }))
}

/// The examples are listed by definition, so the schema has a property for each definition.
fn mcp(folder: &Path) -> Result<Value> {
    let examples: Map<_, _> = serde_json::from_value(read(&folder.join("examples.json"))?)?;
    let (mut properties, mut tests) = (Map::new(), Vec::new());
    for (name, documents) in &examples {
        let reference = format!("https://mcp.invalid/schema.json#/$defs/{name}");
        properties.insert(name.clone(), json!({ "$ref": reference }));
        for document in documents.as_array().context("the examples are not in lists")? {
            tests.push(json!({ "description": name, "data": { name: document }, "valid": true }));
        }
    }
    let schema = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "type": "object",
        "properties": properties,
    });
    Ok(json!({ "description": "Model Context Protocol", "schema": schema, "tests": tests }))
}
