//! A record of what a user's type serializes, which can be played back to any format.
//!
//! The writer sees values as trait objects, so it cannot call a generic `serialize` itself.

use serde_core::de::value::Error;
use serde_core::ser::{
    Serialize, SerializeMap, SerializeSeq, SerializeStruct, SerializeStructVariant, SerializeTuple,
    SerializeTupleStruct, SerializeTupleVariant, Serializer,
};

/// A value in serde's data model.
#[expect(missing_docs, reason = "each variant is a method of `Serializer`")]
pub enum Recorded {
    Bool(bool),
    I8(i8),
    I16(i16),
    I32(i32),
    I64(i64),
    I128(i128),
    U8(u8),
    U16(u16),
    U32(u32),
    U64(u64),
    U128(u128),
    F32(f32),
    F64(f64),
    Char(char),
    Str(String),
    Bytes(Vec<u8>),
    None,
    Some(Box<Self>),
    Unit,
    UnitStruct(&'static str),
    UnitVariant(VariantName),
    NewtypeStruct(&'static str, Box<Self>),
    NewtypeVariant(VariantName, Box<Self>),
    Items(Shape, Vec<Self>),
    Map(Vec<(Self, Self)>),
    Struct(&'static str, Fields),
    StructVariant(VariantName, Fields),
}

type Fields = Vec<(&'static str, Recorded)>;

/// An enum's name, and the position and name of its variant.
#[derive(Clone, Copy)]
pub struct VariantName(pub &'static str, pub u32, pub &'static str);

/// What a list of items was written as.
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "each variant is a method of `Serializer`")]
pub enum Shape {
    Seq,
    Tuple,
    TupleStruct(&'static str),
    TupleVariant(VariantName),
}

impl Recorded {
    pub(super) fn of<T: Serialize + ?Sized>(value: &T) -> Result<Self, Error> {
        value.serialize(Recorder)
    }
}

/// It is human-readable whatever the format, so that a type writes what its schema describes: an
/// address as text, not as bytes.
struct Recorder;

macro_rules! record_scalars {
    ($($method:ident($ty:ty) => $variant:ident,)*) => {$(
        fn $method(self, value: $ty) -> Result<Recorded, Error> {
            Ok(Recorded::$variant(value.into()))
        }
    )*};
}

type Name = &'static str;

impl Serializer for Recorder {
    type Ok = Recorded;
    type Error = Error;
    type SerializeSeq = Compound;
    type SerializeTuple = Compound;
    type SerializeTupleStruct = Compound;
    type SerializeTupleVariant = Compound;
    type SerializeMap = Compound;
    type SerializeStruct = Compound;
    type SerializeStructVariant = Compound;

    record_scalars! {
        serialize_bool(bool) => Bool,
        serialize_i8(i8) => I8,
        serialize_i16(i16) => I16,
        serialize_i32(i32) => I32,
        serialize_i64(i64) => I64,
        serialize_i128(i128) => I128,
        serialize_u8(u8) => U8,
        serialize_u16(u16) => U16,
        serialize_u32(u32) => U32,
        serialize_u64(u64) => U64,
        serialize_u128(u128) => U128,
        serialize_f32(f32) => F32,
        serialize_f64(f64) => F64,
        serialize_char(char) => Char,
        serialize_str(&str) => Str,
        serialize_bytes(&[u8]) => Bytes,
        serialize_unit_struct(Name) => UnitStruct,
    }

    fn serialize_none(self) -> Result<Recorded, Error> {
        Ok(Recorded::None)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Recorded, Error> {
        Ok(Recorded::Some(Recorded::of(value)?.into()))
    }

    fn serialize_unit(self) -> Result<Recorded, Error> {
        Ok(Recorded::Unit)
    }

    fn serialize_unit_variant(
        self,
        name: Name,
        index: u32,
        variant: Name,
    ) -> Result<Recorded, Error> {
        Ok(Recorded::UnitVariant(VariantName(name, index, variant)))
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: Name,
        value: &T,
    ) -> Result<Recorded, Error> {
        Ok(Recorded::NewtypeStruct(name, Recorded::of(value)?.into()))
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: Name,
        index: u32,
        variant: Name,
        value: &T,
    ) -> Result<Recorded, Error> {
        Ok(Recorded::NewtypeVariant(VariantName(name, index, variant), Recorded::of(value)?.into()))
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Compound, Error> {
        Ok(Compound::items(Shape::Seq))
    }

    fn serialize_tuple(self, _: usize) -> Result<Compound, Error> {
        Ok(Compound::items(Shape::Tuple))
    }

    fn serialize_tuple_struct(self, name: Name, _: usize) -> Result<Compound, Error> {
        Ok(Compound::items(Shape::TupleStruct(name)))
    }

    fn serialize_tuple_variant(
        self,
        name: Name,
        index: u32,
        variant: Name,
        _: usize,
    ) -> Result<Compound, Error> {
        Ok(Compound::items(Shape::TupleVariant(VariantName(name, index, variant))))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Compound, Error> {
        Ok(Compound(Recorded::Map(Vec::new())))
    }

    fn serialize_struct(self, name: Name, _: usize) -> Result<Compound, Error> {
        Ok(Compound(Recorded::Struct(name, Vec::new())))
    }

    fn serialize_struct_variant(
        self,
        name: Name,
        index: u32,
        variant: Name,
        _: usize,
    ) -> Result<Compound, Error> {
        Ok(Compound(Recorded::StructVariant(VariantName(name, index, variant), Vec::new())))
    }
}

/// A list, map or struct that is being recorded.
struct Compound(Recorded);

impl Compound {
    fn items(shape: Shape) -> Self {
        Self(Recorded::Items(shape, Vec::new()))
    }
}

macro_rules! record_items {
    ($($kind:ident::$method:ident),*) => {$(
        impl $kind for Compound {
            type Ok = Recorded;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<(), Error> {
                if let Recorded::Items(_, items) = &mut self.0 {
                    items.push(Recorded::of(item)?);
                }
                Ok(())
            }

            fn end(self) -> Result<Recorded, Error> {
                Ok(self.0)
            }
        }
    )*};
}

record_items!(
    SerializeSeq::serialize_element,
    SerializeTuple::serialize_element,
    SerializeTupleStruct::serialize_field,
    SerializeTupleVariant::serialize_field
);

macro_rules! record_fields {
    ($($kind:ident),*) => {$(
        impl $kind for Compound {
            type Ok = Recorded;
            type Error = Error;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, name: Name, value: &T) -> Result<(), Error> {
                if let Recorded::Struct(_, fields) | Recorded::StructVariant(_, fields) = &mut self.0 {
                    fields.push((name, Recorded::of(value)?));
                }
                Ok(())
            }

            fn end(self) -> Result<Recorded, Error> {
                Ok(self.0)
            }
        }
    )*};
}

record_fields!(SerializeStruct, SerializeStructVariant);

impl SerializeMap for Compound {
    type Ok = Recorded;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        if let Recorded::Map(entries) = &mut self.0 {
            entries.push((Recorded::of(key)?, Recorded::Unit));
        }
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        if let Recorded::Map(entries) = &mut self.0
            && let Some((_, place)) = entries.last_mut()
        {
            *place = Recorded::of(value)?;
        }
        Ok(())
    }

    fn end(self) -> Result<Recorded, Error> {
        Ok(self.0)
    }
}
