//! What `--client` costs to compile, and how much memory a large upload or download takes.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::process::{self, Cost};
use super::{table, user, work_folder};
use crate::command::Schemacast;
use crate::support::{workspace, write_if_changed};

/// Each description's name, and its file in `openapi/` of the data.
const DESCRIPTIONS: [(&str, &str); 4] = [
    ("Discord", "discord/api.json"),
    ("GitHub", "github/api.json"),
    ("OpenAI", "openai/api.yaml"),
    ("Stripe", "stripe/api.yaml"),
];

/// Builds a library of each description whose name contains `filter`, without and with `--client`.
pub(super) fn measure_builds(data: &Path, filter: &str, rounds: u8) -> Result<()> {
    let folder = work_folder("client/library");
    create_package(&folder, "sdk")?;
    let build = || {
        let mut cargo = process::cargo("build", &folder);
        process::cost(cargo.args(["--ignore-rust-version", "--lib"]).env("CARGO_INCREMENTAL", "0"))
    };
    let build_library = |code: &String| {
        fs::write(folder.join("src/lib.rs"), code)?;
        build()
    };
    build_library(&String::new())?;

    let generator = Schemacast::current()?;
    table::start("Debug builds with `--client`", "API | CPU, s | ÷ without | Peak, GB | ÷ without");
    for (name, file) in DESCRIPTIONS.into_iter().filter(|(name, _)| name.contains(filter)) {
        let inputs = [data.join("openapi").join(file)];
        let codes = [
            generator.generate(&inputs, &["--edition=2"])?,
            generator.generate(&inputs, &["--edition=2", "--client"])?,
        ];
        let costs = process::medians(rounds, &codes, build_library)?;
        let Cost { cpu_seconds, peak_bytes, .. } = costs[1];
        println!(
            "| {name} | {cpu_seconds:.1} | {:.2} | {:.2} | {:.2} |",
            cpu_seconds / costs[0].cpu_seconds,
            peak_bytes / 1e9,
            peak_bytes / costs[0].peak_bytes,
        );
    }
    Ok(())
}

/// Runs `xtask/programs/transfers/` with a small file and with a large one.
pub(super) fn measure_transfers() -> Result<()> {
    let folder = work_folder("client/transfers");
    create_package(&folder, "transfers")?;
    let sources = workspace().join("xtask/programs/transfers");
    let flags = ["--edition=2", "--client"];
    let code = Schemacast::current()?.generate(&[sources.join("store.yaml")], &flags)?;
    write_if_changed(&folder.join("src/store.rs"), &code)?;
    fs::copy(sources.join("main.rs"), folder.join("src/main.rs"))?;
    process::output(process::cargo("build", &folder).arg("--ignore-rust-version"))?;

    table::start("Peak memory of a transfer", "Transfer | 1 GB, in MB | ÷ 10 MB");
    for transport in ["ureq", "reqwest"] {
        for transfer in ["upload", "multipart", "download"] {
            let peak_bytes = |megabytes: &str| -> Result<f64> {
                let mut program = Command::new(folder.join("target/debug/transfers"));
                program.current_dir(&folder).args([transport, transfer, megabytes]);
                Ok(process::output(&mut program)?.trim().parse::<f64>()? * 1024.0)
            };
            let small = peak_bytes("10")?;
            let large = peak_bytes("1000")?;
            println!("| {transfer}, {transport} | {:.1} | {:.2} |", large / 1e6, large / small);
        }
    }
    Ok(())
}

fn create_package(folder: &Path, name: &str) -> Result<()> {
    let library = workspace();
    let dependencies = format!(
        r#"[dependencies]
reqwest = {{ version = "0.13", default-features = false }}
schemacast = {{ path = {library:?}, features = ["reqwest", "ureq"] }}
tokio = "1"
ureq = {{ version = "3", default-features = false }}
"#
    );
    user::create(folder, name, &dependencies)
}
