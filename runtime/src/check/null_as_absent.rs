//! `--null-as-absent`: corrects the nulls of a buffered document, which is then read as usual.
//!
//! So readers, checks and writers know nothing of the option, and what is read is valid by the letter.

use std::cmp::Reverse;

use super::conjunction::Conjunction;
use super::verdict::Checker;
use super::violation::Step;
use super::{MAX_DEPTH, Memo, why_not_json};
use crate::{Node, Object, Rule, Schema, Token, TokenBuffer, View};

/// What the message ends with where the option would have let a `null` through.
pub const NULL_HINT: &str = "(to read it as absent, generate with `--null-as-absent`)";

/// How many times over a document may be copied in trying the branches of unions. The limit keeps the
/// time linear. Past it, nulls stay as they are, and reading refuses them.
const COPIES: usize = 256;

/// A document counts as at least so many bytes, since a small one may gain many properties.
const SMALL_DOCUMENT: usize = 4096;

/// What the option needs to know beyond the rules.
#[derive(Clone, Copy)]
pub struct NullAsAbsent<'a> {
    /// Sorted: the schemas that allow `null`, but whose inferred type does not.
    pub inferred_not_null: &'a [Node],
}

impl Schema<'_> {
    /// Whether the schema was generated with `--null-as-absent`.
    #[inline]
    pub const fn reads_null_as_absent(self) -> bool {
        self.null_as_absent.is_some()
    }

    /// Copies `document` without each `null` that an optional property does not allow, and with a `null` for
    /// each missing property that is required and allows it. The values that the schema describes are
    /// inside so many `levels` of arrays and objects.
    pub fn correct_nulls(self, document: &TokenBuffer, levels: usize, output: &mut TokenBuffer) {
        let budget = document.size().max(SMALL_DOCUMENT).saturating_mul(COPIES);
        let mut corrector = Corrector { schema: self, budget, depth: 0 };
        corrector.nested(levels, Source { buffer: document, at: 0 }, output);
    }
}

/// A value in a buffer.
#[derive(Clone, Copy)]
struct Source<'v> {
    buffer: &'v TokenBuffer,
    at: usize,
}

impl<'v> Source<'v> {
    fn whole(buffer: &'v TokenBuffer) -> Self {
        Self { buffer, at: 0 }
    }

    fn view(self) -> View<'v> {
        self.buffer.view(self.at)
    }

    fn copy_to(self, output: &mut TokenBuffer) {
        output.push_copy(self.buffer, self.at);
    }

    /// Copies an array or object. `copy_child` appends each item or property value, except those that
    /// are `left_out`. The properties that are `added` come last, and are `null`.
    fn rebuild(
        self,
        left_out: &[usize],
        added: &[&str],
        output: &mut TokenBuffer,
        copy_child: &mut dyn FnMut(Step<'v>, Self, &mut TokenBuffer),
    ) {
        let Self { buffer, at } = self;
        let is_object = matches!(self.view(), View::Object(_));
        let start = output.open();
        if is_object {
            for (key, at) in buffer.entries(at) {
                if left_out.binary_search(&at).is_err() {
                    output.push_str(key);
                    copy_child(Step::Key(key), Self { buffer, at }, output);
                }
            }
            for key in added {
                output.push_str(key);
                output.push(Token::Null);
            }
        } else {
            for (index, at) in buffer.children(at).enumerate() {
                copy_child(Step::Index(index), Self { buffer, at }, output);
            }
        }
        output.close(start, is_object, buffer.count(at) + 2 * added.len() - 2 * left_out.len());
    }

    fn is_scalar(self) -> bool {
        !matches!(self.view(), View::Array(_) | View::Object(_))
    }
}

struct Corrector<'r> {
    schema: Schema<'r>,
    /// How many more bytes may be copied for branches.
    budget: usize,
    depth: u32,
}

impl<'r> Corrector<'r> {
    /// Asks a new checker. Its memo is keyed by address, so it must not outlive a buffer.
    fn ask<T>(&self, question: impl FnOnce(&mut Checker<'r, '_>) -> T) -> T {
        let mut memo = Memo::default();
        let mut checker = Checker::new(self.schema, &mut memo);
        checker.depth = self.depth;
        question(&mut checker)
    }

    fn nested(&mut self, levels: usize, value: Source<'_>, output: &mut TokenBuffer) {
        if levels == 0 || value.is_scalar() {
            return self.correct(&[self.schema.node], value, output);
        }
        value.rebuild(&[], &[], output, &mut |_, child, output| {
            self.nested(levels - 1, child, output);
        });
    }

    /// Appends `value` as all of `nodes` want it.
    fn correct(&mut self, nodes: &[Node], value: Source<'_>, output: &mut TokenBuffer) {
        if nodes.is_empty() || value.is_scalar() || self.depth >= MAX_DEPTH / 4 {
            return value.copy_to(output);
        }
        self.depth += 1;
        let (conjunction, open_rules) = self.settle(nodes, value.view());
        if open_rules.is_empty() {
            self.correct_children(&conjunction, value, output);
        } else {
            // Which branch applies may depend on the nulls that are taken out first.
            let mut corrected = TokenBuffer::default();
            self.correct_children(&conjunction, value, &mut corrected);
            let corrected = self.follow_branches(&open_rules, corrected);
            Source::whole(&corrected).copy_to(output);
        }
        self.depth -= 1;
    }

    /// The schemas that are sure to apply, and the rules that have yet to choose a branch.
    fn settle(
        &self,
        nodes: &[Node],
        value: View<'_>,
    ) -> (Conjunction<'r>, Vec<(Node, &'r Rule<'r>)>) {
        let table = self.schema.rules;
        let mut conjunction = Conjunction::of(table, nodes);
        let mut open_rules = Vec::new();
        let mut next = 0;
        while let Some(&(node, rule)) = conjunction.rules.get(next) {
            next += 1;
            if let Rule::AnyOf(branches) | Rule::OneOf(branches) = rule {
                match self.ask(|checker| checker.selected_without_nulls(branches, value))[..] {
                    [only] => conjunction.add(table, only),
                    _ => open_rules.push((node, rule)),
                }
            } else if let Rule::If(..) | Rule::Dependency { schema: Some(_), .. } = rule {
                open_rules.push((node, rule));
            }
        }
        (conjunction, open_rules)
    }

    fn correct_children(
        &mut self,
        conjunction: &Conjunction<'r>,
        value: Source<'_>,
        output: &mut TokenBuffer,
    ) {
        let (left_out, added) = match value.view().as_object() {
            Some(object) => {
                (self.refused_nulls(conjunction, value), self.missing(conjunction, object))
            }
            None => Default::default(),
        };
        value.rebuild(&left_out, &added, output, &mut |step, child, output| {
            if child.is_scalar() {
                child.copy_to(output);
            } else {
                let nodes = self.ask(|checker| conjunction.below(checker, step));
                self.correct(&nodes, child, output);
            }
        });
    }

    /// The positions of the nulls that an object's optional properties do not allow.
    fn refused_nulls(&self, conjunction: &Conjunction<'r>, object: Source<'_>) -> Vec<usize> {
        let mut positions = Vec::new();
        for (key, at) in object.buffer.entries(object.at) {
            if matches!(object.buffer.view(at), View::Null)
                && conjunction.is_optional(key)
                && !self.allows_null(conjunction, key)
            {
                positions.push(at);
            }
        }
        // Taking one out would hide that its name is there twice.
        if !positions.is_empty() && why_not_json(object.view()).is_some() {
            positions.clear();
        }
        positions
    }

    /// The required properties that an object lacks, and that allow `null`.
    fn missing(&self, conjunction: &Conjunction<'r>, object: Object<'_>) -> Vec<&'r str> {
        let mut names = Vec::new();
        for name in conjunction.required() {
            if object.get(name).is_none()
                && !names.contains(&name)
                && conjunction.declares(name)
                && self.allows_null(conjunction, name)
            {
                names.push(name);
            }
        }
        names
    }

    fn allows_null(&self, conjunction: &Conjunction<'r>, key: &str) -> bool {
        let inferred =
            self.schema.null_as_absent.map_or(&[][..], |option| option.inferred_not_null);
        let is_inferred = |node: &Node| inferred.binary_search(node).is_ok();
        let states_type = |node: &Node| matches!(self.schema.rules.of(*node), [Rule::Type(_), ..]);
        self.ask(|checker| {
            let nodes = conjunction.below(checker, Step::Key(key));
            nodes.iter().all(|node| checker.accepts(*node, View::Null))
                && (!nodes.iter().any(is_inferred) || nodes.iter().any(states_type))
        })
    }

    /// Corrects a value for the branches of its unions, conditions and dependencies.
    fn follow_branches(
        &mut self,
        rules: &[(Node, &'r Rule<'r>)],
        mut value: TokenBuffer,
    ) -> TokenBuffer {
        let mut consequences = Vec::new();
        for &(node, rule) in rules {
            if let Rule::AnyOf(branches) | Rule::OneOf(branches) = rule {
                value = self.choose(node, rule, branches, value);
            } else if let Rule::If(test, then, otherwise) = *rule {
                let passes = self.ask(|checker| checker.accepts_strictly(test, value.view(0)));
                consequences.extend(if passes { then } else { otherwise });
            } else if let Rule::Dependency { trigger, schema, .. } = *rule
                && value.view(0).as_object().is_some_and(|object| object.get(trigger).is_some())
            {
                consequences.extend(schema);
            }
        }
        self.attempt(&consequences, &value).unwrap_or(value)
    }

    /// Corrects a value for the first branch with which it meets `union`, which is a rule of `node`.
    fn choose(
        &mut self,
        node: Node,
        union: &'r Rule<'r>,
        branches: &[Node],
        value: TokenBuffer,
    ) -> TokenBuffer {
        let candidates = self.candidates(branches, value.view(0));
        for &tolerance in self.schema.passes() {
            for branch in &candidates {
                let Some(corrected) = self.attempt(&[*branch], &value) else { return value };
                let meets_union = self.ask(|checker| {
                    checker.tolerance = tolerance;
                    checker.accepts(*branch, corrected.view(0))
                        && checker.holds(node, union, corrected.view(0))
                });
                if meets_union {
                    return corrected;
                }
            }
        }
        // The value is invalid. Its error should not list the nulls of the likeliest branch.
        self.attempt(&candidates[..candidates.len().min(1)], &value).unwrap_or(value)
    }

    /// The branches to try: first any that takes the value as it is, and then by how many of its properties
    /// they declare.
    fn candidates(&self, branches: &[Node], value: View<'_>) -> Vec<Node> {
        let mut candidates = self.ask(|checker| checker.selected_without_nulls(branches, value));
        if candidates.is_empty() {
            // With `--tolerant`, a branch may take a tag that it does not list.
            candidates = branches.to_vec();
        }
        let children = Step::children(value);
        candidates.sort_by_cached_key(|branch| {
            let conjunction = Conjunction::of(self.schema.rules, &[*branch]);
            let is_declared =
                |step: &Step<'_>| matches!(step, Step::Key(key) if conjunction.declares(key));
            let declared = children.iter().filter(|(step, _)| is_declared(step)).count();
            Reverse((self.ask(|checker| checker.accepts_strictly(*branch, value)), declared))
        });
        candidates
    }

    /// The value as `nodes` want it, unless there are none or the budget is spent.
    fn attempt(&mut self, nodes: &[Node], value: &TokenBuffer) -> Option<TokenBuffer> {
        if nodes.is_empty() {
            return None;
        }
        self.budget = self.budget.checked_sub(value.size())?;
        let mut corrected = TokenBuffer::default();
        self.correct(nodes, Source::whole(value), &mut corrected);
        Some(corrected)
    }
}
