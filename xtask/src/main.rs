//! Tasks for schemacast's developers: `cargo xtask --help`.

mod bench;
mod client_program;
mod command;
mod compatibility;
mod conformance;
mod differential;
mod measures;
mod oracle;
mod release;
mod stability;
mod support;
mod validators;
mod vendors;

use std::process::ExitCode;

use clap::Parser;

/// Tasks for schemacast's developers
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Generate, compile and run case files in the layout of the official test suite
    ///
    /// Each schema and its code are left in target/conformance/SET/FILE/ as N.json and N.rs, and
    /// the untyped and numbered names of a set in target/conformance/SET/names.txt.
    Conformance(Box<conformance::Args>),
    /// Compare the code for random schemas with the jsonschema crate
    ///
    /// A seed stands for one schema, its options and its documents. Each that fails is left in
    /// target/differential/ as SEED.json, a case file for `cargo xtask conformance`.
    Differential(differential::Args),
    /// Run every set of cases that the project is measured on, each with its own options
    Measures(measures::Args),
    /// Check that each release's public items are still generated, and that its code still compiles
    ///
    /// The code of both generators is left in target/compatibility/COMMIT/samples/.
    Compatibility(compatibility::Args),
    /// Check that a lock keeps its names while real schemas get random compatible edits
    ///
    /// Each project is left in target/stability/SET/NAME/, with its last state before the edits in
    /// before/.
    Stability(stability::Args),
    /// Package the crates, and try them as users will: installed, as dependencies, feature by feature
    Release,
    /// Send generated requests to Prism and openapi-core on loopback, which validate them
    ///
    /// `.ci/install-validators` installs both. Their logs are left in target/validators/.
    Validators(validators::Args),
    /// Run users' first programs for OpenAI, Stripe and GitHub, against servers on loopback
    Vendors(vendors::Args),
    /// Measure reading, writing, builds and the generator beside the peers
    Bench(bench::Args),
}

fn main() -> anyhow::Result<ExitCode> {
    let passed = match Task::parse() {
        Task::Conformance(args) => conformance::run(&args.sets())?,
        Task::Differential(args) => args.run()?,
        Task::Measures(args) => args.run()?,
        Task::Compatibility(args) => args.run()?,
        Task::Stability(args) => args.run()?,
        Task::Release => release::run().map(|()| true)?,
        Task::Validators(args) => args.run()?,
        Task::Vendors(args) => args.run()?,
        Task::Bench(args) => bench::run(&args).map(|()| true)?,
    };
    Ok(if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
