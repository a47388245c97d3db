//! What the bounds on a number come to.

use std::cmp::Ordering::{Greater, Less};

use schemacast_runtime::Num;

use super::Conjunction;
use crate::graph::Keyword;
use crate::shape::Test;

/// A `minimum` or `maximum`, exclusive or not.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub(crate) test: Test,
    pub(crate) at: Num,
    is_exclusive: bool,
}

impl Conjunction<'_> {
    /// The greatest lower bound and the least upper one.
    pub(crate) fn bounds(&self) -> [Option<Bound>; 2] {
        let [mut low, mut high] = [None::<Bound>; 2];
        for keyword in self.keywords() {
            let (known, at, tighter, test) = match *keyword {
                Keyword::Minimum(at) => (&mut low, at, Greater, Test::Minimum(at)),
                Keyword::ExclusiveMinimum(at) => {
                    (&mut low, at, Greater, Test::ExclusiveMinimum(at))
                }
                Keyword::Maximum(at) => (&mut high, at, Less, Test::Maximum(at)),
                Keyword::ExclusiveMaximum(at) => (&mut high, at, Less, Test::ExclusiveMaximum(at)),
                _ => continue,
            };
            let is_exclusive = !matches!(keyword, Keyword::Minimum(_) | Keyword::Maximum(_));
            if known.is_none_or(|it| {
                at.partial_cmp(&it.at) == Some(tighter) || at == it.at && is_exclusive
            }) {
                *known = Some(Bound { test, at, is_exclusive });
            }
        }
        [low, high]
    }

    /// The least and greatest integer within the bounds.
    pub(crate) fn integer_range(&self) -> (i128, i128) {
        let round = |bound: Num, round: fn(f64) -> f64| match bound {
            Num::Int(int) => int.into(),
            Num::UInt(int) => int.into(),
            Num::Float(float) => round(float) as i128,
        };
        self.keywords().fold((i128::MIN, i128::MAX), |(low, high), keyword| match *keyword {
            Keyword::Minimum(it) => (low.max(round(it, f64::ceil)), high),
            Keyword::ExclusiveMinimum(it) => {
                (low.max(round(it, f64::floor).saturating_add(1)), high)
            }
            Keyword::Maximum(it) => (low, high.min(round(it, f64::floor))),
            Keyword::ExclusiveMaximum(it) => {
                (low, high.min(round(it, f64::ceil).saturating_sub(1)))
            }
            _ => (low, high),
        })
    }

    /// Whether no number lies within the bounds.
    pub(super) fn bounds_exclude_all(&self) -> bool {
        let [Some(low), Some(high)] = self.bounds() else { return false };
        low.at > high.at || low.at == high.at && (low.is_exclusive || high.is_exclusive)
    }
}
