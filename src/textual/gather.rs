//! Takes all that a format holds, with its text as it was written.

use std::collections::HashMap;
use std::fmt;

use schemacast_runtime::{Json, Kinds, Num};
use serde_core::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::input::{Input, Properties};
use super::source::Source;
use crate::codec::{
    ARBITRARY_PRECISION, Depth, NUMBER_KEY, is_serde_buffer, read_number_text, visit_wide_integers,
};

/// Gathers the input for a type that wants these `kinds`.
pub(super) fn whole<'de, D: Deserializer<'de>>(
    format: D,
    source: Source,
    kinds: Kinds,
) -> Result<Input, D::Error> {
    let gather = Gather(source);
    if kinds.meets(Kinds::OBJECT)
        && (source != Source::Other || kinds - Kinds::NULL == Kinds::OBJECT)
    {
        format.deserialize_map(gather)
    } else if kinds.meets(Kinds::ARRAY) && source == Source::Csv {
        format.deserialize_seq(gather)
    } else {
        gather.deserialize(format)
    }
}

#[derive(Clone, Copy)]
struct Gather(Source);

impl<'de> DeserializeSeed<'de> for Gather {
    type Value = Input;

    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<Input, D::Error> {
        if is_serde_buffer::<D>() {
            return format.deserialize_any(self);
        }
        match self.0 {
            // As an `Option`, a cell may also be missing from a short row.
            Source::Csv => {
                let cell: Option<String> = serde_core::Deserialize::deserialize(format)?;
                Ok(Input::Text(cell.unwrap_or_default()))
            }
            Source::Qs => format.deserialize_map(self).map(unwrap_text),
            Source::Envy | Source::Config | Source::Other => format.deserialize_any(self),
        }
    }
}

/// Asked for a map, serde_qs gives `{}` for an empty value and `{"": text}` for any other text.
fn unwrap_text(input: Input) -> Input {
    let Input::Object(Properties(mut all)) = input else { return input };
    match &all[..] {
        [] => Input::Text(String::new()),
        [(key, _)] if key.is_empty() => all.remove(0).1,
        _ => Input::Object(Properties(all)),
    }
}

impl<'de> Visitor<'de> for Gather {
    type Value = Input;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("text, or a list or map of it")
    }

    fn visit_unit<E>(self) -> Result<Input, E> {
        Ok(Input::Null)
    }

    fn visit_none<E>(self) -> Result<Input, E> {
        Ok(Input::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, format: D) -> Result<Input, D::Error> {
        self.deserialize(format)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Input, E> {
        Ok(Input::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Input, E> {
        Ok(Input::Number(Num::Int(value)))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Input, E> {
        Ok(Input::Number(Num::UInt(value)))
    }

    visit_wide_integers!();

    fn visit_f64<E>(self, value: f64) -> Result<Input, E> {
        Ok(Input::Number(Num::Float(value)))
    }

    fn visit_str<E>(self, text: &str) -> Result<Input, E> {
        Ok(Input::Text(text.to_owned()))
    }

    fn visit_string<E: Error>(self, text: String) -> Result<Input, E> {
        Ok(Input::Text(text))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut format: A) -> Result<Input, A::Error> {
        let _depth = Depth::enter()?;
        let mut items = Vec::new();
        while let Some(item) = format.next_element_seed(self)? {
            items.push(item);
        }
        Ok(Input::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut format: A) -> Result<Input, A::Error> {
        let _depth = Depth::enter()?;
        let mut entries = Vec::new();
        while let Some(key) = format.next_key::<String>()? {
            if ARBITRARY_PRECISION && entries.is_empty() && key == NUMBER_KEY {
                return Ok(Input::Number(read_number_text(&mut format)?.0));
            }
            // This may be the text that `unwrap_text` expects, which must not be wrapped again.
            let is_text = self.0 == Source::Qs && key.is_empty();
            let seed = if is_text { Self(Source::Other) } else { self };
            entries.push((key, format.next_value_seed(seed)?));
        }
        Ok(Input::Object(group(entries, self.0)))
    }
}

/// Makes a list of the values of each repeated key.
fn group(entries: Vec<(String, Input)>, source: Source) -> Properties {
    let mut positions = HashMap::with_capacity(entries.len());
    let first_positions: Vec<usize> = (entries.iter())
        .map(|(key, _)| {
            let next = positions.len();
            *positions.entry(key.as_str()).or_insert(next)
        })
        .collect();
    let mut all: Vec<(String, Input)> = Vec::with_capacity(positions.len());
    for ((key, value), at) in entries.into_iter().zip(first_positions) {
        match all.get_mut(at) {
            None => all.push((key, value)),
            // `http_proxy` and `HTTP_PROXY` are often both set, and envy gives them one name.
            Some((_, first)) if source == Source::Envy && first.view() == value.view() => {}
            Some((_, Input::List(items))) => items.push(value),
            Some((_, first)) => {
                *first = Input::List(vec![std::mem::replace(first, Input::Null), value]);
            }
        }
    }
    Properties(all)
}
