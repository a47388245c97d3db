//! Checks that a lock keeps its names while real schemas get random compatible edits.

mod edits;
mod listing;
mod tree;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use fastrand::Rng;
use serde_json::json;
use serde_json::value::RawValue;

use self::listing::{Differences, Listing};
use self::tree::Tree;
use crate::command::Schemacast;
use crate::support::{excerpt, in_parallel, workspace, write_if_changed};

/// The sets: a name, a path in the data folder, and the selectors of `only`. The first two are
/// locked, and each round adds one more.
const SETS: [(&str, &str, &[&str]); 4] = [
    ("schemastore", "schemastore", &[]),
    ("heroku", "heroku/platform-api/schema.json", &[]),
    (
        "heroku-part",
        "heroku/platform-api/schema.json",
        &["dyno", "release", "app", "build", "space"],
    ),
    ("github", "openapi/github/api.json", &["pulls", "gists", "issues", "checks", "git"]),
];
const FIRST_SELECTORS: usize = 2;
/// An addition can change a type, as when an array of structs grows too large to be held in place.
/// That must be reported as breaking, and happen to at most one in this many names.
const NAMES_PER_RETYPED: usize = 1000;
/// How many faults of one case are printed.
const MAX_SHOWN: usize = 5;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder that holds schemastore/, heroku/ and openapi/github/
    data_dir: PathBuf,

    /// Decides the edits
    #[arg(long, default_value_t = 0)]
    seed: u64,

    /// How often each schema is edited and locked again
    #[arg(long, default_value_t = 1)]
    rounds: usize,

    #[arg(long, default_value_t = 2)]
    edition: u32,

    /// Also check that writing a lock changes no code, and count what breaks without one
    #[arg(long)]
    thorough: bool,

    /// Run only the cases whose set or file name contains this
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
}

struct Case {
    set: &'static str,
    name: String,
    schema: String,
    selectors: &'static [&'static str],
    tally: Tally,
    faults: Vec<String>,
}

#[derive(Default)]
struct Tally {
    schemas: usize,
    /// Summed over the rounds, as are the others.
    locked_names: usize,
    broken: usize,
    retyped: usize,
    broken_without: usize,
}

impl Args {
    /// Tells whether all names were kept.
    pub(crate) fn run(&self) -> Result<bool> {
        let command = Schemacast::current()?;
        let mut cases = self.cases()?;
        anyhow::ensure!(!cases.is_empty(), "there is no such case");
        cases.sort_by_key(|case| std::cmp::Reverse(case.schema.len()));
        in_parallel(&mut cases, |case| {
            if let Err(error) = self.run_case(&command, case) {
                case.faults.push(format!("{error:#}"));
            }
            Ok(())
        })?;

        let mut totals: BTreeMap<&str, Tally> = BTreeMap::new();
        for Case { set, name, tally, faults, .. } in &cases {
            for fault in faults.iter().take(MAX_SHOWN) {
                println!("FAIL  {set}/{name}: {}", excerpt(fault, 400));
            }
            let total = totals.entry(set).or_default();
            total.schemas += 1;
            total.locked_names += tally.locked_names;
            total.broken += tally.broken;
            total.retyped += tally.retyped;
            total.broken_without += tally.broken_without;
        }
        let mut passes = cases.iter().all(|case| case.faults.is_empty());
        for (set, Tally { schemas, locked_names, broken, retyped, broken_without }) in totals {
            let control =
                self.thorough.then(|| format!("; {broken_without} broken without the lock"));
            println!(
                "{set}: {schemas} schemas, {locked_names} names, {broken} broken, {retyped} of another type{}",
                control.unwrap_or_default()
            );
            if retyped > locked_names.div_ceil(NAMES_PER_RETYPED) {
                println!("FAIL  {set}: too many names have another type");
                passes = false;
            }
        }
        Ok(passes)
    }

    fn cases(&self) -> Result<Vec<Case>> {
        let mut cases = Vec::new();
        // Edition 1 does not read OpenAPI.
        let is_read = |path: &str| self.edition > 1 || !path.starts_with("openapi");
        for (set, path, selectors) in SETS.into_iter().filter(|(_, path, _)| is_read(path)) {
            for (name, schema) in schemas(&self.data_dir.join(path))? {
                if self.filter.as_ref().is_none_or(|part| format!("{set}/{name}").contains(part)) {
                    cases.push(Case {
                        set,
                        name,
                        schema,
                        selectors,
                        tally: Tally::default(),
                        faults: Vec::new(),
                    });
                }
            }
        }
        Ok(cases)
    }

    fn run_case(&self, command: &Schemacast, case: &mut Case) -> Result<()> {
        let folder = workspace().join("target/stability").join(case.set).join(&case.name);
        let project = Project { command, folder, edition: self.edition };
        let selectors =
            |round: usize| &case.selectors[..case.selectors.len().min(FIRST_SELECTORS + round)];
        let name_seed = case
            .name
            .bytes()
            .fold(self.seed, |seed, byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
        let mut random = Rng::with_seed(name_seed);
        let mut tree = Tree::parse(&case.schema)?;

        project.start()?;
        project.write(&tree, selectors(0))?;
        let unlocked_code = self.thorough.then(|| project.code()).transpose()?;
        let mut before = project.list()?;
        project.run(&["lock"])?;
        if unlocked_code.is_some() && unlocked_code != Some(project.code()?) {
            case.faults.push("the lock has changed the code".to_owned());
        }
        for round in 1..=self.rounds {
            project.keep_a_copy()?;
            tree.remember_pointers();
            edits::add(&mut tree, &before, &mut random);
            edits::reorder(&mut tree, &mut random);
            project.write(&tree, selectors(round))?;
            let moves = tree.moves();
            let after = project.list()?;
            let Differences { broken, retyped } = before.differences(&after, &moves);
            case.tally.locked_names += before.count();
            case.tally.broken += broken.len();
            case.faults.extend(broken);
            let report = project.run(&["lock"])?;
            // A variant that lacks a property takes the enum's method for it away.
            let is_removal =
                |line: &&str| line.starts_with("breaking: removed") && !line.contains(" accessor ");
            case.faults.extend(report.lines().filter(is_removal).map(str::to_owned));
            for path in retyped {
                case.tally.retyped += 1;
                match report.lines().find(|line| {
                    line.starts_with("breaking") && line.contains(&format!("api::{path}:"))
                }) {
                    Some(line) => {
                        println!("note  {}/{}: {}", case.set, case.name, excerpt(line, 200))
                    }
                    None => {
                        case.faults.push(format!("{path} has another type, which is not reported"))
                    }
                }
            }
            if self.thorough {
                project.run(&["lock", "--check"])?;
                case.faults.extend(
                    (project.list()? != after)
                        .then(|| "locking again has changed names".to_owned()),
                );
                let unlocked = before.differences(&project.list_without_lock()?, &moves);
                case.tally.broken_without += unlocked.broken.len();
            }
            if !case.faults.is_empty() {
                break;
            }
            before = after;
        }
        Ok(())
    }
}

/// The schema in a file, or those in a folder of case files, each with a name.
fn schemas(path: &Path) -> Result<Vec<(String, String)>> {
    #[derive(serde::Deserialize)]
    struct Group {
        schema: Box<RawValue>,
    }
    let read =
        |file: &Path| fs::read_to_string(file).with_context(|| format!("cannot read {file:?}"));
    if !path.is_dir() {
        return Ok(vec![("schema".to_owned(), read(path)?)]);
    }
    let mut schemas = Vec::new();
    for entry in path.read_dir()? {
        let file = entry?.path();
        if file.extension().is_some_and(|extension| extension == "json") {
            let groups: Vec<Group> = serde_json::from_str(&read(&file)?)?;
            let stem = file.file_stem().unwrap_or_default().to_string_lossy();
            let names = (0..)
                .map(|index| if index == 0 { stem.to_string() } else { format!("{stem}-{index}") });
            schemas.extend(names.zip(groups.iter().map(|group| group.schema.get().to_owned())));
        }
    }
    Ok(schemas)
}

/// A folder with a project file and one schema.
struct Project<'c> {
    command: &'c Schemacast,
    folder: PathBuf,
    edition: u32,
}

impl Project<'_> {
    fn start(&self) -> Result<()> {
        if self.folder.exists() {
            fs::remove_dir_all(&self.folder)?;
        }
        Ok(())
    }

    fn write(&self, schema: &Tree, selectors: &[&str]) -> Result<()> {
        let edition = self.edition;
        let only = json!(selectors);
        let settings = format!(
            "edition = {edition}\n[module.api]\nschema = 'api.json'\noutput = 'api.rs'\nonly = {only}\n"
        );
        write_if_changed(&self.folder.join("schemacast.toml"), &settings)?;
        write_if_changed(&self.folder.join("api.json"), &schema.to_string())
    }

    /// Leaves the state before a round in `before/`, for whoever looks into a fault.
    fn keep_a_copy(&self) -> Result<()> {
        fs::create_dir_all(self.folder.join("before"))?;
        for file in ["schemacast.toml", "schemacast.lock", "api.json"] {
            fs::copy(self.folder.join(file), self.folder.join("before").join(file))?;
        }
        Ok(())
    }

    fn run(&self, arguments: &[&str]) -> Result<String> {
        self.command.run_in(&self.folder, arguments)
    }

    fn list(&self) -> Result<Listing> {
        Listing::parse(&self.run(&["list", "--json"])?)
    }

    fn list_without_lock(&self) -> Result<Listing> {
        let [lock, aside] = ["schemacast.lock", "aside.lock"].map(|file| self.folder.join(file));
        fs::rename(&lock, &aside)?;
        let listing = self.list();
        fs::rename(&aside, &lock)?;
        listing
    }

    fn code(&self) -> Result<String> {
        self.run(&["generate"])?;
        Ok(fs::read_to_string(self.folder.join("api.rs"))?)
    }
}
