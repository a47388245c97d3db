//! Arrays and objects that go on streaming once their variant is known.

use schemacast_runtime::Kinds;
use serde_core::de::value::{MapAccessDeserializer, StrDeserializer};
use serde_core::de::{DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde_core::{Deserializer, forward_to_deserialize_any};

use super::deserializer::Children;
use super::{PooledBuffer, Source};
use crate::read_error::ReadError;

/// An array of which nothing has been read.
pub(crate) struct Items<A>(pub(crate) A);

/// An object of which nothing has been read.
pub(crate) struct Properties<A>(pub(crate) A);

/// An object whose start has been buffered.
pub(crate) struct Entries<'a, A> {
    /// Keys and values in turn. The value of the last key may still be in `rest`.
    start: Children<'a>,
    rest: A,
}

impl<'a, A> Entries<'a, A> {
    /// `start` holds an object that was opened and not closed.
    #[inline]
    pub(crate) fn new(start: &'a PooledBuffer, rest: A) -> Self {
        Self { start: Children::between(&start.0, 1, start.0.tokens.position()), rest }
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Entries<'_, A> {
    type Error = A::Error;

    #[inline]
    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        if self.start.is_done() {
            return self.rest.next_key_seed(seed);
        }
        seed.deserialize(StrDeserializer::new(self.start.key())).map(Some)
    }

    #[inline]
    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value, A::Error> {
        if self.start.is_done() {
            return self.rest.next_value_seed(seed);
        }
        self.start.next_value_seed(seed).map_err(ReadError::raise)
    }
}

macro_rules! deserializer {
    ($kind:ident, $access:ident, $source:ty, |$this:ident, $visitor:ident| $visit:expr, $($forwarded:ident)* { $($methods:item)* }) => {
        impl<'de, A: $access<'de>> Source<'de> for $source {
            const KINDS: Kinds = Kinds::$kind;
        }

        impl<'de, A: $access<'de>> Deserializer<'de> for $source {
            type Error = A::Error;

            #[inline]
            fn deserialize_any<V: Visitor<'de>>($this, $visitor: V) -> Result<V::Value, A::Error> {
                $visit
            }

            fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, A::Error> {
                visitor.visit_some(self)
            }

            forward_to_deserialize_any! {
                bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit
                unit_struct seq tuple tuple_struct map struct identifier ignored_any i128 u128
                $($forwarded)*
            }

            $($methods)*
        }
    };
}

/// Lets a user's type read the rest of the input itself. See [`peek`](super::peek()).
macro_rules! unread_newtype {
    () => {
        #[inline]
        fn deserialize_newtype_struct<V: Visitor<'de>>(
            self,
            _: &'static str,
            visitor: V,
        ) -> Result<V::Value, A::Error> {
            visitor.visit_newtype_struct(self)
        }
    };
}

deserializer!(ARRAY, SeqAccess, Items<A>, |self, visitor| visitor.visit_seq(self.0), enum {
    unread_newtype!();
});
deserializer!(OBJECT, MapAccess, Properties<A>, |self, visitor| visitor.visit_map(self.0), {
    unread_newtype!();

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        visitor.visit_enum(MapAccessDeserializer::new(self.0))
    }
});
deserializer!(OBJECT, MapAccess, Entries<'_, A>, |self, visitor| visitor.visit_map(self), newtype_struct enum {});
