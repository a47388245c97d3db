//! Reads one schema's keywords into its node.

mod applicators;
mod assertions;
mod formats;
mod heroku;
mod kruse;
mod notes;
mod reschema;
mod rust_type;
mod typos;
mod values;

use schemacast_runtime::Kinds;

use self::reschema::Merged;
pub(super) use self::reschema::fill_merged;
pub(super) use self::rust_type::Crates;
use super::library::{Location, Spot};
use super::lowering::Lowering;
use super::rules::{Basis, Draft, Rules};
use super::vocabulary::{self, Role, can_be_schema};
use crate::diagnostic::{Problem, quoted};
use crate::graph::{Keyword, NodeId};
use crate::load::{Data, Json};

/// Gives `node` the keywords and notes of the schema at `at`.
pub(super) fn fill(lowering: &mut Lowering, node: NodeId, at: Location, spot: Spot) {
    let tree = lowering.library.tree(at.document);
    let Spot { resource, role, .. } = spot;
    let rules = lowering.library[resource].rules;
    if rules.is_kruse {
        return kruse::fill(lowering, node, at, spot);
    } else if rules.is_reschema {
        return reschema::fill(lowering, node, at, role);
    }
    let schema = tree.at(at.value);
    let overrides =
        rules.is_heroku && schema.get("$ref").is_some() && heroku::demands(schema).next().is_some();
    let trees = if overrides { heroku::targets(lowering, at) } else { Vec::new() };
    let targets: Vec<_> = trees.iter().map(|(at, tree)| (*at, tree.at(at.value))).collect();
    let keywords = Vec::new();
    let mut reader =
        Reader { lowering, node, at, role, rules, schema, inherited: &[], merged: None, keywords };
    reader.keywords(&targets);
    let notes = reader.notes();
    let mut keywords = reader.keywords;
    keywords.shrink_to_fit();
    lowering.graph[node].keywords = keywords;
    lowering.graph[node].notes = notes.into();
}

/// One schema while it is being read.
struct Reader<'a, 'b> {
    lowering: &'a mut Lowering<'b>,
    node: NodeId,
    at: Location,
    role: Role,
    rules: Rules,
    schema: Json<'a>,
    /// The schemas whose keywords count where this one does not override them, nearest first.
    inherited: &'a [(Location, Json<'a>)],
    /// What stands for the members of `schema`, if that is a `$merge`.
    merged: Option<&'a Merged<'a>>,
    keywords: Vec<Keyword>,
}

impl<'a> Reader<'a, '_> {
    /// `targets` are what the schema's `$ref` leads to, if it overrides them.
    fn keywords(&mut self, targets: &'a [(Location, Json<'a>)]) {
        match self.schema.data() {
            Data::Object => {}
            Data::Bool(true) => return,
            Data::Bool(false) => return self.keywords.push(Keyword::Type(Kinds::NONE)),
            _ => return self.not_a_schema(self.schema),
        }
        self.check_core();
        self.warn_of_typos();
        if self.rules.is_heroku {
            self.heroku_slips();
        }
        if self.rules.draft.ref_stands_alone()
            && self.get("$ref").is_some()
            && !(self.rules.is_heroku && self.overrides(targets))
        {
            self.check_nullable();
            self.warn_of_hidden();
            if self.keywords.is_empty() {
                self.reference("$ref");
            }
            return;
        }
        self.warn_of_other_drafts();
        self.types();
        self.constants();
        self.numbers();
        self.strings();
        self.format();
        self.arrays();

        // Fields come in the order in which the file has their schemas.
        let properties = self.get("properties").map_or(0, Json::position);
        let comes_first = |it: &str| self.get(it).is_some_and(|it| it.position() < properties);
        let merged =
            ["$ref", "$recursiveRef", "$dynamicRef", "allOf"].map(|it| (it, comes_first(it)));
        merged.iter().filter(|(_, first)| *first).for_each(|(name, _)| self.merged(name));
        self.objects();
        merged.iter().filter(|(_, first)| !first).for_each(|(name, _)| self.merged(name));
        self.alternatives();
    }

    /// The value of a keyword, if the schema has it and the rules know it.
    #[inline]
    fn get(&self, name: &str) -> Option<Json<'a>> {
        let is_alone = self.merged.is_none() && self.inherited.is_empty();
        if is_alone && !self.schema.may_have(name) { None } else { self.search(name) }
    }

    fn search(&self, name: &str) -> Option<Json<'a>> {
        if let Some(merged) = self.merged {
            return merged.keywords.get(name).copied().filter(|_| self.rules.knows(name));
        }
        let member = |schema: Json<'a>| {
            schema.get(name).filter(|it| !(self.rules.is_heroku && heroku::is_blank(*it)))
        };
        let found = match name {
            _ if self.inherited.is_empty() => member(self.schema),
            "$ref" => None,
            "title" | "example" | "examples" => member(self.schema),
            _ => member(self.schema).or_else(|| self.inherited.iter().find_map(|it| member(it.1))),
        };
        found.filter(|_| self.rules.knows(name))
    }

    /// Where a value of this schema, or of one that it inherits from, is.
    fn location(&self, value: Json) -> Location {
        let source = self.inherited.iter().find(|(_, schema)| schema.file() == value.file());
        source.map_or(self.at, |(at, _)| *at).with(value.id())
    }

    fn add(&mut self, keyword: Option<Keyword>) {
        self.keywords.extend(keyword);
    }

    fn error(&mut self, value: Json, message: impl Into<String>, help: impl Into<String>) {
        if !self.lowering.library.has_too_many_errors() {
            self.lowering.library.error(Problem::at(&value.origin(), message).help(help));
        }
    }

    fn warn(&mut self, value: Json, message: impl Into<String>, help: impl Into<String>) {
        if !self.lowering.library.has_too_many_warnings() {
            self.lowering.library.warn(Problem::at(&value.key_origin(), message).help(help));
        }
    }

    /// Warns of a habit at the first place in each document that shows it.
    fn warn_once(&mut self, value: Json, message: impl Into<String>, help: impl Into<String>) {
        let message = message.into();
        if self.lowering.warned.insert((Some(self.at.document), message.clone())) {
            self.warn(value, message, help);
        }
    }

    /// Checks the keywords that indexing has read leniently.
    fn check_core(&mut self) {
        for name in ["$id", "$anchor", "$dynamicAnchor"] {
            self.get(name).and_then(|value| self.string(value));
        }
        self.get("$recursiveAnchor").and_then(|value| self.boolean(value));
        for name in ["definitions", "$defs"] {
            for (key, value) in self.table(name).into_iter().filter(|(_, it)| !can_be_schema(*it)) {
                let message =
                    format!("the definition {} is {}, not a schema", quoted(key), value.kind());
                self.warn(value, message, "it gets no type");
            }
        }
    }

    fn warn_of_other_drafts(&mut self) {
        let draft = self.rules.draft;
        if self.rules.basis == Basis::Chosen && !self.rules.is_heroku {
            return;
        }
        for (name, value) in self.schema.members() {
            let help = match (name, vocabulary::describe(name)) {
                ("extends", _) if draft == Draft::V4 => "use `allOf`".to_owned(),
                ("disallow", _) if draft == Draft::V4 => "use `not`".to_owned(),
                ("divisibleBy", _) if draft == Draft::V4 => "use `multipleOf`".to_owned(),
                ("strictProperties", _) if !self.rules.is_heroku => {
                    "it is one of draft-04 with `--dialect heroku`".to_owned()
                }
                ("id" | "$id" | "contentSchema", _) => continue,
                (_, Some(keyword)) if !keyword.drafts.contains(&draft) => {
                    format!("to use it, set `$schema` to `{}`", keyword.drafts.start().uri())
                }
                _ => continue,
            };
            self.warn_once(
                value,
                format!("`{name}` is not a keyword of {draft}, and is ignored"),
                help,
            );
        }
    }
}
