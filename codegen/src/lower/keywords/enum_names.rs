//! The extensions that name and describe the values of an `enum`, each a list in the same order.

use foldhash::HashSet;

use super::Reader;
use crate::graph::ValueNotes;
use crate::load::Json;

/// OpenAPI Generator's keyword, then NSwag's.
const NAMES: [&str; 2] = ["x-enum-varnames", "x-enumNames"];
const DESCRIPTIONS: [&str; 1] = ["x-enum-descriptions"];

impl Reader<'_, '_> {
    /// The notes on each distinct value of `enum`, or none if the schema has none.
    pub(super) fn enum_values(&mut self) -> Vec<ValueNotes> {
        let is_read = self.lowering.resolver.options.edition().has_named_constants();
        let Some(list) = self.get("enum").filter(|_| is_read) else { return Vec::new() };
        let count = list.items().count();
        let [names, descriptions] = [&NAMES[..], &DESCRIPTIONS].map(|it| self.texts(it, count));
        if names.is_empty() && descriptions.is_empty() {
            return Vec::new();
        }
        let text = |all: &[String], at: usize| all.get(at).filter(|it| !it.is_empty()).cloned();
        let mut seen = HashSet::default();
        let distinct = list.items().enumerate().filter(|(_, it)| seen.insert(it.fingerprint()));
        distinct
            .map(|(at, _)| ValueNotes {
                name: text(&names, at),
                description: text(&descriptions, at),
            })
            .collect()
    }

    /// The `count` strings of the first of these keywords that the schema has, or else none.
    fn texts(&mut self, keywords: &[&str], count: usize) -> Vec<String> {
        let found = keywords.iter().find_map(|name| Some((name, self.schema.get(name)?)));
        let Some((name, list)) = found else { return Vec::new() };
        match list.items().map(Json::as_str).collect::<Option<Vec<_>>>() {
            Some(texts) if list.is_array() && texts.len() == count => {
                texts.into_iter().map(|text| text.trim().to_owned()).collect()
            }
            _ => {
                let message = format!("`{name}` should list one string for each value of `enum`");
                self.warn(list, message, "it is ignored");
                Vec::new()
            }
        }
    }
}
