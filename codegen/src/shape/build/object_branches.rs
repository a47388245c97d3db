//! Compares the branches of a union that take objects, before their variants are made.

use foldhash::HashSet;
use schemacast_runtime::Kinds;
use serde_json::Value;

use super::branches::{Alternatives, Branch};
use super::optional_tags::expected_keys;
use super::union::Plan;
use super::{Builder, tags};
use crate::graph::{Keyword, NodeId};

/// The branches of a plan that take objects.
pub(super) struct ObjectBranches {
    /// The property whose value tells them apart.
    pub(super) tag: Option<String>,
    /// In the order of the plan.
    pub(super) each: Vec<ObjectBranch>,
    pub(super) nodes: HashSet<NodeId>,
}

/// What sets one branch apart from the others that take objects.
pub(super) struct ObjectBranch {
    /// Whether it takes the objects that the tag picks no other branch for.
    pub(super) is_fallback: bool,
    /// The values of the tag that pick it.
    pub(super) tag_values: Vec<Value>,
    /// The properties that all other branches refuse.
    pub(super) exclusive_keys: Vec<String>,
    /// The first property that only it requires, and the first that only it declares.
    pub(super) naming_keys: Vec<String>,
    /// The properties that count for it when an object meets several branches.
    pub(super) ranking_keys: Vec<String>,
}

impl ObjectBranches {
    pub(super) fn requires_tag(&self, branch: &Branch<'_>) -> bool {
        self.tag.as_ref().is_some_and(|tag| branch.all.required().any(|key| key == tag))
    }
}

impl<'a> Builder<'_, 'a> {
    pub(super) fn object_branches(
        &mut self,
        alternatives: &Alternatives<'a>,
        plan: &Plan,
    ) -> ObjectBranches {
        let branches: Vec<&Branch<'a>> = plan
            .branches
            .iter()
            .filter(|(_, kinds)| kinds.meets(Kinds::OBJECT))
            .map(|(position, _)| &alternatives.branches[*position])
            .collect();
        let nodes = Vec::from_iter(branches.iter().map(|branch| branch.node));
        let demands = Vec::from_iter(branches.iter().map(|branch| &branch.all));

        let has_fallback = nodes.last().is_some_and(|last| self.is_fallback(*last));
        let tagged_count = branches.len() - usize::from(has_fallback);
        let tag = tags::tag(self.schemas, &demands[..tagged_count]);
        let mut objects = ObjectBranches {
            tag: tag.as_ref().map(|tag| tag.key.to_owned()),
            each: Vec::new(),
            nodes: nodes.iter().copied().collect(),
        };

        let may_overlap = (alternatives.exclusive.is_none() || self.schemas.tolerant)
            && !branches.iter().all(|branch| objects.requires_tag(branch));
        let ranking_keys = if may_overlap && self.schemas.edition.chooses_closest_branch() {
            tags::distinguishing_keys(self.schemas, &nodes)
        } else {
            Vec::new()
        };
        let tag_values = tag.map(|tag| tag.values).unwrap_or_default();
        let only_required = tags::unique(&demands, |object| expected_keys(self.schemas, object));
        let only_declared = tags::unique(&demands, |object| object.declared().collect());

        for (position, exclusive_keys) in
            tags::own_keys(self.schemas, &demands).into_iter().enumerate()
        {
            let naming_keys = [only_required[position].first(), only_declared[position].first()];
            objects.each.push(ObjectBranch {
                is_fallback: position >= tagged_count,
                tag_values: tag_values.get(position).cloned().unwrap_or_default(),
                exclusive_keys,
                naming_keys: naming_keys.into_iter().flatten().cloned().collect(),
                ranking_keys: ranking_keys.get(position).cloned().unwrap_or_default(),
            });
        }
        objects
    }

    /// Whether a branch was added for the values that the others do not have, as at the end of a
    /// chain of `if`s.
    fn is_fallback(&self, branch: NodeId) -> bool {
        let schema = &self.schemas[branch];
        let is_added = self.schemas.is_derived(branch) || schema.notes.selects_by_tag;
        is_added && matches!(schema.keywords.first(), Some(Keyword::Not(_)))
    }
}
