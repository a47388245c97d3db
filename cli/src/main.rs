//! The `schemacast` command.

mod args;
mod report;

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use schemacast_codegen::{Diagnostic, Generator, Severity};

use args::Command;
use report::Reported;

/// The generator makes millions of small strings, which takes glibc a third of the run.
#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Generate { input, output, check } => {
            generate(&input.generator(), output.as_deref(), check)
        }
        Command::Check { input, strict, json } => check(&input.generator(), strict, json),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "schemacast", &mut script);
            report::print(&script)
        }
    };
    outcome.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn generate(generator: &Generator, file: Option<&Path>, check: bool) -> Result<(), Reported> {
    let written = generator.plan(|plan| {
        report::diagnostics(plan.warnings());
        match file {
            Some(file) if check => compare(file, plan.into_output().code()),
            Some(file) if file != Path::new("-") => plan.write_to(file).map_err(report::error),
            _ => report::print_with(|out| plan.write(&mut |piece| out.write_all(piece.as_bytes()))),
        }
    });
    written.map_err(|error| {
        report::diagnostics(error.diagnostics());
        Reported
    })?
}

/// Fails unless `file` holds `code`, perhaps with the line endings that Git gives it on Windows.
fn compare(file: &Path, code: &str) -> Result<(), Reported> {
    let stale = |reason: String| {
        let help = "run the same command without `--check` to write it";
        report::error(format_args!("{file:?} {reason}\n  = help: {help}"))
    };
    let found = fs::read(file).map_err(|cause| stale(format!("cannot be read: {cause}")))?;
    let found = String::from_utf8_lossy(&found).replace("\r\n", "\n");
    if found == code {
        return Ok(());
    }
    let same = found.lines().zip(code.lines()).take_while(|(a, b)| a == b).count();
    Err(stale(format!("is out of date, from line {}", same + 1)))
}

fn check(generator: &Generator, strict: bool, json: bool) -> Result<(), Reported> {
    let diagnostics = generator.check();
    if json {
        report::diagnostics_as_json(&diagnostics)?;
    } else {
        report::diagnostics(&diagnostics);
    }
    match diagnostics.iter().map(Diagnostic::severity).max() {
        Some(Severity::Error) => Err(Reported),
        Some(_) if strict => Err(report::error("there are warnings, and `--strict` is on")),
        _ => Ok(()),
    }
}
