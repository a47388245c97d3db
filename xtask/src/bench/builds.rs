//! What a schema costs a user: debug builds of a program that reads and writes its types.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use heck::ToUpperCamelCase;
use schemacast_codegen::{Generator, ItemKind};

use super::process::{self, Cost};
use super::tools::{Tool, Way};
use super::{release, table, user, work_folder};
use crate::support::write_if_changed;

const THREE_OPERATIONS: &[&str] = &["repos/get", "issues/list-for-repo", "issues/create"];

/// A schema, and the tools that can generate it.
struct Case {
    name: &'static str,
    schema: PathBuf,
    /// What `--only` selects.
    only: &'static [&'static str],
    /// schemacast comes first, and then its peer if it has one.
    tools: &'static [Tool],
}

/// The cost of each step of one user's day.
struct Builds {
    /// The package itself, once its dependencies are built.
    first: Cost,
    after_edit: Cost,
}

/// Measures the cases whose names contain `filter`, and tells how many there are.
pub(super) fn measure(data: &Path, filter: &str, rounds: u8) -> Result<usize> {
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
    let chosen = cases
        .iter()
        .flat_map(|case| Way::ALL.map(|way| (format!("crate/{}/{way}", case.name), case, way)));
    let chosen = Vec::from_iter(chosen.filter(|(name, ..)| name.contains(filter)));
    if chosen.is_empty() {
        return Ok(0);
    }
    if chosen.iter().any(|(_, case, _)| case.schema == part) {
        release::unpack()?;
        let mut cut = process::bench_cargo("run");
        let cut = cut.args(["--bin", "progenitor-part"]).arg(std::path::absolute(&github)?);
        write_if_changed(&part, &process::output(cut)?)?;
    }

    let columns = "Case | Tool | The crate, s | Its CPU, s | Peak memory, MB | After an edit, s";
    table::start("Debug builds", columns);
    for (name, case, way) in &chosen {
        let named = named_types(case)?;
        let mut rows = Vec::new();
        for &tool in case.tools {
            let Builds { first, after_edit } = build_program(case, &named, tool, *way, rounds)?;
            let row =
                [first.seconds, first.cpu_seconds, first.peak_bytes / 1e6, after_edit.seconds];
            let [seconds, cpu, megabytes, edit] = row;
            println!("| {name} | {tool} | {seconds:.1} | {cpu:.1} | {megabytes:.0} | {edit:.1} |");
            rows.push(row);
        }
        if let [ours, peer] = rows[..] {
            let ratios = Vec::from_iter(ours.iter().zip(peer).map(|(ours, peer)| ours / peer));
            println!("| {name} | ÷ {} | {} |", case.tools[1], table::ratios(&ratios));
        }
    }
    Ok(chosen.len())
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

fn build_program(
    case: &Case,
    named: &[(String, String)],
    tool: Tool,
    way: Way,
    rounds: u8,
) -> Result<Builds> {
    let folder = &user::create_for(tool, way)?;
    // The program is still empty, so this builds whichever dependencies are missing.
    process::output(&mut user::build(folder))?;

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
        process::cost(&mut user::build(folder))
    })?;
    Ok(Builds { first: costs[0], after_edit: costs[1] })
}
