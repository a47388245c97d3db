//! The keywords about arrays and objects, and those that combine schemas.

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use super::Reader;
use crate::graph::{Conditional, Contains, Dependency, Items, Keyword, NodeId, Place, Properties};
use crate::load::Json;
use crate::lower::lowering::Reference;
use crate::resolve::{Draft, Role};

impl Reader<'_, '_> {
    pub(crate) fn arrays(&mut self) {
        self.items();
        self.limit("minItems", Keyword::MinItems);
        self.limit("maxItems", Keyword::MaxItems);
        let is_unique = self.get("uniqueItems").and_then(|value| self.boolean(value));
        self.add((is_unique == Some(true)).then_some(Keyword::UniqueItems));
        let (min, max) = (self.count("minContains").unwrap_or(1), self.count("maxContains"));
        if let Some(schema) = self.schema_of("contains") {
            let evaluates = self.rules.draft >= Draft::V2020;
            self.keywords.push(Keyword::Contains(Box::new(Contains {
                schema,
                min,
                max,
                evaluates,
            })));
        }
        self.apply("unevaluatedItems", Keyword::UnevaluatedItems);
    }

    fn items(&mut self) {
        let (prefix, rest_keyword) = match (self.get("prefixItems"), self.get("items")) {
            (None, Some(list)) if list.is_array() => {
                if self.rules.draft >= Draft::V2020 {
                    let message =
                        "`items` is one schema in 2020-12; reading this array as `prefixItems`";
                    let help = "rename it to `prefixItems`, and `additionalItems` to `items`";
                    self.warn_once(list, message, help);
                }
                (Some(list), "additionalItems")
            }
            (prefix, _) => (prefix, "items"),
        };
        let prefix = prefix.map(|list| self.subschemas(list)).unwrap_or_default();
        let rest = self.schema_of(rest_keyword);
        if !prefix.is_empty() || rest.is_some() {
            self.keywords.push(Keyword::Items(Box::new(Items { prefix, rest, rest_keyword })));
        }
    }

    pub(crate) fn objects(&mut self) {
        self.properties();
        self.required();
        self.apply("propertyNames", Keyword::PropertyNames);
        self.limit("minProperties", Keyword::MinProperties);
        self.limit("maxProperties", Keyword::MaxProperties);
        for keyword in ["dependencies", "dependentRequired", "dependentSchemas"] {
            self.dependencies(keyword);
        }
        self.apply("unevaluatedProperties", Keyword::UnevaluatedProperties);
    }

    fn properties(&mut self) {
        let mut properties = Properties::default();
        for (name, value) in self.table("properties") {
            properties.named.extend(self.subschema(value).map(|node| (name.to_owned(), node)));
        }
        for (source, value) in self.table("patternProperties") {
            let pattern = self.pattern(source, || value.key_origin());
            if pattern.is_some() {
                self.warn_of_loose_anchors(source, value);
            }
            properties.patterns.extend(pattern.zip(self.subschema(value)));
        }
        properties.rest = self.schema_of("additionalProperties");
        if self.overrides.forbids_other_properties(self) {
            properties.rest = Some(self.forbidden());
        }
        // An empty `properties` still says that an object is meant.
        if self.get("properties").is_some() || properties != Properties::default() {
            self.keywords.push(Keyword::Properties(Box::new(properties)));
        }
    }

    /// A schema for undeclared properties that allows none.
    pub(crate) fn forbidden(&mut self) -> NodeId {
        self.lowering.implied_node(self.node, Place::Element, vec![Keyword::Type(Kinds::NONE)])
    }

    fn required(&mut self) {
        let mut names = self.overrides.required(self);
        let mut seen = HashSet::default();
        names.retain(|name| seen.insert(name.clone()));
        self.add((!names.is_empty()).then_some(Keyword::Required(names)));
    }

    /// The names in `required`, and the properties that have draft-03's `required: true`.
    pub(super) fn required_names(&mut self) -> Vec<String> {
        let mut names = match self.get("required") {
            Some(value) if value.as_bool().is_none() => self.names(value),
            Some(flag) if self.role != Role::Property => {
                let message =
                    "draft-03's boolean `required` has no effect outside a property's schema";
                self.warn_once(flag, message, "`required` is an array of property names");
                Vec::new()
            }
            _ => Vec::new(),
        };
        let properties = self.get("properties").filter(|_| self.knows("required"));
        for (name, schema) in properties.into_iter().flat_map(Json::members) {
            if let Some(flag) = schema.get("required").filter(|it| it.as_bool().is_some()) {
                let message =
                    "a boolean `required` is from draft-03; reading it as that draft does";
                self.warn_once(flag, message, "list the names in the object's `required` array");
                names.extend((flag.as_bool() == Some(true)).then(|| name.to_owned()));
            }
        }
        names
    }

    fn dependencies(&mut self, keyword: &'static str) {
        for (trigger, value) in self.table(keyword) {
            let is_list = match keyword {
                "dependencies" => value.is_array(),
                _ => keyword == "dependentRequired",
            };
            let (required, schema) = if is_list {
                (self.names(value), None)
            } else {
                (Vec::new(), self.subschema(value))
            };
            if !required.is_empty() || schema.is_some() {
                let trigger = trigger.to_owned();
                self.keywords.push(Keyword::Dependency(Box::new(Dependency {
                    keyword,
                    trigger,
                    required,
                    schema,
                })));
            }
        }
    }

    pub(super) fn all_of_or_reference(&mut self, name: &str) {
        if name == "allOf" { self.branches(name, Keyword::AllOf) } else { self.reference(name) }
    }

    /// Adds a keyword that demands nothing, for the reference to replace once it is resolved.
    pub(crate) fn reference(&mut self, name: &str) {
        let Some(value) = self.get(name) else { return };
        if value.as_str().is_some() {
            let (node, keyword, value) = (self.node, self.keywords.len(), value.id());
            self.lowering.references.push_back(Reference { node, keyword, value });
            self.keywords.push(Keyword::AllOf(Vec::new()));
        } else {
            let message = format!("`{name}` must be a string, not {}", value.kind());
            self.error(
                value,
                message,
                "quote it as in `\"#/definitions/name\"`; in YAML a bare `#` starts a comment",
            );
        }
    }

    pub(crate) fn alternatives(&mut self) {
        self.branches("anyOf", Keyword::AnyOf);
        self.branches("oneOf", Keyword::OneOf);
        self.apply("not", Keyword::Not);
        if let Some(test) = self.schema_of("if") {
            let (then, otherwise) = (self.schema_of("then"), self.schema_of("else"));
            self.keywords.push(Keyword::If(Conditional { test, then, otherwise }));
        }
    }

    fn branches(&mut self, name: &str, keyword: fn(Vec<NodeId>) -> Keyword) {
        let Some(list) = self.get(name) else { return };
        if !list.is_array() || list.items().len() > 0 {
            let nodes = self.subschemas(list);
            self.keywords.push(keyword(nodes));
        } else if name == "allOf" {
            self.warn(list, "`allOf` is empty, and is ignored", "remove it");
        } else {
            self.error(list, format!("`{name}` is empty"), "list a schema, or remove the keyword");
        }
    }

    fn apply(&mut self, name: &str, keyword: fn(NodeId) -> Keyword) {
        let node = self.schema_of(name);
        self.add(node.map(keyword));
    }
}
