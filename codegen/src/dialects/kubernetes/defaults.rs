//! The defaults that the API server fills in before it validates.

use super::keywords::present;
use crate::load::Json;

/// The default of the property `name` of an object.
pub(super) fn of<'a>(object: Json<'a>, name: &str) -> Option<Json<'a>> {
    present(property(object, name)?, "default")
}

/// Whether a default meets the demand of `schema` for the property `name`. One from outside a
/// branch may break the branch's own rules for the property, and so does not count if there are any.
pub(super) fn fills_in(schema: Json, name: &str) -> bool {
    let declaring = if property(schema, name).is_some() { Some(schema) } else { described(schema) };
    declaring.and_then(|object| of(object, name)).is_some()
}

/// The schema that has the type and defaults of the values that `schema` is about. That is itself,
/// unless it is inside `allOf`, `anyOf`, `oneOf` or `not`, which only add rules.
fn described(schema: Json<'_>) -> Option<Json<'_>> {
    let Some(parent) = schema.parent() else { return Some(schema) };
    let outer = || described(parent.parent()?);
    match (parent.key(), schema.key()) {
        (Some("allOf" | "anyOf" | "oneOf"), _) if parent.is_array() => outer(),
        (Some("properties"), Some(name)) if is_table(parent) => property(outer()?, name),
        (_, Some("not")) => described(parent),
        (_, Some(keyword @ ("items" | "additionalProperties"))) => described(parent)?.get(keyword),
        _ => Some(schema),
    }
}

/// Whether the value of a key `properties` is that keyword's, and not a property of that name.
fn is_table(value: Json) -> bool {
    value.ancestors().take_while(|around| around.key() == Some("properties")).count() % 2 == 1
}

fn property<'a>(object: Json<'a>, name: &str) -> Option<Json<'a>> {
    object.get("properties")?.get(name)
}
