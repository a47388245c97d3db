//! Numbers as arguments.

use compact_str::format_compact;
use schemacast_runtime::{Json, View, why_not_json};
use serde_json::{Number, Value};

use super::{Argument, also_optional};
use crate::checked::validated;
use crate::codec::as_integer;
use crate::{Checked, Error, from_value};

/// A type that allows some integers, and so takes any integer type as an argument.
pub trait FromInteger: Checked {}

/// A type that allows some fractions, and so takes an `f32` or an `f64` as an argument.
pub trait FromFloat: Checked {}

/// Implements `FromInteger` or `FromFloat`.
#[doc(hidden)]
#[macro_export]
macro_rules! __from_numbers {
    ($name:ty: $($marker:ident),*) => {
        $(#[doc(hidden)] impl $crate::__private::$marker for $name {})*
    };
}

macro_rules! integer_sources {
    ($($source:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: FromInteger> Argument<T> for $source {
            fn into_field(self) -> Result<T, Error> {
                let wide = i128::try_from(self).ok().filter(|it| WIDEST.contains(it));
                match wide.and_then(Number::from_i128) {
                    Some(number) => from_number(Value::Number(number)),
                    None => Err(Error::single("type", format!("{self} does not fit 64 bits"))),
                }
            }
        }

        also_optional!([] $source);
    )*};
}

/// The integers that generated types can hold.
const WIDEST: std::ops::RangeInclusive<i128> = i64::MIN as i128..=u64::MAX as i128;

integer_sources!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

/// The `f64` with the same shortest digits. `f64::from(0.1_f32)` is 0.10000000149011612.
pub(super) fn widen(float: f32) -> f64 {
    format_compact!("{float:e}").parse().unwrap_or(float.into())
}

/// Reads a number as a `T`, and checks the rules that tolerant reading sets aside.
fn from_number<T: Checked>(number: Value) -> Result<T, Error> {
    from_value(number).and_then(validated)
}

/// Reads a float as a `T`.
pub fn from_float<T: Checked>(float: f64) -> Result<T, Error> {
    if let Some(violation) = why_not_json(float.view()) {
        return Err(Error::of(violation));
    }
    // A whole number is given as an integer, unless the schema wants its fraction.
    let whole = as_integer(float).and_then(|it| from_number(View::Number(it).to_value()).ok());
    whole.map_or_else(|| from_number(Value::from(float)), Ok)
}

macro_rules! targets {
    ($marker:ident: $($target:ty),*) => {
        $(impl $marker for $target {})*
    };
}

targets!(FromInteger: i8, i16, i32, i64, i128, u8, u16, u32, u64, f64, Number, Value);
targets!(FromFloat: f64, Number, Value);
