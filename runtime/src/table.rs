//! The `static RULES` of generated code: its rules, and the options that they are applied with.

use crate::{Node, NullAsAbsent, Rule, Rules, Schema, Tolerance};

/// The rules of the types that were generated together.
#[derive(Clone, Copy)]
pub struct RuleTable<'a> {
    rules: Rules<'a>,
    tolerance: Tolerance,
    has_user_types: bool,
    null_as_absent: Option<NullAsAbsent<'a>>,
}

impl<'a> RuleTable<'a> {
    /// The rules of each schema, for types that were generated with no option.
    pub const fn new(nodes: &'a [&'a [Rule<'a>]]) -> Self {
        Self {
            rules: Rules { nodes, tolerant: false },
            tolerance: Tolerance::None,
            has_user_types: false,
            null_as_absent: None,
        }
    }

    /// Sets what reading and writing let through.
    #[must_use]
    pub const fn with_tolerance(self, tolerance: Tolerance) -> Self {
        Self { tolerance, ..self }
    }

    /// Says that some type holds one of the user's own. Only then is code compiled to pass a format on to it.
    #[must_use]
    pub const fn with_user_types(self) -> Self {
        Self { has_user_types: true, ..self }
    }

    /// Turns `--null-as-absent` on. See [`NullAsAbsent::inferred_not_null`].
    #[must_use]
    pub const fn with_null_as_absent(self, inferred_not_null: &'a [Node]) -> Self {
        Self { null_as_absent: Some(NullAsAbsent { inferred_not_null }), ..self }
    }

    /// The schema at this position.
    pub const fn at(&'a self, node: Node) -> Schema<'a> {
        let schema = self.rules.at(node).with(self.tolerance);
        Schema { null_as_absent: self.null_as_absent.as_ref(), ..schema }
    }

    /// See [`Rules::may_have_user_types`].
    pub const fn may_have_user_types(&self) -> bool {
        self.has_user_types
    }
}
