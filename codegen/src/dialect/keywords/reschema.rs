//! Reads a reschema schema, which may be the outcome of a `$merge`.

use foldhash::HashMap;

use super::Reader;
use crate::diagnostic::{FileId, quoted};
use crate::dialect::library::Location;
use crate::dialect::lowering::Lowering;
use crate::dialect::reschema::{Held, Members, Term, is_demand, reference};
use crate::dialect::vocabulary::{self, Holds, Role};
use crate::graph::{Keyword, NodeId, Place};
use crate::load::{Json, JsonId};

/// The keywords of a merged schema. An object that both sides have is shown by that of the patch.
#[derive(Default)]
pub(super) struct Merged<'a> {
    pub(super) keywords: HashMap<&'a str, Json<'a>>,
    /// The members of such objects that are tables of schemas.
    pub(super) tables: HashMap<&'a str, Vec<(&'a str, Json<'a>)>>,
    /// The nodes of such objects that are schemas.
    pub(super) nodes: HashMap<(FileId, JsonId), NodeId>,
}

/// A value of a merged schema: a keyword's, or that of an `entry` in the keyword's table.
struct Part {
    keyword: String,
    entry: Option<String>,
    held: Held,
    node: Option<NodeId>,
}

pub(super) fn fill(lowering: &mut Lowering, node: NodeId, at: Location, role: Role) {
    read(lowering, node, Term::Written(at), role);
    fill_merged(lowering);
}

/// Fills the nodes of the schemas that merges have implied so far.
pub(in crate::dialect) fn fill_merged(lowering: &mut Lowering) {
    while let Some((node, term)) = lowering.merges.unfilled.pop().filter(|_| lowering.charge(0)) {
        let is_property = matches!(lowering.graph[node].place, Place::Property(_));
        read(lowering, node, term, if is_property { Role::Property } else { Role::Element });
    }
}

fn read(lowering: &mut Lowering, node: NodeId, term: Term, role: Role) {
    let held = lowering.held(term);
    let (at, schema) = (held.at, held.json());
    let reference = reference(schema).filter(|_| term == Term::Written(at));
    let is_merge =
        term != Term::Written(at) || reference.is_none() && schema.get("$merge").is_some();
    let own = schema.members().map(|(key, it)| (key.to_owned(), Term::Written(at.with(it.id()))));
    let own: Members = own.collect();

    let (members, target) = if is_merge {
        let Some((source, patch)) = lowering.sides(term) else { return };
        let Some(members) = lowering.members(term) else { return };
        (members, unchanged(lowering, term, source, patch))
    } else {
        (own, reference.and_then(|it| lowering.follow_reference(at, it)))
    };
    let target = target.map(|it| lowering.term_node(it, node, Place::Branch));
    let parts = if is_merge { parts(lowering, node, &members) } else { Vec::new() };
    let mut sides: Vec<_> = parts.iter().map(|it| (it.held.at, it.held.json())).collect();
    sides.dedup_by_key(|(at, _)| at.document);
    let merged = is_merge.then(|| Merged::of(&parts));

    let rules = lowering.library.rules_at(at.document.root());
    let (inherited, merged, keywords) = (&sides[..], merged.as_ref(), Vec::new());
    let mut reader =
        Reader { lowering, node, at, role, rules, schema, inherited, merged, keywords };
    if let Term::Written(_) = term {
        reader.warn_of_ignored(reference.map(|_| "$ref").or(is_merge.then_some("$merge")));
    }
    if reference.is_none() && target.is_none() {
        reader.keywords(&[]);
    }
    reader.add(target.map(Keyword::Ref));
    let (mut notes, keywords) = (reader.notes(), reader.keywords);
    lowering.add_remarks(&members, &mut notes);
    for (key, member) in members.iter().filter(|(_, it)| matches!(it, Term::Merged(_))) {
        let sample = match key.as_str() {
            "default" => notes.default.as_deref_mut(),
            "example" => notes.examples.last_mut(),
            _ => continue,
        };
        if let Some((sample, value)) = sample.zip(lowering.merged_value(*member, 0)) {
            sample.value = value;
        }
    }
    lowering.graph[node].keywords = keywords;
    lowering.graph[node].notes = notes.into();
}

/// The source of a merge, if the patch allows the same values, so that its type can be kept.
fn unchanged(lowering: &mut Lowering, merge: Term, source: Term, patch: Term) -> Option<Term> {
    let is_named = lowering.held(source).json().ancestors().all(|it| it.key() != Some("$merge"));
    let is_plain = lowering.members(patch)?.iter().all(|(key, _)| !is_demand(key));
    (is_named && is_plain && matches!(merge, Term::Written(_))).then_some(source)
}

fn parts(lowering: &mut Lowering, parent: NodeId, members: &Members) -> Vec<Part> {
    let mut parts = Vec::new();
    for (keyword, member) in members.iter() {
        let mut add = |lowering: &mut Lowering, term, entry: Option<&String>, role| {
            let place = match (role, entry) {
                (Some(Role::Property), Some(name)) => Some(Place::Property(name.clone())),
                (Some(Role::Element), _) => Some(Place::Element),
                (Some(Role::Branch), _) => Some(Place::Branch),
                _ => None,
            };
            let place = place.filter(|_| matches!(term, Term::Merged(_)));
            let node = place.map(|place| lowering.term_node(term, parent, place));
            let held = lowering.held(term);
            let is_copied = !held.json().is_object() || role.is_none();
            lowering.charge(size_of::<Part>() + if is_copied { held.json().weight() } else { 0 });
            parts.push(Part { keyword: keyword.clone(), entry: entry.cloned(), held, node });
        };
        match vocabulary::describe(keyword).map(|it| it.holds) {
            Some(Holds::Schemas(role)) => add(lowering, *member, None, Some(role)),
            Some(Holds::Table(role)) => {
                add(lowering, *member, None, Some(Role::Definition));
                let is_table = lowering.held(*member).json().is_object();
                let entries = is_table.then(|| lowering.members(*member)).flatten();
                for (name, entry) in entries.unwrap_or_default().iter() {
                    add(lowering, *entry, Some(name), Some(role));
                }
            }
            Some(Holds::Data) => add(lowering, *member, None, None),
            None => {}
        }
    }
    parts
}

impl<'a> Merged<'a> {
    fn of(parts: &'a [Part]) -> Self {
        let mut merged = Self::default();
        for Part { keyword, entry, held, node } in parts {
            let value = held.json();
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

impl Reader<'_, '_> {
    /// `hider` is the keyword that stands for the whole schema, if there is one.
    fn warn_of_ignored(&mut self, hider: Option<&str>) {
        let is_hidden = |key: &str| is_demand(key) || hider == Some("$ref") && key == "$merge";
        for (key, value) in self.schema.members() {
            if let Some(hider) = hider.filter(|_| is_hidden(key)) {
                let message = format!("{} is ignored beside `{hider}`", quoted(key));
                self.warn(value, message, "put it in the `with` of a `$merge`");
            } else if key == "links" && !matches!(self.role, Role::Root | Role::Definition) {
                let message = "links inside a resource's schemas are ignored";
                self.warn_once(value, message, "move them to its `links`");
            }
        }
    }
}
