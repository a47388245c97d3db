//! Numbers that a format passes as text or as 128-bit integers.

use schemacast_runtime::Num;
use serde_core::de::MapAccess;

use crate::read_error::ReadError;

/// Whether some crate has turned on serde_json's `arbitrary_precision`, under which numbers are
/// kept as text and arrive as an object with the one key [`NUMBER_KEY`].
pub(crate) const ARBITRARY_PRECISION: bool = size_of::<serde_json::Number>() >= size_of::<String>()
    && std::mem::needs_drop::<serde_json::Number>();

/// See [`ARBITRARY_PRECISION`].
pub(crate) const NUMBER_KEY: &str = "$serde_json::private::Number";

/// Reads the value that follows [`NUMBER_KEY`], and gives the number with its digits.
pub(crate) fn read_number_text<'de, A: MapAccess<'de>>(
    map: &mut A,
) -> Result<(Num, String), A::Error> {
    let text: String = map.next_value()?;
    match text.parse::<serde_json::Number>().map(|number| Num::from(&number)) {
        Ok(number) if !number.kind().is_empty() => Ok((number, text)),
        _ => Err(ReadError::new("number out of range").raise()),
    }
}

/// Defines a visitor's methods for 128-bit integers, which YAML, CBOR and `arbitrary_precision`
/// give. Beyond 64 bits such a number is the nearest float, as it is in JSON text.
macro_rules! visit_wide_integers {
    () => {
        fn visit_i128<E: serde_core::de::Error>(self, value: i128) -> Result<Self::Value, E> {
            match (i64::try_from(value), u64::try_from(value)) {
                (Ok(value), _) => self.visit_i64(value),
                (_, Ok(value)) => self.visit_u64(value),
                _ => self.visit_f64(value as f64),
            }
        }

        fn visit_u128<E: serde_core::de::Error>(self, value: u128) -> Result<Self::Value, E> {
            match u64::try_from(value) {
                Ok(value) => self.visit_u64(value),
                Err(_) => self.visit_f64(value as f64),
            }
        }
    };
}
pub(crate) use visit_wide_integers;
