//! Reads a reschema schema, which may be the outcome of a `$merge`.

use foldhash::HashMap;
use schemacast_runtime::Kinds;

use super::merge::{Evaluator, Located, Members, Term, reference};
use crate::diagnostic::{FileId, quoted};
use crate::dialects::drafts::read_keywords;
use crate::graph::{Keyword, NodeId, Place};
use crate::load::{Data, Json, JsonId};
use crate::lower::{Overrides, Reader};
use crate::resolve::{Holds, Location, Role, affects_validity, vocabulary};

/// The keywords of a merged schema. An object that both sides have is shown by that of the patch.
#[derive(Default)]
struct Merged<'a> {
    keywords: HashMap<&'a str, Json<'a>>,
    /// The members of such objects that are tables of schemas.
    tables: HashMap<&'a str, Vec<(&'a str, Json<'a>)>>,
    /// The nodes of such objects that are schemas.
    nodes: HashMap<(FileId, JsonId), NodeId>,
}

/// A value of a merged schema: a keyword's, or that of an `entry` in the keyword's table.
struct Part {
    keyword: String,
    entry: Option<String>,
    located: Located,
    node: Option<NodeId>,
}

pub(super) fn read_schema(evaluator: &mut Evaluator, node: NodeId, at: Location) {
    let role = evaluator.lowering.resolver.nesting(at).role;
    read(evaluator, node, Term::Written(at), role);
    fill_merged(evaluator);
}

/// Fills the nodes of the schemas that merges have implied so far.
pub(super) fn fill_merged(evaluator: &mut Evaluator) {
    while let Some((node, term)) =
        evaluator.merges.unfilled.pop().filter(|_| evaluator.lowering.charge(0))
    {
        let is_property = matches!(evaluator.lowering.graph[node].place, Place::Property(_));
        read(evaluator, node, term, if is_property { Role::Property } else { Role::Element });
    }
}

fn read(evaluator: &mut Evaluator, node: NodeId, term: Term, role: Role) {
    let located = evaluator.located(term);
    let (at, schema) = (located.at, located.json());
    let reference = reference(schema).filter(|_| term == Term::Written(at));
    let is_merge =
        term != Term::Written(at) || reference.is_none() && schema.get("$merge").is_some();
    let own = schema.members().map(|(key, it)| (key.to_owned(), Term::Written(at.with(it.id()))));
    let own: Members = own.collect();

    let (members, target) = if is_merge {
        let Some((source, patch)) = evaluator.sides(term) else { return };
        let Some(members) = evaluator.members(term) else { return };
        (members, unchanged(evaluator, term, source, patch))
    } else {
        (own, reference.and_then(|it| evaluator.follow_reference(at, it)))
    };
    let target = target.map(|it| evaluator.term_node(it, node, Place::Branch));
    let parts = if is_merge { parts(evaluator, node, &members) } else { Vec::new() };
    let mut sides: Vec<_> = parts.iter().map(|it| (it.located.at, it.located.json())).collect();
    sides.dedup_by_key(|(at, _)| at.document);
    let merged = is_merge.then(|| Merged::of(&parts));

    let rules = evaluator.lowering.resolver.rules_at(at.document.root());
    let overrides = Differences { merged };
    let mut reader =
        Reader::with_rules(evaluator.lowering, node, (at, schema), role, rules, &overrides);
    reader.inherited = &sides;
    if let Term::Written(_) = term {
        warn_of_ignored(&mut reader, reference.map(|_| "$ref").or(is_merge.then_some("$merge")));
    }
    if reference.is_none() && target.is_none() {
        read_keywords(&mut reader);
    }
    reader.add(target.map(Keyword::Ref));
    let (mut notes, keywords) = (reader.notes(), reader.keywords);
    evaluator.add_remarks(&members, &mut notes);
    for (key, member) in members.iter().filter(|(_, it)| matches!(it, Term::Merged(_))) {
        let sample = match key.as_str() {
            "default" => notes.default.as_deref_mut(),
            "example" => notes.examples.last_mut(),
            _ => continue,
        };
        if let Some((sample, value)) = sample.zip(evaluator.merged_value(*member, 0)) {
            sample.value = value.into();
        }
    }
    evaluator.lowering.graph[node].keywords = keywords;
    evaluator.lowering.graph[node].notes = notes.into();
}

/// The source of a merge, if the patch allows the same values, so that its type can be kept.
fn unchanged(evaluator: &mut Evaluator, merge: Term, source: Term, patch: Term) -> Option<Term> {
    let is_named =
        evaluator.located(source).json().ancestors().all(|it| it.key() != Some("$merge"));
    let is_plain = evaluator.members(patch)?.iter().all(|(key, _)| !affects_validity(key));
    (is_named && is_plain && matches!(merge, Term::Written(_))).then_some(source)
}

fn parts(evaluator: &mut Evaluator, parent: NodeId, members: &Members) -> Vec<Part> {
    let mut parts = Vec::new();
    for (keyword, member) in members.iter() {
        let mut add = |evaluator: &mut Evaluator, term, entry: Option<&String>, role| {
            let place = match (role, entry) {
                (Some(Role::Property), Some(name)) => Some(Place::Property(name.clone())),
                (Some(Role::Element), _) => Some(Place::Element),
                (Some(Role::Branch), _) => Some(Place::Branch),
                _ => None,
            };
            let place = place.filter(|_| matches!(term, Term::Merged(_)));
            let node = place.map(|place| evaluator.term_node(term, parent, place));
            let located = evaluator.located(term);
            let is_copied = !located.json().is_object() || role.is_none();
            evaluator
                .lowering
                .charge(size_of::<Part>() + if is_copied { located.json().weight() } else { 0 });
            parts.push(Part { keyword: keyword.clone(), entry: entry.cloned(), located, node });
        };
        match vocabulary::describe(keyword).map(|it| it.holds) {
            Some(Holds::Schemas(role)) => add(evaluator, *member, None, Some(role)),
            Some(Holds::Table(role)) => {
                add(evaluator, *member, None, Some(Role::Definition));
                let is_table = evaluator.located(*member).json().is_object();
                let entries = is_table.then(|| evaluator.members(*member)).flatten();
                for (name, entry) in entries.unwrap_or_default().iter() {
                    add(evaluator, *entry, Some(name), Some(role));
                }
            }
            Some(Holds::Data) => add(evaluator, *member, None, None),
            None => {}
        }
    }
    parts
}

impl<'a> Merged<'a> {
    fn of(parts: &'a [Part]) -> Self {
        let mut merged = Self::default();
        for Part { keyword, entry, located, node } in parts {
            let value = located.json();
            let table = merged.tables.entry(keyword.as_str()).or_default();
            match entry {
                Some(name) => table.push((name, value)),
                None => _ = merged.keywords.insert(keyword, value),
            }
            merged.nodes.extend(node.map(|node| ((value.file(), value.id()), node)));
        }
        merged
    }
}

/// Where this dialect departs from draft-04.
struct Differences<'a> {
    /// What stands for the members of the schema, if that is a `$merge`.
    merged: Option<Merged<'a>>,
}

impl Overrides for Differences<'_> {
    fn keyword<'a>(
        &'a self,
        schema: Json<'a>,
        _sides: &[(Location, Json<'a>)],
        name: &str,
    ) -> Option<Json<'a>> {
        match &self.merged {
            Some(merged) => merged.keywords.get(name).copied(),
            None => schema.get(name),
        }
    }

    fn table(&self, keyword: &str) -> Option<Vec<(&str, Json<'_>)>> {
        self.merged.as_ref()?.tables.get(keyword).cloned()
    }

    fn subschema(&self, value: Json) -> Option<NodeId> {
        self.merged.as_ref()?.nodes.get(&(value.file(), value.id())).copied()
    }

    fn type_named(&self, name: Json) -> Option<Kinds> {
        match name.data() {
            Data::Null => Some(Kinds::NULL),
            Data::String("timestamp" | "timestamp-hp") => Some(Kinds::NUMBER),
            Data::String("data") => Some(Kinds::ANY),
            _ => None,
        }
    }
}

/// `hider` is the keyword that stands for the whole schema, if there is one.
fn warn_of_ignored(reader: &mut Reader, hider: Option<&str>) {
    let is_hidden = |key: &str| affects_validity(key) || hider == Some("$ref") && key == "$merge";
    for (key, value) in reader.schema.members() {
        if let Some(hider) = hider.filter(|_| is_hidden(key)) {
            let message = format!("{} is ignored beside `{hider}`", quoted(key));
            reader.warn(value, message, "put it in the `with` of a `$merge`");
        } else if key == "links" && !matches!(reader.role, Role::Root | Role::Definition) {
            let message = "links inside a resource's schemas are ignored";
            reader.warn_once(value, message, "move them to its `links`");
        }
    }
}
