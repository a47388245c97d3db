//! Refuses values of the wrong JSON type.

use schemacast_runtime::{Num, Schema, View, excerpt};
use serde_core::de::{Error, Expected, Unexpected};

use crate::read_error::ReadError;

/// Defines a visitor's methods for the types that it does not take. serde's defaults would echo all
/// of a string, and their errors would get no pointer. After a `;` comes a function that makes the
/// result from the value. That keeps each method short, for a visitor that many types instantiate.
macro_rules! refuse {
    ($($what:ident)* $(; $refuse:expr)?) => {
        $crate::codec::refuse!(@all [$($what)* bytes] [$($refuse)?]);
    };
    (@all [$($what:ident)*] $how:tt) => {
        $($crate::codec::refuse!(@$what $how);)*
    };
    (@null $how:tt) => {
        $crate::codec::refuse!(@fn $how; visit_unit() Null);
        $crate::codec::refuse!(@fn $how; visit_none() Null);
    };
    (@bool $how:tt) => {
        $crate::codec::refuse!(@fn $how; visit_bool(it: bool) Bool(it));
    };
    (@number $how:tt) => {
        $crate::codec::refuse!(@fn $how; visit_i64(it: i64) Number(schemacast_runtime::Num::Int(it)));
        $crate::codec::refuse!(@fn $how; visit_u64(it: u64) Number(schemacast_runtime::Num::UInt(it)));
        $crate::codec::refuse!(@fn $how; visit_f64(it: f64) Number(schemacast_runtime::Num::Float(it)));
        $crate::codec::visit_wide_integers!();
    };
    (@string $how:tt) => {
        $crate::codec::refuse!(@fn $how; visit_str(it: &str) String(it));

        fn visit_enum<A: serde_core::de::EnumAccess<'de>>(self, tagged: A) -> Result<Self::Value, A::Error> {
            self.visit_str(&$crate::codec::tagged_text(tagged)?)
        }
    };
    (@array $how:tt) => {
        fn visit_seq<A: serde_core::de::SeqAccess<'de>>(self, _: A) -> Result<Self::Value, A::Error> {
            let found = schemacast_runtime::View::Array(schemacast_runtime::Array::Constant(&[]));
            $crate::codec::refuse!(@result $how self, found)
        }
    };
    (@object $how:tt) => {
        fn visit_map<A: serde_core::de::MapAccess<'de>>(self, _: A) -> Result<Self::Value, A::Error> {
            let found = schemacast_runtime::View::Object(schemacast_runtime::Object::Constant(&[]));
            $crate::codec::refuse!(@result $how self, found)
        }
    };
    (@bytes $how:tt) => {
        fn visit_bytes<E: serde_core::de::Error>(self, _: &[u8]) -> Result<Self::Value, E> {
            Err($crate::codec::not_json("bytes", &self))
        }
    };
    (@fn $how:tt; $method:ident($($value:ident: $ty:ty)?) $($view:tt)+) => {
        fn $method<E: serde_core::de::Error>(self $(, $value: $ty)?) -> Result<Self::Value, E> {
            $crate::codec::refuse!(@result $how self, schemacast_runtime::View::$($view)+)
        }
    };
    (@result [] $visitor:ident, $found:expr) => {
        Err($crate::codec::wrong_type($found, &$visitor, None))
    };
    (@result [$refuse:expr] $visitor:ident, $found:expr) => {
        $refuse($found)
    };
}
pub(crate) use refuse;

/// The error for a JSON value that is not `expected`.
#[cold]
#[inline(never)]
pub(crate) fn wrong_type<E: Error>(
    found: View<'_>,
    expected: &dyn Expected,
    schema: Option<Schema<'_>>,
) -> E {
    let error = invalid_type(&describe(found), expected).about(found);
    schema.into_iter().fold(error, ReadError::check_inference).raise()
}

/// The error for something that a format has and JSON lacks.
#[cold]
#[inline(never)]
pub(crate) fn not_json<E: Error>(found: &str, expected: &dyn Expected) -> E {
    invalid_type(found, expected).raise()
}

fn invalid_type(found: &str, expected: &dyn Expected) -> ReadError {
    ReadError::new(format_args!("invalid type: {found}, expected {expected}"))
}

/// The value in the words of serde_json's own messages.
fn describe(found: View<'_>) -> String {
    match found {
        View::Null => "null".to_owned(),
        View::Bool(value) => Unexpected::Bool(value).to_string(),
        View::Number(number @ (Num::Int(_) | Num::UInt(_))) => format!("integer `{number}`"),
        View::Number(number @ Num::Float(_)) => format!("floating point `{number}`"),
        View::String(text) => format!("string {}", excerpt(text)),
        View::Array(_) => Unexpected::Seq.to_string(),
        View::Object(_) => Unexpected::Map.to_string(),
        View::Foreign(_) => "value".to_owned(),
    }
}
