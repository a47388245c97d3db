//! What the targets share.

pub mod code;
pub mod mutate;

use std::{env, fs, process};

use schemacast_codegen::{Dialect, Error, Generator};

#[derive(schemacast::Schema)]
#[schema(path = "schemas/api.yaml", module = api, edition = 2, no_builders)]
pub struct Api;

/// Generates from a file with this content, and renders the diagnostics. The content's length picks
/// the edition.
pub fn generate(extension: &str, content: &[u8], dialect: Dialect) -> Result<(), String> {
    let path = env::temp_dir().join(format!("schemacast-fuzz-{}.{extension}", process::id()));
    fs::write(&path, content).expect("the temporary folder is writable");
    let edition = 1 + content.len() as u32 % 2;
    let result = Generator::new().edition(edition).schema(&path).dialect(dialect).generate();
    fs::remove_file(&path).expect("the file was just written");
    let output = result.map_err(|error: Error| error.to_string())?;
    for warning in output.warnings() {
        assert!(!warning.to_string().is_empty());
    }
    Ok(())
}

/// Generates from a schema.
pub fn generate_from(schema: &serde_json::Value, dialect: Dialect) -> Result<(), String> {
    generate("json", schema.to_string().as_bytes(), dialect)
}
