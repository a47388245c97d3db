//! Reads a health report, builds another, and shows what a bad one gets.
//!
//! `cargo run -p example-crate -- FILE` reads that report instead of the sample.

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use example_crate::health::{Application, ApplicationHealth, Database, Health};

const SAMPLE: &str = include_str!("../reports/degraded.json");

fn main() -> ExitCode {
    let outcome = match env::args_os().nth(1) {
        Some(file) => read_file(file.into()),
        None => tour(),
    };
    if let Err(error) = &outcome {
        eprintln!("error: {error}");
    }
    outcome.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn read_file(file: PathBuf) -> Result<(), Box<dyn Error>> {
    let name = file.display();
    let bytes = fs::read(&file).map_err(|error| format!("cannot read {name}: {error}"))?;
    let report = schemacast::from_slice(&bytes)
        .map_err(|error| format!("{name} is not a health report:\n{error}"))?;
    print_failing_parts(&report);
    Ok(())
}

fn tour() -> Result<(), Box<dyn Error>> {
    print_failing_parts(&serde_json::from_str(SAMPLE)?);

    println!("\nA report built in code:\n{}", serde_json::to_string_pretty(&build_report()?)?);

    println!("\nWhat is wrong with a bad report:");
    let bad = SAMPLE.replace("\"orders\"", "\"\"").replace("2025-03-09", "2025-02-30");
    if let Err(error) = schemacast::from_str::<ApplicationHealth>(&bad) {
        for violation in error.violations() {
            println!("  {violation}");
        }
    }
    Ok(())
}

fn print_failing_parts(report: &ApplicationHealth) {
    let mut failing: Vec<(&str, &str, Option<&str>)> = Vec::new();
    // The four kinds of part are four types, with these fields in common.
    macro_rules! collect {
        ($kind:literal, $list:expr) => {
            for part in $list.iter().flatten().filter(|part| !part.health) {
                failing.push(($kind, &part.name, part.error.as_deref()));
            }
        };
    }
    collect!("database", report.databases);
    collect!("integration point", report.integrationpoints);
    collect!("circuit breaker", report.circuitbreakers);
    collect!("file system", report.filesystems);

    let Application { name, hostname, .. } = &report.application;
    println!("{} on {hostname}, failing parts: {}", name.escape_debug(), failing.len());
    for (kind, name, error) in failing {
        println!("  {kind} {name:?}: {}", error.unwrap_or("no reason given").escape_debug());
    }
}

fn build_report() -> Result<ApplicationHealth, schemacast::Error> {
    let application = Application::builder()
        .name("search")
        .datetime("2025-03-09T07:15:00Z")
        .startup("2025-03-09T07:00:00Z")
        .uptime("0 days, 00:15:00")
        .hostname("search-1.example.com")
        .version("2.4.0")
        .build()?;
    let index = Database::new("index", true, true, 0.4)?;
    ApplicationHealth::builder()
        .application(application)
        .health(Health::builder().databases(true).build()?)
        .databases([index])
        .build()
}
