//! How long the code of an expression is, without spaces and with each name written alone.
//!
//! It decides which defaults get an `impl` or a method, so both editions depend on these counts.

use schemacast_runtime::Num;
use serde_json::Value;

use crate::api::{Expression, Type};
use crate::name::Names;

pub(super) fn of(names: &Names, expression: &Expression) -> usize {
    let inner = |expression: &Expression| of(names, expression);
    let name_of = |ty: &Type| if let Type::Generated(id) = ty { names[*id].name.len() } else { 0 };
    match expression {
        Expression::Default => "Default::default()".len(),
        Expression::Unit => "()".len(),
        Expression::Bool(value) => value.to_string().len(),
        Expression::Integer(value) => value.to_string().len(),
        Expression::Float(value) => format!("{value:?}").len(),
        Expression::WholeNumber(value) => "Number::from(i64)".len() + value.to_string().len(),
        Expression::Number(value) => "rt::to_number()".len() + number(*value),
        Expression::String(text) => string(text) + ".to_owned()".len(),
        Expression::Formatted(format, text) => {
            format!("{format:?}::__valid()").len() + string(text)
        }
        Expression::Text(text) => "rt::Text::new()".len() + string(text),
        Expression::Json(value) => "rt::to_value(&)".len() + json(value),
        Expression::NewVec => "Vec::new()".len(),
        Expression::Vec(items) => "::std::vec!".len() + list(items.iter().map(inner)),
        Expression::Array(items) => list(items.iter().map(inner)),
        Expression::Map(entries) if entries.is_empty() => "BTreeMap::new()".len(),
        Expression::Map(entries) => {
            let pairs = entries.iter().map(|(key, value)| list([inner(key), inner(value)]));
            "BTreeMap::from()".len() + list(pairs)
        }
        Expression::None => "None".len(),
        Expression::Some(value) => "Some()".len() + inner(value),
        Expression::Absent => "Maybe::Absent".len(),
        Expression::Null => "Maybe::Null".len(),
        Expression::Present(value) => "Maybe::Value()".len() + inner(value),
        Expression::Boxed(value) => "Box::new()".len() + inner(value),
        Expression::Tuple(ty, items) => name_of(ty) + list(items.iter().map(inner)),
        Expression::Imported(ty, content) => name_of(ty) + "::__valid()".len() + inner(content),
        Expression::Struct { ty, fields, has_base } => {
            let fields = fields.iter().map(|(name, value)| name.len() + ":".len() + inner(value));
            name_of(ty) + list(fields.chain(has_base.then_some("..Default::default()".len())))
        }
        Expression::Variant { ty, name, content } => {
            let content = content.as_ref().map_or(0, |content| list([inner(content)]));
            name_of(ty) + "::".len() + name.len() + content
        }
    }
}

/// Parts of these lengths between brackets, with commas.
fn list(parts: impl IntoIterator<Item = usize>) -> usize {
    let with_commas: usize = parts.into_iter().map(|part| part + ",".len()).sum();
    "[]".len() + with_commas.saturating_sub(1)
}

fn string(text: &str) -> usize {
    let escaped = text.replace([' ', '\''], "").escape_default().count();
    "\"\"".len() + escaped + text.matches('\'').count()
}

fn number(number: Num) -> usize {
    match number {
        Num::Int(value) => format!("rt::Num::Int({value})").len(),
        Num::UInt(value) => format!("rt::Num::Int({value})").len(),
        Num::Float(value) => format!("rt::Num::Float({value:?})").len(),
    }
}

fn json(value: &Value) -> usize {
    let variant = match value {
        Value::Null => "Null".len(),
        Value::Bool(value) => format!("Bool({value})").len(),
        Value::Number(value) => "Number()".len() + number(value.into()),
        Value::String(text) => "String()".len() + string(text),
        Value::Array(items) => "Array(&)".len() + list(items.iter().map(json)),
        Value::Object(entries) => {
            let pairs = entries.iter().map(|(key, value)| list([string(key), json(value)]));
            "Object(&)".len() + list(pairs)
        }
    };
    "rt::Const::".len() + variant
}
