//! How a lock spells places. Locks store these texts, so they must not change.

use schemacast_runtime::Kinds;

use crate::graph::http::{Side, Status, media_key};
use crate::graph::{Graph, Link, Node, Piece, Place};
use crate::lock::LIST_SEPARATOR;
use crate::shape::type_label;

/// Where a schema is written, such as `pet.json#/definitions/tag`. `files` are as the lock has them.
///
/// A position in an array is `*`, since arrays get reordered. What else tells the schema from others
/// at that place follows in parentheses.
pub(crate) fn of_schema(node: &Node, graph: &Graph, files: &[String]) -> String {
    let key = match &node.place {
        Place::Definition(key) => Some(key.as_str()),
        Place::Root(_) | Place::Property(_) | Place::Element | Place::Branch | Place::Inline(_) => {
            None
        }
    };
    let mut segments = Vec::from_iter(node.origin.pointer.split('/'));
    let last = segments.last().map(|last| last.replace("~1", "/").replace("~0", "~"));
    let ends_in_key = key.is_some() && last.as_deref() == key;
    let outer_count = segments.len() - usize::from(ends_in_key);
    let mut has_position = false;
    for segment in &mut segments[..outer_count] {
        if !segment.is_empty() && segment.bytes().all(|byte| byte.is_ascii_digit()) {
            *segment = "*";
            has_position = true;
        }
    }
    let place = format!("{}#{}", files[node.origin.file.0 as usize], segments.join("/"));
    let module = &graph.modules[node.module.0 as usize];
    let module_words = module.words.last().filter(|_| has_position).map(String::as_str).into_iter();
    let words = Vec::from_iter(module_words.chain(key.filter(|_| !ends_in_key)));
    if words.is_empty() { place } else { format!("{place} ({})", words.join(" ")) }
}

/// Such as `api.yaml GET /pets/{}`, or `api.yaml PUT /pets/{} (text/csv)` for an added request.
pub(crate) fn of_link(link: &Link, files: &[String]) -> String {
    let pieces = link.path.iter().map(|piece| match piece {
        Piece::Literal(text) => text,
        Piece::Variable(..) => "{}",
    });
    let path = String::from_iter(pieces);
    let route = format!("{} {} {path}", files[link.origin.file.0 as usize], link.method);
    match &link.added_for {
        Some(media_type) => format!("{route} ({})", media_key(media_type)),
        None => route,
    }
}

/// Such as `query limit`. The case of a header's name means nothing.
pub(super) fn of_parameter(location: &str, name: &str) -> String {
    let place = format!("{location} {name}");
    if location == "header" { place.to_ascii_lowercase() } else { place }
}

/// The place of the enum for some responses, within its request.
pub(crate) fn of_side(side: Side) -> &'static str {
    match side {
        Side::Success => "successes",
        Side::Failure => "failures",
    }
}

/// The place of one response. Both sides can have a `default`.
pub(crate) fn of_status(side: Side, status: Status) -> String {
    match (side, status) {
        (Side::Success, Status::Other) => "success".to_owned(),
        (Side::Success | Side::Failure, _) => status.to_string(),
    }
}

/// The place of a variant: the JSON types that it takes.
pub(super) fn of_kinds(kinds: Kinds) -> String {
    Vec::from_iter(kinds.by_json_type().map(type_label)).join(LIST_SEPARATOR)
}

/// Several texts as one, in an order that does not depend on the schema's.
pub(super) fn list<'t>(texts: impl IntoIterator<Item = &'t str>) -> String {
    let mut texts = Vec::from_iter(texts);
    texts.sort_unstable();
    texts.join(LIST_SEPARATOR)
}
