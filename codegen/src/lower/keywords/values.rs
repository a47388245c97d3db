//! Reads a keyword's value as the type that it must have, or reports that it has another.

use foldhash::HashSet;
use schemacast_runtime::Num;
use serde_json::Value;

use super::Reader;
use crate::diagnostic::{Origin, quoted};
use crate::graph::{NodeId, PatternId};
use crate::load::Json;
use crate::lower::Lowering;
use crate::resolve::can_be_schema;

impl<'a> Reader<'a, '_> {
    /// Reports that `value` is not `wanted`, of which `example` is one.
    pub(crate) fn mismatch(&mut self, value: Json, wanted: &str, example: &str) {
        let subject = match (value.key(), value.parent().and_then(Json::key)) {
            (Some(key), _) => quoted(key),
            (None, Some(key)) => format!("an item of {}", quoted(key)),
            (None, None) => "this".to_owned(),
        };
        let found = value.as_number().map_or(value.kind().to_owned(), |it| it.to_string());
        let help = match value.as_str() {
            Some("yes" | "no" | "on" | "off") if example == "true" || example == "{}" => {
                "YAML 1.2 has only `true` and `false` for booleans".to_owned()
            }
            Some(text)
                if example.parse::<f64>().is_ok() && text.parse().is_ok_and(f64::is_finite) =>
            {
                "remove the quotes".to_owned()
            }
            _ => format!("write a value such as `{example}`"),
        };
        self.error(value, format!("{subject} must be {wanted}, not {found}"), help);
    }

    fn expect<T>(
        &mut self,
        found: Option<T>,
        value: Json,
        wanted: &str,
        example: &str,
    ) -> Option<T> {
        if found.is_none() {
            self.mismatch(value, wanted, example);
        }
        found
    }

    pub(crate) fn not_a_schema(&mut self, value: Json) {
        match (value.parent(), value.as_str()) {
            (None, _) => {
                let message = format!("the file holds {}, not a schema", value.kind());
                self.error(
                    value,
                    message,
                    "a schema is an object such as `{\"type\": \"string\"}`",
                );
            }
            (
                _,
                Some(name @ ("string" | "number" | "integer" | "boolean" | "object" | "array")),
            ) => {
                self.mismatch(value, "a schema", &format!("{{\"type\": \"{name}\"}}"));
            }
            _ => self.mismatch(value, "a schema", "{}"),
        }
    }

    pub(crate) fn boolean(&mut self, value: Json) -> Option<bool> {
        let flag = value.as_bool().or_else(|| self.unquoted(value)?.as_bool());
        self.expect(flag, value, "a boolean", "true")
    }

    /// The number or boolean in a string, if the dialect forgives the quotes.
    fn unquoted(&mut self, value: Json) -> Option<Value> {
        let text = value.as_str().filter(|_| self.overrides.reads_quoted_values())?;
        let inner: Value = serde_json::from_str(text).ok()?;
        (inner.is_number() || inner.is_boolean()).then(|| {
            self.warn(value, "this value is in quotes; reading it without them", "remove them");
            inner
        })
    }

    fn any_number(&mut self, value: Json) -> Option<Num> {
        value.as_number().or_else(|| self.unquoted(value)?.as_number().map(Num::from))
    }

    pub(crate) fn string(&mut self, value: Json<'a>) -> Option<&'a str> {
        self.expect(value.as_str(), value, "a string", "\"text\"")
    }

    pub(crate) fn number(&mut self, value: Json) -> Option<Num> {
        let finite = self.any_number(value).filter(|number| number.to_f64().is_finite());
        Some(match self.expect(finite, value, "a number", "10")? {
            // `100.0` and `1e2` give the code that `100` does.
            Num::Float(it) if it.fract() == 0.0 && it.abs() < 1e15 => Num::Int(it as i64),
            number => number,
        })
    }

    /// A keyword that counts things. One beyond 64 bits is as good as the greatest within them.
    pub(crate) fn count(&mut self, name: &str) -> Option<u64> {
        let value = self.get(name)?;
        let count = self.any_number(value).and_then(|number| match number {
            Num::Int(int) => u64::try_from(int).ok(),
            Num::UInt(int) => Some(int),
            Num::Float(float) => (float >= 0.0 && float.fract() == 0.0).then_some(float as u64),
        });
        self.expect(count, value, "a whole number that is not negative", "1")
    }

    pub(crate) fn json(&mut self, value: Json) -> Option<Value> {
        let json = value.to_value();
        if json.is_none() {
            let help = "a number must be finite, and within the range of a 64-bit float";
            self.error(value, "this holds a number that JSON cannot", help);
        }
        json
    }

    /// An array of property names, each kept once.
    pub(crate) fn names(&mut self, value: Json<'a>) -> Vec<String> {
        if !value.is_array() {
            self.mismatch(value, "an array of property names", "[\"name\"]");
        }
        let mut seen = HashSet::default();
        let names = value.items().filter_map(|item| {
            // YAML reads an unquoted `200` as a number here, but as a name where it is a key.
            match item.as_number().filter(|number| !matches!(number, Num::Float(_))) {
                Some(number) => {
                    self.warn(item, format!("reading the number {number} as a name"), "quote it");
                    Some(number.to_string())
                }
                None => self.string(item).map(str::to_owned),
            }
        });
        names.filter(|name| seen.insert(name.clone())).collect()
    }

    /// The members of a keyword whose value is an object.
    pub(crate) fn table(&mut self, name: &str) -> Vec<(&'a str, Json<'a>)> {
        let Some(value) = self.get(name) else { return Vec::new() };
        if !value.is_object() {
            self.mismatch(value, "an object", "{}");
        }
        self.overrides.table(name).unwrap_or_else(|| value.members().collect())
    }

    pub(crate) fn subschema(&mut self, value: Json) -> Option<NodeId> {
        if !can_be_schema(value) {
            self.not_a_schema(value);
            return None;
        }
        let own = self.overrides.subschema(value);
        Some(own.unwrap_or_else(|| self.lowering.node(self.location(value))))
    }

    /// A keyword whose value is a schema.
    pub(crate) fn schema_of(&mut self, name: &str) -> Option<NodeId> {
        self.subschema(self.get(name)?)
    }

    pub(crate) fn subschemas(&mut self, value: Json) -> Vec<NodeId> {
        if !value.is_array() {
            self.mismatch(value, "an array of schemas", "[{}]");
        }
        value.items().filter_map(|item| self.subschema(item)).collect()
    }

    pub(crate) fn pattern(&mut self, source: &str, at: impl Fn() -> Origin) -> Option<PatternId> {
        let Lowering { patterns, graph, resolver, .. } = &mut *self.lowering;
        patterns.intern(source, !self.overrides.has_other_pattern_syntax(), at, graph, resolver)
    }
}
