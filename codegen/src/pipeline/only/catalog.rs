//! What can be selected, and by which names.

use crate::diagnostic::{Origin, nearest, quoted};
use crate::graph::{Files, Graph, Link, ModuleId, NodeId, Piece, Place};
use crate::name::Outline;
use crate::options::edition::Edition;

/// How many names are suggested for a selector that matches nothing.
const MAX_SUGGESTIONS: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pick {
    Schema(NodeId),
    /// By its position among the graph's links.
    Link(usize),
}

/// The roots, definitions and links of a graph.
pub(super) struct Catalog<'g> {
    entries: Vec<Entry<'g>>,
    files: &'g Files,
}

struct Entry<'g> {
    pick: Pick,
    origin: &'g Origin,
    /// Its key or id, its tags, and the words of its module, as they are written.
    written: Vec<&'g str>,
    /// Its Rust path, and those of the modules around it. Leading modules may be left out.
    paths: Vec<String>,
    /// A link's method and path.
    route: Option<String>,
}

impl<'g> Catalog<'g> {
    pub(super) fn new(graph: &'g Graph, edition: Edition) -> Self {
        let outline = Outline::new(graph, edition);
        let entry = |pick, origin, module: ModuleId, name: &str| {
            let path = outline.modules.path(module, name);
            let around = path.match_indices("::").map(|(end, _)| &path[..end]);
            let paths = [&*path].into_iter().chain(around).map(str::to_owned).collect();
            let words = graph.modules[module.0 as usize].words.iter();
            Entry { pick, origin, written: words.map(String::as_str).collect(), paths, route: None }
        };
        let schemas = outline.schemas.iter().map(|(id, name)| {
            let node = &graph[*id];
            let mut entry = entry(Pick::Schema(*id), &node.origin, node.module, name);
            if let Place::Definition(key) = &node.place {
                entry.written.push(key);
                entry.paths.push(outline.modules.path(node.module, key));
            }
            entry
        });
        let links =
            graph.links.iter().zip(&outline.requests).enumerate().map(|(at, (link, name))| {
                let mut entry = entry(Pick::Link(at), &link.origin, link.module, name);
                entry.written.extend(link.selectors.iter().map(String::as_str));
                Entry { route: Some(route(link)), ..entry }
            });
        Self { entries: schemas.chain(links).collect(), files: &graph.files }
    }

    pub(super) fn find(&self, selector: &str) -> Vec<Pick> {
        let pointer = self.files.pointer(selector);
        let route = plain_route(selector);
        let ends_path = |path: &String| {
            path.strip_suffix(selector).is_some_and(|rest| rest.is_empty() || rest.ends_with("::"))
        };
        let found = self.entries.iter().filter(|entry| {
            entry.written.contains(&selector)
                || entry.paths.iter().any(ends_path)
                || pointer.as_ref().is_some_and(|pointer| pointer.picks(entry.origin))
                || route.is_some() && entry.route.as_deref().and_then(plain_route) == route
        });
        found.map(|entry| entry.pick).collect()
    }

    /// What to say about a selector that matches nothing.
    pub(super) fn help(&self, selector: &str) -> String {
        let names = self.entries.iter().flat_map(|entry| {
            let paths = entry.paths.iter().chain(&entry.route).map(String::as_str);
            entry.written.iter().copied().chain(paths).chain(entry.paths[0].rsplit("::").next())
        });
        let mut names = Vec::from_iter(names);
        names.sort_unstable_by_key(|name| (name.len(), *name));
        names.dedup();
        let near = nearest(selector, names.iter().copied());
        let part = selector.to_lowercase();
        names.retain(|name| Some(*name) != near && name.to_lowercase().contains(&part));
        let all = Vec::from_iter(near.into_iter().chain(names).take(MAX_SUGGESTIONS).map(quoted));
        match &all[..] {
            [] => "give a tag, an operation's id, `METHOD /path`, a definition's key, \
                   or a path that `schemacast list` shows"
                .to_owned(),
            [only] => format!("did you mean {only}?"),
            [others @ .., last] => format!("did you mean {} or {last}?", others.join(", ")),
        }
    }
}

fn route(link: &Link) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Literal(text) => text.clone(),
        Piece::Variable(at, _) => {
            let name = link.parameters().nth(*at).map_or("", |it| &it.name);
            format!("{{{}}}", name.replace(' ', "_"))
        }
    };
    let path = link.written_path.clone().unwrap_or_else(|| link.path.iter().map(piece).collect());
    format!("{} {path}", link.method)
}

/// `get /pets/{id}` as `GET /pets/{}`, since the names of variables do not tell routes apart.
pub(super) fn plain_route(text: &str) -> Option<String> {
    let (method, path) = text.split_once(' ').filter(|(_, path)| path.contains('/'))?;
    let parts = path.trim().split('{').map(|part| part.find('}').map_or(part, |end| &part[end..]));
    Some(format!("{} {}", method.to_ascii_uppercase(), Vec::from_iter(parts).join("{")))
}
