//! The option `import`. `tests/projects/imports.rs` compiles what it gives.

mod errors;
mod projects;
mod types;

use std::fs;
use std::path::PathBuf;

use schemacast_codegen::{Error, Generator, Output, Project};
use tempfile::TempDir;

const DRAFT: &str = "$schema: http://json-schema.org/draft-07/schema#\n";

const PLACES: &str = "
title: Address
type: object
required: [zip]
properties:
  zip: { $ref: '#/definitions/zip' }
  kind: { enum: [home, work] }
definitions:
  zip: { type: string, pattern: '^[0-9]{5}$' }
  zips: { type: array, items: { $ref: '#/definitions/zip' } }
  country: { enum: [de, fr] }
";

const TO_ADDRESS: &str = "required: [to]\nproperties: { to: { $ref: common/places.yaml } }";

/// A folder with `common/places.yaml` in it.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.schema("common/places.yaml", PLACES);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Writes a schema of draft-07.
    fn schema(&self, name: &str, text: &str) {
        self.write(name, &format!("{DRAFT}{text}"));
    }

    /// A generator for this schema, as `order.yaml`, that imports `common/places.yaml`.
    fn order(&self, text: &str) -> Generator {
        self.schema("order.yaml", text);
        let generator = Generator::new().edition(2).schema(self.path("order.yaml"));
        generator.import(self.path("common/places.yaml"), "common::types")
    }

    /// Generates a module of the project in this folder.
    fn module(&self, project: &str, name: &str) -> Result<Output, Error> {
        let project = Project::open(self.path(project).join("schemacast.toml"))?;
        let module = project.modules().iter().find(|module| module.name() == name).unwrap();
        module.generator().generate()
    }
}

/// Each item as a line, with the type of an alias or the fields of a struct.
fn outline(output: &Output) -> Vec<String> {
    let lines = output.items().iter().map(|item| {
        let fields = item.fields().iter().filter(|field| field.name() != "extra");
        let fields = fields.map(|field| format!(" {}: {};", field.name(), field.rust_type()));
        let target = item.rust_type().map(|ty| format!(" = {ty}")).unwrap_or_default();
        format!("{}{target}{}", item.path(), String::from_iter(fields))
    });
    lines.collect()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}
