//! An RFC 9535 JSONPath, parsed and run within the limits.

use std::ops::Range;

use serde_json::Value;
use serde_json_path::{JsonPath, ParseError, PathElement};

use super::budget::{Budget, Exceeded, MAX_QUERY_STEPS};
use super::outline::{Factors, Outline, Start};
use super::patterns;
use super::selection::{Selection, Step};
use crate::diagnostic::{Problem, nearest, quoted};
use crate::load::{Json, JsonId, Sources};

/// How long a JSONPath may be.
const MAX_BYTES: usize = 4096;
/// How deep its brackets and parentheses may nest. The parser goes back and tries again at each level.
const MAX_NESTING: u32 = 8;
/// The least that running a query counts as, since a file may have very many documents.
const STEPS_TO_START: u64 = 100;
/// How many bytes of a string count as one more value.
const BYTES_PER_STEP: usize = 64;

pub(super) struct Query {
    written_at: JsonId,
    text: String,
    path: JsonPath,
    lead: Lead,
    /// Those of the queries in its filters that start at the root.
    inner_leads: Vec<Lead>,
    /// Of what follows the lead.
    factors: Factors,
}

/// The names and indices that a query starts with. All that it matches is at or below their end.
struct Lead {
    /// Each as a query of its own, with its place in the text.
    segments: Vec<(JsonPath, Range<usize>)>,
    /// Whether the query has no other segments.
    is_singular: bool,
}

impl Lead {
    fn new(text: &str, Start { segments, is_singular }: Start) -> Self {
        let parse = |range: Range<usize>| {
            Some((JsonPath::parse(&format!("${}", &text[range.clone()])).ok()?, range))
        };
        let count = segments.len();
        let segments = Vec::from_iter(segments.into_iter().map_while(parse));
        Self { is_singular: is_singular && segments.len() == count, segments }
    }

    /// The steps that can be taken from `root`, and the value after the last of them.
    fn follow<'v>(&self, root: &'v Value) -> (Vec<Step>, &'v Value) {
        let mut steps = Vec::new();
        let mut value = root;
        for (segment, _) in &self.segments {
            let Ok(found) = segment.query_located(value).exactly_one() else { break };
            steps.extend(found.location().iter().map(|element| match element {
                PathElement::Name(key) => Step::Key((*key).to_owned()),
                PathElement::Index(index) => Step::Index(*index),
            }));
            value = found.node();
        }
        (steps, value)
    }

    fn end<'v>(&self, root: &'v Value) -> Option<(Vec<Step>, &'v Value)> {
        Some(self.follow(root)).filter(|(steps, _)| steps.len() == self.segments.len())
    }
}

impl Query {
    /// Parses `written`, a string whose text is `text`.
    pub(super) fn parse(
        written: Json,
        text: &str,
        sources: &Sources,
        budget: &mut Budget,
    ) -> Result<Self, Problem> {
        let too_large = |message: String| {
            Problem::at(&written.origin(), message).help("split it among several actions")
        };
        if text.len() > MAX_BYTES {
            let message = format!("this JSONPath is longer than the limit of {MAX_BYTES} bytes");
            return Err(too_large(message));
        }
        let outline = Outline::new(text);
        let nesting = outline.nesting();
        if nesting > MAX_NESTING {
            let message = format!("this JSONPath nests deeper than the limit of {MAX_NESTING}");
            return Err(too_large(message));
        }
        let steps = text.len() as u64 * 3_u64.pow(nesting + 1);
        budget.take_steps(steps).map_err(|limit| limit.at(written))?;

        let path = JsonPath::parse(text).map_err(|error| invalid(&error, written, sources))?;
        // serde_json_path would find nothing there.
        if let Some(byte) = outline.negative_index_in_filter() {
            let message = "a negative index is not supported here";
            let help = "use a slice, as in `value(@.tags[-1:])`";
            return Err(Problem::at(&sources.origin_within(written, byte), message).help(help));
        }
        let lead_at = |identifier| Lead::new(text, outline.start(identifier));
        let lead = lead_at(0);
        let inner_leads = outline.inner_queries(b"$").into_iter().map(lead_at).collect();
        let factors = outline.factors(lead.segments.last().map_or(1, |(_, range)| range.end));
        let text = text.to_owned();
        Ok(Self { written_at: written.id(), text, path, lead, inner_leads, factors })
    }

    /// The string in the overlay.
    pub(super) fn written_at(&self) -> JsonId {
        self.written_at
    }

    /// What it matches in `root`, and a warning if one of its patterns is invalid.
    pub(super) fn select(
        &self,
        root: &Value,
        budget: &mut Budget,
    ) -> Result<(Selection, Option<String>), Exceeded> {
        budget.take_steps(STEPS_TO_START + self.text.len() as u64)?;
        let Some((steps, start)) = self.lead.end(root) else {
            return Ok((Selection::default(), None));
        };
        if self.lead.is_singular {
            return Ok((Selection::of(start).below(steps), None));
        }
        budget.take_query_steps(self.most_steps(root, start) as u64)?;
        let (found, usage) = patterns::within(budget.steps_left(), || self.path.query(root).all());
        budget.take_steps(usage.steps)?;
        Ok((Selection::find(start, found).below(steps), usage.invalid))
    }

    /// A bound on the steps that the query takes, if its lead ends at `start`.
    fn most_steps(&self, root: &Value, start: &Value) -> f64 {
        let Factors { descents, mut parts, mut repeats } = self.factors;
        for inner in &self.inner_leads {
            let Some((_, value)) = inner.end(root) else { continue };
            if inner.is_singular {
                parts += visits(value, 0, 0);
            } else {
                repeats *= visits(value, 0, descents);
            }
            // Working it out must not take long either.
            if parts * repeats > MAX_QUERY_STEPS as f64 {
                break;
            }
        }
        visits(start, 0, descents) * parts * repeats
    }

    /// Why it matches nothing in `root`, if a name or an index at its start leads nowhere.
    pub(super) fn explain_miss(
        &self,
        root: &Value,
        budget: &mut Budget,
    ) -> Result<Option<String>, Exceeded> {
        let (steps, reached) = self.lead.follow(root);
        let Some((_, range)) = self.lead.segments.get(steps.len()) else { return Ok(None) };
        let name = self.text[range.clone()].trim_matches(['.', '[', ']', '\'', '"']);
        let keys = Vec::from_iter(reached.as_object().into_iter().flat_map(|map| map.keys()));
        budget.take_steps((keys.len() * name.len()) as u64)?;
        let advice = match nearest(name, keys.iter().map(|key| key.as_str())) {
            Some(meant) if meant == name => format!("; a key is written `['{name}']`"),
            Some(meant) => format!("; did you mean {}?", quoted(meant)),
            None if reached.get("$ref").is_some() => "; a target does not follow `$ref`".to_owned(),
            None => String::new(),
        };
        Ok(Some(format!("{} has no {}{advice}", quoted(&self.text[..range.start]), quoted(name))))
    }
}

/// How often one segment can come to `value` and all that is in it, after `descents` segments with
/// `..`. Those can share the `depth` levels above a value among them in any way.
fn visits(value: &Value, depth: usize, descents: usize) -> f64 {
    let ways = (1..descents).fold(1.0, |ways, nth| ways * (depth + nth) as f64 / nth as f64);
    let inner = |part| visits(part, depth + 1, descents);
    match value {
        Value::Array(items) => ways + items.iter().map(inner).sum::<f64>(),
        Value::Object(members) => ways + members.values().map(inner).sum::<f64>(),
        Value::String(text) => ways * (1 + text.len() / BYTES_PER_STEP) as f64,
        Value::Null | Value::Bool(_) | Value::Number(_) => ways,
    }
}

/// The error for the string `written`, which is no JSONPath.
fn invalid(error: &ParseError, written: Json, sources: &Sources) -> Problem {
    let text = written.as_str().unwrap_or_default();
    let (before, after) = text.split_at_checked(error.position()).unwrap_or(("", text));
    let reason = match (error.message(), after) {
        ("parser error", "") => "it ends too soon".to_owned(),
        ("parser error", _) => format!("cannot read {}", quoted(after)),
        (reason, _) => reason.to_owned(),
    };
    let help = if before.is_empty() && !after.starts_with('$') {
        Some("a JSONPath starts with `$`, as in `$.definitions.pet`")
    } else if before.ends_with('.') || after.starts_with(['-', '/', '$', '{', '[']) {
        Some("most names need brackets and quotes, as in `['/pets']`, `['x-id']` or `['$defs']`")
    } else if after.starts_with('=') {
        Some("compare with `==`, and test a pattern with `match` or `search`")
    } else {
        None
    };
    let message = format!("invalid JSONPath at character {}: {reason}", before.chars().count() + 1);
    let problem = Problem::at(&sources.origin_within(written, before.len()), message);
    Problem { help: help.map(str::to_owned), ..problem }
}
