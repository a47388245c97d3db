//! The shortcut that optimised builds take, as they do [for reading](crate::reader::direct).

use std::marker::PhantomData;

use schemacast_runtime::{Const, Guarded, Json, Object, Parts, Step, View};
use serde_core::ser::{Error, Serialize, SerializeMap, Serializer};

use super::Writer;
use super::object::belongs;
use crate::codec::Codec;

/// A value that is written with the codec `C`.
pub(crate) struct Typed<'w, const USER_TYPES: bool, C, T> {
    value: &'w T,
    writer: Writer<'w, USER_TYPES>,
    codec: PhantomData<C>,
}

impl<const USER_TYPES: bool, C: Codec<T>, T> Serialize for Typed<'_, USER_TYPES, C, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, format: S) -> Result<S::Ok, S::Error> {
        C::write(self.value, self.writer, format)
    }
}

impl<'w, const USER_TYPES: bool> Writer<'w, USER_TYPES> {
    #[inline]
    pub(crate) fn typed<C, T>(self, value: &'w T) -> Typed<'w, USER_TYPES, C, T> {
        Typed { value, writer: self, codec: PhantomData }
    }

    /// Fails if `value` must not be written.
    #[inline]
    pub fn check<E: Error>(self, value: &(impl Guarded + ?Sized)) -> Result<(), E> {
        match value.objection(&mut self.shared.memo.borrow_mut()) {
            None => Ok(()),
            Some(objection) => Err(self.refuse(crate::Error::of_all(objection))),
        }
    }

    /// Fails if a struct breaks a rule across its fields.
    pub fn check_struct<E: Error>(self, value: &dyn Parts) -> Result<(), E> {
        self.check_residual(value, View::Object(Object::Struct(value)))
    }

    /// Starts a struct that has `count` properties.
    #[inline]
    pub fn open<S: Serializer>(
        self,
        value: &'w dyn Parts,
        count: usize,
        format: S,
    ) -> Result<StructWriter<'w, USER_TYPES, S::SerializeMap>, S::Error> {
        Ok(StructWriter {
            writer: self,
            value,
            format: format.serialize_map(Some(count))?,
            error: None,
        })
    }
}

/// Writes properties until one fails. It keeps the first error, so that generated code needs no
/// `?` for each field.
pub struct StructWriter<'w, const USER_TYPES: bool, M: SerializeMap> {
    writer: Writer<'w, USER_TYPES>,
    value: &'w dyn Parts,
    format: M,
    error: Option<M::Error>,
}

impl<'w, const USER_TYPES: bool, M: SerializeMap> StructWriter<'w, USER_TYPES, M> {
    /// Writes a property.
    #[inline]
    pub fn field<C: Codec<T>, T>(&mut self, key: &str, value: &'w T) {
        self.entry(key, &self.writer.typed::<C, T>(value));
    }

    /// Writes a property that has no field.
    #[inline]
    pub fn constant(&mut self, key: &str, constant: &'w Const<'_>) {
        self.entry(key, &self.writer.of(constant.output()));
    }

    /// Writes the entries of the map at `index`.
    #[inline]
    pub fn entries<C: Codec<T>, T: 'w>(
        &mut self,
        index: usize,
        entries: impl IntoIterator<Item = (&'w String, &'w T)>,
    ) {
        for (key, value) in entries {
            if self.error.is_none() && !belongs(self.value, index, key) {
                self.error = Some(self.writer.refuse_misplaced(key));
            }
            self.field::<C, T>(key, value);
        }
    }

    /// Ends the object.
    #[inline]
    pub fn end(self) -> Result<M::Ok, M::Error> {
        match self.error {
            None => self.format.end(),
            Some(error) => Err(error),
        }
    }

    #[inline]
    fn entry(&mut self, key: &str, value: &impl Serialize) {
        if self.error.is_none()
            && let Err(error) = self.format.serialize_entry(key, value)
        {
            self.writer.failed_at(Step::Key(key));
            self.error = Some(error);
        }
    }
}
