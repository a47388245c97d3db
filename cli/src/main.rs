//! The `schemacast` command.

mod args;
mod generate;
mod init;
mod input;
mod report;

use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};
use schemacast_codegen::{Diagnostic, EDITION_HINT, Project, Severity};

use args::Command;
use input::{Input, Source, Usage};
use report::{Listing, Reported};

/// The generator makes millions of small strings, which takes glibc a third of the run.
#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let matches = Command::command().get_matches();
    let command = Command::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let usage = Usage(&matches);
    let lacks_edition = command.input().is_some_and(Input::lacks_edition);
    let outcome = match command {
        Command::Init { schemas } => init::run(&schemas),
        Command::Generate { input, output, check } => {
            generate(input.source(&usage), output.as_deref(), check, &usage)
        }
        Command::Check { input, strict, json } => check(input.source(&usage), strict, json),
        Command::List { input, json } => list(input.source(&usage), json),
        Command::ProjectSchema => report::print(include_bytes!("schemacast.schema.json")),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "schemacast", &mut script);
            report::print(&script)
        }
    };
    if lacks_edition && outcome.is_ok() {
        report::hint(format_args!("{EDITION_HINT}: pass `--edition 2`"));
    }
    outcome.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn generate(
    source: Source,
    output: Option<&Path>,
    check: bool,
    usage: &Usage<'_>,
) -> Result<(), Reported> {
    match source {
        Source::Schemas(_) if check && output.is_none() => {
            usage.exit("`--check` with a <SCHEMA> needs `--output <FILE>`, the file to compare")
        }
        Source::Schemas(generator) => generate::schemas(&generator, output, check),
        Source::Project(file) if output.is_some() => usage.exit(format_args!(
            "`--output` needs a <SCHEMA>, since each module of a project has its own\n  \
             = help: set the key `output` in {file:?}, or name a schema"
        )),
        Source::Project(file) => {
            generate::project(&Project::open(file).map_err(report::failure)?, check)
        }
    }
}

fn list(source: Source, json: bool) -> Result<(), Reported> {
    let listings = match source {
        Source::Schemas(generator) => generator.plan(|plan| {
            report::diagnostics(plan.warnings());
            vec![Listing { module: None, items: plan.items() }]
        }),
        Source::Project(file) => Project::open(file).and_then(|project| {
            project.plan(
                |_| true,
                |module, plan| {
                    report::diagnostics(plan.warnings());
                    Listing { module: Some(module.name().to_owned()), items: plan.items() }
                },
            )
        }),
    };
    let listings = listings.map_err(report::failure)?;
    if json { report::items_as_json(&listings) } else { report::items(&listings) }
}

fn check(source: Source, strict: bool, json: bool) -> Result<(), Reported> {
    let diagnostics = match &source {
        Source::Schemas(generator) => generator.check(),
        Source::Project(file) => match Project::open(file) {
            Ok(project) => project.check(),
            Err(error) => error.diagnostics().to_vec(),
        },
    };
    if json {
        report::diagnostics_as_json(&diagnostics, matches!(source, Source::Project(_)))?;
    } else {
        report::diagnostics(&diagnostics);
    }
    match diagnostics.iter().map(Diagnostic::severity).max() {
        Some(Severity::Error) => Err(Reported),
        Some(_) if strict => Err(report::error("there are warnings, and `--strict` is on")),
        _ => Ok(()),
    }
}
