//! Which properties of one object are left out, and which are added.

use super::Corrector;
use super::source::Source;
use crate::check::conjunction::Conjunction;
use crate::check::{Step, why_not_json};
use crate::{Node, Object, Rule, View};

#[derive(Default)]
pub(super) struct Changes<'r> {
    /// The positions of the nulls that are read as absent.
    pub(super) left_out: Vec<usize>,
    /// The missing properties that are read as `null`.
    pub(super) added: Vec<&'r str>,
}

impl<'r> Corrector<'r> {
    /// What `schemas` change in `value`. It `is_settled` if each of their unions has its branch among them.
    pub(super) fn changes(
        &self,
        schemas: &Conjunction<'r>,
        is_settled: bool,
        value: Source<'_>,
    ) -> Changes<'r> {
        let View::Object(object) = value.view() else { return Changes::default() };
        let mut left_out = Vec::new();
        for (key, at) in value.buffer.entries(value.at) {
            if matches!(value.buffer.view(at), View::Null)
                && !schemas.requires(key)
                && !self.allows_null(schemas, key)
                && (schemas.declares(key) || is_settled && self.is_of_some_branch(schemas, key))
            {
                left_out.push(at);
            }
        }
        // Taking one out would hide that its name is there twice.
        if !left_out.is_empty() && why_not_json(value.view()).is_some() {
            left_out.clear();
        }
        Changes { left_out, added: self.missing(schemas, object) }
    }

    /// Whether a branch of one of their unions declares `key`. A union that is a struct of pointers has a `null`
    /// for each branch that it is not.
    fn is_of_some_branch(&self, schemas: &Conjunction<'r>, key: &str) -> bool {
        schemas.rules.iter().any(|(_, rule)| {
            matches!(rule, Rule::AnyOf(branches) | Rule::OneOf(branches)
                if Conjunction::of(self.schema.rules, branches).declares(key))
        })
    }

    /// The required properties that an object lacks, and that allow `null`.
    fn missing(&self, schemas: &Conjunction<'r>, object: Object<'_>) -> Vec<&'r str> {
        let is_set = |key| !matches!(object.get(key), None | Some(View::Null));
        let dependents = schemas.rules.iter().filter_map(|(_, rule)| {
            let Rule::Dependency { trigger, required, .. } = **rule else { return None };
            is_set(trigger).then_some(required)
        });
        let mut names = Vec::new();
        for name in schemas.required().chain(dependents.flatten().copied()) {
            if object.get(name).is_none() && !names.contains(&name) && self.may_add(schemas, name) {
                names.push(name);
            }
        }
        names
    }

    /// Whether a required property is read as `null` if it is missing.
    pub(super) fn may_add(&self, schemas: &Conjunction<'r>, key: &str) -> bool {
        schemas.declares(key) && self.allows_null(schemas, key)
    }

    fn allows_null(&self, schemas: &Conjunction<'r>, key: &str) -> bool {
        let inferred =
            self.schema.null_as_absent.map_or(&[][..], |option| option.inferred_not_null);
        let is_inferred = |node: &Node| inferred.binary_search(node).is_ok();
        let states_type = |node: &Node| matches!(self.schema.rules.of(*node), [Rule::Type(_), ..]);
        self.ask(|checker| {
            let nodes = schemas.below(checker, Step::Key(key));
            nodes.iter().all(|node| checker.accepts_strictly(*node, View::Null))
                && (!nodes.iter().any(is_inferred) || nodes.iter().any(states_type))
        })
    }
}
