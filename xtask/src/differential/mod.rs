//! Random schemas and documents, labelled by the `jsonschema` crate and run as conformance cases.

mod case;
mod document;
mod openapi;
mod schema;
mod words;

use std::ops::Range;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use self::case::{Case, Choice};
use crate::command::Schemacast;
use crate::conformance::{self, Set, Settings, Source};
use crate::oracle::Oracle;
use crate::support::{workspace, write_if_changed};

/// How many schemas are run between two lines of progress.
const ROUND: usize = 200;

/// So many schemas are sure to exercise every check.
const MANY: usize = 50;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Seeds, or ranges of them that exclude their end
    #[arg(value_name = "SEEDS", default_value = "0..20000", value_parser = seeds)]
    seeds: Vec<Range<u64>>,

    /// The edition for all seeds [default: 1 for each multiple of three, and otherwise 2]
    #[arg(long, value_name = "NUMBER")]
    edition: Option<u32>,

    /// Make OpenAPI descriptions, and label their documents by a translation to JSON Schema
    #[arg(long, conflicts_with = "edition")]
    openapi: bool,

    /// Generate with --tolerant for all seeds, and not only for one in sixteen
    #[arg(long)]
    tolerant: bool,

    /// Also require silence from clippy and rustdoc, and no doctest
    #[arg(long)]
    lint: bool,

    /// Compile the shortcuts that optimised builds take to read and write
    #[arg(long)]
    direct: bool,

    /// Print the cases as a case file, and run nothing
    #[arg(long, conflicts_with = "lint")]
    print: bool,
}

fn seeds(text: &str) -> Result<Range<u64>> {
    let range = match text.split_once("..") {
        Some((start, end)) => start.parse()?..end.parse()?,
        None => text.parse().map(|seed: u64| seed..seed.saturating_add(1))?,
    };
    ensure!(!range.is_empty(), "the range is empty");
    Ok(range)
}

fn work_folder() -> PathBuf {
    workspace().join("target").join("differential")
}

impl Args {
    /// Runs the seeds in order. Tells whether all of them pass.
    pub(crate) fn run(&self) -> Result<bool> {
        let mut oracle = Oracle::start()?;
        let mut cases = self.seeds.iter().cloned().flatten().map(|seed| {
            let edition =
                self.edition.unwrap_or(if seed % 3 == 0 && !self.openapi { 1 } else { 2 });
            let choice = Choice { edition, always_tolerant: self.tolerant, openapi: self.openapi };
            Case::new(seed, choice, &mut oracle)
                .with_context(|| format!("cannot make the case {seed}"))
        });
        if self.print {
            print!("{}", case_file(&cases.collect::<Result<Vec<_>>>()?)?);
            return Ok(true);
        }
        let file = work_folder().join("round.json");
        let lint = if self.lint { "--lint" } else { "" };
        let direct = if self.direct { "--direct" } else { "" };
        let set = Set {
            name: "differential".to_owned(),
            source: Source::Cases(file.clone()),
            settings: Settings::from_flags(&format!(
                "--constructors --any-branch {lint} {direct}"
            ))?,
        };
        let command = Schemacast::current()?;
        let (mut located, mut built, mut agreed) = (0, 0, 0);
        let start = Instant::now();
        let (mut schemas, mut documents, mut valid, mut failed) = (0, 0, 0, Vec::new());
        loop {
            let round = cases.by_ref().take(ROUND).collect::<Result<Vec<_>>>()?;
            let Some(last) = round.last() else { break };
            write_if_changed(&file, &case_file(&round)?)?;
            for (case, summary) in round.iter().zip(conformance::summaries(&set, &command)?) {
                schemas += 1;
                documents += case.tests.len();
                valid += case.valid;
                located += summary.located;
                built += summary.built;
                agreed += summary.agreed;
                if !summary.is_exact {
                    let kept = work_folder().join(format!("{}.json", case.seed));
                    write_if_changed(&kept, &case_file(std::slice::from_ref(case))?)?;
                    failed.push(case.seed.to_string());
                }
            }
            println!(
                "up to seed {}: {schemas} schemas, {} failed; {documents} documents, {valid} valid, \
                 {located} located; {built} calls of constructors; \
                 {agreed} verdicts of reported schemas; {} s",
                last.seed,
                failed.len(),
                start.elapsed().as_secs()
            );
        }
        if !failed.is_empty() {
            failed.extend(self.edition.map(|edition| format!("--edition {edition}")));
            failed.extend(self.openapi.then(|| "--openapi".to_owned()));
            failed.extend(self.tolerant.then(|| "--tolerant".to_owned()));
            println!("To run the failures again: cargo xtask differential {}", failed.join(" "));
        }
        // A few seeds may have no struct, or only flags that the validator lacks.
        let locates = !self.tolerant && !self.openapi;
        let is_idle = schemas >= MANY && (located == 0 && locates || built == 0 || agreed == 0);
        ensure!(
            !is_idle,
            "no pointer or reported schema was compared, or no constructor was called"
        );
        Ok(failed.is_empty())
    }
}

/// One case a line.
fn case_file(cases: &[Case]) -> Result<String> {
    let lines = cases.iter().map(serde_json::to_string).collect::<Result<Vec<_>, _>>()?;
    Ok(format!("[\n{}\n]\n", lines.join(",\n")))
}
