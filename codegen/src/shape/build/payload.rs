//! Divides the demands on a variant between the type that it holds and its guard.

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use super::{Builder, tags};
use crate::graph::{Keyword, NodeId};
use crate::shape::schemas::{Atom, Conjunction};

/// The value that a variant holds.
pub(super) struct Payload<'a> {
    /// The demands on its type.
    pub(super) demands: Conjunction<'a>,
    /// The other demands, which the enum checks.
    pub(super) guard: Vec<Keyword>,
}

impl<'a> Builder<'_, 'a> {
    /// Where `branch` is a definition to which the union adds no field, its variant holds the
    /// definition's own type, and the union's rules go to the guard. Any other variant holds a type
    /// for all its `demands`.
    pub(super) fn payload(&mut self, branch: NodeId, demands: Conjunction<'a>) -> Payload<'a> {
        if demands.kinds != Kinds::OBJECT || self.target(branch).is_none() {
            return Payload { demands, guard: Vec::new() };
        }
        // A discriminator's branch demands the tag itself, and refers to the definition.
        let selects_by_tag = self.schemas[branch].notes.selects_by_tag;
        let schemas = if selects_by_tag { self.schemas.parts(branch) } else { vec![branch] };
        let definition = self.schemas.join(&[], &schemas, demands.kinds);

        let mut added = demands.atoms.clone();
        added.retain(|atom| !definition.atoms.contains(atom));
        let fields: HashSet<&str> = definition.declared().collect();
        let adds_fields = demands.declared().any(|key| !fields.contains(key));
        if fields.is_empty() || adds_fields || added.iter().any(|atom| atom.needs_siblings()) {
            return Payload { demands, guard: Vec::new() };
        }
        added.retain(|atom| !self.guarantees(&definition, *atom, branch));
        Payload { guard: self.keywords(&added, demands.kinds), demands: definition }
    }

    /// Whether the type of `definition` already ensures a demand of its union or of its `branch`.
    fn guarantees(
        &mut self,
        definition: &Conjunction<'a>,
        demand: Atom<'a>,
        branch: NodeId,
    ) -> bool {
        let notes = &self.schemas[branch].notes;
        // A lone variant stays in its enum only while it has a guard.
        let is_about_tag = demand.node == branch && notes.selects_by_tag && !notes.has_optional_tag;
        match demand.keyword {
            Keyword::Required(names) => {
                names.iter().all(|name| definition.required().any(|key| key == name))
            }
            Keyword::Properties(properties) if is_about_tag => {
                properties.named.iter().all(|(key, demanded)| {
                    !self.schemas.tolerant
                        && tags::implies(self.schemas, definition, key, *demanded)
                })
            }
            _ => false,
        }
    }
}
