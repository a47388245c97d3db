//! Relative `$id`s that share one base.
//!
//! By the letter, a relative `$id` starts at its own file's folder. Authors of a folder of schemas
//! mean one base for all: `"$ref": "common/user.json"` is the schema with that `$id`, wherever the
//! two files lie. A reference is read this way only if it leads to no document by the letter.

use super::{Resolver, ResourceId, uri};

/// Stands for the base, whose real URI does not matter.
pub(super) const SHARED_BASE: &str = "/";

impl Resolver<'_> {
    /// Records the `id` of a resource, unless it is absolute. It is empty for a file without one.
    pub(super) fn add_relative_id(&mut self, resource: ResourceId, base: &str, id: &str) {
        if !uri::is_path(id) {
            return;
        }
        let joined = uri::join(base, id);
        self.resources[resource.0 as usize].relative_id = Some(joined.clone());
        if !id.is_empty() {
            let document = self[resource].root.document;
            self.by_relative_id.entry(joined).or_default().entry(document).or_insert(resource);
        }
    }

    /// The resource whose relative id `reference` names. Of several, the one in the nearest folder.
    pub(super) fn find_relative_id(&self, from: ResourceId, reference: &str) -> Option<ResourceId> {
        let id = uri::join(self[from].relative_id.as_ref()?, reference);
        let referrer = &self[self[from].root.document].name;
        let nearest = self.by_relative_id.get(&id)?.iter().rev().max_by_key(|(document, _)| {
            self[**document].name.iter().zip(referrer).take_while(|(a, b)| a == b).count()
        });
        nearest.map(|(_, resource)| *resource)
    }
}
