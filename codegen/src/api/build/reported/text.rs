//! Writes a tree as JSON.

use std::fmt::Write;

use schemacast_runtime::{Kinds, pointer};
use serde_json::{Value, json};

use super::tree::{Part, Tree};
use crate::graph::RustTypeId;

/// The names that `type` takes. 2020-12 cannot tell `1.0` from `1`, so both go as `1` does.
const TYPES: [(Kinds, &str); 7] = [
    (Kinds::OBJECT, "object"),
    (Kinds::ARRAY, "array"),
    (Kinds::STRING, "string"),
    (Kinds::FRACTION, "number"),
    (Kinds::PLAIN_INTEGER, "integer"),
    (Kinds::BOOLEAN, "boolean"),
    (Kinds::NULL, "null"),
];

#[derive(Default)]
pub(super) struct Text {
    pub(super) json: String,
    /// The JSON Pointer of each link, and the position of its entry.
    pub(super) links: Vec<(String, usize)>,
    /// The JSON Pointer of each schema that a type of the user's stands for.
    pub(super) replaced: Vec<(String, RustTypeId)>,
    pointer: String,
}

impl Text {
    pub(super) fn new(tree: &Tree) -> Self {
        let mut text = Self::default();
        text.tree(tree);
        text
    }

    fn tree(&mut self, tree: &Tree) {
        let is_number = tree.kinds.meets(Kinds::FRACTION);
        let names =
            TYPES.iter().filter(|(kinds, _)| tree.kinds.meets(*kinds)).map(|(_, name)| *name);
        let names: Vec<_> = names.filter(|name| !(is_number && *name == "integer")).collect();
        if names.is_empty() {
            return self.json.push_str("false");
        }
        self.replaced.extend(tree.replaced_by.map(|id| (self.pointer.clone(), id)));
        self.links.extend(tree.link.map(|at| (self.pointer.clone(), at)));

        self.json.push('{');
        match names[..] {
            [only] => self.member("type", |text| text.data(&only.into())),
            _ if names.len() == 6 && is_number => {}
            _ => self.member("type", |text| text.data(&names.into())),
        }
        for (keyword, value) in &tree.annotations {
            self.member(keyword, |text| text.data(value));
        }
        for (keyword, part) in &tree.keywords {
            self.member(keyword, |text| text.part(part));
        }
        let no_integer = (is_number && !tree.kinds.meets(Kinds::PLAIN_INTEGER))
            .then(|| Tree::default().data("not", json!({ "type": "integer" })));
        if !tree.all.is_empty() || no_integer.is_some() {
            self.member("allOf", |text| text.list(tree.all.iter().chain(&no_integer)));
        }
        self.json.push('}');
    }

    fn part(&mut self, part: &Part) {
        match part {
            Part::Data(value) => self.data(value),
            Part::Schema(tree) => self.tree(tree),
            Part::List(trees) => self.list(trees.iter()),
            Part::Table(parts) => {
                self.json.push('{');
                parts.iter().for_each(|(key, part)| self.member(key, |text| text.part(part)));
                self.json.push('}');
            }
        }
    }

    fn list<'t>(&mut self, trees: impl Iterator<Item = &'t Tree>) {
        self.json.push('[');
        for (at, tree) in trees.enumerate() {
            self.json.push_str(if at == 0 { "" } else { "," });
            self.inside(&at.to_string(), |text| text.tree(tree));
        }
        self.json.push(']');
    }

    fn member(&mut self, key: &str, write: impl FnOnce(&mut Self)) {
        let comma = if self.json.ends_with('{') { "" } else { "," };
        _ = write!(self.json, "{comma}{}:", Value::from(key));
        self.inside(&pointer::escape(key), write);
    }

    fn inside(&mut self, segment: &str, write: impl FnOnce(&mut Self)) {
        let length = self.pointer.len();
        self.pointer.extend(["/", segment]);
        write(self);
        self.pointer.truncate(length);
    }

    /// Keys are sorted, whether or not another crate turns on serde_json's `preserve_order`.
    fn data(&mut self, value: &Value) {
        let mut value = value.clone();
        value.sort_all_objects();
        _ = write!(self.json, "{value}");
    }
}
