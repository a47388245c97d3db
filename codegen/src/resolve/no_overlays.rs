//! Stands in for `overlays.rs` in a build without the feature `overlay`.

use std::collections::BTreeSet;

use super::{DocumentId, Resolver};
use crate::diagnostic::{Problem, quoted};

impl Resolver<'_> {
    /// Refuses each overlay.
    pub(crate) fn start_overlays(&mut self, _inputs: &BTreeSet<DocumentId>) {
        for path in &self.options.overlays {
            self.sources.touch(path);
            let name = quoted(&path.to_string_lossy());
            let problem =
                Problem::general(format!("the overlay {name} needs the feature `overlay`"));
            self.error(problem.help(
                "turn on that feature of `schemacast-codegen`, or for the derive that of `schemacast`",
            ));
        }
    }

    pub(super) fn apply_overlays(&mut self, _document: DocumentId) {}

    pub(crate) fn finish_overlays(&mut self) {}
}
