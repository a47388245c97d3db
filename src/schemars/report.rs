//! Puts together the schema that a generated type reports.

use std::borrow::Cow;
use std::marker::PhantomData;

pub use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde_core::Deserialize;
use serde_json::Value;

/// The name or id of a schema.
pub type Name = Cow<'static, str>;

/// Gives a reference to a type's schema, or that schema, as the generator's settings say.
type Subschema = fn(&mut SchemaGenerator) -> Schema;

/// What a place keeps when the schema of a type goes there.
const ANNOTATIONS: [&str; 8] = [
    "title",
    "description",
    "format",
    "default",
    "examples",
    "deprecated",
    "readOnly",
    "writeOnly",
];

/// Tells whether a type of the user's has a schema: an inherent constant goes before a trait's.
pub struct UserType<T>(PhantomData<T>);

impl<T: JsonSchema> UserType<T> {
    /// The type's own schema.
    pub const SCHEMA: Option<Subschema> = Some(SchemaGenerator::subschema_for::<T>);
}

/// The answer of [`UserType`] for all other types.
pub trait NoSchema {
    /// None, so the schema that the type stands for is reported.
    const SCHEMA: Option<Subschema> = None;
}

impl<T> NoSchema for UserType<T> {}

/// Reads `json`, and fills in the schemas of the user's types and of generated ones, each at its
/// JSON Pointer.
///
/// # Panics
///
/// If `json` is no schema, which is never so in code that the generator wrote.
pub fn assemble(
    generator: &mut SchemaGenerator,
    json: &str,
    replaced: &[(&str, Option<Subschema>)],
    links: &[(&str, Subschema)],
) -> Schema {
    let mut schema = parse(json);
    let replaced = Vec::from_iter(replaced.iter().filter_map(|(at, it)| Some((*at, (*it)?))));
    let is_replaced = |pointer: &str| {
        let mut rests = replaced.iter().filter_map(|(outer, _)| pointer.strip_prefix(outer));
        rests.any(|rest| rest.is_empty() || rest.starts_with('/'))
    };
    for (pointer, subschema) in replaced.iter().chain(links.iter().filter(|it| !is_replaced(it.0)))
    {
        if let Some(place) = schema.pointer_mut(pointer) {
            fill(place, subschema(generator));
        }
    }
    // Clients of MCP look for `properties` in the schema of any object.
    if let Value::Object(keywords) = &mut schema
        && keywords.get("type").is_some_and(|it| it == "object")
    {
        keywords.entry("properties").or_insert_with(|| serde_json::Map::new().into());
    }
    schema.try_into().expect("generated code holds a schema")
}

fn parse(json: &str) -> Value {
    let mut reader = serde_json::Deserializer::from_str(json);
    // The generator bounds the depth, but a default may be as deep as any document.
    reader.disable_recursion_limit();
    Value::deserialize(&mut reader).expect("generated code holds JSON")
}

fn fill(place: &mut Value, mut schema: Schema) {
    if let Value::Object(keywords) = place.take() {
        for (keyword, value) in keywords.into_iter().filter(|it| ANNOTATIONS.contains(&&*it.0)) {
            schema.insert(keyword, value);
        }
    }
    *place = schema.to_value();
}
