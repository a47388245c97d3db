//! Sets of JSON types.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

/// A set of JSON types. Numbers are split in three, since drafts disagree on whether `1.0` is an
/// integer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Kinds(u8);

impl Kinds {
    /// No value at all.
    pub const NONE: Self = Self(0);
    /// `null`.
    pub const NULL: Self = Self(1);
    /// `true` and `false`.
    pub const BOOLEAN: Self = Self(2);
    /// Numbers written without a fraction or exponent: draft-04's `integer`.
    pub const PLAIN_INTEGER: Self = Self(4);
    /// Whole numbers written with a fraction or exponent, such as `1.0`.
    pub const WHOLE_FLOAT: Self = Self(8);
    /// Numbers that are not whole.
    pub const FRACTION: Self = Self(16);
    /// Strings.
    pub const STRING: Self = Self(32);
    /// Arrays.
    pub const ARRAY: Self = Self(64);
    /// Objects.
    pub const OBJECT: Self = Self(128);
    /// Whole numbers however written: `integer` from draft-06 on.
    pub const INTEGER: Self = Self::PLAIN_INTEGER.or(Self::WHOLE_FLOAT);
    /// All numbers.
    pub const NUMBER: Self = Self::INTEGER.or(Self::FRACTION);
    /// Every value.
    pub const ANY: Self = Self(u8::MAX);

    /// The six JSON types.
    pub const JSON_TYPES: [Self; 6] =
        [Self::NULL, Self::BOOLEAN, Self::NUMBER, Self::STRING, Self::ARRAY, Self::OBJECT];

    /// The union of two sets.
    #[must_use]
    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The kinds in both sets.
    #[inline]
    #[must_use]
    pub const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Whether the set is empty.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether the sets share a kind.
    #[inline]
    pub const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether all of `other` is in this set.
    #[inline]
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// The non-empty parts of this set, one for each JSON type.
    pub fn by_json_type(self) -> impl Iterator<Item = Self> {
        Self::JSON_TYPES.into_iter().map(move |kind| kind & self).filter(|kind| !kind.is_empty())
    }
}

impl BitOr for Kinds {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        self.or(other)
    }
}

impl BitAnd for Kinds {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Kinds {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

/// In words: "null or a string".
impl fmt::Display for Kinds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("nothing");
        }
        let count = self.by_json_type().count();
        for (index, kind) in self.by_json_type().enumerate() {
            f.write_str(match index {
                0 => "",
                _ if index + 1 == count => " or ",
                _ => ", ",
            })?;
            f.write_str(match kind {
                Self::NULL => "null",
                Self::BOOLEAN => "a boolean",
                Self::STRING => "a string",
                Self::ARRAY => "an array",
                Self::OBJECT => "an object",
                Self::INTEGER | Self::PLAIN_INTEGER => "an integer",
                Self::FRACTION => "a number with a fraction",
                _ => "a number",
            })?;
        }
        Ok(())
    }
}
