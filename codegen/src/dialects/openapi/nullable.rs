//! `nullable` and `x-nullable`, which add `null` to whatever the rest of their schema allows.

use schemacast_runtime::Kinds;
use serde_json::Value;

use super::slips::flag;
use super::{OpenApi, Version};
use crate::graph::{Keyword, NodeId, Place};
use crate::load::Json;
use crate::lower::{Lowering, Reader};
use crate::resolve::affects_validity;

/// Notes whether the schema is nullable. It takes effect in [`apply`].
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

/// Lets a schema take `null`.
pub(super) fn apply(lowering: &mut Lowering, node: NodeId) {
    let keywords = &lowering.graph[node].keywords;
    let has_type = keywords.iter().any(|it| matches!(it, Keyword::Type(_)));
    let needs_own_branch = |keyword: &Keyword| match keyword {
        Keyword::AnyOf(_) => false,
        // These stand in for a missing `type`.
        Keyword::Properties(_) | Keyword::Items(_) => !has_type,
        _ => !keyword.in_place().is_empty(),
    };
    if keywords.iter().any(needs_own_branch) {
        let inner = lowering.move_keywords(node);
        let tags = lowering.graph[node].notes.tags.clone();
        let width = lowering.graph[node].notes.integer_width;
        if !tags.is_empty() || width.is_some() {
            let notes = &mut lowering.graph[inner].notes;
            (notes.tags, notes.integer_width) = (tags, width);
        }
        lowering.graph[node].keywords.push(Keyword::AnyOf(vec![inner]));
    }
    let mut keywords = std::mem::take(&mut lowering.graph[node].keywords);
    for keyword in &mut keywords {
        match keyword {
            Keyword::Type(kinds) => *kinds = *kinds | Kinds::NULL,
            Keyword::Enum(values) if !values.contains(&Value::Null) => values.push(Value::Null),
            Keyword::Const(value) if !value.is_null() => {
                *keyword = Keyword::Enum(vec![value.take(), Value::Null]);
            }
            Keyword::AnyOf(branches) => {
                let null = vec![Keyword::Type(Kinds::NULL)];
                branches.push(lowering.implied_node(node, Place::Branch, null));
            }
            _ => {}
        }
    }
    lowering.graph[node].keywords = keywords;
}
