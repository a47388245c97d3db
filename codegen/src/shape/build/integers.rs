//! Integers that a schema singles out: as constants among other integers, or among other numbers.

use schemacast_runtime::Kinds;

use super::variants::variant;
use super::{Builder, Job, branches};
use crate::graph::{NodeId, ValueNotes};
use crate::shape::{Constant, Shape, Union};

impl<'a> Builder<'_, 'a> {
    /// For integers of which some are listed and more are valid: an enum with a variant for the rest.
    pub(super) fn open_integers(&mut self, job: &Job<'a>, listed: Kinds) -> Option<Shape> {
        if !self.schemas.edition.has_named_constants()
            || !matches!(job.all.kinds, Kinds::INTEGER | Kinds::PLAIN_INTEGER)
            || !listed.is_empty()
            || self.schemas.notes(&[job.primary]).identity
        {
            return None;
        }
        let mut constants = self.schemas.constants(&job.all, job.all.kinds);
        if constants.is_empty() {
            return None;
        }
        // The title of an only constant is usually that of its enum, but not beside `Other`.
        if let [only @ Constant { notes: None, .. }] = &mut constants[..] {
            let name = only.about.and_then(|it| self.schemas.own_title(it)).map(str::to_owned);
            only.notes = Some(Box::new(ValueNotes { name, description: None }));
        }
        let (all, source) = self.unlisted(job, &constants);
        let (kinds, schema) = (all.kinds, self.schema_of(&all, source, Vec::new()));
        let ty = self.other_variant(job, all, source);
        let labels = ["other", "custom", "unlisted", "value"].map(str::to_owned);
        let mut other = variant(labels.into(), ty, kinds, schema);
        other.about = Some(source).filter(|source| *source != job.primary);
        Some(Shape::Union(Union { constants, variants: vec![other], ..Union::default() }))
    }

    /// Whether the `type` of one of these schemas has `integer` beside `number`.
    pub(super) fn lists_integer(&self, nodes: &[NodeId]) -> bool {
        let nodes = self.schemas.described_by(nodes);
        nodes.iter().any(|node| self.schemas[*node].notes.lists_integer)
    }

    /// Whether a number is written as a union of integers and other numbers.
    pub(super) fn has_integer_branch(&mut self, job: &Job<'a>) -> bool {
        if !self.schemas.edition.keeps_integers() {
            return false;
        }
        let mut branches = job.all.atoms.iter().filter_map(|atom| branches::of(*atom)).flatten();
        self.lists_integer(&[job.primary])
            || job.all.atoms.iter().any(|atom| self.lists_integer(&[atom.node]))
            || branches.any(|branch| {
                let allowed = self.schemas.allowed_by(*branch);
                let numbers = (allowed.possible - allowed.listed) & Kinds::NUMBER;
                !numbers.is_empty() && Kinds::INTEGER.contains(numbers)
            })
    }
}
