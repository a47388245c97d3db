//! What a seed stands for: a schema, the generator's flags and labelled documents.

use anyhow::{Result, anyhow};
use fastrand::Rng;
use serde::Serialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::document::Sampler;
use super::openapi::Description;
use super::schema::{Draft, Schema};
use super::words::one_in;
use crate::oracle::{Options, Oracle};
use crate::support::has_whole_float;

/// How many documents a schema gets. No two are the same.
const DOCUMENTS: usize = 50;

/// How many documents are tried in each of the two searches.
const CANDIDATES: usize = 80;

/// A group of a case file.
#[derive(Serialize)]
pub(super) struct Case {
    #[serde(skip)]
    pub(super) seed: u64,
    /// How many of the documents are valid.
    #[serde(skip)]
    pub(super) valid: usize,
    description: String,
    flags: String,
    schema: Box<RawValue>,
    #[serde(skip_serializing_if = "Option::is_none")]
    root: Option<String>,
    pub(super) tests: Vec<Test>,
}

#[derive(Serialize)]
pub(super) struct Test {
    description: &'static str,
    data: Box<RawValue>,
    /// `None` where the flags allow either verdict.
    valid: Option<bool>,
}

/// The generator's flags that are not left to chance.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) edition: u32,
    pub(super) always_tolerant: bool,
    /// Whether the schema is in an OpenAPI description.
    pub(super) openapi: bool,
}

impl Case {
    pub(super) fn new(seed: u64, choice: Choice, oracle: &mut Oracle) -> Result<Self> {
        let random = &mut Rng::with_seed(seed);
        loop {
            // Random keywords often contradict each other, and such a schema tests little.
            let case = match choice.openapi {
                true => Self::draw_description(seed, choice, random, oracle)?,
                false => Self::draw(seed, choice, random, oracle)?,
            };
            if (3..DOCUMENTS).contains(&case.valid) || one_in(random, 8) {
                return Ok(case);
            }
        }
    }

    fn draw(seed: u64, choice: Choice, random: &mut Rng, oracle: &mut Oracle) -> Result<Self> {
        let Choice { edition, always_tolerant, .. } = choice;
        let schema = Schema::random(random);
        let (infer, tolerant) = (one_in(random, 4), one_in(random, 16));
        let tolerant = tolerant || always_tolerant;
        let all_formats = schema.draft > Draft::Seven && random.bool();
        let flags = [
            (true, &*format!("--edition {edition}")),
            (!infer, "--no-infer-types"),
            (tolerant, "--tolerant"),
            (true, "--schemars"),
            (all_formats, "--formats all"),
            (!one_in(random, 8), "--no-builders"),
        ];
        let flags = Vec::from_iter(flags.iter().filter(|it| it.0).map(|it| it.1)).join(" ");

        let check_formats = all_formats || schema.draft <= Draft::Seven;
        let mut judge = |all: &[Value]| verdicts(oracle, &schema.root, check_formats, all);
        let documents = choose(&mut Sampler::new(&schema, random), &mut judge)?;
        let may_narrow = infer && schema.omits_type;
        let is_certain = |valid| if valid { !may_narrow } else { !tolerant || edition > 1 };
        let documents = documents.into_iter().map(|(it, valid)| (it, valid, is_certain(valid)));
        Self::assemble(seed, flags, &schema.root, documents, random)
    }

    fn draw_description(
        seed: u64,
        choice: Choice,
        random: &mut Rng,
        oracle: &mut Oracle,
    ) -> Result<Self> {
        let it = Description::random(random);
        let mut judge = |all: &[Value]| verdicts(oracle, &it.meaning.root, true, all);
        let chosen = choose(&mut Sampler::new(&it.meaning, random), &mut judge)?;
        let (documents, first): (Vec<_>, Vec<_>) = chosen.into_iter().unzip();
        let second = verdicts(oracle, &it.other_meaning, true, &documents)?;
        let documents = documents.into_iter().zip(first.into_iter().zip(second));
        let documents = documents.map(|(document, (valid, also))| {
            let is_certain = valid == also && (it.has_whole_floats || !has_whole_float(&document));
            (document, valid, is_certain)
        });
        let tolerant = if choice.always_tolerant { " --tolerant" } else { "" };
        let builders = if one_in(random, 8) { "" } else { " --no-builders" };
        let flags = format!("--edition {} --schemars{tolerant}{builders}", choice.edition);
        let case = Self::assemble(seed, flags, &it.document, documents, random)?;
        Ok(Self { root: Some(it.root), ..case })
    }

    /// Each document comes with its verdict, and whether only that verdict is right.
    fn assemble(
        seed: u64,
        flags: String,
        schema: &Value,
        documents: impl Iterator<Item = (Value, bool, bool)>,
        random: &mut Rng,
    ) -> Result<Self> {
        let (mut tests, mut count) = (Vec::new(), 0);
        for (document, valid, is_certain) in documents {
            count += usize::from(valid);
            tests.push(Test {
                description: if valid { "valid" } else { "invalid" },
                data: RawValue::from_string(spell(&document, random))?,
                valid: is_certain.then_some(valid),
            });
        }
        let schema = RawValue::from_string(spell(schema, random))?;
        let description = format!("seed {seed}");
        Ok(Self { seed, valid: count, description, flags, schema, root: None, tests })
    }
}

/// Whether the oracle takes each document for valid.
fn verdicts(
    oracle: &mut Oracle,
    schema: &Value,
    check_formats: bool,
    documents: &[Value],
) -> Result<Vec<bool>> {
    let options =
        Options { dialect: "draft-04", check_formats: Some(check_formats), folders: Vec::new() };
    let findings = (oracle.findings(schema, &options, documents)?)
        .map_err(|error| anyhow!("the oracle refuses {schema}: {error}"))?;
    Ok(findings.iter().map(Vec::is_empty).collect())
}

/// Samples documents, changes the valid ones a little, and keeps as many valid as invalid ones
/// where there are enough of both.
fn choose(
    sampler: &mut Sampler<'_>,
    judge: &mut dyn FnMut(&[Value]) -> Result<Vec<bool>>,
) -> Result<Vec<(Value, bool)>> {
    let sampled = distinct(&[], || sampler.sample());
    let verdicts = judge(&sampled)?;
    let valid = sampled.iter().zip(&verdicts).filter(|it| *it.1).map(|it| it.0);
    let origins: Vec<_> =
        if verdicts.contains(&true) { valid.collect() } else { sampled.iter().collect() };
    let changed = distinct(&sampled, || sampler.near(&origins));
    let changed_verdicts = judge(&changed)?;

    // The best come first: a sample, a changed one, and so on; then the same for the other verdict.
    let mut ranked = Vec::new();
    let mut counts = [0; 2];
    let mut sampled = sampled.into_iter().zip(verdicts);
    let mut changed = changed.into_iter().zip(changed_verdicts);
    while sampled.len() + changed.len() > 0 {
        for (document, valid) in sampled.next().into_iter().chain(changed.next()) {
            counts[usize::from(valid)] += 1;
            ranked.push((counts[usize::from(valid)], document, valid));
        }
    }
    ranked.sort_by_key(|(rank, ..)| *rank);
    Ok(ranked.into_iter().take(DOCUMENTS).map(|(_, document, valid)| (document, valid)).collect())
}

/// Draws documents, and drops those that are `known` or repeated. The second search, which has
/// known ones, goes on until there are enough.
fn distinct(known: &[Value], mut draw: impl FnMut() -> Value) -> Vec<Value> {
    let mut found = Vec::new();
    let mut drawn = 0;
    while drawn < CANDIDATES || !known.is_empty() && known.len() + found.len() < DOCUMENTS {
        let document = draw();
        if !known.contains(&document) && !found.contains(&document) {
            found.push(document);
        }
        drawn += 1;
    }
    found
}

/// JSON text with the keys in a random order.
fn spell(value: &Value, random: &mut Rng) -> String {
    match value {
        Value::Array(items) => {
            format!("[{}]", Vec::from_iter(items.iter().map(|it| spell(it, random))).join(","))
        }
        Value::Object(members) => {
            let member = |(key, it): (&String, _)| {
                format!("{}:{}", Value::from(key.as_str()), spell(it, random))
            };
            let mut members = Vec::from_iter(members.iter().map(member));
            random.shuffle(&mut members);
            format!("{{{}}}", members.join(","))
        }
        _ => value.to_string(),
    }
}
