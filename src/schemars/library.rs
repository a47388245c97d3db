//! The schemas of the library's types. Those of the format types come from their macro.

use schemars::{JsonSchema, Schema, SchemaGenerator};

use super::report::Name;
use crate::request::File;
use crate::{Error, Maybe, Never, Textual, Validated};

/// The methods of `JsonSchema` for a type that has the schema of another.
macro_rules! same_as {
    ($other:ty) => {
        fn inline_schema() -> bool {
            <$other>::inline_schema()
        }

        fn schema_name() -> Name {
            <$other>::schema_name()
        }

        fn schema_id() -> Name {
            <$other>::schema_id()
        }

        fn json_schema(generator: &mut SchemaGenerator) -> Schema {
            <$other>::json_schema(generator)
        }
    };
}

/// As an `Option`: in a struct it may be absent or `null`.
impl<T: JsonSchema> JsonSchema for Maybe<T> {
    same_as!(Option<T>);

    // The only way to keep schemars' derive from listing the field under `required`.
    fn _schemars_private_is_option() -> bool {
        true
    }
}

/// As `T`, which is how OpenAPI describes a query or a form.
impl<T: JsonSchema> JsonSchema for Textual<T> {
    same_as!(T);
}

/// As `T`, which is what a client should send.
impl<T: JsonSchema> JsonSchema for Validated<T> {
    same_as!(T);
}

#[cfg(feature = "indexmap")]
impl<K: JsonSchema, V: JsonSchema> JsonSchema for crate::OrderedMap<K, V> {
    same_as!(std::collections::BTreeMap<K, V>);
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
inline_schema!(Error, {
    "type": "array",
    "minItems": 1,
    "items": {
        "type": "object",
        "required": ["pointer", "keyword", "message"],
        "properties": {
            "pointer": { "type": "string", "description": "The JSON Pointer of the value." },
            "keyword": { "type": "string", "description": "The keyword that the value breaks." },
            "message": { "type": "string", "description": "What is wrong, in English." },
        },
    },
});
