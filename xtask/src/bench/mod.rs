//! `cargo xtask bench`: speed beside the peers, as Markdown tables.
//!
//! The programs that link the peers are in `xtask/bench/`. All that is prepared is in
//! `target/bench/`.

mod builds;
mod cases;
mod documents;
mod generator;
mod github;
mod process;
mod table;
mod tools;

use std::path::PathBuf;

use anyhow::Result;

use crate::support::workspace;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder that holds `health/`, `schemastore/`, `protocols/` and `openapi/`
    data: PathBuf,
    /// Measure only these parts
    #[arg(long, value_delimiter = ',')]
    only: Vec<Part>,
    /// Of the builds, measure only the schemas whose name has this text
    #[arg(long, default_value = "")]
    filter: String,
    /// How often each build and each run of the generator is repeated
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
    rounds: u8,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// Reading and writing, and documents as they grow
    Documents,
    /// Reading in edition 2, as a multiple of the time in edition 1
    Editions,
    /// A user's debug builds, through the derive and through build.rs
    Builds,
    /// The generator beside the latest release, and as schemas grow
    Generator,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let wants = |part| args.only.is_empty() || args.only.contains(&part);
    if wants(Part::Documents) || wants(Part::Editions) {
        cases::prepare(&args.data)?;
    }
    if wants(Part::Documents) {
        documents::measure()?;
    }
    if wants(Part::Editions) {
        documents::compare_editions()?;
    }
    if wants(Part::Builds) {
        builds::measure(&args.data, &args.filter, args.rounds)?;
    }
    if wants(Part::Generator) {
        generator::measure(args.rounds)?;
    }
    Ok(())
}

fn work_folder(name: &str) -> PathBuf {
    workspace().join("target/bench").join(name)
}
