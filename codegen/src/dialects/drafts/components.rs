//! The named schemas of an OpenAPI document, read to the letter as the draft that it builds on.
//! Only edition 1 reads them so.

use schemacast_runtime::Kinds;

use super::{Drafts, draft_named};
use crate::graph::Keyword;
use crate::load::Json;
use crate::lower::Reader;
use crate::resolve::{Detection, Draft, Rules};

/// The [`Rules::version`] in which OpenAPI 3.0's `nullable` is a keyword.
const WITH_NULLABLE: u8 = 1;

/// The version that an OpenAPI document states. YAML makes a number of an unquoted `3.0`.
pub(crate) fn stated_version(root: Json) -> Option<String> {
    root.get("openapi").or_else(|| root.get("swagger"))?.to_text()
}

/// The rules for the schemas of an OpenAPI document, if this is one.
pub(super) fn rules(root: Json) -> Option<Rules> {
    let version = stated_version(root)?;
    let mut parts = version.split('.');
    Some(match (parts.next()?, parts.next()) {
        ("2", _) => Rules::new::<Drafts>(Draft::V4, Detection::Declared),
        ("3", Some("0") | None) => {
            Rules::new::<Drafts>(Draft::V4, Detection::Declared).with_version(WITH_NULLABLE)
        }
        ("3", _) => {
            let named = root.get("jsonSchemaDialect").and_then(Json::as_str).and_then(draft_named);
            Rules::new::<Drafts>(named.unwrap_or(Draft::V2020), Detection::Declared)
        }
        _ => return None,
    })
}

/// If this is an OpenAPI document, its table of schemas, which it may lack.
pub(crate) fn component_tables(root: Json) -> Option<Vec<Json>> {
    rules(root)?;
    let table = root.get("components").and_then(|it| it.get("schemas")).or(root.get("definitions"));
    Some(table.into_iter().collect())
}

/// Adds `null` to the `type` that has been read, if the schema is `nullable`.
pub(super) fn read_nullable(reader: &mut Reader) {
    let is_set = |it: &Json| reader.rules.version == WITH_NULLABLE && it.as_bool() == Some(true);
    let is_nullable = reader.schema.get("nullable").filter(is_set).is_some();
    if is_nullable && let Some(Keyword::Type(kinds)) = reader.keywords.first_mut() {
        *kinds = *kinds | Kinds::NULL;
    }
}
