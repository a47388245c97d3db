//! `nullable` and `x-nullable`, which add `null` to whatever the rest of their schema allows.

use super::slips::flag;
use super::{OpenApi, Version};
use crate::load::Json;
use crate::lower::Reader;
use crate::resolve::affects_validity;

/// Notes whether the schema is nullable. It takes effect once references are connected.
pub(super) fn read(api: &OpenApi, reader: &mut Reader) {
    if let Some(value) = reader.schema.get("nullable") {
        if value.as_bool().is_none() {
            let outcome = if flag(value).is_some() { "remove the quotes" } else { "it is ignored" };
            let message = format!("`nullable` should be a boolean, not {}", value.kind());
            reader.warn(value, message, outcome);
        } else if Version::of(reader.rules) >= Version::V3_1 && flag(value) == Some(true) {
            let message = "OpenAPI 3.1 has no `nullable`; reading it as 3.0 does";
            reader.warn(value, message, "add `\"null\"` to the `type`, or as a branch of `anyOf`");
        }
    }
    let mut parts = reader.get("allOf").into_iter().flat_map(Json::items);
    if is_set(reader.schema) || parts.any(says_only_nullable) {
        api.found.borrow_mut().nullable.insert(reader.node);
    }
}

fn is_set(schema: Json) -> bool {
    ["nullable", "x-nullable"].iter().any(|it| schema.get(it).and_then(flag) == Some(true))
}

/// Whether a part of `allOf` is there to make the whole nullable. The letter wants a `type` in it.
fn says_only_nullable(part: Json) -> bool {
    let demands = |name: &str| name == "$ref" || name != "type" && affects_validity(name);
    is_set(part) && !part.members().any(|(name, _)| demands(name))
}
