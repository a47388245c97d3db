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

/// From here on, not every integer is an `f64`.
pub(super) const FLOAT_LIMIT: f64 = 9_007_199_254_740_992.0;

/// Whether every integer that passes `tests` is an `f64`.
pub(super) fn are_within_floats(tests: &[Test]) -> bool {
    let has_floor = tests.iter().any(|test| {
        matches!(test, Test::Minimum(it) | Test::ExclusiveMinimum(it) if it.to_f64() > -FLOAT_LIMIT)
    });
    let has_ceiling = tests.iter().any(|test| {
        matches!(test, Test::Maximum(it) | Test::ExclusiveMaximum(it) if it.to_f64() < FLOAT_LIMIT)
    });
    has_floor && has_ceiling
}
