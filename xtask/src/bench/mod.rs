//! `cargo xtask bench`: speed beside the peers, as Markdown tables.
//!
//! The programs that link the peers are in `xtask/bench/`. All that is prepared is in
//! `target/bench/`.

mod builds;
mod builds_beside_release;
mod cases;
mod clean_builds;
mod client;
mod documents;
mod generator;
mod github;
mod process;
mod release;
mod table;
mod tools;
mod user;

use std::path::PathBuf;

use anyhow::{Result, ensure};

use self::builds_beside_release::Step;
use self::release::Release;
use crate::support::workspace;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder that holds `health/`, `schemastore/`, `protocols/` and `openapi/`
    data: PathBuf,
    /// Measure only these parts
    #[arg(long, value_delimiter = ',')]
    only: Vec<Part>,
    /// Of `builds`, `client` and `release`, measure only the cases whose name has this text
    ///
    /// The builds are named `release/SCHEMA`, `clean/PEER/WAY` and `crate/SCHEMA/WAY`, as in
    /// `release/PostCustomers`, `clean/typify/build.rs` and `crate/DAP/macro`.
    #[arg(long, default_value = "")]
    filter: String,
    /// Of the builds beside the latest release, measure only these steps
    #[arg(long, value_delimiter = ',', default_value = "check,debug,release")]
    steps: Vec<Step>,
    /// How often each build and each run of the generator is repeated, and how many link orders
    /// `release` times
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
    rounds: u8,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// Reading and writing, and documents as they grow
    Documents,
    /// Reading in edition 2, as a multiple of the time in edition 1
    Editions,
    /// Reading and writing beside the latest release alone: a quick part of `documents`
    Release,
    /// A user's builds, beside the latest release and beside the peers
    Builds,
    /// Builds of large APIs with `--client`, beside those without it
    Client,
    /// The memory of a large upload or download, beside that of a small one
    Transfers,
    /// The generator beside the latest release, and as schemas grow
    Generator,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let wants = |part| args.only.is_empty() || args.only.contains(&part);
    // These come first, since a child's peak memory starts from that of this process.
    if wants(Part::Builds) {
        measure_builds(args)?;
    }
    if wants(Part::Client) {
        client::measure_builds(&args.data, &args.filter, args.rounds)?;
    }
    if wants(Part::Transfers) {
        client::measure_transfers()?;
    }
    if wants(Part::Documents) || wants(Part::Editions) {
        cases::prepare(&args.data, &Release::build()?)?;
    }
    if wants(Part::Documents) {
        documents::measure()?;
    }
    if wants(Part::Editions) {
        documents::compare_editions()?;
    }
    if args.only.contains(&Part::Release) {
        let release = Release::build()?;
        cases::prepare_without_peers(&args.data, &release, &args.filter)?;
        documents::compare_with_release(release.version, args.rounds)?;
    }
    if wants(Part::Generator) {
        generator::measure(args.rounds)?;
    }
    Ok(())
}

fn measure_builds(args: &Args) -> Result<()> {
    let Args { data, filter, steps, rounds, .. } = args;
    let measured = builds_beside_release::measure(data, filter, steps, *rounds)?
        + clean_builds::measure(filter, *rounds)?
        + builds::measure(data, filter, *rounds)?;
    ensure!(measured > 0, "no build's name has {filter:?}");
    Ok(())
}

fn work_folder(name: &str) -> PathBuf {
    workspace().join("target/bench").join(name)
}
