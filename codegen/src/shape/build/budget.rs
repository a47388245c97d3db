//! Bounds what merging may add to the code, in proportion to the schema.

use schemacast_runtime::Kinds;

use super::{Builder, Job};
use crate::diagnostic::Problem;
use crate::graph::{Keyword, Node};
use crate::shape::Shape;
use crate::shape::schemas::Atom;

/// Each budget is a fixed amount, plus a factor times the [`weight`] of the whole schema.
const MERGED: (usize, usize) = (20_000, 4);
const INHERITED: (usize, usize) = (100_000, 16);
/// A string or number that weighs no more than this always gets its best type.
const LIGHT: usize = 32;

/// The weight that is left to spend. Past it, a merged value is held as a `Value` and checked.
pub(super) struct Budget {
    /// For types that no one schema stands for. They can multiply.
    merged: usize,
    /// For schemas that repeat the keywords of others, as with `allOf` on a base.
    inherited: usize,
    has_warned: bool,
}

impl Budget {
    pub(super) fn new<'n>(nodes: impl Iterator<Item = &'n Node>) -> Self {
        let size: usize = nodes.flat_map(|node| &node.keywords).map(weight).sum();
        let [merged, inherited] = [MERGED, INHERITED].map(|(start, each)| start + each * size);
        Self { merged, inherited, has_warned: false }
    }

    fn left(&mut self, is_merged: bool) -> &mut usize {
        if is_merged { &mut self.merged } else { &mut self.inherited }
    }
}

/// Roughly how many fields a keyword's code is worth.
pub(super) fn weight(keyword: &Keyword) -> usize {
    1 + match keyword {
        Keyword::Properties(it) => it.named.len() + it.patterns.len(),
        Keyword::Items(it) => it.prefix.len(),
        Keyword::Required(names) => names.len(),
        Keyword::Enum(values) => values.len(),
        Keyword::AnyOf(branches) | Keyword::OneOf(branches) => 4 * branches.len(),
        _ => 0,
    }
}

impl<'a> Builder<'_, 'a> {
    /// The type's best shape, if there is enough left to pay for it.
    pub(super) fn affordable_shape(&mut self, job: &Job<'a>) -> Shape {
        let is_merged = self.model[job.id].is_merged || self.schemas.is_derived(job.primary);
        let repeated = job.all.atoms.iter().filter(|atom| is_merged || atom.node != job.primary);
        let is_scalar = !job.all.kinds.meets(Kinds::ARRAY | Kinds::OBJECT);
        let most_values =
            job.all.shortest_list().filter(|_| is_scalar).map(|(_, values)| values.len());
        let price: usize = repeated.map(|atom| self.price(*atom, most_values)).sum();
        if price <= *self.budget.left(is_merged) || is_scalar && price <= LIGHT {
            let shape = self.best_shape(job);
            // Conditions bring fields that the keywords' weight does not show.
            let left = self.budget.left(is_merged);
            *left = left.saturating_sub(price.max(shape.types().len()));
            return shape;
        }
        if !std::mem::replace(&mut self.budget.has_warned, true) {
            let message = "merging gives too much code, so this and further merged schemas are \
                           held as a checked `Value`";
            let problem = Problem::at(&self.schemas[job.primary].origin, message);
            self.problems.warn(problem.help("they still read exactly the valid documents"));
        }
        self.any_value(job)
    }

    /// What it costs to repeat a keyword. If the type has at most `most_values`, it repeats only
    /// that many of a longer list, whose rule is shared.
    fn price(&mut self, atom: Atom<'a>, most_values: Option<usize>) -> usize {
        let whole = weight(atom.keyword);
        let Some(count) = most_values else { return whole };
        let allowed = self.schemas.allowed_by_atom(atom);
        if allowed.listed.contains(allowed.possible) { whole.min(1 + count) } else { whole }
    }
}
