//! The keys of maps.

use std::fmt;
use std::marker::PhantomData;

use serde_core::de::value::{BorrowedStrDeserializer, StringDeserializer};
use serde_core::de::{DeserializeOwned, DeserializeSeed, Deserializer, Error, Unexpected, Visitor};

use super::check_key;

/// Lets a type of strings be the key of a map. It must be `Borrow<str>`, or else be an enum that
/// has these variants and no others.
#[doc(hidden)]
#[macro_export]
macro_rules! __key {
    ($name:ident $({ $($variant:ident $text:literal)* })?) => {
        #[doc(hidden)]
        impl $crate::__private::Key for $name {
            #[inline]
            fn find<'a, __T>(
                map: &'a $crate::__private::BTreeMap<Self, __T>,
                text: &str,
            ) -> $crate::__private::Option<&'a __T> {
                map.get($crate::__either!($(match text {
                    $($text => &Self::$variant,)*
                    _ => return $crate::__private::None,
                })?; text))
            }
        }
    };
}

/// Reads a key. Unlike a value it is asked for as a string, so that YAML's `200:` is one.
pub(super) struct KeySeed<K>(pub(super) PhantomData<K>);

impl<'de, K: DeserializeOwned> DeserializeSeed<'de> for KeySeed<K> {
    type Value = K;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<K, D::Error> {
        input.deserialize_string(self)
    }
}

impl<K: DeserializeOwned> Visitor<'_> for KeySeed<K> {
    type Value = K;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    #[inline]
    fn visit_str<E: Error>(self, text: &str) -> Result<K, E> {
        check_key(text)?;
        K::deserialize(BorrowedStrDeserializer::new(text))
    }

    #[inline]
    fn visit_string<E: Error>(self, text: String) -> Result<K, E> {
        check_key(&text)?;
        K::deserialize(StringDeserializer::new(text))
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<K, E> {
        match str::from_utf8(bytes) {
            Ok(text) => self.visit_str(text),
            Err(_) => Err(E::invalid_value(Unexpected::Bytes(bytes), &self)),
        }
    }
}
