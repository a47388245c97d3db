//! The modes in which a struct or tuple holds a field.
//!
//! | mode | the field's type |
//! |---|---|
//! | `Required` | `T` |
//! | `Optional` | `Option<T>`, which is `None` when the property is absent |
//! | `Tristate` | `Maybe<T>` |
//! | `Loose` | `Option<T>`, for a property that may have another type, and then goes to a map |
//!
//! Each mode is a trait of references to such fields, with or without a codec.

use schemacast_runtime::{Json, Output, Style, View};

use crate::Maybe;
use crate::codec::{Codec, StructMap};
use crate::reader::Coded;

/// For each mode, what a struct that is being read has until the property comes.
pub mod unset {
    pub use Option::None as Required;
    pub use Option::None as Optional;
    pub use Option::None as Loose;

    pub use crate::Maybe::Absent as Tristate;
}

/// What depends on a field's mode. It is a macro because generic functions would be compiled again
/// for each type of field.
#[doc(hidden)]
#[macro_export]
macro_rules! __field {
    // A constant is required, and always there.
    (is_constant $key:literal) => {
        true
    };
    (is_required Required) => {
        true
    };
    (is_required $optional:ident) => {
        false
    };
    (is_present Required $field:expr) => {
        true
    };
    (is_present $optional:ident $field:expr) => {
        if let rt::unset::$optional = $field { false } else { true }
    };
    // The two sides of a `let` that takes each required field out of its `Option`. One `let` does it
    // for all: an early return between the moves would make rustc's time grow with their square.
    (unwrapped Required $slot:ident) => {
        rt::Some($slot)
    };
    (unwrapped $optional:ident $slot:ident) => {
        ()
    };
    (wrapped Required $slot:ident) => {
        $slot
    };
    (wrapped $optional:ident $slot:ident) => {
        ()
    };
    (write Required $output:ident, $key:literal $field:expr, $codec:ty) => {
        $output.field::<$codec, _>($key, &$field)
    };
    (write Tristate $output:ident, $key:literal $field:expr, $codec:ty) => {
        match &$field {
            rt::Maybe::Absent => {}
            rt::Maybe::Null => $output.field::<rt::Own, _>($key, &()),
            rt::Maybe::Value(value) => $output.field::<$codec, _>($key, value),
        }
    };
    (write Optional $output:ident, $key:literal $field:expr, $codec:ty) => {
        if let rt::Some(value) = &$field {
            $output.field::<$codec, _>($key, value)
        }
    };
}

/// A field that must be there.
pub trait Required<'a> {
    /// The field, to be written.
    fn output(self) -> Output<'a>;
}

impl<'a, T: Json> Required<'a> for &'a T {
    #[inline]
    fn output(self) -> Output<'a> {
        T::output(self)
    }
}

impl<'a, C: Codec<T>, T> Required<'a> for Coded<C, &'a T> {
    #[inline]
    fn output(self) -> Output<'a> {
        C::output(self.0)
    }
}

/// A field that may be absent.
pub trait Optional<'a> {
    /// The field, to be written.
    fn output(self) -> Output<'a>;
}

impl<'a, T: Json> Optional<'a> for &'a Option<T> {
    #[inline]
    fn output(self) -> Output<'a> {
        match self {
            None => Output::Absent,
            Some(value) => T::output(value),
        }
    }
}

impl<'a, C: Codec<T>, T> Optional<'a> for Coded<C, &'a Option<T>> {
    #[inline]
    fn output(self) -> Output<'a> {
        match self.0 {
            None => Output::Absent,
            Some(value) => C::output(value),
        }
    }
}

/// A field that may be absent or null.
pub trait Tristate<'a> {
    /// The field, to be written.
    fn output(self) -> Output<'a>;
}

impl<'a, T: Json> Tristate<'a> for &'a Maybe<T> {
    #[inline]
    fn output(self) -> Output<'a> {
        match self {
            Maybe::Absent => Output::Absent,
            Maybe::Null => Output::Plain(View::Null),
            Maybe::Value(value) => T::output(value),
        }
    }
}

impl<'a, C: Codec<T>, T> Tristate<'a> for Coded<C, &'a Maybe<T>> {
    #[inline]
    fn output(self) -> Output<'a> {
        match self.0 {
            Maybe::Absent => Output::Absent,
            Maybe::Null => Output::Plain(View::Null),
            Maybe::Value(value) => C::output(value),
        }
    }
}

/// A struct's map, to be written.
#[inline]
pub fn map_output<C: Codec<M::Value>, M: StructMap + Json>(map: &M) -> Output<'_> {
    styled(C::STYLE, map)
}

/// A tuple's further items, to be written.
#[inline]
pub fn rest_output<C: Codec<T>, T: Json>(items: &Vec<T>) -> Output<'_> {
    styled(C::STYLE, items)
}

#[inline]
fn styled(style: Style, collection: &impl Json) -> Output<'_> {
    if let Style::Plain = style { collection.output() } else { Output::Styled(style, collection) }
}
