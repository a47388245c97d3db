//! How a generated struct or tuple holds its JSON.

use crate::Pattern;

/// The parts of a generated struct or tuple.
pub struct Layout {
    /// The property name of each field. A tuple has one entry for each position.
    pub fields: &'static [&'static str],
    /// Finds a name in `fields`.
    pub field_index: fn(&str) -> Option<usize>,
    /// The fields whose property goes to a map when its value does not have the field's type.
    pub loose: &'static [usize],
    /// For each map of other properties, the patterns of its keys. None means any key. A key
    /// belongs to the first map that takes it.
    pub maps: &'static [&'static [&'static Pattern<'static>]],
}

impl Layout {
    /// The map that an undeclared property belongs to. There is none if a pattern cannot tell.
    #[inline]
    pub fn map_index(&self, key: &str) -> Option<usize> {
        for (index, patterns) in self.maps.iter().enumerate() {
            if patterns.is_empty() {
                return Some(index);
            }
            for pattern in *patterns {
                if pattern.verdict(key)? {
                    return Some(index);
                }
            }
        }
        None
    }

    /// Whether the map at `index` is the one for `key`, should no field hold it.
    pub fn belongs(&self, key: &str, index: usize) -> bool {
        (self.field_index)(key).is_none_or(|field| self.loose.contains(&field))
            && self.map_index(key) == Some(index)
    }
}
