//! Finds the schemas whose types may refuse more than they do, since some `type` was inferred.

use foldhash::{HashMap, HashSet};

use crate::graph::{Keyword, NodeId};
use crate::shape::Schemas;

pub(super) struct Inference {
    /// The schemas in which a property, an item or a branch may have an inferred type, at any depth.
    holders: HashSet<NodeId>,
}

impl Inference {
    pub(super) fn new(schemas: &mut Schemas<'_>) -> Self {
        let mut users: HashMap<NodeId, Vec<NodeId>> = HashMap::default();
        let mut pending = Vec::new();
        let infers_types = schemas.infers_types;
        for id in schemas.ids().filter(|_| infers_types) {
            let possible = schemas.allowed_by(id).possible;
            // What is under `not` gets no type.
            let keywords = schemas.node(id).keywords.iter();
            for keyword in keywords.filter(|keyword| !matches!(keyword, Keyword::Not(_))) {
                let nested = keyword.nested();
                let in_place = keyword.in_place();
                let is_union = matches!(keyword, Keyword::AnyOf(_) | Keyword::OneOf(_));
                let is_narrowed = nested.iter().any(|inner| is_inferred(schemas, *inner))
                    || is_union
                        && in_place.iter().any(|branch| {
                            let allowed = schemas.allowed_by(*branch);
                            (allowed.possible - allowed.likely()).meets(possible)
                        });
                pending.extend(is_narrowed.then_some(id));
                for inner in nested.into_iter().chain(in_place) {
                    users.entry(inner).or_default().push(id);
                }
            }
        }
        let mut holders = HashSet::default();
        while let Some(id) = pending.pop() {
            if holders.insert(id) {
                pending.extend(users.remove(&id).unwrap_or_default());
            }
        }
        Self { holders }
    }

    /// Whether the type for a schema is sure to give the verdicts of the schema as it is written.
    pub(super) fn is_literal(&self, schemas: &mut Schemas<'_>, id: NodeId) -> bool {
        !schemas.tolerant && !self.holders.contains(&id) && !is_inferred(schemas, id)
    }
}

fn is_inferred(schemas: &mut Schemas<'_>, id: NodeId) -> bool {
    let allowed = schemas.allowed_by(id);
    schemas.infers_types && allowed.likely() != allowed.possible
}
