//! Checks the rules that a type does not guarantee.

use schemacast_runtime::{Json, Kinds, Schema};

use crate::Error;
use crate::checked::refusal;

/// Checks a `value` of this `kind` and `size`. Rules on the size alone become a comparison, and
/// then no code is compiled to look inside the value.
#[doc(hidden)]
#[macro_export]
macro_rules! __residual {
    ($residual:literal, $value:expr, $kind:expr, $size:expr) => {
        if const { RULES.at($residual).sizes($kind).is_some() } {
            let sizes = const { RULES.at($residual).sizes($kind) };
            rt::check_size(RULES.at($residual), $kind, sizes, $size)
        } else {
            rt::check_rules(RULES.at($residual), $value)
        }
    };
}

/// Whether reading takes a value although it has failed its type's test.
#[doc(hidden)]
#[macro_export]
macro_rules! __tolerates {
    ($schema:literal, $view:expr) => {
        (const { RULES.at($schema).is_lenient() } && RULES.at($schema).accepts($view))
    };
}

/// Checks a collection against a schema whose [`sizes`](Schema::sizes) are these.
#[inline]
pub fn check_size(
    schema: Schema<'_>,
    kind: Kinds,
    sizes: Option<(u64, u64)>,
    size: usize,
) -> Result<(), Error> {
    match sizes {
        Some((least, most)) if least <= size as u64 && size as u64 <= most => Ok(()),
        _ => Err(Error::of(schema.size_violation(kind, size as u64))),
    }
}

/// Checks a value against any schema.
pub fn check_rules(schema: Schema<'_>, value: &dyn Json) -> Result<(), Error> {
    let value = value.view();
    if schema.accepts(value) { Ok(()) } else { Err(refusal(schema, value)) }
}

/// Turns the error of a check into a deserializer's.
#[inline]
pub fn for_reading<T, E: serde_core::de::Error>(checked: Result<T, Error>) -> Result<T, E> {
    checked.map_err(Error::raise)
}

/// Turns the error of a check into a serializer's.
#[inline]
pub fn for_writing<E: serde_core::ser::Error>(checked: Result<(), Error>) -> Result<(), E> {
    checked.map_err(E::custom)
}
