//! Enums of strings.

use schemacast_runtime::Kinds;

use super::{Builder, Job, branches};
use crate::graph::{Keyword, NodeId};
use crate::shape::schemas::Conjunction;
use crate::shape::{Constant, Shape, Step, Ty};

impl<'a> Builder<'_, 'a> {
    /// The listed strings, and unless they are all, a variant for the others.
    pub(super) fn strings(&mut self, job: &Job<'a>, is_closed: bool) -> Option<Shape> {
        let constants = self.schemas.constants(&job.all, Kinds::STRING);
        if constants.is_empty() {
            return is_closed.then_some(Shape::Inline(Ty::Never));
        }
        let other = (!is_closed).then(|| {
            if self.schemas.is_lenient() {
                return Ty::String;
            }
            let (all, source) = self.unlisted(job, &constants);
            self.other_variant(job, all, source)
        });
        Some(Shape::Strings { constants, other })
    }

    /// The demands on the values that are not among `constants`, and the schema that makes them.
    pub(super) fn unlisted(
        &mut self,
        job: &Job<'a>,
        constants: &[Constant],
    ) -> (Conjunction<'a>, NodeId) {
        let (mut all, source) =
            self.open_branch(job, constants).unwrap_or((job.all.clone(), job.primary));
        all.atoms.iter_mut().for_each(|atom| atom.check_only |= atom.offers_choice());
        (all, source)
    }

    /// The type that holds the [`unlisted`](Self::unlisted) values.
    pub(super) fn other_variant(
        &mut self,
        job: &Job<'a>,
        all: Conjunction<'a>,
        source: NodeId,
    ) -> Ty {
        self.intern(all, &[source], Some((job.id, Step::Part("other".to_owned()))))
    }

    /// The one branch that takes all valid values that are not listed, and no invalid ones.
    fn open_branch(
        &mut self,
        job: &Job<'a>,
        valid: &[Constant],
    ) -> Option<(Conjunction<'a>, NodeId)> {
        let kinds = job.all.kinds;
        let (atom, nodes) =
            job.all.atoms.iter().find_map(|atom| Some((*atom, branches::of(*atom)?)))?;
        let (mut open, closed): (Vec<_>, Vec<_>) = nodes.iter().copied().partition(|node| {
            let allowed = self.schemas.allowed_by(*node);
            (allowed.possible - allowed.listed).meets(kinds)
        });
        let are_enums_open = self.schemas.tolerant && kinds == Kinds::STRING;
        let only = open.pop().filter(|_| open.is_empty() && !are_enums_open)?;
        let are_all_valid = closed.iter().all(|node| {
            let all = self.schemas.join(&[], &[*node], kinds);
            let listed = self.schemas.constants(&all, kinds);
            listed.iter().all(|it| valid.iter().any(|other| other.value == it.value))
        });
        (matches!(atom.keyword, Keyword::AnyOf(_)) || are_all_valid)
            .then(|| (self.schemas.join(&job.all.without(atom), &[only], kinds), only))
    }
}
