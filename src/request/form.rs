//! The `name=value` pairs of a query or a form.

use super::datum::Datum;
use super::text;

/// How the items of a list are named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Lists {
    /// `ids=a&ids=b`
    #[default]
    Repeated,
    /// `ids[]=a&ids[]=b`, since Ruby's Rack keeps only the last value of a repeated name.
    Bracketed,
    /// `ids[0]=a&ids[1]=b`
    Numbered,
}

/// Adds a pair, or several, that are percent-encoded already.
pub(super) fn push_encoded(pairs: &mut String, encoded: &str) {
    if !pairs.is_empty() && !pairs.ends_with('&') {
        pairs.push('&');
    }
    pairs.push_str(encoded);
}

/// Shows `visit` the name and the text of each pair for a value.
///
/// `null` is left out, a list has a pair for each item, and what is nested is named as in `filter[year]`.
pub(super) fn nested(name: &str, value: &Datum, lists: Lists, visit: &mut dyn FnMut(&str, &str)) {
    if let Some(scalar) = value.scalar() {
        visit(name, scalar);
    }
    for (index, item) in value.items().iter().enumerate() {
        let name = match lists {
            _ if item.scalar().is_none() => format!("{name}[{index}]"),
            _ if name.ends_with("[]") => name.to_owned(),
            Lists::Repeated => name.to_owned(),
            Lists::Bracketed => format!("{name}[]"),
            Lists::Numbered => format!("{name}[{index}]"),
        };
        nested(&name, item, lists, visit);
    }
    for (key, member) in value.members() {
        nested(&format!("{name}[{key}]"), member, lists, visit);
    }
}

/// Adds the [`nested`] pairs for a value.
pub(super) fn push_nested(pairs: &mut String, name: &str, value: &Datum, lists: Lists) {
    nested(name, value, lists, &mut |name, scalar| {
        let mut name = text::encode(name).to_string();
        if lists == Lists::Bracketed {
            name = name.replace("%5B", "[").replace("%5D", "]");
        }
        push_encoded(pairs, &format!("{name}={}", text::encode(scalar)));
    });
}

/// Fails if a key at any depth has a bracket, which would move its value to another place.
pub(super) fn check_keys(value: &Datum) -> Result<(), String> {
    value.items().iter().try_for_each(check_keys)?;
    value.members().iter().try_for_each(|(key, member)| match key.contains(['[', ']']) {
        true => Err(format!("the key {key:?} cannot stand between brackets")),
        false => check_keys(member),
    })
}

/// The members of an object that is sent as a form.
pub(super) fn members(object: &Datum) -> Result<&[(String, Datum)], String> {
    let is_object = matches!(object, Datum::Object(_));
    is_object.then(|| object.members()).ok_or("only an object can be sent as a form".to_owned())
}

/// The members of an object as a URL-encoded form.
pub(super) fn body(object: &Datum, lists: Lists) -> Result<String, String> {
    let mut pairs = String::new();
    for (name, value) in members(object)? {
        push_nested(&mut pairs, name, value, lists);
    }
    Ok(pairs)
}
