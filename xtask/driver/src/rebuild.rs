//! Holding `new` and builders to the verdicts and values that reading gives.

use std::fmt::Display;

use serde_core::Serialize;
use serde_json::Value;

/// A value as JSON text, or why there is none.
type Written = Result<String, String>;

/// Builds a value like the one in a text. It asks before it sets each property.
type Build = fn(&str, &mut dyn FnMut(&str) -> bool) -> Written;

/// The ways to make one generated struct. `new` and `build` get only text that `read` accepts.
pub struct Rebuilder {
    /// The struct's name.
    pub name: &'static str,
    /// Its required properties, or the indices of its required items.
    pub required: &'static [&'static str],
    /// The optional properties that `new` and the builder may set unasked, which is right for one
    /// that has only one possible value.
    pub may_be_preset: &'static [&'static str],
    /// The discriminators' properties, to which the builder gives the value that picks this struct.
    pub tags: &'static [&'static str],
    /// Reads a value, and validates it.
    pub read: fn(&str) -> Written,
    /// Reads a value, and gives its required fields to `new`.
    pub new: fn(&str) -> Written,
    /// Reads a value, and gives its fields to the builder, if there is one.
    pub build: Option<Build>,
}

/// Writes what was read or built.
pub fn written<T: Serialize>(made: Result<T, impl Display>) -> Written {
    let value = made.map_err(|error| error.to_string())?;
    Ok(serde_json::to_string(&value).unwrap_or_else(|error| format!("unwritable: {error}")))
}

/// What came of rebuilding the parts of one document.
#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) calls: usize,
    pub(crate) fault: Option<String>,
}

impl Tally {
    /// Rebuilds each object and array in `value` as each struct that can read it.
    pub(crate) fn rebuild(&mut self, value: &Value, rebuilders: &[Rebuilder]) {
        match value {
            Value::Array(items) => items.iter().for_each(|it| self.rebuild(it, rebuilders)),
            Value::Object(entries) => entries.values().for_each(|it| self.rebuild(it, rebuilders)),
            _ => return,
        }
        let text = value.to_string();
        for it in rebuilders.iter().filter(|it| (it.read)(&text).is_ok()) {
            let required = only(value, &|key| it.required.contains(&key));
            self.expect(it, "new", &(it.new)(&text), required, value);

            let Some(build) = it.build else { continue };
            let mut settable = Vec::new();
            let whole = build(&text, &mut |key| {
                settable.push(key.to_owned());
                true
            });
            self.expect(it, "builder", &whole, value.clone(), value);
            for left_out in settable {
                let rest = only(value, &|key| key != left_out);
                self.expect(it, "builder", &build(&text, &mut |key| key != left_out), rest, value);
            }
        }
    }

    /// Requires that making a value from some `parts` of the `whole` went as reading them does.
    fn expect(
        &mut self,
        rebuilder: &Rebuilder,
        way: &str,
        made: &Written,
        mut parts: Value,
        whole: &Value,
    ) {
        self.calls += 1;
        let result = made.as_ref().ok().and_then(|text| serde_json::from_str::<Value>(text).ok());
        if let (Some(result), Some(parts)) = (result, parts.as_object_mut()) {
            for &key in rebuilder.may_be_preset.iter().chain(rebuilder.tags) {
                // A property that has another value in a valid document is no constant.
                let is_constant = |it: &&Value| whole.get(key).is_none_or(|own| is_same(own, it));
                let is_tag = rebuilder.tags.contains(&key);
                if let Some(preset) = result.get(key).filter(|it| is_tag || is_constant(it)) {
                    parts.entry(key).or_insert_with(|| preset.clone());
                }
            }
        }
        let (name, read) = (rebuilder.name, (rebuilder.read)(&parts.to_string()));
        if made.as_ref().ok() != read.as_ref().ok() && self.fault.is_none() {
            self.fault =
                Some(format!("`{name}::{way}` gave {made:?} for {parts}, but reading {read:?}"));
        }
    }
}

/// Equality that takes `1` and `1.0` for one value.
fn is_same(a: &Value, b: &Value) -> bool {
    a == b || a.is_number() && a.as_f64() == b.as_f64()
}

/// An object or array with only the chosen keys or indices.
fn only(value: &Value, is_chosen: &dyn Fn(&str) -> bool) -> Value {
    let mut value = value.clone();
    match &mut value {
        Value::Object(entries) => entries.retain(|key, _| is_chosen(key)),
        Value::Array(items) => {
            items.truncate((0..items.len()).take_while(|n| is_chosen(&n.to_string())).count());
        }
        _ => {}
    }
    value
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    /// A struct that requires `a`.
    const SOUND: Rebuilder = Rebuilder {
        name: "S",
        required: &["a"],
        may_be_preset: &[],
        tags: &[],
        read,
        new: |_| Ok(r#"{"a":1}"#.into()),
        build: Some(|text, include| read(&chosen(text, include))),
    };

    fn read(text: &str) -> Written {
        if text.starts_with(r#"{"a""#) { Ok(text.into()) } else { Err("no".into()) }
    }

    fn chosen(text: &str, include: &mut dyn FnMut(&str) -> bool) -> String {
        let mut entries: serde_json::Map<_, _> = serde_json::from_str(text).unwrap();
        entries.retain(|key, _| include(key));
        Value::Object(entries).to_string()
    }

    fn tally(rebuilder: Rebuilder) -> Tally {
        let mut tally = Tally::default();
        tally.rebuild(&json!([{ "a": 1, "b": 2 }]), &[rebuilder]);
        tally
    }

    #[test]
    fn a_sound_struct_passes() {
        let Tally { calls, fault } = tally(SOUND);
        assert_eq!((calls, fault), (4, None));
    }

    #[test]
    fn only_a_constant_may_be_set_unasked() {
        let fault = |may_be_preset, new| tally(Rebuilder { may_be_preset, new, ..SOUND }).fault;
        assert_eq!(fault(&["b"], |_| Ok(r#"{"a":1,"b":2}"#.into())), None);
        assert!(fault(&["b"], |_| Ok(r#"{"a":1,"b":3}"#.into())).is_some());
        assert!(fault(&[], |_| Ok(r#"{"a":1,"b":2}"#.into())).is_some());
    }

    #[test]
    fn a_wrong_value_or_verdict_fails() {
        for (faulty, start) in [
            (Rebuilder { new: |_| Ok(r#"{"a":2}"#.into()), ..SOUND }, "`S::new` gave Ok"),
            (Rebuilder { new: |_| Err("no".into()), ..SOUND }, "`S::new` gave Err"),
            (Rebuilder { build: Some(|text, _| (SOUND.new)(text)), ..SOUND }, "`S::builder`"),
            (Rebuilder { build: Some(|text, it| Ok(chosen(text, it))), ..SOUND }, "`S::builder`"),
        ] {
            assert!(tally(faulty).fault.unwrap().starts_with(start));
        }
    }
}
