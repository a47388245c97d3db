//! `--kube`: the kinds that implement `kube::Resource`.

use super::RustTypeId;

/// Where a cluster's API serves one version of one kind.
#[derive(Clone, Debug)]
pub(crate) struct Resource {
    pub(crate) group: String,
    pub(crate) version: String,
    pub(crate) kind: String,
    /// The last segment of the collection's URL.
    pub(crate) plural: String,
    pub(crate) is_namespaced: bool,
    /// kube's `ObjectMeta`, which the property [`Self::METADATA`] must have as its type.
    pub(crate) metadata_type: RustTypeId,
}

impl Resource {
    pub(crate) const METADATA: &str = "metadata";
}
