//! `--null-as-absent`: corrects the nulls of a buffered document, which is then read as usual.
//!
//! So readers, checks and writers know nothing of the option, and what is read is valid by the letter.

mod branches;
mod properties;
mod source;

use self::source::Source;
use super::conjunction::Conjunction;
use super::verdict::Checker;
use super::{MAX_DEPTH, Memo};
use crate::{Node, Rule, Schema, TokenBuffer, View};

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
            return self.correct(&[self.schema.node], None, value, output);
        }
        value.rebuild(&[], &[], output, &mut |_, child, output| {
            self.nested(levels - 1, child, output);
        });
    }

    /// Appends `value` as all of `nodes` want it. If they are branches, `outer` has the schemas that the value has
    /// been corrected for already.
    fn correct(
        &mut self,
        nodes: &[Node],
        outer: Option<&Conjunction<'r>>,
        value: Source<'_>,
        output: &mut TokenBuffer,
    ) {
        if nodes.is_empty() || value.is_scalar() || self.depth >= MAX_DEPTH / 4 {
            return value.copy_to(output);
        }
        self.depth += 1;
        let (own, open_rules) = self.settle(nodes, value.view());
        let joined = outer.map(|outer| outer.joined(&own));
        let all = joined.as_ref().unwrap_or(&own);
        let changes = self.changes(all, open_rules.is_empty(), value);

        // Which branch applies may depend on the nulls that are taken out first.
        let mut unfinished = TokenBuffer::default();
        let destination = if open_rules.is_empty() { &mut *output } else { &mut unfinished };
        value.rebuild(
            &changes.left_out,
            &changes.added,
            destination,
            &mut |step, child, output| {
                if child.is_scalar() {
                    child.copy_to(output);
                } else {
                    let nodes = self.ask(|checker| own.below(checker, step));
                    self.correct(&nodes, None, child, output);
                }
            },
        );
        if !open_rules.is_empty() {
            Source::whole(&self.follow_branches(&open_rules, all, unfinished)).copy_to(output);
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
}
