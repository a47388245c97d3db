//! The `schemacast` command.

mod args;
mod report;

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use schemacast_codegen::{Diagnostic, EDITION_HINT, Generator, Severity};

use args::Command;
use report::Reported;

/// The generator makes millions of small strings, which takes glibc a third of the run.
#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let command = Command::parse();
    let lacks_edition = command.input().is_some_and(|it| !it.generator().has_edition());
    let outcome = match command {
        Command::Generate { input, output, check } => {
            generate(&input.generator(), output.as_deref(), check)
        }
        Command::Check { input, strict, json } => check(&input.generator(), strict, json),
        Command::List { input, json } => list(&input.generator(), json),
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

fn generate(generator: &Generator, file: Option<&Path>, check: bool) -> Result<(), Reported> {
    let written = generator.plan(|plan| {
        report::diagnostics(plan.warnings());
        match file {
            Some(file) if check => compare(file, &plan.code().map_err(report::error)?),
            Some(file) if file != Path::new("-") => plan.write_to(file).map_err(report::error),
            _ => report::print_with(|out| plan.write(&mut |piece| out.write_all(piece.as_bytes()))),
        }
    });
    written.map_err(report::failure)?
}

fn list(generator: &Generator, json: bool) -> Result<(), Reported> {
    let items = generator.plan(|plan| {
        report::diagnostics(plan.warnings());
        plan.items()
    });
    let items = items.map_err(report::failure)?;
    if json { report::items_as_json(&items) } else { report::items(&items) }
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
