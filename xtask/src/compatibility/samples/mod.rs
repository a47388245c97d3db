//! The schemas and options on which releases are compared.

pub(super) mod release_0_1_0;
pub(super) mod release_0_1_1;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::conformance::{DRAFTS, json_files, read_groups, suite_flags};
use crate::support::write_if_changed;

/// The samples of one release.
pub(super) struct Catalog {
    /// The edition of each sample whose flags name none. `None` if the release has no `--edition`.
    edition: Option<u32>,
    /// Paths in the release's own checkout, which stay as they are when today's folders move.
    own: &'static [Files],
    /// Paths in the data folder, like those of the fields below.
    shared: &'static [Files],
    /// These are compared, but take too long to compile.
    large: &'static [Files],
    sets: &'static [Schemas],
    /// The share of each draft of the official suite, and of its tests of formats.
    suite: Share,
    suite_formats: Share,
}

/// One sample: its name, its inputs and its flags.
type Files = (&'static str, &'static str, &'static str);

/// A sample for each of many schemas: a name, the path, the flags and the share. The path is that
/// of case files or, as `FOLDER/*.json`, of documents.
type Schemas = (&'static str, &'static str, &'static str, Share);

/// Of how many schemas one is compared, and of how many one is compiled too.
#[derive(Clone, Copy)]
struct Share {
    compared: usize,
    compiled: usize,
}

/// One run of the generator.
pub(super) struct Sample {
    pub(super) name: String,
    pub(super) inputs: Vec<PathBuf>,
    pub(super) flags: Vec<String>,
    /// Whether the release's code is compiled too, which takes far longer than comparing it.
    pub(super) compile: bool,
}

impl Sample {
    pub(super) fn has_flag(&self, name: &str) -> bool {
        self.flags.iter().any(|flag| flag.split('=').next() == Some(name))
    }
}

impl Catalog {
    /// All samples, the large ones first so that no core waits for them at the end. The schemas of
    /// case files are written to `folder`.
    pub(super) fn samples(
        &self,
        checkout: &Path,
        data: Option<&Path>,
        folder: &Path,
    ) -> Result<Vec<Sample>> {
        let mut samples = match data {
            Some(data) => self.shared_samples(data, folder)?,
            None => Vec::new(),
        };
        for files in self.own {
            let sample = from_files(checkout, files);
            samples.push(Sample { name: format!("own/{}", sample.name), ..sample });
        }
        let regressions = checkout.join("xtask/regressions.json");
        samples.extend(from_cases("own/regressions", &regressions, &[], folder)?);

        if let Some(edition) = self.edition {
            for sample in samples.iter_mut().filter(|sample| !sample.has_flag("--edition")) {
                sample.flags.push(format!("--edition={edition}"));
            }
        }
        Ok(samples)
    }

    fn shared_samples(&self, data: &Path, folder: &Path) -> Result<Vec<Sample>> {
        let compared_only = |files| Sample { compile: false, ..from_files(data, files) };
        let mut samples = Vec::from_iter(self.large.iter().map(compared_only));
        samples.extend(self.shared.iter().map(|files| from_files(data, files)));
        for &(name, path, flags, share) in self.sets {
            let set = match path.strip_suffix("/*.json") {
                Some(documents) => from_documents(name, &data.join(documents), &words(flags))?,
                None => from_cases(name, &data.join(path), &words(flags), folder)?,
            };
            samples.extend(share.of(set));
        }
        let suite = data.join("json-schema-test-suite");
        for &(draft, dialect) in DRAFTS {
            let tests = suite.join("tests").join(draft);
            let mut flags = suite_flags(&suite, dialect);
            samples.extend(self.suite.of(from_cases(draft, &tests, &flags, folder)?));

            flags.extend(words("--formats all"));
            let name = format!("{draft}-formats");
            let formats = from_cases(&name, &tests.join("optional/format"), &flags, folder)?;
            samples.extend(self.suite_formats.of(formats));
        }
        Ok(samples)
    }
}

impl Share {
    fn of(self, set: Vec<Sample>) -> impl Iterator<Item = Sample> {
        let compared = set.into_iter().enumerate().step_by(self.compared);
        compared.map(move |(position, sample)| Sample {
            compile: position % self.compiled == 0,
            ..sample
        })
    }
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

fn from_files(root: &Path, &(name, inputs, flags): &Files) -> Sample {
    let inputs = inputs.split(' ').map(|input| root.join(input)).collect();
    Sample { name: name.to_owned(), inputs, flags: words(flags), compile: true }
}

/// A sample for each JSON file in the folder `documents`.
fn from_documents(set: &str, documents: &Path, flags: &[String]) -> Result<Vec<Sample>> {
    let files = json_files(documents).with_context(|| format!("cannot read {documents:?}"))?;
    ensure!(!files.is_empty(), "{documents:?} holds no JSON file");
    let sample = |file: PathBuf| Sample {
        name: format!("{set}/{}", file.file_stem().unwrap_or_default().display()),
        inputs: vec![file],
        flags: flags.to_vec(),
        compile: true,
    };
    Ok(files.into_iter().map(sample).collect())
}

/// A sample for each schema in the case files at `path`.
fn from_cases(set: &str, path: &Path, flags: &[String], folder: &Path) -> Result<Vec<Sample>> {
    let mut samples = Vec::new();
    for (name, group) in read_groups(path)? {
        let name = format!("{set}/{name}");
        let file = folder.join("samples").join(format!("{name}.json"));
        write_if_changed(&file, group.schema.get())?;
        let mut input = file.into_os_string();
        input.push(group.root.unwrap_or_default());
        let mut flags = group.flags.as_deref().map_or_else(|| flags.to_vec(), words);
        flags.extend(words("--root-name Root"));
        samples.push(Sample { name, inputs: vec![input.into()], flags, compile: true });
    }
    Ok(samples)
}
