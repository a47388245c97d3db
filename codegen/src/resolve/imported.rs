//! Reads imported files as the side that generates them does.

use std::path::{Path, PathBuf};

use super::{DocumentId, Resolver, ResourceId, Rules};
use crate::diagnostic::Origin;

/// Files and folders that are inputs of another side, and the rules of the dialect chosen there.
pub(crate) type ImportedInputs = (Vec<PathBuf>, Option<Rules>);

impl Resolver<'_> {
    /// Gives `recognise` the rules of a document's referrer. An input of another side has no referrer
    /// there, and takes the dialect that was chosen there.
    pub(super) fn as_on_its_own_side<T>(
        &mut self,
        document: DocumentId,
        referrer: Option<Rules>,
        recognise: impl FnOnce(&mut Self, Option<Rules>) -> T,
    ) -> T {
        let holds_it =
            |path: &PathBuf| self.sources.canonical(&self[document].name).starts_with(path);
        let side = self.imported_inputs.iter().find(|(paths, _)| paths.iter().any(holds_it));
        let Some(&(_, chosen_there)) = side else { return recognise(self, referrer) };
        let chosen_here = std::mem::replace(&mut self.chosen, chosen_there);
        let recognised = recognise(self, None);
        self.chosen = chosen_here;
        recognised
    }

    /// What a URI that we cannot find means on the other sides: by their maps, or as an input's id.
    pub(super) fn find_imported(
        &mut self,
        uri: &str,
        referrer: Option<Rules>,
        at: &Origin,
    ) -> Option<ResourceId> {
        let mut sides = self.options.imported_inputs.iter();
        if let Some(file) =
            sides.find_map(|side| self.sources.find(&Self::mapped_by(&side.maps, uri)?))
        {
            let document = self.open(&file, Some(uri), Some(at))?;
            return Some(self.index(document, referrer, &[]));
        }
        self.index_imported_inputs();
        self.by_uri.get(&(None, uri.to_owned())).copied()
    }

    /// Makes the identifiers in the other sides' inputs known.
    pub(crate) fn index_imported_inputs(&mut self) {
        if !std::mem::replace(&mut self.has_indexed_imports, true) {
            let paths = self.imported_inputs.iter().flat_map(|(paths, _)| paths.clone());
            for path in Vec::from_iter(paths) {
                self.index_all(&path);
            }
        }
    }

    fn index_all(&mut self, path: &Path) {
        let files = if path.is_dir() {
            self.sources.list(path, self.problems)
        } else {
            vec![path.to_owned()]
        };
        for file in files {
            if let Some(document) = self.open(&file, None, None) {
                self.index(document, None, &[]);
            }
        }
    }
}
