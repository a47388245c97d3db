//! What must be known of a schema before it is lowered: its outline, and what its parts say.

use schemacast_runtime::MediaType;

use super::Operations;
use super::object::{MAX_REFERENCES, Object};

/// Roughly what a schema describes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outline {
    /// There is no schema, or it says nothing of the value's type.
    Unknown,
    Binary,
    String,
    NumberOrBoolean,
    List,
    Object,
}

/// A question about a schema's own keywords, which [`Operations::any_part`] asks of all its parts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Test {
    HasOutline,
    Binary,
    /// It is binary, and may be a whole JSON document rather than a string in one.
    RawBytes,
    BinaryItems,
    /// It names a type other than `string` and `null`.
    NotText,
    Nullable,
    /// It allows no additional properties.
    Closed,
    DeclaresMembers,
    DeclaresFiles,
    DeclaresMediaTypes,
    /// As the schema of an event, it has a place for an error.
    DeclaresErrors,
    /// It is about values other than strings.
    SuggestsJson,
}

impl Operations<'_, '_> {
    /// The outline of the nearest part that has one.
    pub(super) fn outline(&mut self, schema: Option<&Object>) -> Outline {
        let Some(mut schema) = schema.cloned() else { return Outline::Unknown };
        if !self.any_part(&schema, Test::HasOutline) {
            return Outline::Unknown;
        }
        // Each operation may have a reference of its own to one large union.
        for _ in 0..MAX_REFERENCES {
            if let Some(outline) = own_outline(&schema) {
                return outline;
            } else if let Some(known) = self.cache.outlines.get(&schema.at) {
                return *known;
            }
            let parts = self.direct_parts(&schema);
            let mut outlined = parts.iter().filter(|part| self.any_part(part, Test::HasOutline));
            match (outlined.next(), outlined.next()) {
                (Some(only), None) => schema = only.clone(),
                _ => break,
            }
        }
        let parts = self.all_parts(vec![schema.clone()]);
        let outline = parts.iter().find_map(own_outline).unwrap_or(Outline::Unknown);
        self.cache.outlines.insert(schema.at, outline);
        outline
    }

    /// Whether a schema allows only `{}`.
    pub(super) fn is_empty_object(&mut self, schema: &Object) -> bool {
        self.any_part(schema, Test::Closed) && !self.any_part(schema, Test::DeclaresMembers)
    }

    pub(super) fn passes(&mut self, schema: &Object, test: Test) -> bool {
        match test {
            Test::HasOutline => own_outline(schema).is_some(),
            Test::Binary => is_binary(schema),
            Test::RawBytes => is_binary(schema) && !is_embedded_content(schema),
            Test::BinaryItems => {
                schema.get("items").is_some_and(|items| self.any_part(&items, Test::Binary))
            }
            Test::NotText => ["array", "boolean", "integer", "number", "object"]
                .iter()
                .any(|name| has_type(schema, name)),
            Test::Nullable => {
                has_type(schema, "null")
                    || ["nullable", "x-nullable"].iter().any(|key| schema.flag(key) == Some(true))
            }
            Test::Closed => schema.flag("additionalProperties") == Some(false),
            Test::DeclaresMembers => {
                schema.table("properties").chain(schema.table("patternProperties")).next().is_some()
            }
            Test::DeclaresErrors => super::events::declares_errors(schema),
            Test::SuggestsJson => super::events::suggests_json(schema),
            Test::DeclaresFiles => self.declares_files(schema),
            Test::DeclaresMediaTypes => !self.declared_media_types(schema).is_empty(),
        }
    }
}

/// The outline that a schema's own keywords give it.
fn own_outline(schema: &Object) -> Option<Outline> {
    let has = |key| schema.get(key).is_some();
    if is_binary(schema) {
        Some(Outline::Binary)
    } else if has_type(schema, "object") || has("properties") || has("additionalProperties") {
        Some(Outline::Object)
    } else if has_type(schema, "array") || has("items") {
        Some(Outline::List)
    } else if has_type(schema, "string") {
        Some(Outline::String)
    } else {
        schema.text("type").filter(|name| *name != "null").map(|_| Outline::NumberOrBoolean)
    }
}

fn has_type(schema: &Object, name: &str) -> bool {
    schema.text("type") == Some(name) || schema.texts("type").any(|it| it == name)
}

/// Whether a schema stands for raw bytes, in the words of any version.
pub(super) fn is_binary(schema: &Object) -> bool {
    let is_untyped = schema.get("type").is_none();
    let names_bytes = schema.text("contentEncoding").is_none()
        && schema.text("contentMediaType").is_some_and(|name| is_untyped || !is_textual(name));
    let is_marked = names_bytes || says_binary(schema);
    has_type(schema, "file") || is_marked && (is_untyped || has_type(schema, "string"))
}

fn says_binary(schema: &Object) -> bool {
    schema.text("contentEncoding") == Some("binary")
        || matches!(schema.text("format"), Some("binary" | "file"))
}

/// This chooses between `String` and `File`, so the edition fixes it to the letter. [`MediaType`]
/// would judge `application/x-ndjson` and `application/json; v=1` the other way.
fn is_textual(media_type: &str) -> bool {
    media_type.starts_with("text/") || media_type.ends_with("json")
}

/// Whether a schema only says what a string holds, as `contentMediaType: application/jwt` does.
fn is_embedded_content(schema: &Object) -> bool {
    let is_string = |name| has_type(schema, "string") || !MediaType::new(name).is_json();
    schema.text("contentMediaType").is_some_and(is_string) && !says_binary(schema)
}
