//! Writes each case's schema, documents and generated code into one folder.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use schemacast_codegen::Generator;
use serde_json::{Value, json};

use super::release::Release;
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

/// A schema and its valid documents.
struct Case {
    /// The name of its modules and files.
    name: String,
    schema: String,
    documents: Vec<String>,
}

impl Case {
    /// Writes the schema, the documents, and the code of both generators in edition 2.
    fn write(&self, release: &Release) -> Result<()> {
        let schema = file(&self.name, "json");
        write_if_changed(&schema, &self.schema)?;
        write_if_changed(&file(&self.name, "documents"), &serde_json::to_string(&self.documents)?)?;
        self.generate(2, "today.rs")?;
        let flags = ["--edition=2", "--root-name=Root", "--no-builders", "--crate-path=::released"];
        let released = release.command.generate(&[schema], &flags)?;
        write_if_changed(&file(&self.name, "released.rs"), &released)
    }

    fn generate(&self, edition: u32, extension: &str) -> Result<()> {
        let generator = Generator::new().schema(file(&self.name, "json")).edition(edition);
        let output = generator.root_name("Root").no_builders(true).generate()?;
        write_if_changed(&file(&self.name, extension), output.code())
    }
}

/// The file's name without its version.
fn module_name(stem: &str) -> String {
    let name = stem.split(|c: char| c == '.' || c.is_ascii_digit()).next().unwrap_or(stem);
    name.trim_end_matches('-').replace('-', "_")
}

fn file(name: &str, extension: &str) -> PathBuf {
    work_folder("cases").join(format!("{name}.{extension}"))
}

/// Prepares every case for every contender.
pub(super) fn prepare(data: &Path, release: &Release) -> Result<()> {
    let mut cases = compared(data)?;
    for case in &cases {
        case.write(release)?;
    }
    let schemas = Vec::from_iter(cases.iter().map(|case| file(&case.name, "json")));
    let with_paths =
        cases.iter().zip(&schemas).map(|(case, path)| format!("{} {path:?}", case.name));
    write_list("compared", with_paths)?;
    process::output(process::bench_cargo("run").args(["--bin", "typify-types"]).args(schemas))?;

    for (name, mut schema, size, document) in growing() {
        schema["$schema"] = "https://json-schema.org/draft/2020-12/schema".into();
        let documents = [size, 10 * size].map(|size| document(size).to_string()).into();
        let case = Case { name: name.to_owned(), schema: schema.to_string(), documents };
        case.write(release)?;
        cases.push(case);
    }
    for case in &cases {
        case.generate(1, "edition1.rs")?;
    }
    write_list("all", cases.into_iter().map(|case| case.name))
}

/// Prepares the compared cases whose names contain `filter`, for today's code and the release's.
pub(super) fn prepare_without_peers(data: &Path, release: &Release, filter: &str) -> Result<()> {
    let mut cases = compared(data)?;
    cases.retain(|case| case.name.contains(filter));
    ensure!(!cases.is_empty(), "no case's name has {filter:?}");
    for case in &cases {
        case.write(release)?;
    }
    write_list("all", cases.into_iter().map(|case| case.name))
}

/// The cases on which the peers run too.
fn compared(data: &Path) -> Result<Vec<Case>> {
    let read = |name: &str| {
        let path = data.join(name);
        fs::read_to_string(&path).with_context(|| format!("cannot read {path:?}"))
    };
    let mut cases = vec![Case {
        name: "health".to_owned(),
        schema: read("health/schema.json")?,
        documents: vec![read("health/unhealthy.json")?],
    }];
    for stem in CORPUS {
        let [group]: [Group; 1] =
            serde_json::from_str(&read(&format!("schemastore/{stem}.json"))?)?;
        let valid = group.tests.iter().filter(|test| test.valid == Some(true));
        cases.push(Case {
            name: module_name(stem),
            schema: group.schema.get().to_owned(),
            documents: valid.map(|test| test.data.to_string()).collect(),
        });
    }
    let (schema, documents) = github::case(data)?;
    cases.push(Case { name: "github".to_owned(), schema: schema.to_string(), documents });
    Ok(cases)
}

/// Writes the call of `cases!` that a crate in `xtask/bench/` includes.
fn write_list(name: &str, entries: impl Iterator<Item = String>) -> Result<()> {
    let entries = Vec::from_iter(entries).join(" ");
    write_if_changed(&file(name, "rs"), &format!("cases!({entries});\n"))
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
