//! Which Rust types and names a schema gets.

mod additions;
mod client;
mod collections;
mod contracts;
mod edition2_names;
mod items;
mod kube;
mod kubernetes;
mod names;
mod only;
mod operations;
mod other_crates;
mod paging;
mod selectors;
mod shapes;

use schemacast_codegen::{Dialect, Error, Generator, Output};

/// Generates from a YAML schema in the file `root.yaml`.
fn generate(schema: &str, options: fn(Generator) -> Generator) -> Result<Output, Error> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("root.yaml");
    std::fs::write(&file, schema).unwrap();
    options(Generator::new().schema(file).dialect(Dialect::Draft2020_12).no_builders(true))
        .generate()
}

/// Each declaration on one line, without `pub`, docs or the map of undeclared properties.
fn outline(schema: &str) -> Vec<String> {
    let output = generate(schema, |it| it).unwrap();
    let mut declarations = Vec::<String>::new();
    let mut is_open = false;
    for line in output.code().lines().map(str::trim).filter(|line| !line.starts_with(['/', '#'])) {
        let start =
            ["pub struct ", "pub enum ", "pub type "].iter().find_map(|it| line.strip_prefix(it));
        if let Some(start) = start {
            declarations.push(start.replace("pub ", ""));
            is_open = !line.ends_with(';');
        } else if is_open {
            is_open = !matches!(line, "}" | ");");
            if line != "pub extra: BTreeMap<String, Value>," {
                declarations.last_mut().unwrap().extend([" ", &line.replace("pub ", "")]);
            }
        }
    }
    declarations.iter().map(|it| it.replace(", }", " }")).collect()
}

#[track_caller]
fn declares(schema: &str, expected: &[&str]) {
    assert_eq!(outline(schema), expected);
}
