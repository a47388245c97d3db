//! The schemas of the library's types. Those of the format types come from their macro.

use schemars::{JsonSchema, Schema, SchemaGenerator};

use super::report::Name;
use crate::request::File;
use crate::{Maybe, Never};

/// As an `Option`: in a struct it may be absent or `null`.
impl<T: JsonSchema> JsonSchema for Maybe<T> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Name {
        Option::<T>::schema_name()
    }

    fn schema_id() -> Name {
        Option::<T>::schema_id()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        Option::<T>::json_schema(generator)
    }

    // The only way to keep schemars' derive from listing the field under `required`.
    fn _schemars_private_is_option() -> bool {
        true
    }
}

/// Implements `JsonSchema` with a schema that is written out wherever it is used.
macro_rules! inline_schema {
    ($ty:ident, $schema:tt) => {
        impl schemars::JsonSchema for $ty {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($ty).into()
            }

            fn schema_id() -> std::borrow::Cow<'static, str> {
                concat!("schemacast::", stringify!($ty)).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!($schema)
            }
        }
    };
}
pub(crate) use inline_schema;

inline_schema!(Never, false);
inline_schema!(File, { "type": "string", "format": "binary" });
