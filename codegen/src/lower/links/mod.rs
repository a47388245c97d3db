//! Adds HTTP operations to the graph: unique titles, the base URL and query parameters.

mod broken;
mod finish;

use foldhash::HashMap;

pub(super) use self::broken::leave_out_broken;
pub(super) use self::finish::finish;
use super::Lowering;
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{encode_path, is_site, split_site};
use crate::graph::{Link, ModuleId, NodeId, Piece};
use crate::load::Json;
use crate::resolve::{Location, Unresolved};

/// What is kept about the graph's links until their schemas are lowered.
#[derive(Default)]
pub(crate) struct Links {
    /// How often each title, as [`title_key`] has it, was asked for.
    titles: HashMap<(ModuleId, String), usize>,
    /// The position of a link, and the object whose properties are its query parameters.
    queries: Vec<(usize, NodeId)>,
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
        let message = format!("another link has the title {}", quoted(title));
        let help = format!("this one is named {}; give it a title of its own", quoted(&free));
        self.resolver.warn(Problem::at(&link.origin, message).help(help));
        free
    }

    /// Adds a link to the graph. The properties of `query` join its query parameters later.
    pub(crate) fn add_link(&mut self, link: Link, query: Option<NodeId>) {
        self.links.queries.extend(query.map(|query| (self.graph.links.len(), query)));
        self.graph.links.push(link);
    }

    /// Warns of a problem for which a link is left out.
    pub(crate) fn leave_out_link(&mut self, problem: Problem) {
        let message = format!("{}, so this link is left out", problem.message);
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
                self.leave_out_link(problem);
            }
            Err(Unresolved::Reported) => {}
        }
        None
    }

    /// Takes the base URL from a string, unless that is a placeholder.
    pub(crate) fn set_base_url(&mut self, href: Json) {
        let url = href.as_str().unwrap_or("").trim();
        let is_plain =
            |(site, path): &(&str, &str)| is_site(site) && !path.contains(['?', '#', '{', '<']);
        if let Some((site, path)) = split_site(url).filter(is_plain) {
            let path = encode_path(path.trim_end_matches('/'));
            self.graph.base_url = Some(format!("{site}{path}"));
        } else {
            let message = format!("{} cannot be the base URL, so there is no default", quoted(url));
            let help =
                "write a URL such as `https://api.example.com`, or give one with each request";
            self.resolver.warn(Problem::at(&href.origin(), message).help(help));
        }
    }
}

/// The letters and digits of a title, in lower case. Titles with the same key give the same name.
fn title_key(title: &str) -> String {
    title.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
