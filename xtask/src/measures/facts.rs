//! What must hold of the generator's output and diagnostics for real schemas.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Result, ensure};
use schemacast_codegen::{Generator, Severity};

use super::projects::{COMBINED, PLATFORM_API, both_sources};
use crate::compatibility::Api;
use crate::conformance::run_program;

/// How the name of a request's HTTP method ends in an [`Api`].
const METHOD: &str = " as Request>::METHOD";

type Fact = fn(&Path) -> Result<()>;

const FACTS: &[(&str, Fact)] = &[
    ("the published health schema works as the manual says", health_examples_hold),
    ("the Platform API's resources have 305 requests", all_links_are_requests),
    ("`check` finds the Platform API's 8 invalid examples", invalid_examples_are_found),
    ("a folder and its combined schema give the same requests", sources_agree),
    ("a service's dangling references are named", dangling_references_are_named),
];

/// Prints whether each fact holds, and tells whether all do.
pub(super) fn check(data: &Path) -> bool {
    let mut all_hold = true;
    for (claim, fact) in FACTS {
        let outcome = fact(data);
        all_hold &= outcome.is_ok();
        match outcome {
            Ok(()) => println!("pass  {claim}"),
            Err(error) => println!("FAIL  {claim}: {error:#}"),
        }
    }
    all_hold
}

fn health_examples_hold(data: &Path) -> Result<()> {
    let output = Generator::new().schema(data.join("health/schema.json")).generate()?;
    let main = include_str!("../../programs/health.rs");
    run_program("health", output.code(), main, &data.join("health/unhealthy.json"))
}

/// Each module, and the method and path of each request in a module.
fn outline(schema: &Path) -> Result<BTreeSet<String>> {
    let api = Api::parse(Generator::new().schema(schema).generate()?.code())?;
    let is_request_in_module = |item: &str| {
        let request = item.strip_suffix(METHOD).or(item.strip_suffix(" as Request>::PATH"));
        request.is_some_and(|path| path.matches("::").count() > 1)
    };
    let items = api.items().filter(|(it, _)| it.starts_with("mod ") || is_request_in_module(it));
    Ok(items.map(|(item, signature)| format!("{item}: {signature}")).collect())
}

fn all_links_are_requests(data: &Path) -> Result<()> {
    let count = outline(&data.join(PLATFORM_API))?.iter().filter(|it| it.contains(METHOD)).count();
    ensure!(count == 305, "there are {count}");
    Ok(())
}

fn invalid_examples_are_found(data: &Path) -> Result<()> {
    let findings = Generator::new().schema(data.join(PLATFORM_API)).check();
    let breaches = findings.iter().filter(|it| it.message().contains("its own schema"));
    let places: Vec<_> =
        breaches.filter_map(|it| it.pointer()).filter(|at| at.ends_with("/example")).collect();
    // Six break draft-04 and its formats, and two more break `strictProperties`.
    ensure!(places.len() == 8, "it finds {places:#?}");
    Ok(())
}

fn sources_agree(data: &Path) -> Result<()> {
    for name in COMBINED {
        let [folder, combined] = both_sources(data, name);
        let (folder, combined) = (outline(&folder)?, outline(&combined)?);
        ensure!(folder.iter().any(|it| it.contains(METHOD)), "{name} has no request");
        let differences: Vec<_> = folder.symmetric_difference(&combined).collect();
        ensure!(differences.is_empty(), "only one source of {name} has {differences:#?}");
    }
    Ok(())
}

fn dangling_references_are_named(data: &Path) -> Result<()> {
    let file = data.join("reschema/service_test_invalid_ref.yaml");
    let findings = Generator::new().schema(file).check();
    let errors = findings.iter().filter(|it| it.severity() == Severity::Error);
    let naming = errors.filter(|it| it.message().contains("does_not_exist"));
    let lines: Vec<_> = naming.filter_map(|it| it.line()).collect();
    ensure!(lines == [20, 27], "they are named on the lines {lines:?}");
    Ok(())
}
