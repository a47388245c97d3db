//! Writes a description with random uses of the keywords that OpenAPI adds.

use fastrand::Rng;
use serde_json::{Map, Value, json};

use super::Version;
use crate::differential::words::{one_in, pick};

const KEYS: &[&str] = &["Ant", "bee", "Cod", "doe.fawn", "Eel_2", "Fox", "gnu-calf", "Hen"];
const PROPERTIES: &[&str] = &["a", "b", "ab", "id", "type"];
/// The discriminator's property.
const TAG: &str = "kind";
const FORMATS: &[(&str, &[&str])] = &[
    ("integer", &["int8", "uint8", "int16", "int32", "uint32", "int64", "uint64"]),
    ("string", &["date", "date-time", "uuid", "byte", "password"]),
    ("number", &["float", "double"]),
    ("boolean", &[]),
];

pub(super) struct Written {
    pub(super) document: Value,
    pub(super) version: Version,
    pub(super) root: String,
    pub(super) is_request: bool,
    /// The names of its properties.
    pub(super) names: Vec<&'static str>,
}

struct Author<'a> {
    random: &'a mut Rng,
    version: Version,
    /// All keys that will have a schema.
    keys: Vec<&'static str>,
    table: Map<String, Value>,
}

pub(super) fn write(random: &mut Rng) -> Written {
    let version = pick(random, &[Version::Swagger2, Version::V3_0, Version::V3_0, Version::V3_1]);
    let mut keys = KEYS.to_vec();
    random.shuffle(&mut keys);
    keys.truncate(random.usize(4..=KEYS.len()));
    let mut author = Author { random, version, keys: keys.clone(), table: Map::new() };
    let first = keys[0];
    let mut left = &keys[..];
    while !left.is_empty() {
        let (group, rest) = left.split_at(author.random.usize(2..5).min(left.len()));
        author.define(group);
        left = rest;
    }
    let top = if author.random.bool() { author.reference(first) } else { author.record(2) };
    author.table.insert("Top".to_owned(), top);

    let is_request = one_in(author.random, 3);
    let body = json!({"schema": author.reference("Top")});
    let (table, info) = (author.table, json!({"title": "Random", "version": "1"}));
    let responses = json!({"204": {"description": "Done."}});
    let (document, body) = if version == Version::Swagger2 {
        let body =
            json!({"name": "body", "in": "body", "required": true, "schema": body["schema"]});
        let paths = json!({"/": {"post": {"parameters": [body], "responses": responses}}});
        let document =
            json!({"swagger": "2.0", "info": info, "paths": paths, "definitions": table});
        (document, "parameters/0")
    } else {
        let body = json!({"required": true, "content": {"application/json": body}});
        let document = json!({
            "openapi": if version == Version::V3_0 { "3.0.3" } else { "3.1.0" },
            "info": info,
            "paths": {"/": {"post": {"requestBody": body, "responses": responses}}},
            "components": {"schemas": table},
        });
        (document, "requestBody/content/application~1json")
    };
    let root = match is_request {
        true => format!("/paths/~1/post/{body}/schema"),
        false => format!("{}/Top", version.table()),
    };
    Written { document, version, root, is_request, names: [PROPERTIES, &[TAG]].concat() }
}

impl Author<'_> {
    fn one_in(&mut self, times: u8) -> bool {
        one_in(self.random, times)
    }

    fn target(&self, key: &str) -> String {
        format!("#{}/{key}", self.version.table())
    }

    fn reference(&self, key: &str) -> Value {
        json!({"$ref": self.target(key)})
    }

    fn any_reference(&mut self) -> Value {
        let key = pick(self.random, &self.keys);
        self.reference(key)
    }

    /// Defines schemas that belong together.
    fn define(&mut self, keys: &[&str]) {
        match (self.random.u8(..5), keys) {
            (0 | 1, [parent, children @ ..]) if !children.is_empty() => {
                self.family(parent, children)
            }
            (2 | 3, [union, branches @ ..]) if !branches.is_empty() && self.has_unions() => {
                self.tagged_union(union, branches);
            }
            _ => self.untagged(keys),
        }
    }

    fn has_unions(&self) -> bool {
        self.version > Version::Swagger2
    }

    fn untagged(&mut self, keys: &[&str]) {
        let mut base: Option<&str> = None;
        for key in keys {
            let schema = match (self.random.u8(..6), base) {
                (0, _) => self.scalar(),
                (1 | 2, Some(base)) => self.extension(base),
                (3, _) => {
                    let record = self.record(1);
                    self.nullable(record)
                }
                _ => {
                    base = Some(key);
                    self.named_record()
                }
            };
            self.table.insert((*key).to_owned(), schema);
        }
    }

    /// A schema that adds to `base`, and may require what that declares.
    fn extension(&mut self, base: &str) -> Value {
        let mut own = self.named_record();
        // A property of both would often allow nothing.
        let mut inherited = Vec::new();
        let mut next = self.table.get(base);
        while let Some(schema) = next {
            let declared = schema.get("properties").or(schema.pointer("/allOf/1/properties"));
            inherited.extend(declared.and_then(Value::as_object).into_iter().flat_map(Map::keys));
            let target = schema.pointer("/allOf/0/$ref").and_then(Value::as_str);
            next = target.and_then(|it| self.table.get(it.rsplit('/').next()?));
        }
        if let Some(properties) = own["properties"].as_object_mut() {
            properties.retain(|name, _| !inherited.contains(&name));
        }
        json!({"allOf": [self.reference(base), own]})
    }

    fn family(&mut self, parent: &str, descendants: &[&str]) {
        let schema = self.tagged_record(json!({"type": "string"}), descendants.len());
        self.table.insert(parent.to_owned(), schema);
        let lists_them = self.has_unions() && self.one_in(3);
        for (position, key) in descendants.iter().enumerate() {
            let is_grandchild = position > 0 && !lists_them && self.one_in(3);
            let schema = self.extension(if is_grandchild { descendants[0] } else { parent });
            self.table.insert((*key).to_owned(), schema);
        }
        self.table[parent]["discriminator"] = self.discriminator(descendants);
        if lists_them {
            self.table[parent]["oneOf"] = descendants.iter().map(|it| self.reference(it)).collect();
        }
    }

    fn tagged_union(&mut self, union: &str, branches: &[&str]) {
        let mut open = Vec::new();
        for key in branches {
            let tag = match self.random.u8(..4) {
                0 => json!({"type": "string", "enum": [format!("{key}!")]}),
                1 => json!({"type": "string", "enum": [format!("{key} 1"), format!("{key} 2")]}),
                _ => {
                    open.push(*key);
                    json!({"type": "string"})
                }
            };
            let schema = self.tagged_record(tag, branches.len());
            self.table.insert((*key).to_owned(), schema);
        }
        let keyword = pick(self.random, &["oneOf", "anyOf"]);
        let branches: Value = branches.iter().map(|it| self.reference(it)).collect();
        let schema = json!({keyword: branches, "discriminator": self.discriminator(&open)});
        let schema = if self.one_in(4) { self.nullable(schema) } else { schema };
        self.table.insert(union.to_owned(), schema);
    }

    /// The tag may be optional in a union with several branches. A lone one always needs it.
    fn tagged_record(&mut self, tag: Value, branch_count: usize) -> Value {
        let mut record = self.named_record();
        record["properties"][TAG] = tag;
        if branch_count > 1 && self.one_in(2) {
            return record;
        }
        let required = record["required"].as_array().into_iter().flatten().cloned();
        record["required"] = required.chain([TAG.into()]).collect();
        record
    }

    /// A discriminator that may map values to some of `keys`.
    fn discriminator(&mut self, keys: &[&str]) -> Value {
        if self.version == Version::Swagger2 {
            return TAG.into();
        }
        let mut mapping = Map::new();
        for key in keys {
            for count in 0..pick(self.random, &[0, 1, 1, 2]) {
                let target = if self.one_in(3) { (*key).to_owned() } else { self.target(key) };
                mapping.insert(format!("{}/{count}", key.to_lowercase()), target.into());
            }
        }
        match mapping.is_empty() {
            true => json!({"propertyName": TAG}),
            false => json!({"propertyName": TAG, "mapping": mapping}),
        }
    }

    /// A record for a named schema or a part of one, which may be closed.
    fn named_record(&mut self) -> Value {
        let mut record = self.record(1);
        if self.one_in(4) {
            record["additionalProperties"] = false.into();
        }
        record
    }

    fn record(&mut self, depth: u8) -> Value {
        let mut names = PROPERTIES.to_vec();
        self.random.shuffle(&mut names);
        names.truncate(self.random.usize(1..4));
        let (mut properties, mut required) = (Map::new(), Vec::new());
        for name in names {
            let mut schema = self.property(depth);
            match self.random.u8(..8) {
                0 | 1 => schema["readOnly"] = true.into(),
                2 if self.version > Version::Swagger2 => schema["writeOnly"] = true.into(),
                _ => {}
            }
            // A required reference could make a value endless.
            let is_rare = schema.to_string().contains("$ref");
            required.extend(self.one_in(if is_rare { 5 } else { 2 }).then_some(name));
            properties.insert(name.to_owned(), schema);
        }
        match required.is_empty() {
            true => json!({"type": "object", "properties": properties}),
            false => json!({"type": "object", "properties": properties, "required": required}),
        }
    }

    fn property(&mut self, depth: u8) -> Value {
        let schema = match self.random.u8(..if depth == 0 { 6 } else { 13 }) {
            0..4 => return self.scalar(),
            4 | 5 => self.any_reference(),
            6 => json!({"allOf": [self.any_reference()]}),
            7 => {
                let part = self.nullable(json!({"description": "May be null."}));
                return json!({"allOf": [self.any_reference(), part]});
            }
            8 if self.has_unions() => {
                let keyword = pick(self.random, &["oneOf", "anyOf"]);
                json!({keyword: [self.any_reference(), {"type": "array", "items": self.scalar()}]})
            }
            8 | 9 => json!({"type": "array", "items": self.property(depth - 1)}),
            10 => json!({"type": "object", "additionalProperties": self.property(depth - 1)}),
            _ => self.record(depth - 1),
        };
        if self.one_in(3) { self.nullable(schema) } else { schema }
    }

    fn scalar(&mut self) -> Value {
        let (name, formats) = pick(self.random, FORMATS);
        let schema = match (self.random.u8(..8), self.random.choice(formats)) {
            (0, _) => json!({"type": "string", "enum": ["a", "b"]}),
            (1, _) => json!({"x-kubernetes-int-or-string": true}),
            (2..6, Some(format)) => json!({"type": name, "format": format}),
            _ => json!({"type": name}),
        };
        if self.one_in(3) { self.nullable(schema) } else { schema }
    }

    fn nullable(&mut self, mut schema: Value) -> Value {
        let keyword = if self.version == Version::Swagger2 { "x-nullable" } else { "nullable" };
        schema[keyword] = (!self.one_in(8)).into();
        schema
    }
}
