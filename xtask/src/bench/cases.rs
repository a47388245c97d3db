//! Writes each case's schema, documents and generated code into one folder.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use schemacast_codegen::Generator;
use serde_json::{Value, json};

use super::{github, process, work_folder};
use crate::conformance::Group;
use crate::support::write_if_changed;

/// Schemas that typify can compile: four with many unions, four with many patterns, two plain.
const CORPUS: [&str; 10] = [
    "component",
    "devup",
    "tmuxinator",
    "vs-nesting",
    "abc-inventory-module-data-3.0.0",
    "azure-iot-edge-deployment-1.0",
    "bxci.schema-2.0.0",
    "zarf",
    "aurora-1.1",
    "dependabot",
];

/// The cases on which the peers run too, by module name.
pub(super) fn compared() -> Vec<String> {
    ["health"].into_iter().chain(CORPUS).chain(["github"]).map(module_name).collect()
}

/// The file's name without its version.
fn module_name(stem: &str) -> String {
    let name = stem.split(|c: char| c == '.' || c.is_ascii_digit()).next().unwrap_or(stem);
    name.trim_end_matches('-').replace('-', "_")
}

pub(super) fn file(name: &str, extension: &str) -> PathBuf {
    work_folder("cases").join(format!("{name}.{extension}"))
}

pub(super) fn prepare(data: &Path) -> Result<()> {
    let read = |name: &str| {
        let path = data.join(name);
        fs::read_to_string(&path).with_context(|| format!("cannot read {path:?}"))
    };
    write("health", &read("health/schema.json")?, &[read("health/unhealthy.json")?])?;
    for stem in CORPUS {
        let [group]: [Group; 1] =
            serde_json::from_str(&read(&format!("schemastore/{stem}.json"))?)?;
        let valid = group
            .tests
            .iter()
            .filter(|test| test.valid == Some(true))
            .map(|test| test.data.to_string());
        write(&module_name(stem), group.schema.get(), &valid.collect::<Vec<_>>())?;
    }
    let (schema, documents) = github::case(data)?;
    write("github", &schema.to_string(), &documents)?;
    let mut names = compared();
    let with_paths = names.iter().map(|name| format!("{name} {:?}", file(name, "json")));
    let with_paths = Vec::from_iter(with_paths).join(" ");
    write_if_changed(&file("compared", "rs"), &format!("cases!({with_paths});\n"))?;
    let schemas = names.iter().map(|name| file(name, "json"));
    process::output(process::bench_cargo("run").args(["--bin", "typify-types"]).args(schemas))?;

    for (name, mut schema, size, document) in growing() {
        schema["$schema"] = "https://json-schema.org/draft/2020-12/schema".into();
        write(name, &schema.to_string(), &[size, 10 * size].map(|n| document(n).to_string()))?;
        names.push(name.to_owned());
    }
    write_if_changed(&file("all", "rs"), &format!("cases!({});\n", names.join(" ")))
}

fn write(name: &str, schema: &str, documents: &[String]) -> Result<()> {
    write_if_changed(&file(name, "json"), schema)?;
    write_if_changed(&file(name, "documents"), &serde_json::to_string(documents)?)?;
    let generator = Generator::new().schema(file(name, "json")).root_name("Root").no_builders(true);
    write_if_changed(&file(name, "edition1.rs"), generator.clone().edition(1).generate()?.code())?;
    write_if_changed(&file(name, "schemacast.rs"), generator.edition(2).generate()?.code())
}

/// A name, a schema, the smaller size, and the document of a size.
type Growing = (&'static str, Value, usize, fn(usize) -> Value);

fn growing() -> [Growing; 6] {
    let list = |item: Value| json!({ "type": "array", "items": item, "uniqueItems": true });
    let record = json!({
        "type": "object",
        "properties": { "id": { "type": "integer" }, "tags": list(json!({ "type": "string" })) },
    });
    // The property that tells the branches apart comes after the nested one.
    let union = |keyword: &str, marks: [Value; 2]| {
        let branch = |mark| {
            let properties = json!({ "inner": { "$ref": "#" }, "mark": mark });
            json!({ "type": "object", "properties": properties, "required": ["mark"] })
        };
        json!({ keyword: marks.map(branch) })
    };
    let tagged = union("oneOf", [json!({ "const": "a" }), json!({ "const": "b" })]);
    let overlapping =
        union("oneOf", ["^a", "b$"].map(|it| json!({ "type": "string", "pattern": it })));
    fn nested(depth: usize) -> Value {
        (1..depth).fold(json!({ "mark": "b" }), |inner, _| json!({ "inner": inner, "mark": "b" }))
    }
    fn record_at(id: usize) -> Value {
        json!({ "id": id, "tags": ["a", format!("{id:06}")] })
    }
    [
        ("unique_strings", list(json!({ "type": "string" })), 2000, |size| {
            (0..size).map(|n| format!("{:06}", n * 7919 % size)).collect()
        }),
        ("unique_objects", list(record), 1000, |size| (0..size).map(record_at).collect()),
        ("open_map", json!({ "type": "object" }), 1000, |size| {
            (0..size).map(|n| (format!("key{n:06}"), record_at(n))).collect()
        }),
        ("nested_tagged_unions", tagged, 12, nested),
        ("nested_overlapping_unions", overlapping, 12, nested),
        (
            "hostile_string",
            json!({ "type": "string", "not": { "pattern": "^(a+)+$" } }),
            10_000,
            |size| ("a".repeat(size) + "!").into(),
        ),
    ]
}
