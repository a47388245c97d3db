//! What the keys of an object without fields say about its map.

use schemacast_runtime::Kinds;

use super::refine::Refinement;
use super::{Builder, Job};
use crate::graph::{Keyword, NodeId, PatternId};
use crate::shape::{Rest, Shape, Step, Ty};

impl<'a> Builder<'_, 'a> {
    /// Whether an object names no property, and allows only those of its one `patternProperties`.
    pub(super) fn is_pattern_map(&mut self, job: &Job<'a>) -> bool {
        if !self.schemas.edition.has_typed_keys()
            || job.all.declared().chain(job.all.required()).next().is_some()
        {
            return false;
        }
        let mut lists = job.all.keywords().filter_map(|keyword| match keyword {
            Keyword::Properties(it) if !it.patterns.is_empty() => Some(it),
            _ => None,
        });
        let (Some(list), None) = (lists.next(), lists.next()) else { return false };
        let [(pattern, value)] = list.patterns[..] else { return false };
        // Only a struct knows which of its parts are transient.
        if self.schemas.is_transient(&[value]) {
            return false;
        }
        // `unevaluatedProperties` is for all other keys if no further keyword can evaluate any.
        let evaluates = |keyword: &&Keyword| {
            matches!(keyword, Keyword::Properties(_) | Keyword::UnevaluatedProperties(_))
                || !keyword.in_place().is_empty()
        };
        let unevaluated = job.all.keywords().find_map(|keyword| match keyword {
            Keyword::UnevaluatedProperties(rest) => Some(*rest),
            _ => None,
        });
        let unevaluated = unevaluated.filter(|_| job.all.keywords().filter(evaluates).count() == 2);
        list.rest.or(unevaluated).is_some_and(|rest| self.schemas.is_false(rest))
            || self.names_match(job, pattern)
    }

    /// The shape of an object whose properties all go to `map`. `checks` are those of its values.
    pub(super) fn map(&mut self, job: &Job<'a>, map: &Rest, mut checks: Vec<Keyword>) -> Shape {
        let has_typed_keys = self.schemas.edition.has_typed_keys();
        let is_implied = has_typed_keys && map.patterns.iter().any(|it| self.names_match(job, *it));
        if !map.patterns.is_empty() && !is_implied {
            checks.push(self.only_keys(job.primary, &map.patterns));
        }
        let value = Box::new(map.ty.clone());
        if has_typed_keys && let Some(key) = self.key(job) {
            let residual = self.residual(job, checks.clone(), |it| {
                matches!(it, Keyword::Properties(_) | Keyword::PropertyNames(_))
            });
            let ty = Ty::KeyedMap(Box::new(key), value.clone());
            self.refinements.push(Refinement { id: job.id, ty, residual });
        }
        self.checked(job, Ty::Map(value), checks, |it| matches!(it, Keyword::Properties(_)))
    }

    /// The type of the strings that `propertyNames` allows, unless that is an open enum. With one
    /// of those, a map could hold a name twice: as its variant, and as `Other`. Tolerance needs
    /// a key that takes any string.
    fn key(&mut self, job: &Job<'a>) -> Option<Ty> {
        let names = property_names(job);
        let all = self.schemas.join(&[], &names, Kinds::STRING);
        let is_closed = self.schemas.listed(&all).contains(Kinds::STRING);
        let is_open = !is_closed && !self.schemas.constants(&all, Kinds::STRING).is_empty();
        (!all.atoms.is_empty() && !is_open && !self.schemas.tolerant)
            .then(|| self.intern(all, &names, Some((job.id, Step::Part("key".to_owned())))))
    }

    /// Whether `propertyNames` demands this pattern.
    fn names_match(&mut self, job: &Job<'a>, pattern: PatternId) -> bool {
        let all = self.schemas.join(&[], &property_names(job), Kinds::STRING);
        all.keywords().any(|keyword| *keyword == Keyword::Pattern(pattern))
    }
}

fn property_names(job: &Job<'_>) -> Vec<NodeId> {
    let of = |keyword: &Keyword| match keyword {
        Keyword::PropertyNames(names) => Some(*names),
        _ => None,
    };
    job.all.keywords().filter_map(of).collect()
}
