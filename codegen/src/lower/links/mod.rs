//! Adds HTTP operations to the graph: unique titles, the base URL and query parameters.

mod broken;
mod finish;
mod paging;

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;

pub(super) use self::broken::{leave_out_broken, parts, with_users};
pub(super) use self::finish::{finish, finish_additions};
use super::Lowering;
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::Server;
use crate::graph::{Link, ModuleId, NodeId, Piece, Place};
use crate::load::Json;
use crate::resolve::{Location, Unresolved};

/// What is kept about the graph's links until their schemas are lowered.
#[derive(Default)]
pub(crate) struct Links {
    /// How often each title, as [`title_key`] has it, was asked for.
    titles: HashMap<(ModuleId, String), usize>,
    /// The position of a link, and the object whose properties are its query parameters.
    queries: Vec<(usize, NodeId)>,
    /// The schemas that stand for files, and whether each allows `null` beside a string.
    files: Vec<(NodeId, Kinds)>,
    /// The schemas of parameters, each with the node that names it as one of its properties.
    parents: Vec<(NodeId, NodeId)>,
    /// The definitions that are only the payloads of what an API sends.
    payloads: HashSet<NodeId>,
    /// The position of each list of servers in the graph.
    servers: HashMap<Vec<Server>, usize>,
}

impl Lowering<'_> {
    /// A title for `link` that no other link of its module has: its own, if that is free.
    pub(crate) fn free_title(&mut self, link: &Link) -> String {
        let title = &link.title;
        let count = self.links.titles.entry((link.module, title_key(title))).or_default();
        *count += 1;
        let count = *count;
        if count == 1 {
            return title.clone();
        }
        let segments = link.path.iter().flat_map(|piece| match piece {
            Piece::Literal(text) => text.split('/').map(str::to_owned).collect(),
            Piece::Variable(at, _) => vec![format!("by {}", link.variables[*at].name)],
        });
        let words = segments.chain([link.method.to_lowercase()]);
        let mut candidates =
            words.chain((count..).map(|it| it.to_string())).map(|word| format!("{title} {word}"));
        let is_free = |it: &String| !self.links.titles.contains_key(&(link.module, title_key(it)));
        let free = candidates.find(is_free).unwrap_or_default();
        self.links.titles.insert((link.module, title_key(&free)), 1);
        let (noun, key) = if link.has_styles { ("operation", "name") } else { ("link", "title") };
        let message = format!("another {noun} has the {key} {}", quoted(title));
        let help = format!("this one is named {}; give it a {key} of its own", quoted(&free));
        self.resolver.warn(Problem::at(&link.origin, message).help(help));
        free
    }

    /// Whether a link of this module has this title, or one that gives the same name.
    pub(crate) fn has_title(&self, module: ModuleId, title: &str) -> bool {
        self.links.titles.contains_key(&(module, title_key(title)))
    }

    /// Makes a schema stand for a file to upload, whatever its keywords turn out to be.
    pub(crate) fn make_file(&mut self, node: NodeId, is_nullable: bool) {
        let kinds = if is_nullable { Kinds::STRING | Kinds::NULL } else { Kinds::STRING };
        self.links.files.push((node, kinds));
    }

    /// The node of a parameter's schema. Its type is named, and shared with identical ones, as that
    /// of a property of `owner` would be.
    pub(crate) fn parameter_node(&mut self, at: Location, name: &str, owner: NodeId) -> NodeId {
        let node = self.detached_node(at, Place::Property(name.to_owned()));
        self.links.parents.push((node, owner));
        node
    }

    /// The position of a list of servers in the graph, unless it is empty.
    pub(crate) fn add_servers(&mut self, servers: Vec<Server>) -> Option<usize> {
        servers.first()?;
        Some(*self.links.servers.entry(servers).or_insert_with_key(|servers| {
            self.graph.servers.push(servers.clone());
            self.graph.servers.len() - 1
        }))
    }

    /// Adds a definition that, like a link, is left out if its schema has an error.
    pub(crate) fn add_payload(&mut self, node: NodeId) {
        self.links.payloads.insert(node);
        self.graph.definitions.push(node);
    }

    /// Adds a link to the graph. The properties of `query` join its query parameters later.
    pub(crate) fn add_link(&mut self, link: Link, query: Option<NodeId>) {
        self.links.queries.extend(query.map(|query| (self.graph.links.len(), query)));
        self.graph.links.push(link);
    }

    /// Warns of a problem for which a link is left out.
    pub(crate) fn leave_out_link(&mut self, problem: Problem) {
        self.leave_out(problem, "this link");
    }

    /// Warns of a problem for which `what` is left out.
    pub(crate) fn leave_out(&mut self, problem: Problem, what: &str) {
        let message = format!("{}, so {what} is left out", problem.message);
        self.resolver.warn(Problem { message, ..problem }.always_shown());
    }

    /// Follows the pointer of a variable in `href`. If it dangles, the link is left out.
    pub(crate) fn resolve_variable(
        &mut self,
        from: Location,
        pointer: &str,
        href: Json,
    ) -> Option<Location> {
        let resource = self.resolver.nesting(from).resource;
        let origin = self.origin(href);
        match self.resolver.resolve_text(resource, pointer, &origin) {
            Ok(target) => return Some(target),
            Err(Unresolved::Dangling { problem, tried }) => {
                tried.iter().for_each(|path| self.resolver.sources.touch(path));
                self.leave_out_link(*problem);
            }
            Err(Unresolved::Reported) => {}
        }
        None
    }

    /// Takes the base URL from a string, unless that is a placeholder.
    pub(crate) fn set_base_url(&mut self, href: Json) {
        let url = href.as_str().unwrap_or("").trim();
        if let Some(url) = (Server { url: url.to_owned(), ..Server::default() }).base_url() {
            self.graph.base_url = Some(url);
        } else {
            let message = format!("{} cannot be the base URL, so there is no default", quoted(url));
            let help =
                "write a URL such as `https://api.example.com`, or give one with each request";
            self.resolver.warn(Problem::at(&href.origin(), message).help(help));
        }
    }
}

/// The letters and digits of a title, in lower case. Titles with the same key give the same name.
pub(crate) fn title_key(title: &str) -> String {
    title.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
