//! The messages of violations. They quote only the start of a value, which may be huge.

use super::verdict::{Checker, Undecided};
use super::{INFERENCE_HINT, Violation};
use crate::view::{first_duplicate, first_duplicate_by};
use crate::{Const, Json, Kinds, Rule, View};

/// The start of `text`, with control characters and marks that reorder text escaped.
pub(super) fn shorten(text: &str, limit: usize) -> String {
    let mut short = String::new();
    for (count, letter) in text.chars().enumerate() {
        match letter {
            _ if count == limit => return short + "…",
            '"' | '\'' | '\\' => short.push(letter),
            _ => short.extend(letter.escape_debug()),
        }
    }
    short
}

/// The start of `text` in quotes, safe to show in a message.
pub fn excerpt(text: &str) -> String {
    format!("\"{}\"", shorten(text, 60))
}

pub(super) fn value(value: View<'_>) -> String {
    match value {
        View::Null => "null".to_owned(),
        View::Bool(value) => value.to_string(),
        View::Number(value) => value.to_string(),
        View::String(text) => excerpt(text),
        View::Array(_) => "the array".to_owned(),
        View::Object(_) => "the object".to_owned(),
        View::Foreign(_) => "the value".to_owned(),
    }
}

/// The violation of an object that lacks a required property.
pub fn missing_property(name: &str) -> Violation {
    Violation::new("required", format!("the required property {} is missing", excerpt(name)))
}

/// The violation of a property that its object may not have.
pub fn unknown_property(name: &str) -> Violation {
    Violation::new("additionalProperties", format!("the property {} is not allowed", excerpt(name)))
}

/// The violation of a name that an object has twice.
pub fn duplicate_property(name: &str) -> Violation {
    Violation::new("syntax", format!("the property {} appears twice", excerpt(name)))
}

/// The violation of a key in one of a struct's maps that belongs to a field or to another map.
pub fn misplaced_property(name: &str) -> Violation {
    let message = format!("the property {} does not belong in this map", excerpt(name));
    Violation::new("additionalProperties", message).within(name)
}

impl From<Undecided<'_>> for Violation {
    fn from(reason: Undecided<'_>) -> Self {
        match reason {
            Undecided::Depth => {
                Self::new("depth", "the value is nested too deeply to check".to_owned())
            }
            Undecided::Pattern(pattern) => {
                let source = shorten(pattern.source(), 200);
                let message = format!("a string takes too many steps to match against {source}");
                Self::new("pattern", message)
            }
        }
    }
}

pub(super) fn dependent(keyword: &str, trigger: &str, name: &str) -> Violation {
    let message = format!("the property {} is required with {}", excerpt(name), excerpt(trigger));
    Violation::new(keyword.to_owned(), message)
}

fn options(options: &[Const<'_>]) -> String {
    const SHOWN: usize = 10;
    let show = |option: &Const<'_>| match option.view().as_str() {
        Some(text) => excerpt(text),
        None => shorten(&option.view().to_value().to_string(), 60),
    };
    let shown = options.iter().take(SHOWN).map(show).collect::<Vec<_>>().join(", ");
    match options.len() {
        0 => "allowed".to_owned(),
        1 => shown,
        2..=SHOWN => format!("one of {shown}"),
        count => format!("one of {shown} or {} others", count - SHOWN),
    }
}

fn count(count: u64, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Says how `found` breaks a rule, where the cause is not in a subschema or a missing property.
pub(super) fn broken(checker: &mut Checker<'_, '_>, rule: &Rule<'_>, found: View<'_>) -> Violation {
    let characters = |n| count(n, "character", "characters");
    let items = |n| count(n, "item", "items");
    let properties = |n| count(n, "property", "properties");
    let (keyword, complaint) = match *rule {
        Rule::Type(Kinds::NONE) => ("false", "is not allowed: the schema allows nothing".into()),
        Rule::Type(kinds) => ("type", format!("is not {kinds}")),
        Rule::InferredType(kinds) => ("type", format!("is not {kinds} {INFERENCE_HINT}")),
        Rule::Enum(all) => ("enum", format!("is not {}", options(all))),
        Rule::Const(only) => ("const", format!("is not {}", options(&[only]))),
        Rule::Minimum(min) => ("minimum", format!("is less than {min}")),
        Rule::ExclusiveMinimum(min) => ("exclusiveMinimum", format!("is not more than {min}")),
        Rule::Maximum(max) => ("maximum", format!("is more than {max}")),
        Rule::ExclusiveMaximum(max) => ("exclusiveMaximum", format!("is not less than {max}")),
        Rule::MultipleOf(unit) => ("multipleOf", format!("is not a multiple of {unit}")),
        Rule::MinLength(min) => ("minLength", format!("is shorter than {}", characters(min))),
        Rule::MaxLength(max) => ("maxLength", format!("is longer than {}", characters(max))),
        Rule::Pattern(pattern) => {
            ("pattern", format!("does not match the pattern {}", shorten(pattern.source(), 200)))
        }
        Rule::Format(format) => ("format", format!("is not a valid {}", format.name())),
        Rule::MinItems(min) => ("minItems", format!("needs at least {}", items(min))),
        Rule::MaxItems(max) => ("maxItems", format!("may have at most {}", items(max))),
        Rule::MinProperties(min) => {
            ("minProperties", format!("needs at least {}", properties(min)))
        }
        Rule::MaxProperties(max) => {
            ("maxProperties", format!("may have at most {}", properties(max)))
        }
        Rule::UniqueItems => {
            let (first, second) = found.as_array().and_then(first_duplicate).unwrap_or_default();
            ("uniqueItems", format!("has equal items at {first} and {second}"))
        }
        Rule::UniqueKeys(keys) => {
            let pair = found.as_array().and_then(|it| first_duplicate_by(it, keys));
            let (first, second) = pair.unwrap_or_default();
            let names = Vec::from_iter(keys.iter().map(|(name, _)| excerpt(name))).join(" and ");
            ("uniqueItems", format!("has items with the same {names} at {first} and {second}"))
        }
        Rule::Contains { schema, min, max, .. } => {
            let what = "of the kind that it is to contain";
            let count = found.as_array().map_or(0, |it| checker.count_contained(schema, it));
            match (count < min, min) {
                (true, 1) => ("contains", format!("needs an item {what}")),
                (true, _) => ("minContains", format!("needs at least {} {what}", items(min))),
                _ => {
                    ("maxContains", format!("may have at most {} {what}", items(max.unwrap_or(0))))
                }
            }
        }
        Rule::Not(forbidden) => ("not", checker.prohibition(forbidden, found)),
        Rule::OneOf(branches) => ("oneOf", checker.ambiguity(branches, found)),
        // `Checker::causes` looks into these, and reports the rule inside that is broken.
        Rule::Required(_)
        | Rule::Dependency { .. }
        | Rule::Items(..)
        | Rule::UnevaluatedItems(_)
        | Rule::Properties(..)
        | Rule::PropertyNames(_)
        | Rule::UnevaluatedProperties(_)
        | Rule::AllOf(_)
        | Rule::AnyOf(_)
        | Rule::If(..) => ("schema", "is not valid".to_owned()),
    };
    Violation::new(keyword, format!("{} {complaint}", value(found)))
}
