//! The table of rules that generated types check with, and the patterns that both use.

use foldhash::HashMap;
use schemacast_runtime::{Node, Pattern, Rule, Tolerance};

use crate::pattern::CompiledPattern;

/// The position of a schema in the [`RuleTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RuleNumber(pub(crate) Node);

/// The position of a pattern in the [`RuleTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PatternNumber(pub(crate) u32);

pub(crate) struct RuleTable<'a> {
    /// The rules of each schema. They refer to other schemas by their positions here.
    pub(crate) schemas: Vec<&'a [Rule<'a>]>,
    pub(crate) patterns: Vec<&'a CompiledPattern>,
    /// What types let through when they read and write.
    pub(crate) tolerance: Tolerance,
    /// Present with `--null-as-absent`: the schemas that allow `null`, but whose inferred type does not.
    pub(crate) inferred_not_null: Option<Vec<Node>>,
    /// The position of each of `patterns`, by its source.
    pub(super) pattern_numbers: HashMap<&'a str, PatternNumber>,
}

impl RuleTable<'_> {
    /// The number of a pattern that one of the table's rules has.
    pub(crate) fn number_of(&self, pattern: &Pattern<'_>) -> PatternNumber {
        self.pattern_numbers[pattern.source()]
    }
}
