//! The values that one text can stand for.

use schemacast_runtime::{Json, Kinds, Num};

use super::guide::Guide;
use super::input::Input;
use super::source::Source;

impl Guide<'_> {
    /// What a scalar can be among the `wanted` types, the most likely first.
    ///
    /// A number or boolean comes before a string only if it would be written as the same text, so
    /// `7` is a number and `007` a string where both are wanted.
    pub(super) fn readings(&self, input: &Input, wanted: Kinds) -> Vec<Input> {
        let is_wanted = |value: &Input| {
            wanted.meets(if let Input::Number(_) = value {
                Kinds::NUMBER
            } else {
                value.view().kind()
            })
        };
        let Input::Text(text) = input else {
            return Vec::from_iter(Some(input.clone()).filter(is_wanted));
        };
        let parsed = [
            number(text).map(Input::Number),
            boolean(text, self.source).map(Input::Bool),
            (text == "null").then_some(Input::Null),
            Some(input.clone()),
        ];
        let mut readings: Vec<_> = parsed.into_iter().flatten().filter(is_wanted).collect();
        readings.sort_by_key(|value| match value {
            Input::Text(_) => 1,
            Input::Bool(_) | Input::Number(_) if is_written_as(value, text) => 0,
            Input::Null | Input::Bool(_) | Input::Number(_) | Input::List(_) | Input::Object(_) => {
                2
            }
        });
        readings
    }
}

fn is_written_as(value: &Input, text: &str) -> bool {
    serde_json::to_string(&value.view().to_value()).is_ok_and(|written| written == text)
}

/// A decimal number, perhaps with a sign or leading zeros.
fn number(text: &str) -> Option<Num> {
    let float = || text.parse().ok().filter(|it: &f64| it.is_finite()).map(Num::Float);
    text.parse().map(Num::UInt).or_else(|_| text.parse().map(Num::Int)).ok().or_else(float)
}

/// `true` or `false` in any case, a ticked checkbox, or one of config's words.
fn boolean(text: &str, source: Source) -> Option<bool> {
    let is_one_of = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    let is_config = source == Source::Config;
    if is_one_of(&["true", "on"]) || is_config && is_one_of(&["1", "yes"]) {
        Some(true)
    } else if is_one_of(&["false", "off"]) || is_config && is_one_of(&["0", "no"]) {
        Some(false)
    } else {
        None
    }
}
