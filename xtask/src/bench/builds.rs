//! What a schema costs a user: debug builds of a program that reads and writes its types.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use heck::ToUpperCamelCase;
use schemacast_codegen::{Generator, ItemKind};

use super::process::{self, Cost};
use super::tools::{Tool, Way};
use super::{table, work_folder};
use crate::support::{workspace, write_if_changed};

const THREE_OPERATIONS: &[&str] = &["repos/get", "issues/list-for-repo", "issues/create"];

/// A schema, and the tools that can generate it.
struct Case {
    name: &'static str,
    schema: PathBuf,
    /// What `--only` selects.
    only: &'static [&'static str],
    tools: &'static [Tool],
}

/// The cost of each step of one user's day.
struct Builds {
    /// The package itself, once its dependencies are built.
    first: Cost,
    after_edit: Cost,
}

pub(super) fn measure(data: &Path, filter: &str, rounds: u8) -> Result<()> {
    let github = data.join("openapi/github/api.json");
    let part = work_folder("builds").join("github.json");
    let case = |name, schema, only, tools| Case { name, schema, only, tools };
    let cases = [
        case("Health", data.join("health/schema.json"), &[], &[Tool::Schemacast, Tool::Typify]),
        case("DAP", data.join("protocols/dap/schema.json"), &[], &[Tool::Schemacast, Tool::Typify]),
        case("Part of GitHub", part.clone(), &[], &[Tool::Schemacast, Tool::Progenitor]),
        case("Three GitHub operations", github.clone(), THREE_OPERATIONS, &[Tool::Schemacast]),
        case("Stripe", data.join("openapi/stripe/api.yaml"), &[], &[Tool::Schemacast]),
    ];
    let cases = Vec::from_iter(cases.iter().filter(|case| case.name.contains(filter)));
    ensure!(!cases.is_empty(), "no schema's name has {filter:?}");
    if cases.iter().any(|case| case.schema == part) {
        let mut cut = process::bench_cargo("run");
        let cut = cut.args(["--bin", "progenitor-part"]).arg(std::path::absolute(&github)?);
        write_if_changed(&part, &process::output(cut)?)?;
    }

    let columns = "Schema | Tool | Way in | Dependencies, s | The crate, s | Its CPU, s | Peak memory, MB | After an edit, s";
    table::start("Debug builds", columns);
    let mut dependencies = Vec::new();
    for case in cases {
        let named = named_types(case)?;
        for way in [Way::BuildScript, Way::Macro] {
            for &tool in case.tools {
                let folder = work_folder(&format!("builds/{tool}-{way:?}"));
                let known =
                    dependencies.iter().find(|(it, _)| *it == folder).map(|(_, cost)| *cost);
                let base =
                    known.map_or_else(|| build_dependencies(&folder, tool, way, rounds), Ok)?;
                dependencies.push((folder.clone(), base));
                let Builds { first, after_edit } =
                    build_program(&folder, case, &named, tool, way, rounds)?;
                println!(
                    "| {} | {tool} | {way} | {:.0} | {:.1} | {:.1} | {:.0} | {:.1} |",
                    case.name,
                    base.seconds,
                    first.seconds,
                    first.cpu_seconds,
                    first.peak_bytes / 1e6,
                    after_edit.seconds,
                );
            }
        }
    }
    Ok(())
}

/// The key of each schema that has a name, and the path of schemacast's type for it.
fn named_types(case: &Case) -> Result<Vec<(String, String)>> {
    let generator = Generator::new().edition(2).schema(&case.schema);
    let generator = case.only.iter().copied().fold(generator, Generator::only);
    let mut named = Vec::<(String, String)>::new();
    for item in generator.plan(|plan| plan.items())? {
        let key = ["#/definitions/", "#/components/schemas/"]
            .iter()
            .find_map(|folder| item.pointer().strip_prefix(folder))
            .filter(|key| !key.contains('/') && item.kind() != ItemKind::Request)
            .or((item.pointer() == "#").then(|| item.path()));
        if let Some(key) = key.filter(|key| named.iter().all(|(known, _)| known != key)) {
            named.push((key.to_owned(), item.path().to_owned()));
        }
    }
    Ok(named)
}

/// A debug build as Cargo makes it by default, which is incremental.
fn build(folder: &Path) -> Command {
    let mut command = process::cargo("build", folder);
    command.arg("--ignore-rust-version").env_remove("CARGO_INCREMENTAL");
    command
}

/// A clean build of a program that does nothing.
fn build_dependencies(folder: &Path, tool: Tool, way: Way, rounds: u8) -> Result<Cost> {
    // Cargo builds a path dependency incrementally and a published one not. This treats all alike.
    let head = "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n\
                [profile.dev.package.\"*\"]\nincremental = false";
    write_if_changed(&folder.join("Cargo.toml"), &format!("{head}\n{}", tool.dependencies(way)))?;
    write_if_changed(&folder.join("src/main.rs"), "fn main() {}")?;
    if way == Way::BuildScript {
        write_if_changed(&folder.join("build.rs"), "fn main() {}")?;
    }
    fs::copy(workspace().join("xtask/bench/Cargo.lock"), folder.join("Cargo.lock"))?;
    process::output(&mut process::cargo("fetch", folder))?;
    let costs = process::medians(rounds, &[folder], |folder| {
        process::output(&mut process::cargo("clean", folder))?;
        process::cost(&mut build(folder))
    })?;
    Ok(costs[0])
}

fn build_program(
    folder: &Path,
    case: &Case,
    named: &[(String, String)],
    tool: Tool,
    way: Way,
    rounds: u8,
) -> Result<Builds> {
    let schema = Path::new("schema").with_extension(case.schema.extension().unwrap_or_default());
    fs::write(folder.join(&schema), fs::read(&case.schema)?)?;
    let (script, module) = tool.generation(way, &schema, case.only);
    if way == Way::BuildScript {
        fs::write(folder.join("build.rs"), format!("fn main() {{\n{script}\n}}\n"))?;
    }
    let round_trips = named.iter().map(|(key, ours)| match tool {
        Tool::Schemacast => ours.clone(),
        Tool::Typify => key.to_upper_camel_case(),
        Tool::Progenitor => format!("types::{}", key.to_upper_camel_case()),
    });
    let round_trips = String::from_iter(round_trips.map(|it| format!("one::<api::{it}>(text);\n")));
    let library = format!(
        "{module}
fn one<T: serde::Serialize + serde::de::DeserializeOwned>(text: &str) {{
    if let Ok(value) = serde_json::from_str::<T>(text) {{
        serde_json::to_writer(std::io::stdout(), &value).unwrap();
    }}
}}
pub fn round_trips(text: &str) {{\n{round_trips}}}"
    );
    fs::write(folder.join("src/schema.rs"), library)?;
    let costs = process::medians(rounds, &[true, false], |&is_first| {
        if is_first {
            process::output(process::cargo("clean", folder).args(["--package", "user"]))?;
        }
        let call = format!("schema::round_trips({:?})", if is_first { "{}" } else { "[]" });
        let main = format!("#![allow(warnings)]\nmod schema;\nfn main() {{ {call} }}");
        fs::write(folder.join("src/main.rs"), main)?;
        process::cost(&mut build(folder))
    })?;
    Ok(Builds { first: costs[0], after_edit: costs[1] })
}
