//! How long users wait for a debug build.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::{cases, process, table, work_folder};
use crate::support::{workspace, write_if_changed};

const TYPIFY: &str = "typify = { version = \"=0.10.0-alpha.3\"";
/// What typify's types for the health schema name.
const TYPIFY_NEEDS: &str = r#"chrono = { version = "0.4", features = ["serde"] }
regress = "0.12"
serde = { version = "1", features = ["derive"] }
"#;

/// Makes the compiler generate the code for reading and writing.
fn round_trip(root: &str) -> String {
    format!(
        "pub fn round_trip(text: &str) -> serde_json::Result<String> {{
    serde_json::to_string(&serde_json::from_str::<{root}>(text)?)
}}
"
    )
}

/// Writes a user's library, and fetches its dependencies in the versions that `bench/` locks.
fn package(name: &str, dependencies: &str, library: &str, script: Option<&str>) -> Result<PathBuf> {
    let folder = work_folder(name);
    let head = "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[dependencies]";
    let manifest = format!("{head}\nserde_json = \"1\"\n{dependencies}");
    write_if_changed(&folder.join("Cargo.toml"), &manifest)?;
    write_if_changed(&folder.join("src/lib.rs"), &format!("#![allow(warnings)]\n{library}"))?;
    if let Some(script) = script {
        write_if_changed(&folder.join("build.rs"), &format!("fn main() {{\n{script}\n}}\n"))?;
    }
    fs::copy(cases::file("health", "json"), folder.join("health.json"))?;
    fs::copy(workspace().join("bench/Cargo.lock"), folder.join("Cargo.lock"))?;
    process::output(&mut process::cargo("fetch", &folder))?;
    Ok(folder)
}

fn schemacast(features: &str) -> String {
    format!("schemacast = {{ path = {:?}, features = [{features}] }}\n", workspace())
}

fn build(folder: &Path) -> std::process::Command {
    let mut command = process::cargo("build", folder);
    // Cargo builds a path dependency incrementally and a published one not. This treats all alike.
    command.arg("--ignore-rust-version").env("CARGO_INCREMENTAL", "0");
    command
}

pub(super) fn measure_clean(rounds: u8) -> Result<()> {
    let usage = round_trip("health::ApplicationHealth");
    let module = |body: &str| format!("pub mod health {{ {body} }}\n{usage}");
    let codegen = format!("schemacast-codegen = {{ path = {:?} }}", workspace().join("codegen"));
    let derive = "#[derive(schemacast::Schema)]
#[schema(path = \"health.json\", module = \"health\", edition = 2)]
pub struct Health;";
    let our_script = r#"schemacast_codegen::Generator::new().edition(2).schema("health.json").build("health").unwrap();"#;
    let their_script = r#"let mut space = typify::TypeSpace::default();
space.add_root_schema(serde_json::from_str(include_str!("health.json")).unwrap()).unwrap();
let path = std::env::var("OUT_DIR").unwrap() + "/health.rs";
std::fs::write(path, space.to_stream().unwrap().to_string()).unwrap();"#;
    let packages = [
        package("derive", &schemacast("\"derive\""), &format!("{derive}\n{usage}"), None)?,
        package(
            "typify-macro",
            &format!("{TYPIFY_NEEDS}{TYPIFY} }}"),
            &module(r#"typify::import_types!("health.json");"#),
            None,
        )?,
        package(
            "script",
            &format!("{}[build-dependencies]\n{codegen}", schemacast("")),
            &module(r#"schemacast::include_types!("health");"#),
            Some(our_script),
        )?,
        package(
            "typify-script",
            &format!(
                "{TYPIFY_NEEDS}[build-dependencies]\nserde_json = \"1\"\n{TYPIFY}, default-features = false }}"
            ),
            &module(r#"include!(concat!(env!("OUT_DIR"), "/health.rs"));"#),
            Some(their_script),
        )?,
    ];
    let costs = process::medians(rounds, &packages, |folder| {
        process::output(&mut process::cargo("clean", folder))?;
        process::cost(&mut build(folder))
    })?;
    table::start(
        "Clean debug build",
        "Way in | Seconds | typify | Ratio | CPU seconds | typify | Ratio",
    );
    for (way, pair) in ["Macro", "`build.rs`"].iter().zip(costs.chunks(2)) {
        let cells =
            |ours: f64, theirs: f64| format!("{ours:.1} | {theirs:.1} | {:.2}", ours / theirs);
        let wall = cells(pair[0].seconds, pair[1].seconds);
        println!("| {way} | {wall} | {} |", cells(pair[0].cpu_seconds, pair[1].cpu_seconds));
    }
    Ok(())
}

pub(super) fn measure_generated(rounds: u8) -> Result<()> {
    let ours = package("generated", &schemacast(""), "", None)?;
    let theirs = package("typify-generated", TYPIFY_NEEDS, "", None)?;
    for folder in [&ours, &theirs] {
        process::output(&mut build(folder))?;
    }
    let columns =
        "Schema | CPU seconds, types only | ÷ typify | With a read and a write | ÷ typify";
    table::start("Compiling the generated code", columns);
    let mut all = Vec::new();
    for name in cases::compared() {
        let both = |usage: String| {
            [(&ours, "schemacast.rs", usage.clone()), (&theirs, "typify.rs", usage)]
        };
        let builds = [both(String::new()), both(round_trip("types::Root"))].concat();
        let costs = process::medians(rounds, &builds, |(folder, extension, usage)| {
            let types =
                format!("pub mod types {{ include!({:?}); }}", cases::file(&name, extension));
            fs::write(folder.join("src/lib.rs"), format!("#![allow(warnings)]\n{types}\n{usage}"))?;
            process::cost(&mut build(folder))
        })?;
        let seconds = |build: usize| costs[build].cpu_seconds;
        let [alone, used] = [0, 2].map(|ours| seconds(ours) / seconds(ours + 1));
        println!("| {name} | {:.2} | {alone:.2} | {:.2} | {used:.2} |", seconds(0), seconds(2));
        all.push([alone, used]);
    }
    let [alone, used] = [0, 1].map(|kind| table::geometric_mean(all.iter().map(|row| row[kind])));
    println!("| **Geometric mean** | | {alone:.2} | | {used:.2} |");
    Ok(())
}
