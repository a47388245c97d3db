//! The checks of a checked string or number, which generated code spells out.

use schemacast_runtime::{Format, Num};

use crate::graph::{Keyword, NodeId, PatternId};

/// A check on a string or a number. Any keyword without a variant here is checked by `Schema`.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) enum Test {
    MinLength(u64),
    MaxLength(u64),
    Pattern(PatternId),
    Format(Format),
    Minimum(Num),
    ExclusiveMinimum(Num),
    Maximum(Num),
    ExclusiveMaximum(Num),
    MultipleOf(Num),
    /// The residual rules.
    Schema(NodeId),
}

/// No number in a schema is NaN.
impl Eq for Test {}

impl Test {
    /// The keyword that says the same.
    pub(crate) fn keyword(self) -> Keyword {
        match self {
            Self::MinLength(it) => Keyword::MinLength(it),
            Self::MaxLength(it) => Keyword::MaxLength(it),
            Self::Pattern(it) => Keyword::Pattern(it),
            Self::Format(it) => Keyword::Format(it),
            Self::Minimum(it) => Keyword::Minimum(it),
            Self::ExclusiveMinimum(it) => Keyword::ExclusiveMinimum(it),
            Self::Maximum(it) => Keyword::Maximum(it),
            Self::ExclusiveMaximum(it) => Keyword::ExclusiveMaximum(it),
            Self::MultipleOf(it) => Keyword::MultipleOf(it),
            Self::Schema(it) => Keyword::Ref(it),
        }
    }

    pub(crate) fn schema_mut(&mut self) -> Option<&mut NodeId> {
        if let Self::Schema(node) = self { Some(node) } else { None }
    }
}
