//! Writes a user's type, by playing back to the format what the type has serialized.

use schemacast_runtime::{Foreign, Recorded, Shape, VariantName, record};
use serde_core::ser::{
    Serialize, SerializeMap, SerializeSeq, SerializeStruct, SerializeStructVariant, SerializeTuple,
    SerializeTupleStruct, SerializeTupleVariant, Serializer,
};

use super::Writer;
use crate::Error;

impl<const USER_TYPES: bool> Writer<'_, USER_TYPES> {
    /// Without `USER_TYPES`, the only foreign value is a file, which is a string.
    pub(super) fn foreign<S: Serializer>(
        self,
        value: &dyn Foreign,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        let recorded =
            record(value).map_err(|violation| self.refuse::<S::Error>(Error::of(violation)))?;
        if USER_TYPES {
            Replay(&recorded).serialize(format)
        } else if let Recorded::Str(text) = &recorded {
            format.serialize_str(text)
        } else {
            let message = "the generated code does not declare a type of the user's";
            Err(self.refuse(Error::single("type", message.to_owned())))
        }
    }
}

struct Replay<'a>(&'a Recorded);

impl Serialize for Replay<'_> {
    fn serialize<S: Serializer>(&self, format: S) -> Result<S::Ok, S::Error> {
        match *self.0 {
            Recorded::Bool(value) => format.serialize_bool(value),
            Recorded::I8(value) => format.serialize_i8(value),
            Recorded::I16(value) => format.serialize_i16(value),
            Recorded::I32(value) => format.serialize_i32(value),
            Recorded::I64(value) => format.serialize_i64(value),
            Recorded::I128(value) => format.serialize_i128(value),
            Recorded::U8(value) => format.serialize_u8(value),
            Recorded::U16(value) => format.serialize_u16(value),
            Recorded::U32(value) => format.serialize_u32(value),
            Recorded::U64(value) => format.serialize_u64(value),
            Recorded::U128(value) => format.serialize_u128(value),
            Recorded::F32(value) => format.serialize_f32(value),
            Recorded::F64(value) => format.serialize_f64(value),
            Recorded::Char(value) => format.serialize_char(value),
            Recorded::Str(ref value) => format.serialize_str(value),
            Recorded::Bytes(ref value) => format.serialize_bytes(value),
            Recorded::None => format.serialize_none(),
            Recorded::Some(ref value) => format.serialize_some(&Replay(value)),
            Recorded::Unit => format.serialize_unit(),
            Recorded::UnitStruct(name) => format.serialize_unit_struct(name),
            Recorded::UnitVariant(VariantName(name, index, variant)) => {
                format.serialize_unit_variant(name, index, variant)
            }
            Recorded::NewtypeStruct(name, ref value) => {
                format.serialize_newtype_struct(name, &Replay(value))
            }
            Recorded::NewtypeVariant(VariantName(name, index, variant), ref value) => {
                format.serialize_newtype_variant(name, index, variant, &Replay(value))
            }
            Recorded::Items(shape, ref items) => write_items(shape, items, format),
            Recorded::Map(ref entries) => {
                let mut map = format.serialize_map(Some(entries.len()))?;
                for (key, value) in entries {
                    map.serialize_entry(&Replay(key), &Replay(value))?;
                }
                map.end()
            }
            Recorded::Struct(name, ref fields) => {
                let mut object = format.serialize_struct(name, fields.len())?;
                for (name, value) in fields {
                    object.serialize_field(name, &Replay(value))?;
                }
                object.end()
            }
            Recorded::StructVariant(VariantName(name, index, variant), ref fields) => {
                let mut object =
                    format.serialize_struct_variant(name, index, variant, fields.len())?;
                for (name, value) in fields {
                    object.serialize_field(name, &Replay(value))?;
                }
                object.end()
            }
        }
    }
}

fn write_items<S: Serializer>(
    shape: Shape,
    items: &[Recorded],
    format: S,
) -> Result<S::Ok, S::Error> {
    let count = items.len();
    let mut items = items.iter().map(Replay);
    match shape {
        Shape::Seq => {
            let mut list = format.serialize_seq(Some(count))?;
            items.try_for_each(|item| list.serialize_element(&item))?;
            list.end()
        }
        Shape::Tuple => {
            let mut tuple = format.serialize_tuple(count)?;
            items.try_for_each(|item| tuple.serialize_element(&item))?;
            tuple.end()
        }
        Shape::TupleStruct(name) => {
            let mut tuple = format.serialize_tuple_struct(name, count)?;
            items.try_for_each(|item| tuple.serialize_field(&item))?;
            tuple.end()
        }
        Shape::TupleVariant(VariantName(name, index, variant)) => {
            let mut tuple = format.serialize_tuple_variant(name, index, variant, count)?;
            items.try_for_each(|item| tuple.serialize_field(&item))?;
            tuple.end()
        }
    }
}
