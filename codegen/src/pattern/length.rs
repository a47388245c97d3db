//! Turns a long counted repeat into a check of the text's length.

use schemacast_runtime::pattern::Node;

/// Shorter repeats make small tables, which are faster than counting.
const LONG: u64 = 64;

/// Rewrites a pattern such as `^a[a-z]{1,999}$` to `^a[a-z]*$`, and returns the least and most
/// code points of the texts that the original matches.
pub(super) fn extract(root: &mut Node) -> Option<(u64, u64)> {
    let Node::Sequence(nodes) = root else { return None };
    let [Node::Start, parts @ .., Node::End] = nodes.as_mut_slice() else { return None };
    let fixed = parts.len().checked_sub(1)? as u64;
    let mut others =
        parts.iter_mut().map(without_captures).filter(|part| !matches!(part, Node::Class(_)));
    let (Some(Node::Repeat { body, min, max, .. }), None) = (others.next(), others.next()) else {
        return None;
    };
    if !matches!(without_captures(body), Node::Class(_)) || max.unwrap_or(*min) <= LONG {
        return None;
    }
    let (min, max) = (std::mem::take(min), max.take().unwrap_or(u64::MAX));
    Some((min.saturating_add(fixed), max.saturating_add(fixed)))
}

fn without_captures(node: &mut Node) -> &mut Node {
    match node {
        Node::Capture { body, .. } => without_captures(body),
        _ => node,
    }
}
