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
            let (mut all, source) =
                self.open_branch(job, &constants).unwrap_or((job.all.clone(), job.primary));
            all.atoms.iter_mut().for_each(|atom| atom.check_only |= atom.offers_choice());
            self.intern(all, &[source], Some((job.id, Step::Part("other".to_owned()))))
        });
        Some(Shape::Strings { constants, other })
    }

    /// The one branch that takes all valid strings that are not listed, and no invalid ones.
    fn open_branch(
        &mut self,
        job: &Job<'a>,
        valid: &[Constant],
    ) -> Option<(Conjunction<'a>, NodeId)> {
        let (atom, nodes) =
            job.all.atoms.iter().find_map(|atom| Some((*atom, branches::of(*atom)?)))?;
        let (mut open, closed): (Vec<_>, Vec<_>) = nodes.iter().copied().partition(|node| {
            let allowed = self.schemas.allowed_by(*node);
            (allowed.possible - allowed.listed).meets(Kinds::STRING)
        });
        let only = open.pop().filter(|_| open.is_empty() && !self.schemas.tolerant)?;
        let are_all_valid = closed.iter().all(|node| {
            let all = self.schemas.join(&[], &[*node], Kinds::STRING);
            let listed = self.schemas.constants(&all, Kinds::STRING);
            listed.iter().all(|it| valid.iter().any(|other| other.value == it.value))
        });
        (matches!(atom.keyword, Keyword::AnyOf(_)) || are_all_valid)
            .then(|| (self.schemas.join(&job.all.without(atom), &[only], Kinds::STRING), only))
    }
}
