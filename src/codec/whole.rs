//! Writing `80.0` as `80`, for the programs that read it next and take `80.0` for no integer.

use schemacast_runtime::{Num, Output, Residual, Style};
use serde_core::Serializer;

use super::{Codec, FieldType};
use crate::reader::{Input, Outcome, Stream};
use crate::writer::Writer;

/// From here on, not every integer is an `f64`.
const FLOAT_LIMIT: f64 = 9_007_199_254_740_992.0;

/// The codec that writes a whole `f64` as an integer, also inside collections.
pub struct Whole;

impl<T: FieldType> Codec<T> for Whole {
    const STYLE: Style = Style::WholeFloats;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(input: Input<'_>, place: &mut Option<T>) -> Outcome {
        T::read::<false>(input, place)
    }

    #[inline]
    fn output(floats: &T) -> Output<'_> {
        Output::Styled(Style::WholeFloats, floats)
    }

    #[inline]
    fn plainly_meets(floats: &T, rules: &Residual) -> bool {
        floats.plainly_meets(rules)
    }

    #[inline]
    fn stream<S: Stream>(stream: &mut S, place: &mut Option<T>) -> Outcome {
        T::stream::<false, S>(stream, place)
    }

    #[inline]
    fn write<const USER_TYPES: bool, S: Serializer>(
        floats: &T,
        writer: Writer<'_, USER_TYPES>,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        floats.write(writer.with_style(Style::WholeFloats), format)
    }
}

/// A float as the 64-bit integer that has the digits it would be written with, if there is one.
///
/// No integer has the sign of `-0.0`. And 2^60 is written `1.152921504606847e18`, which is a
/// multiple of 1000, as the integer 2^60 is not.
#[inline]
pub(crate) fn as_integer(float: f64) -> Option<Num> {
    if float.abs() <= FLOAT_LIMIT {
        let whole = float as i64;
        return ((whole as f64).to_bits() == float.to_bits()).then_some(Num::Int(whole));
    }
    let whole = Num::Float(float).to_integer()?;
    whole.try_into().map(Num::Int).or_else(|_| whole.try_into().map(Num::UInt)).ok()
}
