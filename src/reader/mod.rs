//! Reads any generated type from any format.
//!
//! There is one serde visitor for each format, in `format`. It hands each value, as an [`Input`], to
//! a [`Slot`]: the place where the value belongs. So a generated type has no code of its own that
//! depends on the format. A struct lends its fields as slots, and `structs` fills them.
//!
//! Optimised builds add a shortcut, which is in `direct`.

mod access;
mod array;
pub(crate) mod direct;
mod footprint;
mod format;
mod input;
mod object;
mod slot;
mod structs;
pub(crate) mod user_type;

use serde_core::de::{DeserializeSeed, Deserializer};

pub use self::array::ArrayInput;
pub(crate) use self::array::PendingItems;
pub use self::direct::{Stream, Target};
pub(crate) use self::footprint::{Footprint, read_content};
pub use self::footprint::{content_size, payload_size};
use self::format::Filler;
pub(crate) use self::format::read_into;
pub use self::input::Input;
pub(crate) use self::input::invalid_type;
pub(crate) use self::object::{Properties, Resumed};
pub(crate) use self::slot::Callback;
pub use self::slot::{Coded, MapSlot, Slot, State, fill, read_as};
pub use self::structs::{footprint as struct_footprint, missing_field, read_struct};
use crate::codec::FieldType;
use crate::impls::optimised::OPTIMISED;
use crate::read::{buffer, null_as_absent_schema, read_buffered};
use crate::read_error::ReadError;

/// Whether a value was read. The value itself goes to a slot, so that it is not copied at each call.
pub type Outcome = Result<(), ReadError>;

/// Reads a value.
#[inline]
pub fn deserialize<'de, T: FieldType, D: Deserializer<'de>>(format: D) -> Result<T, D::Error> {
    if null_as_absent_schema::<T>().is_some() {
        return read_buffered(&buffer(format)?).map_err(|error| ReadError::from(error).raise());
    }
    let mut place: Option<T> = None;
    if const { OPTIMISED && T::MAY_HAVE_USER_TYPES } {
        crate::__try!(Filler::<true, _>(&mut place).deserialize(format));
    } else if OPTIMISED {
        crate::__try!(Filler::<false, _>(&mut place).deserialize(format));
    } else if const { T::MAY_HAVE_USER_TYPES } {
        crate::__try!(read_into::<true, D>(format, &mut place, T::READS_ITSELF));
    } else {
        crate::__try!(read_into::<false, D>(format, &mut place, false));
    }
    match place {
        Some(value) => Ok(value),
        None => Err(no_value().raise()),
    }
}

/// Reads a value from anything but a format.
#[inline]
pub(crate) fn read<T: FieldType>(input: Input<'_>) -> Result<T, ReadError> {
    let mut place = None;
    T::read::<false>(input, &mut place)?;
    place.ok_or_else(no_value)
}

/// The error for a format that succeeds without having visited a value.
#[cold]
pub(crate) fn no_value() -> ReadError {
    ReadError::new("a value is missing")
}
