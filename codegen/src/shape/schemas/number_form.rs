//! Whether a check depends on how a number is written. In draft-04, `1.0` is no integer.

use foldhash::HashSet;
use schemacast_runtime::{Json, Kinds};
use serde_json::Value;

use super::Schemas;
use crate::graph::{Keyword, NodeId};

/// Whether a keyword tells `1` from `1.0`.
pub(crate) fn tells_forms_apart(keyword: &Keyword) -> bool {
    matches!(keyword, Keyword::Type(kinds) if kinds.meets(Kinds::PLAIN_INTEGER) != kinds.meets(Kinds::WHOLE_FLOAT))
}

/// Whether an array or object holds a number that can be written in both ways.
pub(crate) fn holds_whole_number(value: &Value) -> bool {
    let members = value.as_object().into_iter().flat_map(|it| it.values());
    let mut inner = value.as_array().into_iter().flatten().chain(members);
    inner.any(|it| it.view().kind().meets(Kinds::INTEGER) || holds_whole_number(it))
}

impl Schemas<'_> {
    /// Whether some subschema of `keywords`, at any depth, tells `1` from `1.0`.
    pub(crate) fn tells_forms_apart_below<'k>(
        &self,
        keywords: impl Iterator<Item = &'k Keyword>,
    ) -> bool {
        let below = |keyword: &Keyword| [keyword.in_place(), keyword.nested()].concat();
        let mut pending: Vec<NodeId> = keywords.flat_map(below).collect();
        let mut seen = HashSet::default();
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                if self[node].keywords.iter().any(tells_forms_apart) {
                    return true;
                }
                pending.extend(self[node].keywords.iter().flat_map(below));
            }
        }
        false
    }
}
