//! Fills a tape from any self-describing format.

use std::fmt;

use serde_core::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::{Depth, Tape, Token};
use crate::{Num, View};

/// Whether some crate has turned on serde_json's `arbitrary_precision`, under which numbers are
/// kept as text and arrive as an object with the one key [`NUMBER_KEY`].
pub const ARBITRARY_PRECISION: bool = size_of::<serde_json::Number>() >= size_of::<String>()
    && std::mem::needs_drop::<serde_json::Number>();

/// See [`ARBITRARY_PRECISION`].
pub const NUMBER_KEY: &str = "$serde_json::private::Number";

/// Reads the value that follows [`NUMBER_KEY`].
pub fn read_spelled_number<'de, A: MapAccess<'de>>(map: &mut A) -> Result<Num, A::Error> {
    let text: String = map.next_value()?;
    match text.parse::<serde_json::Number>().map(|number| Num::from(&number)) {
        Ok(number) if !number.kind().is_empty() => Ok(number),
        _ => Err(Error::custom("number out of range")),
    }
}

/// Defines a visitor's methods for 128-bit integers, which YAML, CBOR and `arbitrary_precision`
/// give. Beyond 64 bits such a number is the nearest float, as it is in JSON text.
#[macro_export]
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

impl Tape {
    /// Records the rest of an array.
    pub fn record_items<'de, A: SeqAccess<'de>>(&mut self, mut items: A) -> Result<(), A::Error> {
        let _depth = Depth::enter()?;
        let at = self.open();
        let mut count = 0;
        while items.next_element_seed(&mut *self)?.is_some() {
            count += 1;
        }
        self.close(at, false, count);
        Ok(())
    }

    /// Records the rest of an object.
    pub fn record_entries<'de, A: MapAccess<'de>>(&mut self, mut map: A) -> Result<(), A::Error> {
        let _depth = Depth::enter()?;
        let at = self.open();
        let mut count = 0;
        while self.record_key(&mut map)? {
            if ARBITRARY_PRECISION && count == 0 && self.key(at + 1) == NUMBER_KEY {
                self.tokens.truncate(at);
                return self.push(Token::Number(read_spelled_number(&mut map)?));
            }
            map.next_value_seed(&mut *self)?;
            count += 2;
        }
        self.close(at, true, count);
        Ok(())
    }

    /// Records the next key, and says whether there was one.
    #[inline]
    pub fn record_key<'de, A: MapAccess<'de>>(&mut self, map: &mut A) -> Result<bool, A::Error> {
        Ok(map.next_key_seed(Key(self))?.is_some())
    }

    #[inline]
    fn push<E>(&mut self, token: Token) -> Result<(), E> {
        self.tokens.push(token);
        Ok(())
    }
}

struct Key<'a>(&'a mut Tape);

impl<'de> DeserializeSeed<'de> for Key<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        // Asked for a `str`, a CBOR reader refuses one that outgrows its buffer.
        deserializer.deserialize_string(self)
    }
}

impl Visitor<'_> for Key<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a property name")
    }

    fn visit_str<E>(self, key: &str) -> Result<(), E> {
        self.0.push_str(key);
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Tape {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Tape {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.push(Token::Null)
    }

    fn visit_none<E>(self) -> Result<(), E> {
        self.push(Token::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }

    fn visit_bool<E>(self, value: bool) -> Result<(), E> {
        self.push(Token::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<(), E> {
        self.push(Token::Number(Num::Int(value)))
    }

    fn visit_u64<E>(self, value: u64) -> Result<(), E> {
        self.push(Token::Number(Num::UInt(value)))
    }

    visit_wide_integers!();

    fn visit_f64<E: Error>(self, value: f64) -> Result<(), E> {
        match crate::own_flaw(View::Number(Num::Float(value))) {
            Some(flaw) => Err(E::custom(flaw)),
            None => self.push(Token::Number(Num::Float(value))),
        }
    }

    fn visit_str<E>(self, value: &str) -> Result<(), E> {
        self.push_str(value);
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<(), A::Error> {
        self.record_items(items)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<(), A::Error> {
        self.record_entries(map)
    }
}
