//! Drops the warnings about what is not selected.

use std::path::PathBuf;

use foldhash::HashMap;

use super::catalog::plain_route;
use crate::diagnostic::{FileId, Origin, Problem, Problems};
use crate::graph::Graph;
use crate::lower::title_key;

/// Keeps a warning unless the nearest schema or link around it is one that is not generated.
/// `reached` tells for each node whether it is.
pub(super) fn keep_selected(
    problems: &mut Problems,
    graph: &Graph,
    reached: &[bool],
    selectors: &[String],
) {
    if problems.warnings.is_empty() {
        return;
    }
    let mut places: HashMap<(FileId, &str), bool> = HashMap::default();
    for (node, is_reached) in graph.nodes.iter().zip(reached) {
        *places.entry((node.origin.file, &node.origin.pointer)).or_default() |= is_reached;
    }
    let unselected = graph.unselected.iter().flat_map(|it| &it.links).map(|link| (link, false));
    for (link, is_selected) in unselected.chain(graph.links.iter().map(|link| (link, true))) {
        // What is written beside links, such as the parameters of their path, is about them too.
        for place in outwards(&link.origin).take(2) {
            *places.entry(place).or_default() |= is_selected;
        }
    }
    problems.warnings.retain(|warning| match &warning.origin {
        _ if !warning.selectors.is_empty() => is_about_left_out(warning, selectors),
        Some(origin) if !matches!(&*origin.pointer, "" | "/$schema") => {
            outwards(origin).find_map(|place| places.get(&place)) != Some(&false)
        }
        Some(_) | None => true,
    });
}

/// Whether a warning says that an operation is left out which one of `selectors` would pick.
pub(super) fn is_about_left_out(warning: &Problem, selectors: &[String]) -> bool {
    // A tag may be given as the name of its module.
    let plain = |text: &str| plain_route(text).unwrap_or_else(|| title_key(text));
    warning.selectors.iter().any(|own| selectors.iter().any(|given| plain(own) == plain(given)))
}

/// Whether a warning is about one of `overlays`, which may have been meant to add what is selected.
pub(super) fn is_about_overlay(warning: &Problem, overlays: &[PathBuf]) -> bool {
    overlays.iter().any(|path| warning.argument.as_deref() == Some(&path.to_string_lossy()))
}

/// A place, and then those around it.
fn outwards(origin: &Origin) -> impl Iterator<Item = (FileId, &str)> {
    let pointers = std::iter::successors(Some(&*origin.pointer), |it| Some(it.rsplit_once('/')?.0));
    pointers.map(|pointer| (origin.file, pointer))
}
