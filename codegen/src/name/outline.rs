//! The names that can be told from the graph alone, before any type is chosen.

use foldhash::HashMap;

use super::modules::Modules;
use super::requests::request_name;
use super::words::{is_camel_case, link_type_name, respelled, title_name, type_name};
use crate::graph::{Graph, Link, Node, NodeId, Place};
use crate::lock::{Key, Locked};
use crate::options::edition::Edition;
use crate::shape::places;

/// A longer title is a description, so the file's stem names the root.
const MAX_ROOT_TITLE: usize = 60;

/// The modules and requests, and the names that the roots and definitions ask for.
pub(crate) struct Outline {
    pub(crate) modules: Modules,
    /// The name is empty if a lock has it for something else.
    pub(crate) schemas: Vec<(NodeId, String)>,
    /// One for each link. That of an added one is empty unless it is locked, since types come first.
    pub(crate) requests: Vec<String>,
}

impl Outline {
    pub(crate) fn new(graph: &Graph, edition: Edition) -> Self {
        let mut modules = Modules::new(graph, edition);
        let locked = graph.locked.as_ref().map(|locked| LockedNames::new(locked, &mut modules));
        let named = graph.roots().chain(graph.definitions.iter().copied());
        let mut schemas = Vec::from_iter(named.map(|node| (node, own_name(&graph[node], edition))));
        for (node, name) in &mut schemas {
            let scope = &mut modules[graph[*node].module].scope;
            match locked.as_ref().and_then(|locked| locked.of_schema(&graph[*node], graph)) {
                Some(locked) => locked.clone_into(name),
                None if scope.is_reserved(name) => name.clear(),
                None => _ = scope.take(name),
            }
        }
        let requests = graph.links.iter().map(|link| {
            let locked = locked.as_ref().and_then(|locked| locked.of_link(link));
            let scope = &mut modules[link.module].scope;
            match locked {
                Some(name) => name.to_owned(),
                None if link.is_added() => String::new(),
                None => request_name(link, scope, edition),
            }
        });
        Self { requests: requests.collect(), modules, schemas }
    }
}

/// The names that a lock has for roots, definitions and requests which have not moved.
struct LockedNames<'l> {
    files: &'l [String],
    by_place: HashMap<(&'l str, Option<&'l str>), &'l str>,
}

impl<'l> LockedNames<'l> {
    fn new(locked: &'l Locked, modules: &mut Modules) -> Self {
        modules.keep(&locked.section);
        let lines = locked.section.entries().iter().map(|entry| &entry.line);
        let by_place = lines.filter_map(|line| {
            Some(((line.get(Key::At)?, line.get(Key::Id)), line.generated_name()))
        });
        Self { files: &locked.files, by_place: by_place.collect() }
    }

    fn of_schema(&self, node: &Node, graph: &Graph) -> Option<&'l str> {
        let place = places::of_schema(node, graph, self.files);
        self.by_place.get(&(&*place, None)).copied()
    }

    fn of_link(&self, link: &Link) -> Option<&'l str> {
        let place = places::of_link(link, self.files);
        self.by_place.get(&(&*place, Some(&*link.title))).copied()
    }
}

/// The name that a root, a definition or a schema of a link asks for.
pub(super) fn own_name(it: &Node, edition: Edition) -> String {
    let respelled = |text| respelled(text, edition);
    match &it.place {
        Place::Root(stem) => {
            let is_name =
                |title: &&str| title.len() <= MAX_ROOT_TITLE && title.contains(char::is_alphabetic);
            let stem = stem.strip_suffix(".schema").unwrap_or(stem);
            it.notes
                .title
                .as_deref()
                .filter(is_name)
                .map_or_else(|| type_name(&respelled(stem)), |it| title_name(&respelled(it)))
        }
        Place::Definition(key) if it.notes.keeps_spelling && is_camel_case(key) => key.clone(),
        Place::Property(key) => type_name(&respelled(key)),
        Place::Definition(words) | Place::Inline(words) => link_type_name(words, edition),
        Place::Element | Place::Branch => "Root".to_owned(),
    }
}
