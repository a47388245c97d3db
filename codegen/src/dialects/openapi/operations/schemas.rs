//! What must be known of a schema before it is lowered: its outline, and where it has files.

use foldhash::HashSet;

use super::object::{COST, Object};
use super::{Operations, Version};
use crate::load::Json;

/// Roughly what a schema describes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outline {
    /// There is no schema, or it says nothing of the value's type.
    Unknown,
    Binary,
    String,
    NumberOrBoolean,
    List,
    Object,
}

impl Operations<'_, '_> {
    pub(super) fn outline(&mut self, schema: Option<&Object>) -> Outline {
        let of_one = |it: &Object| {
            let has = |key| it.get(key).is_some();
            Some(match () {
                () if is_binary(it) => Outline::Binary,
                () if has_type(it, "object")
                    || has("properties")
                    || has("additionalProperties") =>
                {
                    Outline::Object
                }
                () if has_type(it, "array") || has("items") => Outline::List,
                () if has_type(it, "string") => Outline::String,
                () if it.text("type").is_some_and(|it| it != "null") => Outline::NumberOrBoolean,
                () => return None,
            })
        };
        self.parts(Vec::from_iter(schema.cloned()))
            .iter()
            .find_map(of_one)
            .unwrap_or(Outline::Unknown)
    }

    /// Whether a schema allows only `{}`.
    pub(super) fn is_empty_object(&mut self, schema: &Object) -> bool {
        let parts = self.parts(vec![schema.clone()]);
        let has_members = |it: &Object| {
            it.table("properties").chain(it.table("patternProperties")).next().is_some()
        };
        parts.iter().any(|it| it.flag("additionalProperties") == Some(false))
            && !parts.iter().any(has_members)
    }

    /// The schemas of the files among an object's properties, and among their items.
    pub(super) fn files(&mut self, schema: &Object) -> Vec<Object> {
        let (mut members, mut files) = (Vec::new(), Vec::new());
        for part in self.parts(vec![schema.clone()]) {
            members.extend(
                part.table("properties").chain(part.table("patternProperties")).map(|(_, it)| it),
            );
            // From 3.1 on, a property that has no type is raw bytes.
            let named = part.table("properties").map(|(_, it)| it);
            let untyped =
                named.flat_map(|it| it.get("items").into_iter().chain([it])).filter(says_nothing);
            files.extend(untyped.filter(|_| self.version >= Version::V3_1));
            members.extend(part.get("additionalProperties"));
        }
        let items = self.parts(members.clone()).into_iter().filter_map(|it| it.get("items"));
        for member in members.into_iter().chain(items) {
            let parts = self.parts(vec![member.clone()]);
            let is_text = |it: &Object| {
                !["array", "boolean", "integer", "number", "object"]
                    .iter()
                    .any(|name| has_type(it, name))
            };
            // The member itself is chosen if it can be, since what it refers to may be used in JSON too.
            if parts.iter().any(is_binary) && parts.iter().all(is_text) {
                files.push(member);
            } else {
                files.extend(parts.into_iter().filter(is_binary));
            }
        }
        files
    }

    /// The `contentMediaType` of each property of an object that is a file or a list of files.
    pub(super) fn media_types(&mut self, schema: &Object) -> Vec<(String, String)> {
        let mut found = Vec::new();
        for part in self.parts(vec![schema.clone()]) {
            for (name, member) in part.table("properties") {
                let own = self.parts(member.get("items").into_iter().chain([member]).collect());
                let media_type = own
                    .iter()
                    .filter(|it| is_binary(it))
                    .find_map(|it| it.prose("contentMediaType"));
                found.extend(media_type.map(|it| (name.to_owned(), it)));
            }
        }
        found
    }

    /// Makes the type of a schema `File`.
    pub(super) fn make_file(&mut self, schema: &Object) {
        let allows_null = |it: &Object| {
            has_type(it, "null")
                || ["nullable", "x-nullable"].iter().any(|key| it.flag(key) == Some(true))
        };
        let is_nullable = self.parts(vec![schema.clone()]).iter().any(allows_null);
        let node = self.lowering.node(schema.at);
        self.lowering.make_file(node, is_nullable);
    }

    /// These schemas, and those that apply to the same values through references and combinators.
    fn parts(&mut self, mut all: Vec<Object>) -> Vec<Object> {
        let mut seen: HashSet<_> = all.iter().map(|it| it.at).collect();
        let mut next = 0;
        while let Some(schema) = all.get(next).filter(|_| self.lowering.charge(COST)).cloned() {
            next += 1;
            let resolver = &mut self.lowering.resolver;
            // A reference that leads nowhere is reported when the schema is lowered.
            let target = schema.json().get("$ref").filter(|it| it.as_str().is_some()).and_then(
                |reference| {
                    let resource = resolver.nesting(schema.at).resource;
                    resolver.resolve(resource, reference).ok()
                },
            );
            let target = target.map(|at| Object::new(resolver, at));
            let branches =
                ["allOf", "oneOf", "anyOf"].into_iter().flat_map(|key| schema.items(key));
            all.extend(target.into_iter().chain(branches).filter(|it| seen.insert(it.at)));
        }
        all
    }
}

fn has_type(schema: &Object, name: &str) -> bool {
    schema.text("type") == Some(name) || schema.texts("type").any(|it| it == name)
}

/// Whether a schema stands for raw bytes, in the words of any version.
pub(super) fn is_binary(schema: &Object) -> bool {
    let is_untyped = schema.get("type").is_none();
    let is_marked = match (schema.text("contentEncoding"), schema.text("contentMediaType")) {
        (Some(encoding), _) => encoding == "binary",
        (None, Some(media_type)) => {
            is_untyped || !media_type.starts_with("text/") && !media_type.ends_with("json")
        }
        (None, None) => false,
    };
    let is_marked = is_marked || matches!(schema.text("format"), Some("binary" | "file"));
    has_type(schema, "file") || is_marked && (is_untyped || has_type(schema, "string"))
}

fn says_nothing(schema: &Object) -> bool {
    let is_note = |(key, _): (&str, Json)| matches!(key, "title" | "description" | "deprecated");
    schema.json().is_object() && schema.json().members().all(is_note)
}
