//! Deep and long documents. A test of time has no clock: its input would take for ever.

use schemacast::Checked;
use serde::de::value::{Error, MapDeserializer, SeqDeserializer};
use serde::de::{Deserializer, IntoDeserializer, Visitor};
use serde_json::{Value, json};

use crate::types::{self, Config, Linked, Overlap, Retried, Tagged};
use crate::{all_readings, assert_refused, config_with, readings};

const DEEP: usize = 100_000;
const TOO_DEEP: &str = "recursion limit exceeded";

/// So many arrays, or objects with the key `next`, inside one another. As a format, it has no limit.
#[derive(Clone, Copy)]
struct Nest {
    levels: usize,
    of_objects: bool,
}

impl Nest {
    fn text(self) -> String {
        let (open, last, close) =
            if self.of_objects { (r#"{"next":"#, "{}", "}") } else { ("[", "[]", "]") };
        [&open.repeat(self.levels - 1), last, &close.repeat(self.levels - 1)].concat()
    }

    fn value(self) -> Value {
        let wrap = |inner: Option<Value>| match self.of_objects {
            true => Value::from_iter(inner.map(|inner| ("next", inner))),
            false => Value::from_iter(inner),
        };
        (1..self.levels).fold(wrap(None), |inner, _| wrap(Some(inner)))
    }
}

impl<'de> Deserializer<'de> for Nest {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let inner = (self.levels > 1).then(|| Self { levels: self.levels - 1, ..self }).into_iter();
        if self.of_objects {
            visitor.visit_map(MapDeserializer::new(inner.map(|inner| ("next", inner))))
        } else {
            visitor.visit_seq(SeqDeserializer::new(inner))
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl IntoDeserializer<'_> for Nest {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

#[track_caller]
fn refuses_depth<T: Checked + std::fmt::Debug>(of_objects: bool) {
    let nest = Nest { levels: DEEP, of_objects };
    readings::<T>(&nest.text()).into_iter().for_each(|outcome| assert_refused(outcome, TOO_DEEP));
    assert_refused(T::deserialize(nest), TOO_DEEP);
    assert_refused(schemacast::from_value::<T>(nest.value()), TOO_DEEP);
}

#[test]
fn a_very_deep_document_is_an_error_for_every_kind_of_type() {
    refuses_depth::<Linked>(true);
    refuses_depth::<Overlap>(true);
    refuses_depth::<Tagged>(true);
    refuses_depth::<types::Loose>(true);
    refuses_depth::<types::Open>(true);
    refuses_depth::<types::Maps>(true);
    refuses_depth::<types::Lists>(false);
    refuses_depth::<types::Sets>(false);
    refuses_depth::<types::Tuples>(false);
    refuses_depth::<types::Closed>(false);
    for of_objects in [true, false] {
        refuses_depth::<types::Mixed>(of_objects);
        refuses_depth::<types::Checked>(of_objects);
    }
}

#[test]
fn the_limit_is_128_levels_and_a_refusal_does_not_lower_it() {
    let nest = |levels| Nest { levels, of_objects: true };
    for _ in 0..2 {
        assert_refused(<Linked as serde::Deserialize>::deserialize(nest(129)), TOO_DEEP);
        let linked: Linked = serde::Deserialize::deserialize(nest(128)).unwrap();
        linked.validate().unwrap();
        assert_eq!(serde_json::to_string(&linked).unwrap(), nest(128).text());
    }
    // serde_json stops one level earlier.
    assert!(readings::<Linked>(&nest(127).text()).iter().all(Result::is_ok));
}

/// 120 objects around `core`, each of which has `next` first and then these properties.
fn around(core: &str, properties: &str) -> String {
    (0..120).fold(core.to_owned(), |inner, _| format!(r#"{{"next": {inner}, {properties}}}"#))
}

#[track_caller]
fn judges<T: Checked>(text: &str, is_read: bool) {
    for outcome in all_readings::<T>(text) {
        assert_eq!(outcome.as_ref().err().is_none(), is_read, "{:?}", outcome.err());
        if let Ok(value) = outcome {
            value.validate().unwrap();
            let document: Value = serde_json::from_str(text).unwrap();
            assert_eq!(serde_json::to_value(value).unwrap(), document);
        }
    }
}

#[test]
fn nested_unions_are_not_exponential() {
    for end in [r#""end": 1"#, r#""end": -1.5"#] {
        judges::<Overlap>(&around(r#"{"end": 1}"#, end), true);
        judges::<Overlap>(&around(r#"{"end": -1}"#, end), false);
        judges::<Overlap>(&around("{}", end), false);
    }
    judges::<Tagged>(&around(r#"{"kind": "a"}"#, r#""kind": "b""#), true);
    judges::<Tagged>(&around(r#"{"kind": "c"}"#, r#""kind": "b""#), false);
    let both = r#""left": 1, "right": 2"#;
    judges::<Retried>(&around(r#"{"right": 1}"#, both), true);
    judges::<Retried>(&around(r#"{"left": 1e30, "right": 1e30}"#, both), false);
}

#[test]
fn an_ambiguous_pattern_does_not_backtrack() {
    let long = "a".repeat(1_000_000);
    assert!(schemacast::from_value::<Config>(config_with("code", json!(long))).is_ok());
    let error = schemacast::from_value::<Config>(config_with("code", json!(long + "!")));
    assert_refused(error, "does not match the pattern ^(a+)+$");
}

#[test]
fn a_string_that_a_back_reference_gives_up_on_is_refused_wherever_the_pattern_stands() {
    let (easy, hard) = ("aaa!", "a".repeat(20) + "!");
    let documents =
        |text: &str| [json!({"not": text}), json!({"either": text}), json!({text: "any"})];
    documents(easy)
        .iter()
        .for_each(|document| judges::<types::Echoes>(&document.to_string(), true));
    for document in documents(&hard).into_iter().chain([json!({"is": hard})]) {
        judges::<types::Echoes>(&document.to_string(), false);
        assert_refused(schemacast::from_value::<types::Echoes>(document), "too many steps");
    }
}
