//! Fills a buffer from any self-describing format.

use std::fmt;

use schemacast_runtime::{Num, Step, Token, TokenBuffer, View, why_not_json};
use serde_core::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use crate::codec::{
    ARBITRARY_PRECISION, Depth, NUMBER_KEY, read_number_text, refuse, visit_tagged_text,
};
use crate::read_error::{locate, raise};

/// Appends the value that it reads to a buffer.
pub(crate) struct Fill<'a>(pub(crate) &'a mut TokenBuffer);

impl Fill<'_> {
    /// Buffers the rest of an array.
    pub(crate) fn items<'de, A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let _depth = Depth::enter()?;
        let at = self.0.open();
        let mut count = 0;
        while items
            .next_element_seed(Fill(self.0))
            .map_err(|error| locate(error, Step::Index(count)))?
            .is_some()
        {
            count += 1;
        }
        self.0.close(at, false, count);
        Ok(())
    }

    /// Buffers the rest of an object.
    pub(crate) fn entries<'de, A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let _depth = Depth::enter()?;
        let at = self.0.open();
        let mut count = 0;
        while Fill(self.0).key(&mut map)? {
            if ARBITRARY_PRECISION && count == 0 && self.0.key(at + 1) == NUMBER_KEY {
                self.0.truncate(at);
                let (nearest, digits) = read_number_text(&mut map)?;
                self.0.push_digits(nearest, digits);
                return Ok(());
            }
            Fill(self.0).value(&mut map)?;
            count += 2;
        }
        self.0.close(at, true, count);
        Ok(())
    }

    /// Buffers the next key, and says whether there was one.
    #[inline]
    pub(crate) fn key<'de, A: MapAccess<'de>>(self, map: &mut A) -> Result<bool, A::Error> {
        Ok(map.next_key_seed(Key(self.0))?.is_some())
    }

    /// Buffers the value of the key that was buffered last.
    #[inline]
    pub(crate) fn value<'de, A: MapAccess<'de>>(self, map: &mut A) -> Result<(), A::Error> {
        let key = self.0.position() - 1;
        map.next_value_seed(Fill(self.0)).map_err(|error| locate(error, Step::Key(self.0.key(key))))
    }

    #[inline]
    fn push<E>(self, token: Token) -> Result<(), E> {
        self.0.push(token);
        Ok(())
    }

    fn push_wide<E>(self, nearest: f64, digits: &dyn fmt::Display) -> Result<(), E> {
        self.0.push_digits(Num::Float(nearest), digits.to_string());
        Ok(())
    }
}

struct Key<'a>(&'a mut TokenBuffer);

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

impl<'de> DeserializeSeed<'de> for Fill<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Fill<'_> {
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

    fn visit_i128<E: Error>(self, value: i128) -> Result<(), E> {
        match (i64::try_from(value), u128::try_from(value)) {
            (Ok(value), _) => self.visit_i64(value),
            (_, Ok(value)) => self.visit_u128(value),
            _ => self.push_wide(value as f64, &value),
        }
    }

    fn visit_u128<E: Error>(self, value: u128) -> Result<(), E> {
        match u64::try_from(value) {
            Ok(value) => self.visit_u64(value),
            Err(_) => self.push_wide(value as f64, &value),
        }
    }

    visit_tagged_text!();
    refuse!();

    fn visit_f64<E: Error>(self, value: f64) -> Result<(), E> {
        match why_not_json(View::Number(Num::Float(value))) {
            Some(violation) => Err(raise(violation)),
            None => self.push(Token::Number(Num::Float(value))),
        }
    }

    fn visit_str<E>(self, value: &str) -> Result<(), E> {
        self.0.push_str(value);
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<(), A::Error> {
        self.items(items)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<(), A::Error> {
        self.entries(map)
    }
}
