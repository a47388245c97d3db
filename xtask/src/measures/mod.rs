//! The sets of cases that the project is measured on.

mod facts;
mod kubernetes;
mod mcp;
mod openapi;
mod operations;
mod overlays;
mod paging;
mod projects;
mod protocols;
mod uri_templates;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Parser;

use self::facts::Inputs;
use crate::conformance::{self, DRAFTS, Set, Settings, Source, suite_flags};

/// Stands among the names of sets for the checks of [`facts`].
const FACTS: &str = "facts";

/// Sets in the official suite: the end of the name, the path in a draft's folder, the flags of
/// `cargo xtask conformance`, and the only draft that the row is for, if any.
const SUITE: &[(&str, &str, &str, Option<&str>)] = &[
    ("", "", "--min-located 95", None),
    ("-optional", "optional", "--skip bignum.json --skip float-overflow.json", Some("draft4")),
    ("-own-formats", "optional/format", "", Some("draft4")),
    ("-formats", "optional/format", "--formats all", None),
];

/// Other sets: the name, the path in the data folder, and the flags.
const OTHERS: &[(&str, &str, &str)] = &[
    ("health", "cases/health.json", "--lint"),
    ("pitfalls", "cases/pitfalls.json", "--no-infer-types --constructors --lint"),
    ("heroku", "cases/heroku.json", "--no-infer-types --lint --rust-editions 2024"),
    ("reschema", "cases/reschema.json", "--dialect reschema --lint --rust-editions 2024"),
    ("kruse", "cases/kruse.json", "--dialect kruse --lint --rust-editions 2024"),
    ("schemastore-literal", "schemastore", "--no-infer-types --min-located 95"),
    ("schemastore", "schemastore", "--schemars --min-exact 145 --min-typed 97"),
];

/// The Heroku documents whose only fault is a host name under `format: uri`. They were labelled by
/// the letter, and from edition 2 on that format is a URI reference there.
const HOSTS_AS_URIS: [&str; 2] = ["domain", "domain, remove at name"];

/// The edition that runs in full unless another is chosen.
const NEWEST: u32 = 2;

/// The sample of edition 1 that runs beside it: a set, and of how many schemas one is taken.
const SAMPLE: &[(&str, usize)] = &[
    ("draft4", 8),
    ("draft2020-12", 8),
    ("pitfalls", 3),
    ("reschema", 3),
    ("kruse", 3),
    ("schemastore-literal", 15),
    ("heroku-projects", 4),
    ("heroku-tolerant", 2),
];

/// The sample that also runs with the shortcuts of optimised builds, in the same form.
const DIRECT_SAMPLE: &[(&str, usize)] = &[
    ("draft4", 4),
    ("draft2020-12", 2),
    ("pitfalls", 1),
    ("heroku", 8),
    ("reschema", 2),
    ("kruse", 2),
    ("schemastore-literal", 5),
    ("protocols", 4),
    ("heroku-tolerant", 2),
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder that holds json-schema-test-suite/, schemastore/, cases/, heroku/, reschema/ and
    /// protocols/
    data_dir: PathBuf,

    /// The sets to run, by name, or by the start of a name and `*` [default: all but the slowest
    /// of OpenAPI]
    #[arg(value_name = "SET")]
    names: Vec<String>,

    /// Run this edition in full, and no other [default: 2, and the sets `edition1-*` as a sample]
    #[arg(long, value_name = "NUMBER")]
    edition: Option<u32>,

    /// Run all with the shortcuts of optimised builds [default: only the sets `direct-*`, as a sample]
    #[arg(long)]
    direct: bool,

    /// Run only the schemas whose file name or description contains this
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
}

impl Args {
    /// Runs the chosen sets. Tells whether all of them pass.
    pub(crate) fn run(&self) -> Result<bool> {
        let edition = self.edition.unwrap_or(NEWEST);
        let mut sets = self.all_sets(edition)?;
        if self.edition.is_none() {
            sets.extend(self.sample("edition1", 1, SAMPLE)?);
        }
        if self.direct {
            sets.iter_mut().for_each(|set| set.settings.direct = true);
        } else if self.edition.is_none() {
            for mut set in self.sample("direct", NEWEST, DIRECT_SAMPLE)? {
                set.settings.direct = true;
                sets.push(set);
            }
        }
        let picks = |name: &str, set: &str| match name.strip_suffix('*') {
            Some(start) => set.starts_with(start),
            None => set == name,
        };
        let known: Vec<_> = sets
            .iter()
            .map(|set| set.name.as_str())
            .chain([FACTS, kubernetes::NAME, overlays::NAME, paging::NAME])
            .collect();
        for name in &self.names {
            let found = known.iter().any(|set| picks(name, set));
            ensure!(found, "there is no set `{name}`; there are {}", known.join(", "));
        }
        let chosen = |set: &str| {
            self.names.is_empty() && !openapi::ONLY_BY_NAME.contains(&set)
                || self.names.iter().any(|it| picks(it, set))
        };
        sets.retain(|set| chosen(&set.name));
        let sets_pass = sets.is_empty() || conformance::run(&sets)?;
        let facts_hold = match (chosen(FACTS), &self.filter) {
            (false, _) => true,
            (true, None) => facts::check(&Inputs { data: &self.data_dir, edition }),
            (true, Some(_)) => {
                ensure!(!sets.is_empty(), "--filter does not apply to `{FACTS}`");
                println!("skipped  {FACTS}, to which --filter does not apply");
                true
            }
        };
        let has_crds = chosen(kubernetes::NAME) && edition > 1 && self.filter.is_none();
        ensure!(
            has_crds || !self.names.iter().any(|it| it == kubernetes::NAME),
            "`{}` needs edition 2, and takes no --filter",
            kubernetes::NAME
        );
        let crds_pass = !has_crds || kubernetes::check(&self.data_dir);
        let overlays_pass =
            !chosen(overlays::NAME) || overlays::check(&self.data_dir, self.filter.as_deref());
        let has_paging = chosen(paging::NAME) && edition > 1 && self.filter.is_none();
        ensure!(
            has_paging || !self.names.iter().any(|name| name == paging::NAME),
            "`{}` needs edition 2, and takes no --filter",
            paging::NAME
        );
        let paging_passes = !has_paging || paging::check(&self.data_dir);
        Ok(sets_pass && facts_hold && crds_pass && overlays_pass && paging_passes)
    }

    fn sample(&self, prefix: &str, edition: u32, shares: &[(&str, usize)]) -> Result<Vec<Set>> {
        let mut all = self.all_sets(edition)?;
        let mut sample = Vec::new();
        for &(name, every) in shares {
            let position = all.iter().position(|set| set.name == name);
            let mut set = all.remove(position.with_context(|| format!("no set is named {name}"))?);
            set.name = format!("{prefix}-{name}");
            set.settings.every = every.try_into()?;
            sample.push(set);
        }
        Ok(sample)
    }

    fn all_sets(&self, edition: u32) -> Result<Vec<Set>> {
        let set = |name: String, source: Source, flags: &str, more: &[String]| {
            let flags = format!("conformance {flags} --edition {edition}");
            let words = flags.split_whitespace().chain(more.iter().map(String::as_str));
            let mut settings = Settings::try_parse_from(words)?;
            settings.filter.clone_from(&self.filter);
            anyhow::Ok(Set { name, source, settings })
        };
        let suite = self.data_dir.join("json-schema-test-suite");
        let mut sets = Vec::new();
        for &(draft, dialect) in DRAFTS {
            let common = suite_flags(&suite, dialect);
            for &(suffix, path, flags, only) in SUITE {
                if only.is_none_or(|only| only == draft) {
                    let source = Source::Cases(suite.join("tests").join(draft).join(path));
                    sets.push(set(format!("{draft}{suffix}"), source, flags, &common)?);
                }
            }
        }
        for &(name, path, flags) in OTHERS {
            let source = Source::Cases(self.data_dir.join(path));
            let mut set = set(name.to_owned(), source, flags, &[])?;
            if name == "heroku" && edition > 1 {
                set.settings.take_as_valid = HOSTS_AS_URIS.map(str::to_owned).into();
            }
            sets.push(set);
        }
        let source = Source::Cases(protocols::case_file(&self.data_dir)?);
        let (flags, maps) =
            ("--no-infer-types --min-located 100", protocols::flags(&self.data_dir));
        sets.push(set("protocols".to_owned(), source, flags, &maps)?);
        for (name, projects, flags) in [
            ("heroku-projects", projects::heroku(&self.data_dir), "--lint"),
            ("heroku-tolerant", projects::evolved(&self.data_dir)?, "--tolerant"),
            (
                "reschema-projects",
                projects::reschema(&self.data_dir),
                "--client --features schemacast/client --lint --rust-editions 2024",
            ),
            ("protocols-projects", projects::protocols(&self.data_dir), ""),
        ] {
            sets.push(set(name.to_owned(), Source::Projects(projects), flags, &[])?);
        }
        if edition > 1 {
            for (name, source, flags) in openapi::sets(&self.data_dir)? {
                sets.push(set(name, source, &flags, &openapi::flags(&self.data_dir))?);
            }
        }
        Ok(sets)
    }
}
