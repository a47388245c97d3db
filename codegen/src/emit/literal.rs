//! JSON values as Rust literals.

use schemacast_runtime::{Kinds, Num};
use serde_json::Value;

/// A string literal in ASCII, so that no character can reorder or hide the code around it.
pub(super) fn string(text: &str) -> String {
    let mut literal = String::with_capacity(text.len() + 2) + "\"";
    for c in text.chars() {
        match c {
            ' '..='~' if c != '"' && c != '\\' => literal.push(c),
            _ => literal.extend(c.escape_default()),
        }
    }
    literal + "\""
}

pub(super) fn joined<T>(
    items: impl IntoIterator<Item = T>,
    write: impl FnMut(T) -> String,
) -> String {
    items.into_iter().map(write).reduce(|all, next| all + ", " + &next).unwrap_or_default()
}

pub(super) fn num(number: Num) -> String {
    match number {
        Num::Int(int) => format!("rt::Num::Int({int})"),
        Num::UInt(int) => match i64::try_from(int) {
            Ok(int) => num(Num::Int(int)),
            Err(_) => format!("rt::Num::UInt({int})"),
        },
        Num::Float(float) => format!("rt::Num::Float({float:?})"),
    }
}

pub(super) fn constant(value: &Value) -> String {
    match value {
        Value::Null => "rt::Const::Null".to_owned(),
        Value::Bool(value) => format!("rt::Const::Bool({value})"),
        Value::Number(number) => format!("rt::Const::Number({})", num(number.into())),
        Value::String(text) => format!("rt::Const::String({})", string(text)),
        Value::Array(items) => format!("rt::Const::Array(&[{}])", joined(items, constant)),
        Value::Object(entries) => {
            let entries = joined(sorted(entries), |(key, value)| {
                format!("({}, {})", string(key), constant(value))
            });
            format!("rt::Const::Object(&[{entries}])")
        }
    }
}

/// In one order, whether or not another crate turns on serde_json's `preserve_order`.
pub(super) fn sorted(entries: &serde_json::Map<String, Value>) -> Vec<(&String, &Value)> {
    let mut entries: Vec<_> = entries.iter().collect();
    entries.sort_unstable_by_key(|(key, _)| *key);
    entries
}

/// JSON text that does not depend on serde_json's features.
pub(super) fn json(value: &Value) -> String {
    match value {
        Value::Number(number) => Num::from(number).to_string(),
        Value::Array(items) => format!("[{}]", joined(items, json)),
        Value::Object(entries) => {
            let entry = |(key, value): (&String, _)| {
                format!("{}: {}", Value::from(key.as_str()), json(value))
            };
            format!("{{{}}}", joined(sorted(entries), entry))
        }
        _ => value.to_string(),
    }
}

/// The constants of `Kinds` that make up a set.
pub(super) fn kinds(mut kinds: Kinds) -> Vec<&'static str> {
    const NAMES: [(Kinds, &str); 11] = [
        (Kinds::ANY, "ANY"),
        (Kinds::NULL, "NULL"),
        (Kinds::BOOLEAN, "BOOLEAN"),
        (Kinds::NUMBER, "NUMBER"),
        (Kinds::INTEGER, "INTEGER"),
        (Kinds::PLAIN_INTEGER, "PLAIN_INTEGER"),
        (Kinds::WHOLE_FLOAT, "WHOLE_FLOAT"),
        (Kinds::FRACTION, "FRACTION"),
        (Kinds::STRING, "STRING"),
        (Kinds::ARRAY, "ARRAY"),
        (Kinds::OBJECT, "OBJECT"),
    ];
    let mut names = Vec::new();
    for (kind, name) in NAMES {
        if kinds.contains(kind) {
            kinds = kinds - kind;
            names.push(name);
        }
    }
    if names.is_empty() { vec!["NONE"] } else { names }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_string_is_escaped_to_ascii() {
        assert_eq!(super::string("\\'\"\u{202e}\n"), r#""\\'\"\u{202e}\n""#);
    }
}
