//! The keywords that do not decide validity. A mistake in one is never an error.

use super::Reader;
use crate::graph::{Notes, Sample};
use crate::load::{Data, Json};

impl Reader<'_, '_> {
    pub(crate) fn notes(&mut self) -> Notes {
        let examples = self.get("examples").into_iter().flat_map(|value| {
            value.items().chain((!value.is_array() && !value.is_object()).then_some(value))
        });
        let examples = examples.chain(self.get("example"));
        let is_hidden = self.is_only_reference();
        let format = self.get("format").filter(|_| !is_hidden).and_then(Json::as_str);
        let is_set = |name| self.get(name).and_then(Json::as_bool) == Some(true);
        let reason = self.get("deprecated").and_then(Json::as_str);
        let remarks = reason.map(|it| format!("Deprecated: {it}")).into_iter().collect();
        Notes {
            deprecated: is_set("deprecated") || reason.is_some(),
            read_only: is_set("readOnly"),
            write_only: is_set("writeOnly"),
            remarks,
            format: format.map(str::to_owned),
            title: self.prose("title"),
            description: self.prose("description"),
            default: self.get("default").and_then(|value| self.sample(value)).map(Box::new),
            examples: examples.filter_map(|value| self.sample(value)).collect(),
            rust_type: self.rust_type(),
            integer_width: self.integer_width(),
            lists_integer: self.lists_integer(),
            enum_values: self.enum_values(),
            ..Notes::default()
        }
    }

    fn lists_integer(&self) -> bool {
        let types = || self.get("type").into_iter().flat_map(Json::items).filter_map(Json::as_str);
        self.lowering.resolver.options.edition().keeps_integers()
            && ["integer", "number"].iter().all(|name| types().any(|it| it == *name))
    }

    pub(crate) fn prose(&mut self, name: &str) -> Option<String> {
        let value = self.get(name)?;
        let text = match value.data() {
            Data::String(text) => return Some(text.to_string()),
            Data::Number(number) => Some(number.to_string()),
            Data::Array => {
                value.items().map(Json::as_str).collect::<Option<Vec<_>>>().map(|it| it.join("\n"))
            }
            _ => None,
        };
        let outcome = if text.is_some() { "it is read as text" } else { "it is ignored" };
        self.warn_once(
            value,
            format!("`{name}` should be a string, not {}", value.kind()),
            outcome,
        );
        text
    }

    pub(crate) fn sample(&mut self, value: Json) -> Option<Sample> {
        let Some(json) = value.to_value() else {
            self.warn(value, "this holds a number that JSON cannot", "it is ignored");
            return None;
        };
        Some(Sample { value: json.into(), origin: self.lowering.origin(value) })
    }
}
