//! Null, booleans, numbers and strings.

use schemacast_runtime::{Num, View};
use serde_json::Number;

use super::{FieldType, schema_of_kind};
use crate::read_error::ReadError;
use crate::reader::{Input, Outcome, fill};

impl FieldType for () {
    schema_of_kind!(NULL);

    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        if !input.is_null() {
            return Err(input.refuse("null"));
        }
        *place = Some(());
        Ok(())
    }
}

impl FieldType for bool {
    schema_of_kind!(BOOLEAN);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        let Input::Scalar(View::Bool(value)) = input else { return Err(input.refuse("a boolean")) };
        *place = Some(value);
        Ok(())
    }
}

impl FieldType for String {
    schema_of_kind!(STRING);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        fill(place, input.text()?.to_owned());
        Ok(())
    }
}

macro_rules! integers {
    ($($int:ident)*) => {$(
        impl FieldType for $int {
            schema_of_kind!(INTEGER);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
                let number = input.number()?;
                let whole = match number {
                    Num::Float(_) if STRICT => None,
                    _ => number.to_integer().filter(|whole| WIDEST.contains(whole)),
                };
                *place = whole.and_then(|whole| whole.try_into().ok());
                match place {
                    Some(_) => Ok(()),
                    None => Err(why_not_integer(number, STRICT, stringify!($int))),
                }
            }
        }
    )*};
}

/// The integers that every format can hold.
const WIDEST: std::ops::RangeInclusive<i128> = i64::MIN as i128..=u64::MAX as i128;

integers!(i8 i16 i32 i64 i128 u8 u16 u32 u64);

#[cold]
fn why_not_integer(number: Num, strict: bool, name: &str) -> ReadError {
    match number {
        Num::Float(float) if float.fract() != 0.0 || strict && float.abs() < 2f64.powi(63) => {
            ReadError::new(format_args!("{number} is not an integer"))
        }
        _ => ReadError::new(format_args!("{number} does not fit the integer type {name}")),
    }
}

impl FieldType for f64 {
    schema_of_kind!(NUMBER);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        *place = Some(input.number()?.to_f64());
        Ok(())
    }
}

impl FieldType for Number {
    schema_of_kind!(NUMBER);

    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        *place = match input.number()? {
            Num::Int(whole) => Some(whole.into()),
            Num::UInt(whole) => Some(whole.into()),
            Num::Float(finite) => Self::from_f64(finite),
        };
        Ok(())
    }
}
