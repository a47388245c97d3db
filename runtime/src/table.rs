//! The `static RULES` of generated code: its rules, and the options that they are applied with.

use crate::{Node, NullAsAbsent, Rules, Schema, Tolerance};

/// The rules of the types that were generated together.
#[derive(Clone, Copy)]
pub struct RuleTable<'a> {
    /// What reading and writing let through.
    pub tolerance: Tolerance,
    /// Whether any type holds one of the user's own. If not, no code is compiled to pass a format on to it.
    pub has_user_types: bool,
    /// Present with `--null-as-absent`.
    pub null_as_absent: Option<NullAsAbsent<'a>>,
    /// The schemas.
    pub rules: Rules<'a>,
}

impl<'a> RuleTable<'a> {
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
