//! A value on its way into a URL, a header, a form or a part.

use std::borrow::Cow;

use schemacast_runtime::{Foreign, Num, Serialized, View};
use serde_json::Value;

use super::File;

/// Like a `serde_json::Value`, but an object keeps its order, a number is text, and it can hold files.
#[derive(Debug)]
pub(super) enum Datum {
    Null,
    /// A number or a boolean, as JSON writes it.
    Literal(String),
    Text(String),
    File(File),
    List(Vec<Self>),
    Object(Vec<(String, Self)>),
}

impl Datum {
    /// The members of an object are in the schema's order if `keeps_order`, and else sorted.
    pub(super) fn new(value: View<'_>, keeps_order: bool) -> Result<Self, String> {
        let mut failure = None;
        let mut convert = |value| Self::new(value, keeps_order).map_err(|why| failure = Some(why));
        let datum = match value {
            View::Null => Self::Null,
            View::Bool(flag) => Self::Literal(flag.to_string()),
            View::Number(number) => Self::Literal(number_text(number)),
            View::String(text) => Self::Text(text.to_owned()),
            View::Array(array) => {
                let mut items = Vec::new();
                array.all(&mut |_, item| convert(item).map(|it| items.push(it)).is_ok());
                Self::List(items)
            }
            View::Object(object) => {
                let mut members = Vec::new();
                object.all(&mut |key, member| {
                    convert(member).map(|it| members.push((key.to_owned(), it))).is_ok()
                });
                if !keeps_order {
                    members.sort_by(|left, right| left.0.cmp(&right.0));
                }
                Self::Object(members)
            }
            View::Foreign(foreign) => return Self::of_foreign(foreign, keeps_order),
        };
        failure.map_or(Ok(datum), Err)
    }

    fn of_foreign(value: &dyn Foreign, keeps_order: bool) -> Result<Self, String> {
        if let Some(file) = File::viewed(value) {
            return Ok(Self::File(file));
        }
        match value.serialized().ok_or("the value cannot be written as JSON")? {
            Serialized::Large(integer) => Ok(Self::Literal(integer.to_string())),
            Serialized::Small(integer) => Ok(Self::Literal(integer.to_string())),
            other => Self::new(other.top_level(), keeps_order),
        }
    }

    pub(super) fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// The text of a string, number or boolean, or of a file that holds text.
    pub(super) fn scalar(&self) -> Option<&str> {
        match self {
            Self::Literal(text) | Self::Text(text) => Some(text),
            Self::File(file) => str::from_utf8(file.try_bytes().ok()?).ok(),
            Self::Null | Self::List(_) | Self::Object(_) => None,
        }
    }

    /// The items of a list. Any other value has none.
    pub(super) fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }

    /// The members of an object. Any other value has none.
    pub(super) fn members(&self) -> &[(String, Self)] {
        if let Self::Object(members) = self { members } else { &[] }
    }

    /// Fails if it holds a file that is not text, since only a part or a whole body can carry that.
    pub(super) fn check_is_text(&self) -> Result<(), String> {
        if let Self::File(file) = self
            && self.scalar().is_none()
        {
            file.try_bytes().map_err(|error| error.to_string())?;
            return Err("a file that is not UTF-8 text can only be a body or a part".to_owned());
        }
        let members = self.members().iter().map(|(_, member)| member);
        self.items().iter().chain(members).try_for_each(Self::check_is_text)
    }

    /// The value as JSON text.
    pub(super) fn json(&self) -> Cow<'_, str> {
        let quoted = |text: &str| Value::from(text).to_string();
        match self {
            Self::Null => "null".into(),
            Self::Literal(text) => text.into(),
            Self::Text(_) | Self::File(_) => quoted(self.scalar().unwrap_or_default()).into(),
            Self::List(items) => {
                format!("[{}]", Vec::from_iter(items.iter().map(Self::json)).join(",")).into()
            }
            Self::Object(members) => {
                let members = members.iter().map(|(key, it)| quoted(key) + ":" + &it.json());
                format!("{{{}}}", Vec::from_iter(members).join(",")).into()
            }
        }
    }
}

/// A whole number is written as an integer, since a server may parse it as one.
fn number_text(number: Num) -> String {
    match number {
        Num::Int(integer) => integer.to_string(),
        Num::UInt(integer) => integer.to_string(),
        Num::Float(0.0) => "0".to_owned(),
        Num::Float(whole) if whole.fract() == 0.0 => whole.to_string(),
        Num::Float(float) => Value::from(float).to_string(),
    }
}
