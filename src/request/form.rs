//! The `name=value` pairs of a query or a form.

use serde_json::Value;

use super::text;

/// How the items of a list are named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Lists {
    /// `ids=a&ids=b`
    #[default]
    Repeated,
    /// `ids[]=a&ids[]=b`, since Ruby's Rack keeps only the last value of a repeated name.
    Bracketed,
}

/// Adds a pair, or several, that are percent-encoded already.
pub(super) fn push_encoded(pairs: &mut String, encoded: &str) {
    if !pairs.is_empty() && !pairs.ends_with('&') {
        pairs.push('&');
    }
    pairs.push_str(encoded);
}

/// Adds the pairs for a value.
///
/// `null` is left out, a list has a pair for each item, and what is nested is named as in `filter[year]`.
pub(super) fn push_nested(pairs: &mut String, name: &str, value: &Value, lists: Lists) {
    if let Some(scalar) = text::of_scalar(value) {
        let mut name = text::encode(name).to_string();
        if lists == Lists::Bracketed {
            name = name.replace("%5B", "[").replace("%5D", "]");
        }
        push_encoded(pairs, &format!("{name}={}", text::encode(&scalar)));
    }
    for (index, item) in value.as_array().into_iter().flatten().enumerate() {
        if item.is_array() || item.is_object() {
            push_nested(pairs, &format!("{name}[{index}]"), item, lists);
        } else if lists == Lists::Bracketed && !name.ends_with("[]") {
            push_nested(pairs, &format!("{name}[]"), item, lists);
        } else {
            push_nested(pairs, name, item, lists);
        }
    }
    for (key, member) in value.as_object().into_iter().flatten() {
        push_nested(pairs, &format!("{name}[{key}]"), member, lists);
    }
}

/// The members of an object as a URL-encoded form.
pub(super) fn body(object: &Value, lists: Lists) -> Result<String, String> {
    let mut pairs = String::new();
    for (name, value) in object.as_object().ok_or("only an object can be sent as a form")? {
        push_nested(&mut pairs, name, value, lists);
    }
    Ok(pairs)
}
