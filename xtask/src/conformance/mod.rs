//! Generates, compiles and runs case files in the layout of the official test suite.

mod cargo;
mod cases;
mod compile;
mod constructors;
mod equality;
mod execute;
mod flags;
mod generate;
mod lint;
mod locations;
mod report;
mod reported;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Result, ensure};

pub(crate) use self::cases::{Group, json_files, read_groups};
use self::flags::Flags;
use crate::command::Schemacast;
use crate::oracle::Oracle;
use crate::support::{in_parallel, workspace, write_if_changed};

/// The folders of the official suite, and their dialects.
pub(crate) const DRAFTS: &[(&str, &str)] = &[
    ("draft4", "draft-04"),
    ("draft6", "draft-06"),
    ("draft7", "draft-07"),
    ("draft2019-09", "2019-09"),
    ("draft2020-12", "2020-12"),
];

/// The generator's flags for one draft of the official suite.
pub(crate) fn suite_flags(suite: &Path, dialect: &str) -> Vec<String> {
    let remotes = format!("http://localhost:1234/={}", suite.join("remotes").display());
    ["--no-infer-types", "--dialect", dialect, "--map", &remotes].map(str::to_owned).into()
}

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Case files, or folders of them (not searched recursively); each is measured on its own
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    settings: Settings,
}

/// How a set is run and judged.
#[derive(Clone, clap::Parser)]
#[command(about = None, long_about = None)]
pub(crate) struct Settings {
    /// Run only the schemas whose name (FILE/N) or description contains this
    #[arg(long, value_name = "TEXT")]
    pub(crate) filter: Option<String>,

    /// Leave out the files of this name (repeatable)
    #[arg(long, value_name = "FILE")]
    skip: Vec<String>,

    /// Run only the first of every so many schemas
    #[arg(long, value_name = "COUNT", default_value = "1")]
    pub(crate) every: NonZeroUsize,

    /// Take the documents of this description for valid, although labelled invalid (repeatable)
    #[arg(long, value_name = "DESCRIPTION")]
    pub(crate) take_as_valid: Vec<String>,

    /// Compile the shortcuts that optimised builds take to read and write
    #[arg(long)]
    pub(crate) direct: bool,

    /// Also require silence from clippy and rustdoc, and no doctest
    #[arg(long)]
    lint: bool,

    /// The editions of Rust to lint in
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "2021,2024")]
    rust_editions: Vec<String>,

    /// Pass with this many exact schemas, if all compile cleanly and accept nothing invalid
    #[arg(long, value_name = "COUNT")]
    min_exact: Option<usize>,

    /// Fail if a smaller share of the declared properties became fields
    #[arg(long, value_name = "PERCENT", default_value_t = 0.0)]
    min_typed: f64,

    /// Fail if the pointers of a smaller share of the invalid documents could be compared
    #[arg(long, value_name = "PERCENT", default_value_t = 0.0)]
    min_located: f64,

    /// Let a pointer be that of an error in any branch of a union, even if another branch passes
    #[arg(long)]
    any_branch: bool,

    /// Also rebuild each struct in the documents through `new` and its builder
    #[arg(long)]
    constructors: bool,

    /// Features to compile the code with, such as serde_json/preserve_order
    #[arg(long, value_name = "LIST", default_value = "")]
    features: String,

    #[command(flatten)]
    generator: Flags,
}

impl Settings {
    pub(crate) fn from_flags(flags: &str) -> Result<Self> {
        let words = ["conformance"].into_iter().chain(flags.split_whitespace());
        Ok(clap::Parser::try_parse_from(words)?)
    }
}

/// Schemas that get one row of measures.
pub(crate) struct Set {
    /// Unique in a run, and fit to name a folder and a crate.
    pub(crate) name: String,
    pub(crate) source: Source,
    pub(crate) settings: Settings,
}

pub(crate) enum Source {
    /// A case file or a folder of them.
    Cases(PathBuf),
    Projects(Vec<Project>),
}

/// Schema files or folders that are generated together, from where they are.
pub(crate) struct Project {
    pub(crate) name: String,
    pub(crate) inputs: Vec<PathBuf>,
    /// Documents that its root type must read and write back.
    pub(crate) documents: Vec<serde_json::Value>,
}

impl Set {
    fn folder(&self) -> PathBuf {
        work_folder().join(&self.name)
    }
}

impl Args {
    pub(crate) fn sets(&self) -> Vec<Set> {
        let mut sets: Vec<Set> = Vec::new();
        for path in &self.paths {
            let mut name = set_name(path);
            if sets.iter().any(|set| set.name == name) {
                name = format!("{name}-{}", sets.len());
            }
            let source = Source::Cases(path.clone());
            sets.push(Set { name, source, settings: self.settings.clone() });
        }
        sets
    }
}

/// The path from a draft's folder on, as in `draft7-optional-format`, or else its last part.
fn set_name(path: &Path) -> String {
    let path = path.with_extension("");
    let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
    let draft = parts.iter().rposition(|part| part.starts_with("draft"));
    let name = parts[draft.unwrap_or(parts.len().saturating_sub(1))..].join("-");
    name.replace(|c: char| !c.is_ascii_alphanumeric(), "-")
}

pub(crate) fn work_folder() -> PathBuf {
    workspace().join("target").join("conformance")
}

/// Runs the sets and prints their failures and measures. Tells whether all of them pass.
pub(crate) fn run(sets: &[Set]) -> Result<bool> {
    let (command, mut oracle) = (Schemacast::current()?, Oracle::start()?);
    let mut rows = Vec::new();
    for set in sets {
        let start = Instant::now();
        let mut cases = cases::load(set)?;
        if cases.is_empty() {
            ensure!(set.settings.filter.is_some(), "the set `{}` holds no schema", set.name);
            continue;
        }
        eprintln!("{}: {} schemas", set.name, cases.len());
        judge(set, &mut cases, &command, &mut oracle)?;
        report::write_names(set, &cases)?;
        rows.push(report::Row::new(set, &cases, start.elapsed()));
    }
    ensure!(!rows.is_empty(), "no schema matches the filter");
    report::print_table(&rows);
    Ok(rows.iter().all(report::Row::passes))
}

/// What came of one schema.
pub(crate) struct Summary {
    pub(crate) is_exact: bool,
    /// For how many invalid documents the pointers were compared with the validator's.
    pub(crate) located: usize,
    /// How often `new` or a builder was called.
    pub(crate) built: usize,
    /// On how many documents the reported schema gave the type's verdict.
    pub(crate) agreed: usize,
}

/// Runs one set and prints its failures.
pub(crate) fn summaries(set: &Set, command: &Schemacast) -> Result<Vec<Summary>> {
    let mut cases = cases::load(set)?;
    judge(set, &mut cases, command, &mut Oracle::start()?)?;
    let outcomes = cases.iter().map(|case| &case.outcome);
    let summary = |it: &cases::Outcome| Summary {
        is_exact: it.is_exact(),
        located: it.located,
        built: it.built,
        agreed: it.agreed,
    };
    Ok(outcomes.map(summary).collect())
}

/// Builds and runs a program, whose module `name` is the generated `code`.
pub(crate) fn run_program(name: &str, code: &str, main: &str, argument: &Path) -> Result<()> {
    let package = cargo::Package::named(&format!("program-{name}"), "2024", "", false)?;
    write_if_changed(&package.folder.join(format!("src/{name}.rs")), code)?;
    write_if_changed(&package.folder.join("src/main.rs"), main)?;
    let run = package.cargo("run", &["--", &std::path::absolute(argument)?.to_string_lossy()])?;
    let said: String = run.messages.values().flatten().map(|it| it.rendered.as_str()).collect();
    ensure!(run.succeeded && said.is_empty(), "{said}{}", run.stderr);
    Ok(())
}

/// The errors that `cargo check` finds in files of generated code.
pub(crate) fn compile_errors(name: &str, files: &[PathBuf]) -> Result<Vec<String>> {
    const PROGRAMS: usize = 4;
    // Code from the first release names `IdnEmail`, which needed the feature `idn`, and
    // `--keep-order` needs `indexmap`.
    let package = cargo::Package::named(name, "2024", "schemacast/idn,schemacast/indexmap", false)?;
    for program in 0..PROGRAMS {
        let share = files.iter().enumerate().skip(program).step_by(PROGRAMS);
        let modules: String =
            share.map(|(n, file)| format!("#[path = {file:?}] pub mod s{n};\n")).collect();
        let source = package.folder.join(format!("src/bin/{name}-{program}.rs"));
        write_if_changed(&source, &(modules + "fn main() {}\n"))?;
    }
    let check = package.cargo("check", &["--keep-going"])?;
    let errors = check.messages.into_values().flatten().filter(cargo::Message::is_error);
    let errors = Vec::from_iter(errors.map(|it| it.rendered));
    ensure!(check.succeeded || !errors.is_empty(), "cargo failed:\n{}", check.stderr);
    Ok(errors)
}

fn judge(
    set: &Set,
    cases: &mut [cases::Case],
    command: &Schemacast,
    oracle: &mut Oracle,
) -> Result<()> {
    in_parallel(cases, |case| generate::generate(case, command, &set.settings))?;
    cases.iter_mut().try_for_each(|case| locations::ask(oracle, case, set.settings.any_branch))?;
    compile::compile(set, cases)?;
    in_parallel(cases, execute::execute)?;
    cases.iter_mut().try_for_each(|case| reported::compare(oracle, case))?;
    if set.settings.lint {
        lint::lint(set, cases)?;
    }
    report::print_failures(cases);
    Ok(())
}
