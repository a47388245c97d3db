//! Reads one schema's keywords into its node.

mod advice;
mod applicators;
mod assertions;
mod enum_names;
mod formats;
mod notes;
mod overrides;
mod rust_type;
mod values;

use schemacast_runtime::Kinds;

pub(crate) use self::assertions::kinds_named;
pub(crate) use self::overrides::Overrides;
pub(super) use self::rust_type::Crates;
use super::Lowering;
use crate::diagnostic::{Problem, quoted};
use crate::graph::{Keyword, NodeId, Notes};
use crate::load::{Data, Json};
use crate::resolve::{Location, Nesting, Role, Rules, Syntax, can_be_schema};

/// One schema while it is being read.
///
/// [`Self::read_keywords`], [`Self::notes`] and [`Self::finish`] read a standard schema. A dialect
/// may do more between them, or use the readers of single keywords and values instead.
pub(crate) struct Reader<'a, 'b> {
    pub(crate) lowering: &'a mut Lowering<'b>,
    pub(crate) node: NodeId,
    pub(crate) at: Location,
    pub(crate) role: Role,
    pub(crate) rules: Rules,
    pub(crate) schema: Json<'a>,
    /// The schemas whose keywords count where this one lacks them, nearest first.
    pub(crate) inherited: &'a [(Location, Json<'a>)],
    /// What has been read so far.
    pub(crate) keywords: Vec<Keyword>,
    syntax: &'a dyn Syntax,
    overrides: &'a dyn Overrides,
}

impl<'a, 'b> Reader<'a, 'b> {
    /// A reader of `schema`, the value at `at`, by the rules of its resource.
    pub(crate) fn new(
        lowering: &'a mut Lowering<'b>,
        node: NodeId,
        at: Location,
        schema: Json<'a>,
        overrides: &'a dyn Overrides,
    ) -> Self {
        let Nesting { resource, role, .. } = lowering.resolver.nesting(at);
        let rules = lowering.resolver[resource].rules;
        Self::with_rules(lowering, node, (at, schema), role, rules, overrides)
    }

    /// As [`Self::new`], for a value that is not to be indexed as a schema.
    pub(crate) fn with_rules(
        lowering: &'a mut Lowering<'b>,
        node: NodeId,
        (at, schema): (Location, Json<'a>),
        role: Role,
        rules: Rules,
        overrides: &'a dyn Overrides,
    ) -> Self {
        let (syntax, keywords) = (lowering.resolver.syntax(rules), Vec::new());
        Self {
            lowering,
            node,
            at,
            role,
            rules,
            schema,
            inherited: &[],
            keywords,
            syntax,
            overrides,
        }
    }

    /// Reads all standard keywords that decide validity.
    pub(crate) fn read_keywords(&mut self) {
        if !self.start() {
            return;
        }
        if self.is_only_reference() { self.reference("$ref") } else { self.constraints() }
    }

    /// Gives the node its keywords and notes.
    pub(crate) fn finish(mut self, notes: Notes) {
        self.keywords.shrink_to_fit();
        self.lowering.graph[self.node].keywords = self.keywords;
        self.lowering.graph[self.node].notes = notes.into();
    }

    /// Reads a boolean schema or checks an object's core keywords. Tells if there is more to read.
    pub(crate) fn start(&mut self) -> bool {
        match self.schema.data() {
            Data::Object => self.check_core(),
            Data::Bool(true) => {}
            Data::Bool(false) => self.keywords.push(Keyword::Type(Kinds::NONE)),
            Data::Null | Data::Number(_) | Data::String(_) | Data::Array => {
                self.not_a_schema(self.schema);
            }
        }
        self.schema.is_object()
    }

    /// Whether the schema has a `$ref` that hides the keywords beside it.
    pub(crate) fn is_only_reference(&self) -> bool {
        self.rules.draft.ref_stands_alone() && self.get("$ref").is_some()
    }

    /// Reads the assertions and applicators. `type`, if there is one, becomes the first keyword.
    pub(crate) fn constraints(&mut self) {
        self.types();
        self.constants();
        self.numbers();
        self.strings();
        self.format();
        self.correct_rounded_maximum();
        self.arrays();

        // Fields come in the order in which the file has their schemas.
        let properties = self.get("properties").map_or(0, Json::position);
        let comes_first = |it: &str| self.get(it).is_some_and(|it| it.position() < properties);
        let merged =
            ["$ref", "$recursiveRef", "$dynamicRef", "allOf"].map(|it| (it, comes_first(it)));
        merged
            .iter()
            .filter(|(_, first)| *first)
            .for_each(|(name, _)| self.all_of_or_reference(name));
        self.objects();
        merged
            .iter()
            .filter(|(_, first)| !first)
            .for_each(|(name, _)| self.all_of_or_reference(name));
        self.alternatives();
    }

    /// Whether `name` is a keyword of the schema's dialect.
    pub(crate) fn knows(&self, name: &str) -> bool {
        self.syntax.knows(self.rules, name)
    }

    /// The value of a keyword, if the schema has it and the dialect knows it.
    #[inline]
    pub(crate) fn get(&self, name: &str) -> Option<Json<'a>> {
        if self.inherited.is_empty() && !self.schema.may_have(name) {
            return None;
        }
        self.overrides.keyword(self.schema, self.inherited, name).filter(|_| self.knows(name))
    }

    /// Where a value of this schema, or of one that it inherits from, is.
    pub(crate) fn location(&self, value: Json) -> Location {
        let source = self.inherited.iter().find(|(_, schema)| schema.file() == value.file());
        source.map_or(self.at, |(at, _)| *at).with(value.id())
    }

    pub(crate) fn add(&mut self, keyword: Option<Keyword>) {
        self.keywords.extend(keyword);
    }

    pub(crate) fn error(
        &mut self,
        value: Json,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        if !self.lowering.resolver.has_too_many_errors() {
            self.lowering.resolver.error(Problem::at(&value.origin(), message).help(help));
        }
    }

    pub(crate) fn warn(
        &mut self,
        value: Json,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        if !self.lowering.resolver.has_too_many_warnings() {
            self.lowering.resolver.warn(Problem::at(&value.key_origin(), message).help(help));
        }
    }

    /// Warns of a habit at the first place in each document that shows it.
    pub(crate) fn warn_once(
        &mut self,
        value: Json,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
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
}
