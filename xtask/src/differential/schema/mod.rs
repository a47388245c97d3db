//! Random schemas, valid in their draft.

mod combinators;
mod references;
mod types;

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::{Map, Value, json};

use self::references::References;
use super::words::{self, one_in, pick};

pub(super) const TYPES: &[&str] =
    &["null", "boolean", "integer", "number", "string", "array", "object"];

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Draft {
    Four,
    Six,
    Seven,
    Nineteen,
    Twenty,
}

const DRAFTS: &[(Draft, &str)] = &[
    (Draft::Four, "http://json-schema.org/draft-04/schema#"),
    (Draft::Six, "http://json-schema.org/draft-06/schema#"),
    (Draft::Seven, "http://json-schema.org/draft-07/schema#"),
    (Draft::Nineteen, "https://json-schema.org/draft/2019-09/schema"),
    (Draft::Twenty, "https://json-schema.org/draft/2020-12/schema"),
];

pub(super) struct Schema {
    pub(super) root: Value,
    pub(super) draft: Draft,
    /// What its properties and definitions are called.
    pub(super) names: Vec<&'static str>,
    /// For each static reference, the JSON Pointer to its target.
    pub(super) targets: BTreeMap<String, String>,
    /// Whether some part of it has keywords for objects or arrays, and no `type`.
    pub(super) omits_type: bool,
}

type Keywords = Map<String, Value>;

/// Where a subschema stands.
#[derive(Clone, Copy)]
struct Site {
    /// How many more levels of subschemas may follow.
    depth: u8,
    /// The type that the schemas around it expect of the same value.
    expected: Option<&'static str>,
    /// Whether an item or a property lies between it and its definition, so that a reference to
    /// anywhere makes no endless loop.
    nested: bool,
}

impl Site {
    /// That of a subschema for the same value.
    fn branch(self) -> Self {
        Self { depth: self.depth.saturating_sub(1), ..self }
    }

    /// That of a subschema for an item or a property.
    fn inside(self) -> Self {
        Self { expected: None, nested: true, ..self.branch() }
    }
}

struct Author<'a> {
    random: &'a mut Rng,
    draft: Draft,
    names: Vec<&'static str>,
    references: References,
    /// The way from the current definition to the current subschema.
    path: Vec<String>,
    /// How many more subschemas may be written before all are leaves.
    budget: usize,
    omits_type: bool,
}

impl Schema {
    pub(super) fn random(random: &mut Rng) -> Self {
        let (draft, uri) = pick(random, DRAFTS);
        let names = words::names(random);
        let references = References::plan(random, draft, &names);
        let path = Vec::new();
        let mut author =
            Author { random, draft, names, references, path, budget: 0, omits_type: false };
        let mut root = author.document();
        root.insert("$schema".into(), uri.into());
        let Author { names, references, omits_type, .. } = author;
        Self { root: root.into(), draft, names, targets: references.targets, omits_type }
    }

    /// A schema of 2020-12 whose references all lead to its `$defs`.
    pub(super) fn with_definitions(root: Value, names: Vec<&'static str>) -> Self {
        let keys = root["$defs"].as_object().into_iter().flat_map(Map::keys);
        let targets = keys.map(|key| (format!("#/$defs/{key}"), format!("/$defs/{key}"))).collect();
        Self { root, draft: Draft::Twenty, names, targets, omits_type: false }
    }
}

impl Author<'_> {
    fn one_in(&mut self, times: u8) -> bool {
        one_in(self.random, times)
    }

    fn name(&mut self) -> &'static str {
        pick(self.random, &self.names)
    }

    /// One name or more, each different.
    fn some_names(&mut self, most: usize) -> Vec<&'static str> {
        let mut names = self.names.clone();
        self.random.shuffle(&mut names);
        names.truncate(self.random.usize(1..=most));
        names
    }

    fn value(&mut self, of_type: Option<&str>) -> Value {
        words::value(self.random, &self.names, of_type)
    }

    /// A subschema, which will be put at `path` below the current one.
    fn subschema(&mut self, path: &[&str], site: Site) -> Value {
        let before = self.path.len();
        self.path.extend(path.iter().map(|&part| part.to_owned()));
        self.budget = self.budget.saturating_sub(1);
        let schema = match self.random.u8(..32) {
            0 => self.constant(true),
            1 => self.constant(false),
            _ => self.keywords(site).into(),
        };
        self.references.offer(&self.path);
        self.path.truncate(before);
        schema
    }

    /// The subschemas of `keyword`.
    fn list(&mut self, keyword: &str, count: usize, site: Site) -> Value {
        (0..count).map(|at| self.subschema(&[keyword, &at.to_string()], site)).collect()
    }

    /// The schema that allows everything, or nothing.
    fn constant(&mut self, allows: bool) -> Value {
        match (self.draft > Draft::Four && !self.one_in(4), allows) {
            (true, _) => allows.into(),
            (false, true) => json!({}),
            (false, false) => json!({"not": {}}),
        }
    }

    /// The schema that allows one value.
    fn only(&mut self, value: Value) -> Value {
        let has_const = self.draft > Draft::Four && !self.one_in(3);
        if has_const { json!({"const": value}) } else { json!({"enum": [value]}) }
    }

    fn keywords(&mut self, mut site: Site) -> Keywords {
        let mut keywords = Keywords::new();
        let is_leaf = site.depth == 0 || self.budget == 0;
        let refers = self.one_in(5) && self.refer(&mut keywords, site);
        if refers && !self.one_in(if self.draft > Draft::Seven { 2 } else { 8 }) {
            return keywords;
        }
        let combines = !is_leaf && self.random.u8(..8) < 1 + site.depth;
        if !combines || self.random.bool() {
            site.expected = Some(self.describe_type(&mut keywords, site, is_leaf));
        } else if site.expected.is_none() && self.random.bool() {
            site.expected = Some(self.choose_type(false));
        }
        if combines {
            self.combine(&mut keywords, site);
            if self.one_in(4) {
                self.combine(&mut keywords, site);
            }
        }
        if self.draft > Draft::Seven && !is_leaf {
            self.close(&mut keywords, site);
        }
        self.annotate(&mut keywords, site);
        let is_container = |key: &String| {
            let key = key.to_lowercase();
            ["properties", "items"].iter().any(|end| key.ends_with(end))
        };
        self.omits_type |= !keywords.contains_key("type") && keywords.keys().any(is_container);
        keywords
    }

    fn annotate(&mut self, keywords: &mut Keywords, site: Site) {
        if self.one_in(6) {
            let of_type = site.expected.filter(|_| !self.one_in(5));
            keywords.insert("default".into(), self.value(of_type));
        }
        if self.one_in(8) {
            keywords.insert("title".into(), self.name().into());
        }
        if self.one_in(16) {
            keywords.insert("description".into(), self.some_names(3).join("\n\n    ").into());
        }
        if self.draft > Draft::Four && self.one_in(32) {
            keywords.insert("examples".into(), json!([self.value(site.expected)]));
        }
        if self.draft > Draft::Seven && self.one_in(24) {
            let flag = pick(self.random, &["deprecated", "readOnly", "writeOnly"]);
            keywords.insert(flag.into(), true.into());
        }
    }
}
