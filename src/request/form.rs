//! The `name=value` pairs of a query or a form.

use serde_json::Value;

use super::text;

/// Adds a pair, or several, that are percent-encoded already.
pub(super) fn push_encoded(pairs: &mut String, encoded: &str) {
    if !pairs.is_empty() && !pairs.ends_with('&') {
        pairs.push('&');
    }
    pairs.push_str(encoded);
}

/// Adds the pairs for a value.
///
/// `null` is left out, a list repeats its name, and what is nested is named as in `filter[year]`.
pub(super) fn push_nested(pairs: &mut String, name: &str, value: &Value) {
    if let Some(scalar) = text::of_scalar(value) {
        push_encoded(pairs, &format!("{}={}", text::encode(name), text::encode(&scalar)));
    }
    for (index, item) in value.as_array().into_iter().flatten().enumerate() {
        if item.is_array() || item.is_object() {
            push_nested(pairs, &format!("{name}[{index}]"), item);
        } else {
            push_nested(pairs, name, item);
        }
    }
    for (key, member) in value.as_object().into_iter().flatten() {
        push_nested(pairs, &format!("{name}[{key}]"), member);
    }
}

/// The members of an object as a URL-encoded form.
pub(super) fn body(object: &Value) -> Result<String, String> {
    let mut pairs = String::new();
    for (name, value) in object.as_object().ok_or("only an object can be sent as a form")? {
        push_nested(&mut pairs, name, value);
    }
    Ok(pairs)
}
