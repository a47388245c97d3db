//! The schemas of structs.

use schemacast_runtime::{Json, Kinds};

use super::Describer;
use super::keywords::{by_pattern, required};
use super::tree::{Part, Tree};
use crate::graph::PatternId;
use crate::shape::{Field, Presence, Rest, Struct};

impl Describer<'_, '_, '_> {
    /// What the fields and maps of a struct guarantee.
    pub(super) fn object(&mut self, object: &Struct) -> Tree {
        let mut properties = Vec::new();
        for constant in &object.constants {
            let kinds = match constant.value.view().kind() {
                kind if kind.meets(Kinds::INTEGER) => Kinds::INTEGER,
                kind if kind.meets(Kinds::NUMBER) => Kinds::NUMBER,
                kind => kind,
            };
            let mut tree = Tree::of(kinds).data("const", constant.value.clone());
            tree.annotations
                .extend(constant.description.clone().map(|text| ("description", text.into())));
            properties.push((constant.key.clone(), tree));
        }
        for field in &object.fields {
            properties.extend(self.field(field, object).map(|tree| (field.key.clone(), tree)));
        }

        let mut patterns = Vec::new();
        let mut earlier = Vec::new();
        for map in &object.rest {
            let is_literal =
                map.about.len() <= 1 && map.about.iter().all(|node| self.is_literal(*node));
            for pattern in &map.patterns {
                let source = match is_literal {
                    true => self.pattern(*pattern),
                    false => self.own_keys(*pattern, &properties, &earlier),
                };
                patterns.push((source, self.member(&map.ty, &map.about)));
            }
            earlier.extend(&map.patterns);
        }
        let rest = self.rest(object.rest.iter().find(|map| map.patterns.is_empty()));

        let mut tree = Tree::of(Kinds::OBJECT);
        // Clients of MCP look for `properties`, even if there are none.
        let properties = properties.into_iter().map(|(key, schema)| (key, Part::Schema(schema)));
        tree.keywords.push(("properties", Part::Table(properties.collect())));
        let fields = object.fields.iter().filter(|field| field.presence == Presence::Required);
        let keys = object
            .constants
            .iter()
            .map(|constant| &*constant.key)
            .chain(fields.map(|field| &*field.key));
        required(tree, keys)
            .with("patternProperties", by_pattern(patterns.into_iter()))
            .with("additionalProperties", rest)
    }

    /// The schema of all other properties or items, unless it says nothing.
    pub(super) fn rest(&mut self, rest: Option<&Rest>) -> Option<Tree> {
        let tree = rest.map_or(Tree::of(Kinds::NONE), |rest| self.member(&rest.ty, &rest.about));
        (!tree.is_empty()).then_some(tree)
    }

    /// A field that only a condition declares is in the residual rules, and needs a schema of its
    /// own only if its type and that of its map may refuse more than those.
    fn field(&mut self, field: &Field, object: &Struct) -> Option<Tree> {
        let Presence::Conditional { fits, spill } = field.presence else {
            return Some(self.member(&field.ty, &field.about));
        };
        if field.about.iter().all(|node| self.is_literal(*node)) {
            return None;
        }
        // The map takes whatever the field does not.
        let in_map = self.rest(object.rest.get(spill))?;
        let in_field = [self.rules(fits, self.tolerance()), self.member(&field.ty, &field.about)];
        Some(Tree::union("anyOf", vec![Tree::all_of(in_field), in_map]))
    }

    /// A pattern for the keys that go to the map of `pattern`: those that no field and no `earlier`
    /// map takes. In a schema, a pattern applies to those too.
    fn own_keys(
        &self,
        pattern: PatternId,
        properties: &[(String, Tree)],
        earlier: &[PatternId],
    ) -> String {
        let graph = self.context.schemas.graph;
        let keys = properties.iter().map(|(key, _)| key).filter(|key| graph[pattern].is_match(key));
        let mut taken: Vec<_> = keys.map(|key| format!("{}$", escaped(key))).collect();
        // Joining two patterns would change what the back-references of a pattern refer to.
        let has_table = |id: PatternId| graph[id].table().is_some();
        let may_overlap = |other: &&PatternId| {
            let [one, two] = [pattern, **other].map(|id| graph[id].literal_prefix());
            has_table(pattern)
                && has_table(**other)
                && (one.starts_with(two) || two.starts_with(one))
        };
        let anywhere = |id: &PatternId| format!(r"[\s\S]*?(?:{})", self.pattern(*id));
        taken.extend(earlier.iter().filter(may_overlap).map(anywhere));
        if taken.is_empty() {
            return self.pattern(pattern);
        }
        format!("^(?!{}){}", taken.join("|"), anywhere(&pattern))
    }
}

/// A pattern for exactly this text.
fn escaped(text: &str) -> String {
    let escape = |c| r"^$\.*+?()[]{}|".contains(c).then_some('\\');
    text.chars().flat_map(|c| escape(c).into_iter().chain([c])).collect()
}
