//! The attributes of a Kruse schema that do not decide validity.

use super::{Attributes, is_optional};
use crate::graph::Notes;
use crate::load::Json;
use crate::resolve::Role;

impl Attributes<'_, '_> {
    pub(super) fn notes(&mut self, remarks: Vec<String>) -> Notes {
        let mut default = self.attribute("default");
        if !self.reader.get("optional").is_some_and(is_optional) {
            // That of a schema with an `$id` serves where a reference to it is optional.
            let is_unused =
                self.reader.role != Role::Definition && self.reader.schema.get("$id").is_none();
            let own = self.reader.schema.get("default").and(default.take());
            if let Some(own) = own.filter(|_| is_unused) {
                let message = "`default` is ignored, since this is not optional";
                self.reader.warn(own, message, "add `\"optional\": true`");
            }
        }
        let is_item =
            self.reader.role == Role::Element && self.reader.schema.key() == Some("items");
        let own = self.reader.schema.get("transient").filter(|it| it.as_bool() == Some(true));
        if let Some(own) = own.filter(|_| is_item) {
            self.reader.warn(
                own,
                "`transient` has no effect on items",
                "put it on the array's property",
            );
        }
        self.reader.lowering.charge(default.map_or(0, Json::weight));
        Notes {
            description: self.description(),
            default: default.and_then(|value| self.reader.sample(value)).map(Box::new),
            transient: self.is_set("transient") && !is_item,
            remarks,
            rust_type: self.reader.rust_type(),
            ..Notes::default()
        }
    }

    /// The description in the user's language, else in English, else in the first one listed.
    fn description(&mut self) -> Option<String> {
        let value = self.attribute("description")?;
        self.reader.lowering.charge(value.weight());
        if !value.is_object() {
            return self.reader.prose("description").filter(|text| !text.is_empty());
        }
        let (at, tree) = self.named_object(self.reader.location(value))?;
        let texts = tree.at(at.value).members().filter(|(code, _)| *code != "$id");
        let texts: Vec<_> = texts.filter_map(|(code, it)| Some((code, it.as_str()?))).collect();
        let find = |wanted: &str| {
            let exact = texts.iter().find(|(code, _)| code.eq_ignore_ascii_case(wanted));
            let is_kin = |code| language(code).eq_ignore_ascii_case(language(wanted));
            exact.or_else(|| texts.iter().filter(|it| is_kin(it.0)).min_by_key(|it| it.0.len()))
        };
        let wanted = self.reader.lowering.resolver.options.lang.as_deref();
        let found = wanted.and_then(find).or_else(|| find("en")).or(texts.first());
        found.map(|(_, text)| (*text).to_owned())
    }
}

/// A language code without its region or script.
fn language(code: &str) -> &str {
    code.split(['-', '_']).next().unwrap_or(code)
}
