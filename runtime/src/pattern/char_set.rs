//! Sets of code points.

/// A set of code points, as sorted ranges that do not touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet(Vec<(u32, u32)>);

impl CharSet {
    pub(super) fn new(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.sort_unstable();
        ranges.dedup_by(|later, earlier| {
            let touches = later.0 <= earlier.1 + 1;
            if touches {
                earlier.1 = earlier.1.max(later.1);
            }
            touches
        });
        Self(ranges)
    }

    /// The first and last code point of each range.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// Whether `code` is in the set.
    pub fn contains(&self, code: u32) -> bool {
        let place = self.0.partition_point(|&(_, last)| last < code);
        self.0.get(place).is_some_and(|&(first, _)| first <= code)
    }

    pub(super) fn complement(&self) -> Self {
        let mut gaps = Vec::new();
        let mut next = 0;
        for &(first, last) in &self.0 {
            if next < first {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        if next <= char::MAX.into() {
            gaps.push((next, char::MAX.into()));
        }
        Self(gaps)
    }
}
