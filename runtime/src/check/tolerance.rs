//! What `--tolerant` lets through.

use crate::rule::limit;
use crate::{Const, Format, Node, Rule, Rules, Schema, View};

/// The rules that a check sets aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tolerance {
    /// None: the schema holds by the letter.
    None,
    /// Those against unknown properties and enum strings. This is edition 1's `--tolerant`.
    Unknown,
    /// Lengths, ranges, patterns and the like. Enums and closed objects still tell branches apart.
    Limits,
    /// All but types, constants and required properties. This is edition 2's `--tolerant`.
    Lenient,
}

/// Rules that are read and written with [`Tolerance::Lenient`], as code from version 0.1.1 has them.
#[derive(Clone, Copy)]
pub struct LenientRules<'a>(pub Rules<'a>);

impl<'a> LenientRules<'a> {
    /// The schema at this position.
    pub const fn at(&'a self, node: Node) -> Schema<'a> {
        self.0.at(node).with(Tolerance::Lenient)
    }

    /// See [`Rules::may_have_user_types`].
    pub const fn may_have_user_types(&self) -> bool {
        self.0.may_have_user_types()
    }
}

impl Schema<'_> {
    /// The same schema, checked with this tolerance.
    #[must_use]
    pub const fn with(self, tolerance: Tolerance) -> Self {
        Self { tolerance, ..self }
    }

    /// The same schema, checked by the letter.
    #[must_use]
    pub const fn strict(self) -> Self {
        self.with(Tolerance::None)
    }

    /// What checks against the schema set aside.
    pub const fn tolerance(self) -> Tolerance {
        self.tolerance
    }

    /// Whether a value that was read may still be invalid.
    pub const fn is_lenient(self) -> bool {
        matches!(self.tolerance, Tolerance::Lenient)
    }

    /// The tolerances to try a union's branches with, in order, so that the branch that fits best
    /// gets a value. The last is the schema's own.
    pub const fn passes(self) -> &'static [Tolerance] {
        match self.tolerance {
            Tolerance::None => &[Tolerance::None],
            Tolerance::Unknown => &[Tolerance::None, Tolerance::Unknown],
            Tolerance::Limits => &[Tolerance::None, Tolerance::Limits],
            Tolerance::Lenient => &[Tolerance::None, Tolerance::Limits, Tolerance::Lenient],
        }
    }
}

impl Tolerance {
    /// Whether unknown properties and enum strings pass.
    pub(super) fn allows_unknown(self) -> bool {
        matches!(self, Self::Unknown | Self::Lenient)
    }

    #[inline]
    pub(super) fn waives_limits(self) -> bool {
        matches!(self, Self::Limits | Self::Lenient)
    }

    /// Whether a tolerance that [waives limits](Self::waives_limits) lets `value` pass `rule`
    /// without a closer look.
    #[cold]
    pub(super) fn excuses(self, rules: &Rules<'_>, rule: &Rule<'_>, value: View<'_>) -> bool {
        let is_lenient = self == Self::Lenient;
        // A list of strings or numbers may have grown.
        let is_like = |listed: &Const<'_>| {
            matches!(
                (listed, value),
                (Const::String(_), View::String(_)) | (Const::Number(_), View::Number(_))
            )
        };
        match rule {
            Rule::Format(format) if format.is_a_type() => false,
            limit!()
            | Rule::Pattern(_)
            | Rule::Not(_)
            | Rule::Contains { .. }
            | Rule::PropertyNames(_)
            | Rule::Dependency { .. } => true,
            Rule::UnevaluatedItems(_) | Rule::UnevaluatedProperties(_) => is_lenient,
            Rule::Enum(options) => is_lenient && options.iter().any(is_like),
            Rule::AnyOf(branches) | Rule::OneOf(branches) => {
                let mut inner = branches.iter().flat_map(|branch| rules.of(*branch));
                is_lenient && inner.any(|rule| matches!(rule, Rule::Const(only) if is_like(only)))
            }
            Rule::Type(_)
            | Rule::InferredType(_)
            | Rule::Const(_)
            | Rule::Required(_)
            | Rule::Items(..)
            | Rule::Properties(..)
            | Rule::AllOf(_)
            | Rule::If(..) => false,
        }
    }
}

impl Format {
    /// Whether [`Tolerance::Lenient`] checks the format as it does a type: dates, times, durations,
    /// UUIDs and IP addresses are read for their values, and the others are just text.
    pub const fn is_a_type(self) -> bool {
        matches!(
            self,
            Self::File
                | Self::DateTime
                | Self::Date
                | Self::Time
                | Self::Duration
                | Self::Uuid
                | Self::Ipv4
                | Self::Ipv6
        )
    }
}
