//! Names the request type of a link, and its fields.

use super::members::spell;
use super::words::{respelled, snake, suffixed, type_name};
use super::{Named, Scope};
use crate::edition::Edition;
use crate::graph::Link;

/// The members are the link's path variables, query parameters and headers, and then its body.
pub(super) fn request(link: &Link, module: &mut Scope, edition: Edition) -> Named {
    let body = link.body.map(|_| "body");
    let mut fields = Scope::without(body);
    let mut members = Vec::new();
    for (parameters, place) in
        [(&link.variables, "path"), (&link.query, "query"), (&link.headers, "header")]
    {
        let words: Vec<_> = parameters.iter().map(|it| it.name.as_str()).collect();
        for name in spell(&mut Scope::default(), &words, snake, edition) {
            let placed = suffixed(&name, place);
            members.push(fields.claim([name, placed]));
        }
    }
    members.extend(body.map(str::to_owned));

    let name = type_name(&respelled(&link.title, edition));
    let marked = format!("{}Request", name.trim_end_matches('_'));
    Named { name: module.claim([name, marked]), members, ..Named::default() }
}
