//! Checks values against a table of rules.
//!
//! `verdict` says yes or no, and is all that a valid value costs. After a no, `report` lists the
//! violations.

// A new keyword must not be accepted by a `_` arm. Match on the `Rule` alone, not on a tuple, which
// these lints do not see into.
#![deny(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod causes;
mod closest;
mod conjunction;
mod evaluated;
mod fitting;
mod inference;
mod length;
mod listing;
mod message;
mod not_json;
mod null_as_absent;
mod places;
mod reach;
mod report;
mod residual;
mod tolerance;
mod verdict;
mod violation;

use std::collections::HashMap;

pub use self::inference::INFERENCE_HINT;
pub use self::length::wrong_length;
pub use self::listing::Tally;
pub use self::message::{
    duplicate_property, excerpt, misplaced_property, missing_property, unknown_property,
};
pub use self::not_json::{not_finite, record, why_not_json};
pub use self::null_as_absent::{NULL_HINT, NullAsAbsent};
pub use self::report::Report;
pub use self::residual::Residual;
pub use self::tolerance::{LenientRules, Tolerance};
use self::verdict::Checker;
pub use self::violation::{Step, Violation};
use crate::view::Identity;
use crate::{NormalForm, Schema, View};

/// How many schemas may be applied inside one another before a value counts as nested too deeply.
const MAX_DEPTH: u32 = 1024;

/// The verdicts that were costly to reach. Without them, overlapping branches would take time
/// exponential in a document's depth. Valid only while the values checked stay borrowed.
#[derive(Default)]
pub struct Memo(Option<HashMap<MemoKey, bool>>);

/// The address of a rule or of a schema's row, the tolerance that it is applied with, and a value.
type MemoKey = (usize, Tolerance, Identity);

impl Memo {
    /// Forgets all verdicts, and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        if let Some(verdicts) = &mut self.0 {
            verdicts.clear();
        }
    }

    /// The bytes of memory held.
    #[inline]
    pub fn capacity(&self) -> usize {
        self.0.as_ref().map_or(0, HashMap::capacity) * size_of::<(MemoKey, bool)>()
    }
}

impl Schema<'_> {
    /// The same schema, with this choice for the international names in values.
    #[must_use]
    pub const fn with_normal_form(self, normal_form: NormalForm) -> Self {
        Self { normal_form, ..self }
    }

    /// Whether `value` is valid.
    pub fn accepts(self, value: View<'_>) -> bool {
        self.accepts_with(value, &mut Memo::default())
    }

    /// Whether `value` is valid, reusing earlier verdicts on the same document.
    pub fn accepts_with(self, value: View<'_>, memo: &mut Memo) -> bool {
        let mut checker = Checker::new(self, memo);
        checker.accepts(self.node, value) && checker.undecided.is_none()
    }
}
