//! Reads several `if`s on the value of one property as the branches of a tagged union.

use schemacast_runtime::Kinds;
use serde_json::Value;

use super::branches::{Alternatives, MAX_REPEATED_FIELDS};
use super::{Builder, Job, tags};
use crate::graph::{Conditional, Keyword, NodeId, Properties};
use crate::shape::schemas::Atom;

/// An `if` that tests one property against a list of strings.
struct Case<'a> {
    key: &'a str,
    values: Vec<&'a str>,
    /// Whether the test fails when the property is absent.
    is_required: bool,
    conditional: &'a Conditional,
}

impl<'a> Builder<'_, 'a> {
    /// A branch for each value of the tag, and a last one for any other value or none.
    pub(super) fn chain(&mut self, job: &Job<'a>) -> Option<Alternatives<'a>> {
        let cases: Vec<_> =
            job.all.atoms.iter().filter_map(|atom| Some((*atom, self.case(*atom)?))).collect();
        let count = |key: &str| cases.iter().filter(|(_, case)| case.key == key).count();
        let key =
            cases.iter().take(16).rev().map(|(_, case)| case.key).max_by_key(|key| count(key))?;
        let links: Vec<_> =
            cases.iter().filter(|(_, case)| case.key == key).map(|(atom, _)| *atom).collect();

        let mut tested = Vec::new();
        let mut tests = 0;
        let mut pending: Vec<_> = links.iter().rev().copied().collect();
        while let Some(atom) = pending.pop().filter(|_| tests <= MAX_REPEATED_FIELDS) {
            let Some(case) = self.case(atom).filter(|case| case.key == key) else { continue };
            tests += 1;
            tested.extend(case.values);
            pending.extend(
                case.conditional
                    .otherwise
                    .iter()
                    .flat_map(|node| self.schemas.flat(*node).atoms.iter().copied()),
            );
        }
        let listed = tags::values(self.schemas, &job.all, key).filter(|_| !self.schemas.tolerant);
        let mut values: Vec<Value> = listed.clone().unwrap_or_default();
        values.retain(Value::is_string);
        for value in tested.into_iter().map(Value::from).filter(|_| listed.is_none()) {
            if !values.contains(&value) {
                values.push(value);
            }
        }
        let is_mostly_tested = values.len() <= 4 * tests;
        if tests < 2
            || values.len() < 2
            || !is_mostly_tested
            || values.len() * job.all.declared().count() > MAX_REPEATED_FIELDS
        {
            return None;
        }

        let mut nodes = Vec::new();
        for value in &values {
            let mut keywords = self.tagged(job.primary, key, Keyword::Const(value.clone()));
            keywords.extend(self.outcomes(&links, key, value.as_str()));
            nodes.push(self.schemas.derive(job.primary, keywords));
        }
        let is_required = job.all.required().any(|name| name == key);
        if !is_required || listed.is_none_or(|listed| listed.len() > values.len()) {
            let known = self.tagged(job.primary, key, Keyword::Enum(values));
            let mut keywords = vec![Keyword::Not(self.schemas.derive(job.primary, known))];
            if is_required
                || cases.iter().all(|(_, case)| {
                    case.key != key || case.is_required && case.conditional.otherwise.is_none()
                })
            {
                keywords.extend(self.outcomes(&links, key, None));
            } else if job.all.atoms.iter().any(|atom| atom.needs_siblings()) {
                // Behind `not`, the `if`s would hide the properties that they evaluate.
                return None;
            } else {
                keywords.extend(links.iter().map(|atom| Keyword::Not(self.negation(*atom))));
            }
            nodes.push(self.schemas.derive(job.primary, keywords));
        }
        let shared = job.all.atoms.iter().copied().filter(|atom| !links.contains(atom)).collect();
        Some(self.alternatives(job, shared, &nodes))
    }

    fn negation(&mut self, atom: Atom<'a>) -> NodeId {
        let alone = self.schemas.derive(atom.node, vec![atom.alone()]);
        self.schemas.derive(atom.node, vec![Keyword::Not(alone)])
    }

    /// The keywords that require the property `key`, with a value that meets `value`.
    pub(super) fn tagged(&mut self, parent: NodeId, key: &str, value: Keyword) -> Vec<Keyword> {
        let named = vec![(key.to_owned(), self.schemas.derive(parent, vec![value]))];
        vec![
            Keyword::Required(vec![key.to_owned()]),
            Keyword::Properties(Box::new(Properties { named, ..Properties::default() })),
        ]
    }

    /// What the `if`s come to for an object whose tag has this value, or one that none tests for.
    fn outcomes(&mut self, links: &[Atom<'a>], key: &str, value: Option<&str>) -> Vec<Keyword> {
        let mut outcomes = Vec::new();
        let mut pending: Vec<_> = links.iter().rev().copied().collect();
        while let Some(case) = pending.pop().and_then(|atom| self.case(atom)) {
            let holds = value.is_some_and(|value| case.values.contains(&value));
            let Some(next) =
                (if holds { case.conditional.then } else { case.conditional.otherwise })
            else {
                continue;
            };
            match self.schemas.flat(next).atoms[..] {
                [only] if !holds && self.case(only).is_some_and(|case| case.key == key) => {
                    pending.push(only)
                }
                _ => outcomes.push(Keyword::Ref(next)),
            }
        }
        outcomes
    }

    fn case(&mut self, atom: Atom<'a>) -> Option<Case<'a>> {
        let Keyword::If(conditional) = atom.keyword else { return None };
        let (mut tag, mut required) = (None, Vec::new());
        for test in self.schemas.flat(conditional.test).atoms {
            match test.keyword {
                Keyword::Type(kinds) if kinds.contains(Kinds::OBJECT) => {}
                Keyword::Required(names) => required.extend(names),
                Keyword::Properties(it)
                    if it.named.len() == 1
                        && it.patterns.is_empty()
                        && it.rest.is_none()
                        && tag.is_none() =>
                {
                    tag = Some(&it.named[0]);
                }
                _ => return None,
            }
        }
        let (key, node) =
            tag.filter(|(key, _)| !atom.check_only && required.iter().all(|name| *name == key))?;
        let mut values = None;
        for test in self.schemas.flat(*node).atoms {
            match test.keyword {
                Keyword::Type(kinds) if kinds.contains(Kinds::STRING) => {}
                Keyword::Const(value) if values.is_none() => values = Some(vec![value.as_str()?]),
                Keyword::Enum(all) if values.is_none() => {
                    values = Some(all.iter().map(Value::as_str).collect::<Option<_>>()?)
                }
                _ => return None,
            }
        }
        Some(Case { key, values: values?, is_required: !required.is_empty(), conditional })
    }
}
