//! Writing `80.0` as `80`, for the programs that read it next and take `80.0` for no integer.

use std::collections::BTreeMap;

use schemacast_runtime::{Kinds, Num, View};
use serde_core::{Deserializer, Serialize, Serializer};

use super::{Codec, FieldType, Own};

/// From here on, not every integer is an `f64`.
const FLOAT_LIMIT: f64 = 9_007_199_254_740_992.0;

/// The codec that writes a whole `f64` as an integer, also inside collections.
pub struct Whole;

impl<T: FieldType + Floats> Codec<T> for Whole {
    const COLLECTION: Kinds = T::COLLECTION;

    #[inline]
    fn size(floats: &T) -> usize {
        floats.size()
    }

    #[inline]
    fn read<'de, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
        Own::read(input)
    }

    #[inline]
    fn read_into<'de, D: Deserializer<'de>>(
        input: D,
        place: &mut Option<T>,
    ) -> Result<(), D::Error> {
        Own::read_into(input, place)
    }

    #[inline]
    fn write<S: Serializer>(floats: &T, output: S) -> Result<S::Ok, S::Error> {
        floats.write_whole(output)
    }

    #[inline]
    fn view(floats: &T) -> View<'_> {
        floats.view()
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

/// An `f64`, or a collection of them.
pub trait Floats {
    fn write_whole<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error>;
}

impl Floats for f64 {
    #[inline]
    fn write_whole<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match as_integer(*self) {
            Some(Num::Int(whole)) => output.serialize_i64(whole),
            Some(Num::UInt(whole)) => output.serialize_u64(whole),
            Some(Num::Float(_)) | None => self.write(output),
        }
    }
}

impl<T: Floats> Floats for Option<T> {
    fn write_whole<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self {
            Some(floats) => floats.write_whole(output),
            None => output.serialize_unit(),
        }
    }
}

impl<T: Floats> Floats for Vec<T> {
    fn write_whole<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.collect_seq(self.iter().map(AsWhole))
    }
}

impl<T: Floats, const N: usize> Floats for [T; N] {
    fn write_whole<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.collect_seq(self.iter().map(AsWhole))
    }
}

impl<K: AsRef<str>, T: Floats> Floats for BTreeMap<K, T> {
    fn write_whole<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.collect_map(self.iter().map(|(key, floats)| (key.as_ref(), AsWhole(floats))))
    }
}

#[cfg(feature = "indexmap")]
impl<K: AsRef<str>, T: Floats> Floats for crate::OrderedMap<K, T> {
    fn write_whole<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.collect_map(self.iter().map(|(key, floats)| (key.as_ref(), AsWhole(floats))))
    }
}

struct AsWhole<'a, T>(&'a T);

impl<T: Floats> Serialize for AsWhole<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        self.0.write_whole(output)
    }
}
