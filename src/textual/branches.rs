//! Chooses the branches of unions and conditions for an array or object whose text is not parsed yet.
//!
//! The choice only decides how text is parsed. The result is checked against the whole schema.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use schemacast_runtime::{Json, Kinds, Node, Rule};

use super::guide::{
    Guide, MAX_DEPTH, array_limit, declared_schema, number_limit, object_limit, property_schemas,
    string_limit,
};
use super::input::Input;

/// How well an input fits a schema. The best fit is the least.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// Wrong types of containers and wrong constants, which mean that another branch is intended.
    wrong_tags: u32,
    other_faults: u32,
    declared_properties: Reverse<u32>,
}

impl Fit {
    fn wrong_tag(is_wrong: bool) -> Self {
        Self { wrong_tags: is_wrong.into(), ..Self::default() }
    }

    fn fault(is_fault: bool) -> Self {
        Self { other_faults: is_fault.into(), ..Self::default() }
    }

    fn is_met(self) -> bool {
        self.wrong_tags == 0 && self.other_faults == 0
    }

    fn and(self, other: Self) -> Self {
        Self {
            wrong_tags: self.wrong_tags.saturating_add(other.wrong_tags),
            other_faults: self.other_faults.saturating_add(other.other_faults),
            declared_properties: Reverse(
                self.declared_properties.0.saturating_add(other.declared_properties.0),
            ),
        }
    }
}

/// The fit of each schema and input so far. Without it, nested unions would take exponential time.
type Fits = HashMap<(Node, *const Input), Fit>;

impl Guide<'_> {
    /// The schemas of `place`, and those that they apply to the same value. With an `input`, that
    /// is the branches that it fits best, and otherwise all branches.
    pub(super) fn applying(&mut self, place: &[Node], input: Option<&Input>) -> Vec<Node> {
        let (mut all, mut pending) = (Vec::new(), place.to_vec());
        let (mut seen, mut fits) = (HashSet::new(), Fits::new());
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                all.push(node);
                for rule in self.rules(&[node]) {
                    pending.extend(self.subschemas(rule, input, &mut fits));
                }
            }
        }
        all
    }

    /// The schemas that one rule applies to the same value.
    fn subschemas(&mut self, rule: &Rule<'_>, input: Option<&Input>, fits: &mut Fits) -> Vec<Node> {
        match *rule {
            Rule::AllOf(all) => all.to_vec(),
            Rule::AnyOf(branches) | Rule::OneOf(branches) => {
                let Some(input) = input else { return branches.to_vec() };
                Vec::from_iter(branches.iter().copied().min_by_key(|it| self.fit(*it, input, fits)))
            }
            Rule::If(test, then, otherwise) => {
                let chosen = match input {
                    None => [Some(test), then, otherwise],
                    Some(input) if self.fit(test, input, fits).is_met() => [Some(test), then, None],
                    Some(_) => [None, None, otherwise],
                };
                chosen.into_iter().flatten().collect()
            }
            Rule::Dependency { trigger, schema, .. } => {
                Vec::from_iter(schema.filter(|_| input.is_none_or(|it| has(it, trigger))))
            }
            Rule::Type(_)
            | Rule::InferredType(_)
            | Rule::Enum(_)
            | Rule::Const(_)
            | Rule::Format(_)
            | Rule::Not(_)
            | Rule::Items(..)
            | Rule::UnevaluatedItems(_)
            | Rule::Properties(..)
            | Rule::Required(_)
            | Rule::UnevaluatedProperties(_)
            | number_limit!()
            | string_limit!()
            | array_limit!()
            | object_limit!() => Vec::new(),
        }
    }

    fn fit(&mut self, node: Node, input: &Input, fits: &mut Fits) -> Fit {
        if !input.view().kind().meets(Kinds::ARRAY | Kinds::OBJECT) {
            return self.scalar_fit(node, input);
        }
        if let Some(fit) = fits.get(&(node, input)) {
            return *fit;
        }
        let mut fit = Fit::default();
        if self.depth < MAX_DEPTH {
            self.depth += 1;
            for rule in self.rules(&[node]) {
                fit = fit.and(self.rule_fit(rule, input, fits));
                for subschema in self.subschemas(rule, Some(input), fits) {
                    fit = fit.and(self.fit(subschema, input, fits));
                }
            }
            self.depth -= 1;
        }
        fits.insert((node, input), fit);
        fit
    }

    fn scalar_fit(&mut self, node: Node, input: &Input) -> Fit {
        let wanted = self.wanted(&[node]);
        if input.is_blank() || wanted.kinds().meets(Kinds::ARRAY) {
            return Fit::default();
        }
        let readings = self.readings(input, wanted.kinds());
        let readings = if readings.is_empty() { std::slice::from_ref(input) } else { &readings };
        let is_wrong = !readings.iter().any(|it| self.accepts(&[node], it.view()));
        let is_tag = !wanted.is_free_text
            && self.rules(&[node]).all(|rule| !matches!(rule, Rule::Format(_)));
        if is_tag { Fit::wrong_tag(is_wrong) } else { Fit::fault(is_wrong) }
    }

    /// The fit of an array or object to one rule, apart from its [`subschemas`](Self::subschemas).
    fn rule_fit(&mut self, rule: &Rule<'_>, input: &Input, fits: &mut Fits) -> Fit {
        let mut fit = Fit::default();
        if let Rule::Type(kinds) | Rule::InferredType(kinds) = *rule {
            let is_list = matches!(input, Input::Object(it) if it.as_items().is_some());
            let is_allowed =
                kinds.meets(input.view().kind()) || is_list && kinds.meets(Kinds::ARRAY);
            fit = Fit::wrong_tag(!is_allowed);
        } else if let Rule::Const(_) | Rule::Enum(_) = rule {
            fit = Fit::fault(true);
        } else if let Rule::Not(node) = *rule {
            fit = Fit::fault(self.fit(node, input, fits).is_met());
        } else if let (Rule::Required(names), Input::Object(properties)) = (rule, input) {
            fit = names.iter().fold(fit, |fit, name| fit.and(Fit::fault(!properties.has(name))));
        } else if let (Rule::Items(first, later, _), Input::List(items)) = (rule, input) {
            for (index, item) in items.iter().enumerate() {
                if let Some(node) = first.get(index).or(later.as_ref()) {
                    fit = fit.and(self.fit(*node, item, fits));
                }
            }
        } else if let (Rule::Properties(declared, ..), Input::Object(properties)) = (rule, input) {
            for (key, value) in properties.0.iter().filter(|(_, value)| !value.is_blank()) {
                let declared_properties = Reverse(declared_schema(declared, key).is_some().into());
                fit = fit.and(Fit { declared_properties, ..Fit::default() });
                for node in property_schemas(rule, key) {
                    fit = fit.and(self.fit(node, value, fits));
                }
            }
        }
        fit
    }
}

fn has(input: &Input, key: &str) -> bool {
    matches!(input, Input::Object(properties) if properties.has(key))
}
