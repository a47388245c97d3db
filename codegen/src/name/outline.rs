//! The names that can be told from the graph alone, before any type is chosen.

use super::modules::Modules;
use super::requests::request_name;
use super::words::{is_camel_case, link_type_name, respelled, title_name, type_name};
use crate::graph::{Graph, Node, NodeId, Place};
use crate::options::edition::Edition;

/// A longer title is a description, so the file's stem names the root.
const MAX_ROOT_TITLE: usize = 60;

/// The modules and requests, and the names that the roots and definitions ask for.
pub(crate) struct Outline {
    pub(crate) modules: Modules,
    pub(crate) schemas: Vec<(NodeId, String)>,
    /// One for each link.
    pub(crate) requests: Vec<String>,
}

impl Outline {
    pub(crate) fn new(graph: &Graph, edition: Edition) -> Self {
        let mut modules = Modules::new(graph, edition);
        let named = graph.roots().chain(graph.definitions.iter().copied());
        let schemas = Vec::from_iter(named.map(|it| (it, own_name(&graph[it], edition))));
        for (node, name) in &schemas {
            modules[graph[*node].module].scope.take(name);
        }
        let links = graph.links.iter();
        let requests = links.map(|it| request_name(it, &mut modules[it.module].scope, edition));
        Self { requests: requests.collect(), modules, schemas }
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
