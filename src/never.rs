//! The type of a schema that allows nothing.

use schemacast_runtime::{Json, Output};
use serde_core::de::Error;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use crate::codec::FieldType;
use crate::read_error::ReadError;
use crate::reader::{Input, Outcome};

const NO_VALUE: &str = "the schema allows no value here";

/// The type of a schema that no value meets, such as `false`. Reading one always fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Never {}

impl Serialize for Never {
    fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
        match *self {}
    }
}

impl<'de> Deserialize<'de> for Never {
    fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        Err(Error::custom(NO_VALUE))
    }
}

#[doc(hidden)]
impl Json for Never {
    fn output(&self) -> Output<'_> {
        match *self {}
    }
}

#[doc(hidden)]
impl FieldType for Never {
    crate::codec::schema_of_kind!(NONE);

    fn read<const STRICT: bool>(_: Input<'_>, _: &mut Option<Self>) -> Outcome {
        Err(ReadError::new(NO_VALUE))
    }
}
