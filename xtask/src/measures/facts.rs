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

/// What a fact is checked on.
pub(super) struct Inputs<'a> {
    pub(super) data: &'a Path,
    pub(super) edition: u32,
}

impl Inputs<'_> {
    /// A generator for a file or folder of the data.
    fn generator(&self, schema: impl AsRef<Path>) -> Generator {
        Generator::new().edition(self.edition).schema(self.data.join(schema))
    }
}

type Fact = fn(&Inputs<'_>) -> Result<()>;

const FACTS: &[(&str, Fact)] = &[
    ("the published health schema works as the manual says", health_examples_hold),
    ("the Platform API's resources have 305 requests", all_links_are_requests),
    ("`check` finds the Platform API's invalid examples", invalid_examples_are_found),
    ("a folder and its combined schema give the same requests", sources_agree),
    ("a service's dangling references are named", dangling_references_are_named),
    ("in edition 2, MCP's examples round-trip and its results get their own variants", |inputs| {
        super::mcp::examples_hold(inputs.data)
    }),
    ("the operations that other generators get wrong are right", |inputs| {
        super::operations::faults_are_avoided(inputs.data)
    }),
    ("99% of real OpenAPI operations get a request", |inputs| {
        super::operations::nearly_all_are_requests(inputs.data)
    }),
    ("requests expand the templates of RFC 6570's suite", |inputs| {
        super::uri_templates::suite_passes(inputs.data)
    }),
];

/// Prints whether each fact holds, and tells whether all do.
pub(super) fn check(inputs: &Inputs<'_>) -> bool {
    let mut all_hold = true;
    for (claim, fact) in FACTS {
        let outcome = fact(inputs);
        all_hold &= outcome.is_ok();
        match outcome {
            Ok(()) => println!("pass  {claim}"),
            Err(error) => println!("FAIL  {claim}: {error:#}"),
        }
    }
    all_hold
}

fn health_examples_hold(inputs: &Inputs<'_>) -> Result<()> {
    let output = inputs.generator("health/schema.json").generate()?;
    let main = include_str!("../../programs/health.rs");
    run_program("health", output.code(), main, &inputs.data.join("health/unhealthy.json"))
}

/// Each module, and the method and path of each request in a module.
fn outline(generator: Generator) -> Result<BTreeSet<String>> {
    let api = Api::parse(generator.generate()?.code())?;
    let is_request_in_module = |item: &str| {
        let request = item.strip_suffix(METHOD).or(item.strip_suffix(" as Request>::PATH"));
        request.is_some_and(|path| path.matches("::").count() > 1)
    };
    let items = api.items().filter(|(it, _)| it.starts_with("mod ") || is_request_in_module(it));
    Ok(items.map(|(item, signature)| format!("{item}: {signature}")).collect())
}

fn all_links_are_requests(inputs: &Inputs<'_>) -> Result<()> {
    let count =
        outline(inputs.generator(PLATFORM_API))?.iter().filter(|it| it.contains(METHOD)).count();
    ensure!(count == 305, "there are {count}");
    Ok(())
}

fn invalid_examples_are_found(inputs: &Inputs<'_>) -> Result<()> {
    let findings = inputs.generator(PLATFORM_API).check();
    let breaches = findings.iter().filter(|it| it.message().contains("its own schema"));
    let places: Vec<_> =
        breaches.filter_map(|it| it.pointer()).filter(|at| at.ends_with("/example")).collect();
    // Six break draft-04 and its formats, and two more break `strictProperties`. One of the six
    // is a host name under `format: uri`, which edition 2 reads as a URI reference.
    ensure!(places.len() == if inputs.edition == 1 { 8 } else { 7 }, "it finds {places:#?}");
    Ok(())
}

fn sources_agree(inputs: &Inputs<'_>) -> Result<()> {
    for name in COMBINED {
        let [folder, combined] = both_sources(name).map(|it| inputs.generator(it));
        let (folder, combined) = (outline(folder)?, outline(combined)?);
        ensure!(folder.iter().any(|it| it.contains(METHOD)), "{name} has no request");
        let differences: Vec<_> = folder.symmetric_difference(&combined).collect();
        ensure!(differences.is_empty(), "only one source of {name} has {differences:#?}");
    }
    Ok(())
}

fn dangling_references_are_named(inputs: &Inputs<'_>) -> Result<()> {
    let findings = inputs.generator("reschema/service_test_invalid_ref.yaml").check();
    let errors = findings.iter().filter(|it| it.severity() == Severity::Error);
    let naming = errors.filter(|it| it.message().contains("does_not_exist"));
    let lines: Vec<_> = naming.filter_map(|it| it.line()).collect();
    ensure!(lines == [20, 27], "they are named on the lines {lines:?}");
    Ok(())
}
