//! What generated code costs to compile, beside the latest release's code with its own library.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fmt, fs};

use anyhow::Result;

use super::process::{self, Cost};
use super::release::Release;
use super::{table, user, work_folder};
use crate::command::Schemacast;
use crate::support::{workspace, write_if_changed};

/// A program that reads and writes one type.
struct Case {
    name: &'static str,
    /// The schema's path in the data folder.
    schema: &'static str,
    flags: &'static [&'static str],
    type_name: &'static str,
}

const CASES: &[Case] = &[
    Case {
        name: "release/Health",
        schema: "health/schema.json",
        flags: &["--edition=2"],
        type_name: "ApplicationHealth",
    },
    Case {
        name: "release/PostCustomers",
        schema: "openapi/stripe/api.yaml",
        flags: &["--edition=2", "--only=PostCustomers"],
        type_name: "Customer",
    },
];

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum Step {
    /// `cargo check`
    Check,
    /// `cargo build`
    Debug,
    /// `cargo build --release`, and the binary's size
    Release,
}

/// Measures the cases whose names contain `filter`, and tells how many there are.
pub(super) fn measure(data: &Path, filter: &str, steps: &[Step], rounds: u8) -> Result<usize> {
    let cases = Vec::from_iter(CASES.iter().filter(|case| case.name.contains(filter)));
    if cases.is_empty() {
        return Ok(0);
    }
    let release = Release::build()?;
    let packages = [
        Package::create("today", workspace(), Schemacast::current()?)?,
        Package::create("released", &release.checkout, release.command)?,
    ];
    for package in &packages {
        package.build_dependencies(steps)?;
    }

    let version = release.version;
    let columns = format!("Case | Figure | Today | {version} | ÷ {version}");
    table::start(&format!("Builds beside {version}"), &columns);
    for case in &cases {
        let print_row = |figure: &str, today: f64, released: f64| {
            let ratio = today / released;
            println!("| {} | {figure} | {today:.2} | {released:.2} | {ratio:.2} |", case.name);
        };
        for package in &packages {
            package.generate(data, case)?;
        }
        for &step in steps {
            let costs = process::medians(rounds, &packages, |package| package.build(case, step))?;
            print_row(&format!("{step}: CPU, s"), costs[0].cpu_seconds, costs[1].cpu_seconds);
            let gigabytes = |cost: Cost| cost.peak_bytes / 1e9;
            print_row(
                &format!("{step}: peak memory, GB"),
                gigabytes(costs[0]),
                gigabytes(costs[1]),
            );
            if step == Step::Release {
                let [today, released] = &packages;
                print_row("Release binary, MB", today.megabytes()?, released.megabytes()?);
            }
        }
    }
    Ok(cases.len())
}

/// A user's package with checked-in code, so that building it does not run the generator.
struct Package {
    name: &'static str,
    folder: PathBuf,
    generator: Schemacast,
}

impl Package {
    fn create(name: &'static str, library: &Path, generator: Schemacast) -> Result<Self> {
        let folder = work_folder("beside-release").join(name);
        let dependencies =
            format!("[dependencies]\nschemacast = {{ path = {library:?} }}\nserde_json = \"1\"\n");
        user::create(&folder, name, &dependencies)?;
        Ok(Self { name, folder, generator })
    }

    /// Builds the program while it is still empty.
    fn build_dependencies(&self, steps: &[Step]) -> Result<()> {
        steps.iter().try_for_each(|&step| process::output(&mut self.cargo(step)).map(drop))
    }

    fn generate(&self, data: &Path, case: &Case) -> Result<()> {
        let code = self.generator.generate(&[data.join(case.schema)], case.flags)?;
        write_if_changed(&self.folder.join("src/api.rs"), &code)
    }

    /// Writes `main.rs` anew, so that Cargo compiles the whole crate again.
    fn build(&self, case: &Case, step: Step) -> Result<Cost> {
        let type_name = case.type_name;
        let main = format!(
            "mod api;

fn main() {{
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let value: api::{type_name} = serde_json::from_str(&text).unwrap();
    println!(\"{{}}\", serde_json::to_string(&value).unwrap());
}}
"
        );
        fs::write(self.folder.join("src/main.rs"), main)?;
        process::cost(&mut self.cargo(step))
    }

    /// The size of the release binary.
    fn megabytes(&self) -> Result<f64> {
        let file = format!("{}{}", self.name, env::consts::EXE_SUFFIX);
        Ok(target_folder().join("release").join(file).metadata()?.len() as f64 / 1e6)
    }

    fn cargo(&self, step: Step) -> Command {
        let (action, profile) = match step {
            Step::Check => ("check", "dev"),
            Step::Debug => ("build", "dev"),
            Step::Release => ("build", "release"),
        };
        let mut command = process::cargo(action, &self.folder);
        command.args(["--ignore-rust-version", "--profile", profile]);
        command.env("CARGO_INCREMENTAL", "0").env("CARGO_TARGET_DIR", target_folder());
        command
    }
}

/// Both packages build here, so that they share other people's crates.
fn target_folder() -> PathBuf {
    work_folder("beside-release").join("target")
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Check => "`cargo check`",
            Self::Debug => "Debug build",
            Self::Release => "Release build",
        })
    }
}
