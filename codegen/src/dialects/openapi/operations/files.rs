//! The files among the properties of a body.

use std::rc::Rc;

use super::object::Object;
use super::parts::{Pass, Walk};
use super::schemas::{Test, is_binary};
use super::{Operations, Version};
use crate::dialects::openapi::properties::referenced_properties;
use crate::load::Json;

impl Operations<'_, '_> {
    /// Whether there are files among an object's properties, or among their items.
    pub(super) fn holds_files(&mut self, schema: &Object) -> bool {
        // Documents are numbered as they are opened, so references are followed level by level.
        let parts = self.unvisited_parts(vec![schema.clone()], Walk::Members(Pass::FindFiles));
        for member in self.members_and_items(&parts, Pass::FindFiles) {
            self.any_part(&member, Test::Binary);
        }
        self.any_part(schema, Test::DeclaresFiles)
    }

    /// As [`Self::holds_files`], for a schema's own properties.
    pub(super) fn declares_files(&mut self, schema: &Object) -> bool {
        !self.untyped_members(schema).is_empty()
            || self.members(schema).iter().any(|member| {
                self.any_part(member, Test::Binary) || self.any_part(member, Test::BinaryItems)
            })
    }

    /// Makes `File` the type of the files among an object's properties, and among their items.
    pub(super) fn make_files(&mut self, schema: &Object) {
        let parts = self.unvisited_parts(vec![schema.clone()], Walk::Members(Pass::MakeFiles));
        let mut files = Vec::from_iter(parts.iter().flat_map(|part| self.untyped_members(part)));
        for member in self.members_and_items(&parts, Pass::MakeFiles) {
            // The member itself is chosen if it can be, since what it refers to may be used in JSON too.
            if self.any_part(&member, Test::Binary) && !self.any_part(&member, Test::NotText) {
                files.push(member);
            } else {
                let member_parts = self.unvisited_parts(vec![member], Walk::Files);
                files.extend(member_parts.into_iter().filter(is_binary));
            }
        }
        for file in &files {
            self.make_file(file);
        }
    }

    /// Makes the type of a schema `File`.
    pub(super) fn make_file(&mut self, schema: &Object) {
        let is_nullable = self.any_part(schema, Test::Nullable);
        let node = self.lowering.node(schema.at);
        self.lowering.make_file(node, is_nullable);
    }

    /// The `contentMediaType` of each property of an object that is a file or a list of files.
    pub(super) fn media_types(&mut self, schema: &Object) -> Vec<(String, String)> {
        let mut found = Vec::new();
        if self.any_part(schema, Test::DeclaresMediaTypes) {
            for part in self.all_parts(vec![schema.clone()]) {
                found.extend_from_slice(&self.declared_media_types(&part));
            }
        }
        found
    }

    /// As [`Self::media_types`], for a schema's own properties.
    pub(super) fn declared_media_types(&mut self, schema: &Object) -> Rc<[(String, String)]> {
        if let Some(known) = self.cache.media_types.get(&schema.at) {
            return Rc::clone(known);
        }
        let found: Rc<[_]> = self
            .properties(schema)
            .into_iter()
            .filter_map(|member| Some((member.json().key()?.to_owned(), self.media_type(member)?)))
            .collect();
        self.cache.media_types.insert(schema.at, Rc::clone(&found));
        found
    }

    /// The `contentMediaType` of a file, or of the files in a list.
    pub(super) fn media_type(&mut self, member: Object) -> Option<String> {
        let schemas = Vec::from_iter(member.get("items").into_iter().chain([member]));
        if !schemas.iter().any(|schema| self.any_part(schema, Test::Binary)) {
            return None;
        }
        let parts = self.all_parts(schemas);
        parts.into_iter().filter(is_binary).find_map(|file| file.prose("contentMediaType"))
    }

    /// The members of `objects`, and then those schemas of their items that `pass` has not seen.
    fn members_and_items(&mut self, objects: &[Object], pass: Pass) -> Vec<Object> {
        let mut found = Vec::from_iter(objects.iter().flat_map(|object| self.members(object)));
        let parts = self.unvisited_parts(found.clone(), Walk::Items(pass));
        found.extend(parts.iter().filter_map(|part| part.get("items")));
        found
    }

    /// From 3.1 on, a property or an item of one that has no type is raw bytes.
    fn untyped_members(&mut self, schema: &Object) -> Vec<Object> {
        if self.version < Version::V3_1 {
            return Vec::new();
        }
        self.properties(schema)
            .into_iter()
            .flat_map(|member| member.get("items").into_iter().chain([member]))
            .filter(says_nothing)
            .collect()
    }

    /// The schemas that an object's own keywords give its properties.
    fn members(&mut self, schema: &Object) -> Vec<Object> {
        let mut members = self.properties(schema);
        members.extend(schema.table("patternProperties").map(|(_, member)| member));
        members.extend(schema.get("additionalProperties"));
        members
    }

    /// The schemas under `properties`. A fault is reported when the schema is lowered.
    fn properties(&mut self, schema: &Object) -> Vec<Object> {
        match referenced_properties(self.lowering, schema.at) {
            Some(Ok(found)) => {
                found.into_iter().map(|at| Object::new(&self.lowering.resolver, at)).collect()
            }
            Some(Err(_)) | None => schema.table("properties").map(|(_, member)| member).collect(),
        }
    }
}

fn says_nothing(schema: &Object) -> bool {
    let is_note = |(key, _): (&str, Json)| matches!(key, "title" | "description" | "deprecated");
    schema.json().is_object() && schema.json().members().all(is_note)
}
