//! Reading case files, and what becomes known about each schema.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::value::{RawValue, to_raw_value};

use super::flags::Flags;
use super::{Project, Set, Source};
use crate::oracle::Finding;

/// A schema and its documents. Both stay text, so key order and the spelling of numbers survive.
#[derive(Deserialize)]
pub(crate) struct Group {
    pub(crate) description: String,
    pub(crate) schema: Box<RawValue>,
    /// Where in `schema` the root is, as `#` and a pointer, if `schema` only contains it.
    pub(crate) root: Option<String>,
    /// The generator's flags for this schema, in place of those of its set but the edition.
    pub(crate) flags: Option<String>,
    pub(crate) tests: Vec<Document>,
}

#[derive(Deserialize)]
pub(crate) struct Document {
    pub(crate) description: String,
    pub(crate) data: Box<RawValue>,
    /// With `null`, either verdict is right if all ways of reading give the same.
    #[serde(deserialize_with = "Option::deserialize")]
    pub(crate) valid: Option<bool>,
    /// Whether edition 2's `--tolerant` must read it, even if it is invalid.
    #[serde(default)]
    pub(crate) tolerated: bool,
}

/// A group on its way through the runner.
pub(super) struct Case {
    /// The file's stem and the group's position in it, as in `allOf/3`.
    pub(super) name: String,
    pub(super) group: Group,
    /// Where the group's schema is written for the generator. A project has none.
    pub(super) schema_file: Option<PathBuf>,
    pub(super) inputs: Vec<PathBuf>,
    pub(super) code_file: PathBuf,
    pub(super) flags: Flags,
    /// An independent validator's errors in each document. Empty if it cannot read the schema.
    pub(super) findings: Vec<Vec<Finding>>,
    /// With `--any-branch`, its errors when every branch of each union is required.
    pub(super) branch_findings: Vec<Vec<Finding>>,
    pub(super) outcome: Outcome,
}

#[derive(Default)]
pub(super) struct Outcome {
    pub(super) generated: bool,
    /// The root type's name, if there is code and it has one.
    pub(super) root: Option<String>,
    /// The program and the schema's position in it, once the code has compiled.
    pub(super) program: Option<(PathBuf, usize)>,
    /// What the generator, the compiler or a lint had against the schema or its code.
    pub(super) build_failures: Vec<String>,
    /// What went wrong with documents.
    pub(super) run_failures: Vec<String>,
    /// Whether the type read each document. `None` if it refused one for a `format`.
    pub(super) verdicts: Vec<Option<bool>>,
    /// With `--schemars`: on how many of those the reported schema agrees, and where it does not.
    pub(super) agreed: usize,
    pub(super) schema_failures: Vec<String>,
    pub(super) documents_right: usize,
    pub(super) invalid_accepted: usize,
    /// How many documents are invalid, and for how many the pointers were compared.
    pub(super) invalid: usize,
    pub(super) located: usize,
    /// Code that calls `new` and the builders, and how many calls it made.
    pub(super) rebuilders: String,
    pub(super) built: usize,
    /// How many names are declared under `properties`, and those that are not fields.
    pub(super) declared: usize,
    pub(super) untyped: BTreeSet<String>,
    /// How many types and variants there are, and those that end in a tie-breaking number.
    pub(super) names: usize,
    pub(super) numbered: Vec<String>,
    pub(super) longest_name: usize,
}

impl Outcome {
    pub(super) fn is_exact(&self) -> bool {
        self.build_failures.is_empty()
            && self.run_failures.is_empty()
            && self.schema_failures.is_empty()
    }
}

pub(super) fn load(set: &Set) -> Result<Vec<Case>> {
    let mut cases = match &set.source {
        Source::Cases(path) => read_case_files(set, path)?,
        Source::Projects(all) => {
            all.iter().map(|it| project_case(set, it)).collect::<Result<_>>()?
        }
    };
    if let Some(text) = &set.settings.filter {
        cases.retain(|case| case.name.contains(text) || case.group.description.contains(text));
    }
    Ok(cases.into_iter().step_by(set.settings.every.get()).collect())
}

/// The groups of a case file or a folder of them, each with a name such as `allOf/3`.
pub(crate) fn read_groups(path: &Path) -> Result<Vec<(String, Group)>> {
    let mut named = Vec::new();
    for file in json_files(path).with_context(|| format!("cannot read {path:?}"))? {
        let read = || anyhow::Ok(serde_json::from_str::<Vec<Group>>(&fs::read_to_string(&file)?)?);
        let groups = read().with_context(|| format!("cannot read the cases in {file:?}"))?;
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        named.extend(groups.into_iter().enumerate().map(|(n, it)| (format!("{stem}/{n}"), it)));
    }
    ensure!(!named.is_empty(), "{path:?} holds no schema");
    Ok(named)
}

fn read_case_files(set: &Set, path: &Path) -> Result<Vec<Case>> {
    let mut groups = read_groups(path)?;
    for file in &set.settings.skip {
        let (before, start) = (groups.len(), format!("{}/", file.trim_end_matches(".json")));
        groups.retain(|(name, _)| !name.starts_with(&start));
        if groups.len() < before {
            eprintln!("{}: leaving out {file}", set.name);
        }
    }
    for description in &set.settings.take_as_valid {
        let all = groups.iter_mut().flat_map(|(_, group)| &mut group.tests);
        let chosen = all.filter(|it| it.description == *description && it.valid == Some(false));
        let count = chosen.map(|it| it.valid = Some(true)).fold(0, |count, ()| count + 1);
        ensure!(count > 0, "no invalid document is described as {description:?}");
        eprintln!("{}: taking {count} labelled invalid for valid: {description:?}", set.name);
    }
    let case = |(name, group): (String, Group)| {
        let flags = &set.settings.generator;
        let own = group.flags.as_deref().map(|own| flags.replaced_by(own)).transpose()?;
        let schema_file = set.folder().join(format!("{name}.json"));
        let mut input = schema_file.clone().into_os_string();
        input.push(group.root.as_deref().unwrap_or(""));
        Ok(Case {
            flags: own.unwrap_or_else(|| flags.clone()),
            findings: Vec::new(),
            branch_findings: Vec::new(),
            name,
            group,
            inputs: vec![input.into()],
            code_file: schema_file.with_extension("rs"),
            schema_file: Some(schema_file),
            outcome: Outcome::default(),
        })
    };
    groups.into_iter().map(case).collect()
}

fn project_case(set: &Set, Project { name, inputs, documents }: &Project) -> Result<Case> {
    let mut tests = Vec::new();
    for (position, document) in documents.iter().enumerate() {
        let description = format!("document {position}");
        let valid = (!set.settings.generator.is_lenient()).then_some(true);
        tests.push(Document { description, data: to_raw_value(document)?, valid, tolerated: true });
    }
    let schema = RawValue::NULL.to_owned();
    Ok(Case {
        name: name.clone(),
        group: Group { description: name.clone(), schema, root: None, flags: None, tests },
        schema_file: None,
        flags: set.settings.generator.clone(),
        findings: Vec::new(),
        branch_findings: Vec::new(),
        inputs: inputs.clone(),
        code_file: set.folder().join(format!("{name}.rs")),
        outcome: Outcome::default(),
    })
}

/// The JSON files of a folder in order, or else the path itself.
pub(crate) fn json_files(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path)? {
        files.push(entry?.path());
    }
    files.retain(|file| file.extension().is_some_and(|extension| extension == "json"));
    files.sort();
    Ok(files)
}
