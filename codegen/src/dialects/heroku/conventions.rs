//! Checks a resource against each MUST of the conventions.

use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{Part, Template};
use crate::load::Json;
use crate::resolve::{Location, Resolver};

const META_SCHEMA: &str = "http://json-schema.org/draft-04/hyper-schema";
/// Those of the conventions, and `date`, which Heroku's own API uses.
const FORMATS: [&str; 8] =
    ["date", "date-time", "email", "hostname", "ipv4", "ipv6", "uri", "uuid"];

pub(super) fn check(resolver: &mut Resolver, at: Location) {
    let tree = resolver.tree(at.document);
    let resource = tree.at(at.value);
    if !resolver.options.lints || !resource.is_object() {
        return;
    }
    let mut checker = Checker { resolver };
    checker.resource(resource);
    for (name, attribute) in members(resource, "definitions").filter(|(_, it)| it.is_object()) {
        if name != "identity" {
            checker.attribute(name, attribute);
        }
    }
    let links = resource.get("links").into_iter().flat_map(Json::items);
    links.filter(|link| link.is_object()).for_each(|link| checker.link(link));
    checker.properties(resource);
}

struct Checker<'a, 'b> {
    resolver: &'a mut Resolver<'b>,
}

impl Checker<'_, '_> {
    fn resource(&mut self, resource: Json) {
        let keys =
            ["$schema", "definitions", "description", "id", "links", "properties", "title", "type"];
        // Combining the files takes their ids away.
        let is_file = resource.parent().is_none();
        self.require(
            "the resource",
            resource,
            keys.into_iter().filter(|key| is_file || *key != "id"),
        );

        let is_name = |name: &str| {
            !name.is_empty() && !name.contains(|c: char| c.is_uppercase() || " /#".contains(c))
        };
        self.form(resource, "id", "`schemata/` and the resource's name in lower case", |id| {
            id.strip_prefix("schemata/").is_some_and(is_name)
        });
        self.form(resource, "$schema", &format!("`{META_SCHEMA}`"), |uri| {
            uri.trim_end_matches('#') == META_SCHEMA
        });
        self.form(
            resource,
            "title",
            "of the form `API Name - Resources`, in title case",
            |title| {
                let is_titled =
                    |it: &str| it.starts_with(|c: char| c.is_alphanumeric() && !c.is_lowercase());
                title.split_once(" - ").is_some_and(|(api, name)| is_titled(api) && is_titled(name))
            },
        );
        let is_object = |it: &Json| it.items().map(Json::as_str).eq([Some("object")]);
        if let Some(value) = resource.get("type").filter(|it| !is_object(it)) {
            self.warn(value, "a resource's `type` must be `[\"object\"]`", "write it so");
        }
        if let Some(table) = resource.get("definitions").filter(|it| it.get("identity").is_none()) {
            let help = "add one with an `anyOf` of the attributes that identify it";
            self.warn(table, "the resource has no `identity` among its definitions", help);
        }
    }

    /// An attribute takes what it lacks from its target, and its example from its parts.
    fn attribute(&mut self, name: &str, attribute: Json) {
        let has = |keys: &[&str]| keys.iter().any(|key| attribute.get(key).is_some());
        let is_union = has(&["anyOf", "oneOf", "allOf"]);
        let needs = [
            ("description", true),
            ("example", !is_union && !has(&["properties", "items"])),
            ("type", !is_union),
        ];
        let keys = needs.into_iter().filter(|(_, is_needed)| *is_needed && !has(&["$ref"]));
        self.require(&format!("the attribute {}", quoted(name)), attribute, keys.map(|it| it.0));
        if let Some(value) = attribute.get("type").filter(|it| !it.is_array()) {
            self.warn(value, "an attribute's `type` must be an array", "put it in `[` and `]`");
        }
        let formats = format!("one of {}", FORMATS.map(quoted).join(", "));
        self.form(attribute, "format", &formats, |format| FORMATS.contains(&format));
    }

    fn link(&mut self, link: Json) {
        // A link without `href` is left out, with a warning of its own.
        self.require("the link", link, ["description", "method", "rel", "title"]);
        self.form(link, "href", "a template whose pointers are percent-encoded", |href| {
            let is_raw =
                |it: &Part| matches!(it, Part::Variable(it) if it.name.contains(['/', '#']));
            !Template::parse(href).is_ok_and(|template| template.path.iter().any(is_raw))
        });
        if let Some(schema) = link.get("schema").filter(|it| it.is_object()) {
            if ["$ref", "patternProperties", "items"].iter().all(|key| schema.get(key).is_none()) {
                self.require("the link's `schema`", schema, ["properties"]);
            }
            self.properties(schema);
        } else if matches!(text(link, "rel"), Some("create" | "update")) {
            let help = "describe the body, or give the link another `rel` if it takes none";
            self.warn(link, "a link that creates or updates has no `schema`", help);
        }
        for (name, example) in members(link, "http_header").filter(|(_, it)| it.as_str().is_none())
        {
            let message = format!("the header {} has no example", quoted(name));
            self.warn(example, message, "give a string as its value");
        }
    }

    /// A property points at an attribute, or groups others that do.
    fn properties(&mut self, schema: Json) {
        for (name, property) in members(schema, "properties") {
            let is_absolute = |it: &str| {
                let is_file = schema.ancestors().last().and_then(|it| text(it, "id"));
                it.starts_with("/schemata/") || !is_file.is_some_and(|id| id.contains("schemata/"))
            };
            self.form(
                property,
                "$ref",
                "absolute, as `/schemata/app#/definitions/id` is",
                is_absolute,
            );
            if !points_at_attributes(property) {
                let message =
                    format!("the property {} does not point at an attribute", quoted(name));
                self.warn(
                    property,
                    message,
                    "move it to `definitions`, and refer to it with `$ref`",
                );
            }
            self.properties(property.get("items").unwrap_or(property));
        }
    }

    fn require<'k>(
        &mut self,
        subject: &str,
        object: Json,
        keys: impl IntoIterator<Item = &'k str>,
    ) {
        let is_blank = |it: Json| it.as_str().is_some_and(|it| it.trim().is_empty());
        let is_missing =
            |key: &&str| object.get(key).is_none_or(|it| *key != "example" && is_blank(it));
        let missing: Vec<String> = keys.into_iter().filter(is_missing).map(quoted).collect();
        if !missing.is_empty() {
            let message = format!("{subject} has no {}", missing.join(" and no "));
            self.warn(object, message, "the conventions ask for it");
        }
    }

    fn form(&mut self, object: Json, key: &str, wanted: &str, is_right: impl Fn(&str) -> bool) {
        if let Some(value) =
            object.get(key).filter(|it| it.as_str().is_some_and(|it| !is_right(it)))
        {
            self.warn(value, format!("`{key}` must be {wanted}"), "the conventions ask for it");
        }
    }

    fn warn(&mut self, value: Json, message: impl Into<String>, help: &str) {
        if !self.resolver.has_too_many_warnings() {
            self.resolver.warn(Problem::at(&value.key_origin(), message).help(help));
        }
    }
}

fn points_at_attributes(schema: Json) -> bool {
    let branches = ["anyOf", "oneOf", "allOf"].into_iter().filter_map(|key| schema.get(key));
    let mut parts = branches.flat_map(Json::items).chain(schema.get("items"));
    schema.get("$ref").or(schema.get("properties")).is_some() || parts.any(points_at_attributes)
}

fn members<'a>(object: Json<'a>, key: &str) -> impl Iterator<Item = (&'a str, Json<'a>)> + use<'a> {
    object.get(key).into_iter().flat_map(Json::members)
}

fn text<'a>(object: Json<'a>, key: &str) -> Option<&'a str> {
    object.get(key)?.as_str()
}
