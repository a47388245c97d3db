//! A folder of schemas and overlays.

use std::fs;
use std::path::PathBuf;

use schemacast_codegen::{Diagnostic, Generator, Output};
use serde_json::Value;
use tempfile::TempDir;

pub(crate) const PET: &str = "\
$schema: http://json-schema.org/draft-07/schema#
type: object
required: [name]
properties:
  name: { type: string }
  age: { type: integer }
";

/// An overlay of version 1.1, whose first action is on line 4.
pub(crate) fn overlay(actions: &str) -> String {
    format!("overlay: 1.1.0\ninfo: {{ title: Fixes, version: 1.0 }}\nactions:\n{actions}\n")
}

pub(crate) struct Project(TempDir);

impl Project {
    pub(crate) fn new(files: &[(&str, &str)]) -> Self {
        let project = Self(TempDir::new().unwrap());
        for (name, text) in files {
            let path = project.path(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        project
    }

    /// Has `pet.yaml` and `fixes.yaml`.
    pub(crate) fn of(schema: &str, overlay: &str) -> Self {
        Self::new(&[("pet.yaml", schema), ("fixes.yaml", overlay)])
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Reads these inputs with `fixes.yaml`.
    pub(crate) fn reading(&self, inputs: &[&str]) -> Generator {
        let generator = Generator::new().edition(2).overlay(self.path("fixes.yaml"));
        inputs.iter().map(|input| self.path(input)).fold(generator, Generator::schema)
    }

    pub(crate) fn generator(&self) -> Generator {
        self.reading(&["pet.yaml"])
    }

    /// What becomes of `pet.yaml`.
    pub(crate) fn result(&self) -> Value {
        self.generator().overlaid().unwrap().remove(0).unwrap()
    }

    /// Each as `file:line:column: severity: message`, without the folder.
    pub(crate) fn describe(&self, diagnostics: &[Diagnostic]) -> Vec<String> {
        let folder = self.path("").display().to_string();
        let describe = |found: &Diagnostic| {
            let file = found.file().map(|file| file.display().to_string()).unwrap_or_default();
            let line = found.line().unwrap_or(0);
            let column = found.column().unwrap_or(0);
            format!("{file}:{line}:{column}: {}: {}", found.severity(), found.message())
        };
        diagnostics.iter().map(|found| describe(found).replace(&folder, "")).collect()
    }

    pub(crate) fn findings(&self) -> Vec<String> {
        self.describe(&self.generator().check())
    }
}

/// The output of a run that has no warning.
#[track_caller]
pub(crate) fn quiet(generator: Generator) -> Output {
    let output = generator.generate().unwrap();
    assert_eq!(output.warnings(), []);
    output
}

/// The keys of the fields of the type `path`.
#[track_caller]
pub(crate) fn keys(output: &Output, path: &str) -> Vec<String> {
    let paths = Vec::from_iter(output.items().iter().map(|item| item.path()));
    let item = output.items().iter().find(|item| item.path() == path);
    let item = item.unwrap_or_else(|| panic!("no {path} in {paths:?}"));
    item.fields().iter().filter_map(|field| field.key().map(str::to_owned)).collect()
}
