//! JSON numbers, compared and divided without rounding.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::Kinds;

/// A JSON number. Equality and order are by value: `1` equals `1.0`.
#[derive(Clone, Copy, Debug)]
pub enum Num {
    /// An integer that fits `i64`.
    Int(i64),
    /// An integer that fits `u64`.
    UInt(u64),
    /// Any other number.
    Float(f64),
}

impl Num {
    /// Which of the three kinds of number this is. NaN and the infinities are none.
    #[inline]
    pub fn kind(self) -> Kinds {
        match self {
            Self::Int(_) | Self::UInt(_) => Kinds::PLAIN_INTEGER,
            Self::Float(float) if !float.is_finite() => Kinds::NONE,
            Self::Float(float) if float.fract() == 0.0 => Kinds::WHOLE_FLOAT,
            Self::Float(_) => Kinds::FRACTION,
        }
    }

    /// The nearest `f64`.
    #[inline]
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Int(int) => int as f64,
            Self::UInt(int) => int as f64,
            Self::Float(float) => float,
        }
    }

    /// The number as an integer, unless it has a fraction or reading it may have rounded it.
    #[inline]
    pub fn to_integer(self) -> Option<i128> {
        match self {
            Self::Int(int) => Some(int.into()),
            Self::UInt(int) => Some(int.into()),
            Self::Float(float) => {
                let (digits, exponent) = self.decimal()?;
                let scale = 10_i128.checked_pow(exponent.try_into().ok()?)?;
                let written = scale.checked_mul(digits.into())?;
                let held = float as i128;
                (held.checked_abs() == Some(written)).then_some(held)
            }
        }
    }

    /// Whether dividing by `divisor` leaves nothing over, in decimal arithmetic: 0.07 is a multiple
    /// of 0.01.
    pub fn is_multiple_of(self, divisor: Self) -> bool {
        let (Some((digits, exponent)), Some((unit, unit_exponent))) =
            (self.decimal(), divisor.decimal())
        else {
            return false;
        };
        let (digits, unit) = (u128::from(digits), u128::from(unit));
        if digits == 0 || unit == 0 {
            return digits == 0;
        }
        let shift = exponent.abs_diff(unit_exponent);
        if exponent >= unit_exponent {
            // `unit` has fewer than 64 factors of 2 or 5, so further powers of ten change nothing.
            (0..shift.min(64)).fold(digits % unit, |rest, _| rest * 10 % unit) == 0
        } else {
            let scaled = 10_u128.checked_pow(shift).and_then(|scale| scale.checked_mul(unit));
            scaled.is_some_and(|scaled| digits % scaled == 0)
        }
    }

    /// The magnitude as `digits` times ten to the `exponent`, with the fewest digits that name the
    /// same float.
    fn decimal(self) -> Option<(u64, i32)> {
        match self {
            Self::Int(int) => Some((int.unsigned_abs(), 0)),
            Self::UInt(int) => Some((int, 0)),
            Self::Float(float) => {
                let text = format!("{:e}", float.abs());
                let (mantissa, exponent) = text.split_once('e')?;
                let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
                let digits = whole.bytes().chain(fraction.bytes());
                let digits = digits.fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
                Some((digits, exponent.parse::<i32>().ok()? - fraction.len() as i32))
            }
        }
    }

    /// The integer part, saturated, and the fraction.
    fn split(self) -> (i128, f64) {
        match self {
            Self::Int(int) => (int.into(), 0.0),
            Self::UInt(int) => (int.into(), 0.0),
            Self::Float(float) => (float as i128, float.fract()),
        }
    }
}

impl PartialEq for Num {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Int(int), Self::UInt(unsigned)) => u64::try_from(int) == Ok(unsigned),
            _ => self.partial_cmp(other) == Some(Ordering::Equal),
        }
    }
}

impl PartialOrd for Num {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Float(left), Self::Float(right)) => left.partial_cmp(right),
            _ if self.kind().is_empty() || other.kind().is_empty() => None,
            _ => self.split().partial_cmp(&other.split()),
        }
    }
}

impl Hash for Num {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Adding zero turns -0.0 into 0.0.
        let (whole, fraction) = self.split();
        (whole, (fraction + 0.0).to_bits(), (self.to_f64() + 0.0).to_bits()).hash(state);
    }
}

impl fmt::Display for Num {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(int) => int.fmt(f),
            Self::UInt(int) => int.fmt(f),
            Self::Float(float) => write!(f, "{float:?}"),
        }
    }
}

impl From<&serde_json::Number> for Num {
    fn from(number: &serde_json::Number) -> Self {
        match (number.as_i64(), number.as_u64()) {
            (Some(int), _) => Self::Int(int),
            (_, Some(int)) => Self::UInt(int),
            _ => Self::Float(number.as_f64().unwrap_or(f64::NAN)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Num::{Float, Int, UInt};

    #[test]
    fn integers_are_not_rounded_to_compare_with_floats() {
        assert!(Int(9_007_199_254_740_993) > Float(9_007_199_254_740_992.0));
        assert!(UInt(u64::MAX) < Float(18_446_744_073_709_551_616.0));
        assert!(Int(-1) > Float(-1.5) && Int(0) == Float(-0.0) && Int(3) == UInt(3));
        assert_eq!(Int(0).partial_cmp(&Float(f64::NAN)), None);
    }

    #[test]
    fn multiples_are_decimal() {
        assert!(Float(0.07).is_multiple_of(Float(0.01)));
        assert!(Float(-19.99).is_multiple_of(Float(0.01)));
        assert!(!Float(0.075).is_multiple_of(Float(0.01)));
        assert!(Float(1e308).is_multiple_of(Float(0.5)));
        assert!(!Float(1e308).is_multiple_of(Int(3)));
        assert!(!Int(5).is_multiple_of(Float(1e300)));
        assert!(!UInt(u64::MAX).is_multiple_of(Int(2)));
    }

    #[test]
    fn a_float_is_an_integer_only_if_nothing_was_rounded() {
        assert_eq!(Float(-12.0).to_integer(), Some(-12));
        assert_eq!(Float(0.0).to_integer(), Some(0));
        assert_eq!(Float(1e18).to_integer(), Some(1_000_000_000_000_000_000));
        assert_eq!(Float(-9_223_372_036_854_775_809.0).to_integer(), None);
        assert_eq!(Float(0.5).to_integer(), None);
    }
}
