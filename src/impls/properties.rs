//! Reads and writes the properties of a struct, one at a time.

use std::fmt;
use std::marker::PhantomData;

use schemacast_runtime::{
    Const, Layout, Schema, Step, duplicate_property, misplaced_property, missing_property,
    unknown_property,
};
use serde_core::de::{self, DeserializeSeed, MapAccess, Visitor};
use serde_core::ser::{self, SerializeMap};
use serde_core::{Deserializer, Serializer};

use super::constant::{Constant, Expected};
use crate::codec::{Codec, Depth, Map, Place, Written, check_key, insert};
use crate::read_error::{check_inference, locate, raise};

/// Reads an object's properties into the fields and maps of a struct.
pub struct ObjectReader<A> {
    map: A,
    key: Key,
    _depth: Depth,
}

impl<'de, A: MapAccess<'de>> ObjectReader<A> {
    /// Starts an object.
    #[inline]
    pub fn new(map: A, layout: &'static Layout) -> Result<Self, A::Error> {
        let _depth = Depth::enter()?;
        Ok(Self { map, key: Key { layout, index: 0, other: None }, _depth })
    }

    /// Goes to the next property, and says which part it belongs to. `field_index` is the
    /// layout's, given again so that it can be inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_key(
        &mut self,
        field_index: fn(&str) -> Option<usize>,
    ) -> Result<Option<usize>, A::Error> {
        match self.map.next_key_seed(&mut self.key) {
            Ok(Some(Some(key))) => match field_index(key) {
                Some(index) => return Ok(Some(index)),
                None => self.key.set_undeclared(key)?,
            },
            Ok(Some(None)) => {}
            Ok(None) => return Ok(None),
            Err(error) => return Err(error),
        }
        Ok(Some(self.key.index))
    }

    /// Reads the current property into the field at `index`.
    #[inline]
    pub fn field<C: Codec<T>, T>(
        &mut self,
        index: usize,
        slot: &mut Option<T>,
    ) -> Result<(), A::Error> {
        match slot {
            None => self.map.next_value_seed(Place::<C, T>(slot, PhantomData)),
            Some(_) => Err(self.duplicate(index)),
        }
    }

    /// Reads the current property, which must be `constant`, and marks it at `index` in `seen`.
    #[inline]
    pub fn constant(
        &mut self,
        index: usize,
        seen: &mut [bool],
        constant: &'static Const<'static>,
        schema: Schema<'static>,
    ) -> Result<(), A::Error> {
        if std::mem::replace(&mut seen[index], true) {
            return Err(self.duplicate(index));
        }
        self.map.next_value_seed(Expected { constant, schema })
    }

    /// Reads the current property into a map.
    pub fn entry<C: Codec<T>, T>(&mut self, map: &mut impl Map<String, T>) -> Result<(), A::Error> {
        let mut slot = None;
        self.map.next_value_seed(Place::<C, T>(&mut slot, PhantomData))?;
        match (self.key.other.take(), slot) {
            (Some(key), Some(value)) => insert(map, key, value),
            _ => Ok(()),
        }
    }

    /// Notes in `keeper` that the current property, which goes to the part at `index`, comes next.
    #[cfg(feature = "indexmap")]
    pub fn note_order<T>(&self, index: usize, keeper: &mut crate::OrderedMap<String, T>) {
        let declared = self.key.layout.fields.get(index).map(|name| (*name).into());
        keeper.struct_order.extend(declared.or_else(|| self.key.other.clone().map(Into::into)));
    }

    /// Adds the current property, which went to the part at `index`, to the pointer of an error.
    #[cold]
    pub fn locate(&self, error: A::Error, index: usize, schema: Schema<'_>) -> A::Error {
        let key = self.key.layout.fields.get(index).copied().or(self.key.other.as_deref());
        check_inference(key.map(Step::Key).into_iter().fold(error, locate), schema)
    }

    /// Refuses the current property.
    #[cold]
    pub fn unknown(&self) -> Result<(), A::Error> {
        Err(raise(unknown_property(self.key.other.as_deref().unwrap_or_default())))
    }

    /// The error for a required field that never came.
    #[cold]
    pub fn missing(&self, index: usize) -> Result<(), A::Error> {
        Err(raise(missing_property(self.field_name(index))))
    }

    pub(super) fn field_name(&self, index: usize) -> &'static str {
        self.key.layout.fields[index]
    }

    #[inline]
    pub(super) fn value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.map.next_value_seed(seed)
    }

    #[cold]
    pub(super) fn duplicate(&self, index: usize) -> A::Error {
        raise(duplicate_property(self.field_name(index)))
    }
}

/// The current property. Not generic, so that all structs share one copy of the format's code.
struct Key {
    layout: &'static Layout,
    /// The index of its field or map. Not set where `next_key` has matched a field.
    index: usize,
    /// Its name, unless it is a field's.
    other: Option<String>,
}

impl Key {
    #[inline(never)]
    fn set_undeclared<E: de::Error>(&mut self, key: &str) -> Result<(), E> {
        check_key(key)?;
        let first_map = self.layout.fields.len();
        self.index = self.layout.map_index(key).map_or(usize::MAX, |map| first_map + map);
        self.other = Some(key.to_owned());
        Ok(())
    }
}

/// Returns a name that is borrowed from the input, for `next_key` to look up. Any other name is
/// looked up here, and the result stored in the `Key`.
impl<'de> DeserializeSeed<'de> for &mut Key {
    type Value = Option<&'de str>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        // Asked for a `str`, a CBOR reader refuses one that outgrows its buffer.
        input.deserialize_string(self)
    }
}

impl<'de> Visitor<'de> for &mut Key {
    type Value = Option<&'de str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a property name")
    }

    #[inline]
    fn visit_borrowed_str<E>(self, key: &'de str) -> Result<Self::Value, E> {
        Ok(Some(key))
    }

    #[inline(never)]
    fn visit_str<E: de::Error>(self, key: &str) -> Result<Self::Value, E> {
        match (self.layout.field_index)(key) {
            Some(index) => self.index = index,
            None => self.set_undeclared(key)?,
        }
        Ok(None)
    }
}

/// Writes properties until one fails. It keeps the first error, so that generated code needs no
/// `?` for each field.
pub struct ObjectWriter<S: SerializeMap> {
    output: S,
    error: Option<S::Error>,
}

impl<S: SerializeMap> ObjectWriter<S> {
    /// Starts an object of `count` properties.
    #[inline]
    pub fn new<O>(output: O, count: usize) -> Result<Self, S::Error>
    where
        O: Serializer<SerializeMap = S, Error = S::Error>,
    {
        Ok(Self { output: output.serialize_map(Some(count))?, error: None })
    }

    /// Writes a property.
    #[inline]
    pub fn field<C: Codec<T>, T>(&mut self, key: &str, value: &T) {
        if self.error.is_none()
            && let Err(error) =
                self.output.serialize_entry(key, &Written::<C, T>(value, PhantomData))
        {
            self.error = Some(error);
        }
    }

    /// Writes a property that has no field.
    #[inline]
    pub fn constant(&mut self, key: &str, constant: &Const<'_>) {
        if self.error.is_none() {
            self.error = self.output.serialize_entry(key, &Constant(constant)).err();
        }
    }

    /// Writes entries of the map at `index`, and checks their keys, since the map is public.
    #[inline]
    pub fn entries<'m, C: Codec<T>, T: 'm>(
        &mut self,
        layout: &Layout,
        index: usize,
        entries: impl IntoIterator<Item = (&'m String, &'m T)>,
    ) {
        for (key, value) in entries {
            self.check_key(layout, index, key);
            self.field::<C, T>(key, value);
        }
    }

    /// Ends the object.
    #[inline]
    pub fn end(self) -> Result<S::Ok, S::Error> {
        match self.error {
            None => self.output.end(),
            Some(error) => Err(error),
        }
    }

    fn check_key(&mut self, layout: &Layout, index: usize, key: &str) {
        if self.error.is_none() && !layout.belongs(key, index - layout.fields.len()) {
            self.error = Some(ser::Error::custom(misplaced_property(key)));
        }
    }
}
