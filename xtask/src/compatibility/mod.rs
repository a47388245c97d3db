//! Holding today's generator and library to what each release generated.

mod api;
mod compile;
mod corrections;
mod macros;
mod paths;
mod releases;
mod samples;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValuesParser;

pub(crate) use self::api::Api;
use self::api::Break;
use self::corrections::Listed;
use self::releases::{RELEASES, Release};
use self::samples::Sample;
use crate::command::Schemacast;
use crate::support::{excerpt, in_parallel, write_if_changed};

const BREAKS_PER_SAMPLE: usize = 5;

/// Unpacks the latest release, and gives its version and its folder.
pub(crate) fn latest_release() -> Result<(&'static str, PathBuf)> {
    let release = RELEASES.last().context("there is no release")?;
    Ok((release.version, release.check_out()?))
}

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The data folder of `cargo xtask measures`; without it, only our own schemas are used
    data_dir: Option<PathBuf>,

    /// Use only the samples whose name contains this
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,

    /// Check only the release of this version
    #[arg(long, value_name = "VERSION", value_parser = versions())]
    release: Option<String>,

    /// Compare the public items, and do not compile the release's code
    #[arg(long)]
    no_compile: bool,
}

fn versions() -> PossibleValuesParser {
    PossibleValuesParser::new(RELEASES.iter().map(|release| release.version))
}

/// What became of one sample.
#[derive(Default)]
struct Outcome {
    /// How many public items the release generates.
    items: usize,
    breaks: Vec<Break>,
}

impl Args {
    /// Tells whether today's code is compatible with every release.
    pub(crate) fn run(&self) -> Result<bool> {
        let today = Schemacast::current()?;
        let mut verdicts = Vec::new();
        for release in RELEASES {
            if self.release.as_ref().is_none_or(|version| version == release.version) {
                verdicts.extend(self.check(release, &today)?);
            }
        }
        ensure!(!verdicts.is_empty(), "no sample matches the filter");
        Ok(!verdicts.contains(&false))
    }

    /// Whether the release passes, or `None` if the filter leaves it no sample.
    fn check(&self, release: &Release, today: &Schemacast) -> Result<Option<bool>> {
        let checkout = release.check_out()?;
        let folder = release.folder();
        let mut samples = release.catalog.samples(&checkout, self.data_dir.as_deref(), &folder)?;
        samples.retain(|it| self.filter.as_ref().is_none_or(|text| it.name.contains(text)));
        if samples.is_empty() {
            println!("skipped  release {}: no sample matches the filter", release.version);
            return Ok(None);
        }
        let released = Schemacast::released(&checkout, &folder.join("command"))?;

        let mut work = Vec::from_iter(samples.iter().map(|it| (it, Outcome::default())));
        in_parallel(&mut work, |(sample, outcome)| {
            *outcome = compare(sample, &released, today, &folder)
                .with_context(|| format!("cannot compare the sample {}", sample.name))?;
            Ok(())
        })?;
        let mut passed = self.report(release, &work);

        if !self.no_compile {
            samples.retain(|sample| sample.compile || self.filter.is_some());
            let errors = compile::errors(release, &samples)?;
            errors.iter().take(BREAKS_PER_SAMPLE).for_each(|error| println!("{error}"));
            let claim = format!("its code for {} samples compiles", samples.len());
            passed &= verdict(errors.is_empty(), release, &claim);
        }
        Ok(Some(passed))
    }

    /// Prints the breaks that are not listed as corrections. Tells whether there are none.
    fn report(&self, release: &Release, outcomes: &[(&Sample, Outcome)]) -> bool {
        let changes = Listed::all(release.corrections);
        let mut unused = changes.clone();
        let (mut items, mut broken, mut corrected) = (0, 0, 0);
        for (sample, outcome) in outcomes {
            let (listed, breaks): (Vec<_>, Vec<_>) = (outcome.breaks.iter())
                .partition(|found| changes.iter().any(|change| change.covers(&sample.name, found)));
            unused.retain(|change| !listed.iter().any(|found| change.covers(&sample.name, found)));
            items += outcome.items;
            broken += breaks.len();
            corrected += listed.len();
            if !breaks.is_empty() {
                println!("FAIL  {}: {} changed", sample.name, breaks.len());
            }
            for Break { item, released, today } in breaks.into_iter().take(BREAKS_PER_SAMPLE) {
                println!("    {item}\n        was: {}", excerpt(released, 600));
                println!("        now: {}", excerpt(today.as_deref().unwrap_or("missing"), 600));
            }
        }
        // A run on fewer samples cannot tell that a correction is never needed.
        if self.filter.is_some() || self.data_dir.is_none() {
            unused.clear();
        }
        for Listed { correction, change: (item, _) } in &unused {
            println!("FAIL  no sample shows the correction of {item}: {}", correction.reason);
        }
        let claim = format!(
            "{items} public items in {} samples, {corrected} corrected, {broken} broken",
            outcomes.len()
        );
        verdict(broken == 0 && unused.is_empty(), release, &claim)
    }
}

fn verdict(passed: bool, release: &Release, claim: &str) -> bool {
    println!("{}  release {}: {claim}", if passed { "pass" } else { "FAIL" }, release.version);
    passed
}

fn code_file(folder: &Path, sample: &Sample, generator: &str) -> PathBuf {
    folder.join("samples").join(format!("{}.{generator}.rs", sample.name))
}

fn compare(
    sample: &Sample,
    released: &Schemacast,
    today: &Schemacast,
    folder: &Path,
) -> Result<Outcome> {
    let api = |command: &Schemacast, generator| {
        let code = command.generate(&sample.inputs, &sample.flags)?;
        write_if_changed(&code_file(folder, sample, generator), &code)?;
        Api::parse(&code)
    };
    let promised = api(released, "released").context("the release gives no API")?;
    ensure!(promised.len() > 0, "no public item was found in the release's code");
    let breaks = match api(today, "today") {
        Ok(today) => promised.breaks(&today),
        Err(error) => vec![Break {
            item: "the whole file".to_owned(),
            released: "generated".to_owned(),
            today: Some(format!("{error:#}")),
        }],
    };
    Ok(Outcome { items: promised.len(), breaks })
}
