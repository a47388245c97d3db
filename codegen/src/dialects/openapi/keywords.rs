//! Where OpenAPI reads keywords otherwise than its draft does.

use schemacast_runtime::Kinds;

use super::properties::ReferencedProperties;
use super::{OpenApi, Version, detect, discriminator, files, nullable, slips};
use crate::dialects::drafts::warn_of_typos;
use crate::graph::NodeId;
use crate::load::Json;
use crate::lower::{Lowering, Overrides, Reader};
use crate::resolve::{Location, Rules, Vocabulary, vocabulary};

/// The keywords that OpenAPI adds to a schema.
const OWN_KEYWORDS: [&str; 4] = ["discriminator", "externalDocs", "nullable", "xml"];

/// The formats that are checked in every version.
const FORMATS: [&str; 12] = [
    "byte",
    "date",
    "date-time",
    "uuid",
    "int8",
    "int16",
    "int32",
    "int64",
    "uint8",
    "uint16",
    "uint32",
    "uint64",
];

/// Whether `name` is a keyword. The validation keywords of later drafts have an evident meaning in
/// earlier ones. Before 3.1 there are no ids, and an `id` in a schema is a label at most.
pub(super) fn knows(rules: Rules, name: &str) -> bool {
    match name {
        "id" if Version::of(rules) < Version::V3_1 => false,
        _ => rules.has_standard_keyword(name) || is_of_later_draft(rules, name),
    }
}

pub(super) fn is_of_later_draft(rules: Rules, name: &str) -> bool {
    vocabulary::describe(name)
        .is_some_and(|it| it.vocabulary != Vocabulary::Core && *it.drafts.start() > rules.draft)
}

pub(super) fn read_schema(api: &OpenApi, lowering: &mut Lowering, node: NodeId, at: Location) {
    let tree = lowering.resolver.tree(at.document);
    let schema = tree.at(at.value);
    let role = lowering.resolver.nesting(at).role;
    let mut rules = lowering.resolver.rules_at(at);
    // `$schema` needs no `$id` beside it here. That of a file's root is in the rules already.
    let mut around = schema.ancestors().take_while(|it| it.parent().is_some());
    let named = around.find_map(|it| detect::known_draft(it.get("$schema")?.as_str()?));
    if let Some(draft) = named.filter(|it| *it != rules.draft) {
        rules = Version::of(rules).rules(draft, rules.detection);
    }

    let differences = Differences(rules, ReferencedProperties::read(lowering, at));
    let mut reader = Reader::with_rules(lowering, node, (at, schema), role, rules, &differences);
    if reader.start() {
        if !is_parameter(schema) {
            warn_of_typos(&mut reader, &OWN_KEYWORDS);
        }
        slips::warn(&mut reader);
        reader.constraints();
        if is_int_or_string(schema) {
            reader.int_or_string();
        }
        slips::correct_keywords(&mut reader);
        nullable::read(api, &mut reader);
        files::read_name(api, &mut reader);
        discriminator::read(api, &mut reader);
    }
    let mut notes = reader.notes();
    slips::correct_default(&mut reader, &mut notes);
    if schema.get("type").and_then(Json::as_str) == Some("file") {
        notes.format = Some("binary".to_owned());
    }
    notes.remarks.extend(external_docs(schema));
    reader.finish(notes);
}

/// Whether this is a parameter of Swagger 2, which has a schema's keywords among its own.
pub(super) fn is_parameter(schema: Json) -> bool {
    schema.get("in").and_then(Json::as_str).is_some()
}

fn is_int_or_string(schema: Json) -> bool {
    schema.get("x-kubernetes-int-or-string").and_then(Json::as_bool) == Some(true)
        || schema.get("format").and_then(Json::as_str) == Some("int-or-string")
}

/// A sentence that points to an object's `externalDocs`.
pub(super) fn external_docs(object: Json) -> Option<String> {
    let docs = object.get("externalDocs")?;
    let url = docs.get("url").unwrap_or(docs).as_str()?.trim();
    let about = docs.get("description").and_then(Json::as_str).unwrap_or("");
    Some(match about.trim().trim_end_matches(['.', ':']) {
        "" => format!("See {url}"),
        about => format!("{about}: {url}"),
    })
}

struct Differences(Rules, Option<ReferencedProperties>);

impl Overrides for Differences {
    fn keyword<'a>(
        &'a self,
        schema: Json<'a>,
        _inherited: &[(Location, Json<'a>)],
        name: &str,
    ) -> Option<Json<'a>> {
        let value = schema.get(name)?;
        if slips::is_ignored(self.0, schema, name, value) {
            return None;
        }
        Some(slips::only_item(self.0, name, value).unwrap_or(value))
    }

    fn table(&self, keyword: &str) -> Option<Vec<(&str, Json<'_>)>> {
        self.1.as_ref().filter(|_| keyword == "properties").map(ReferencedProperties::members)
    }

    fn subschema(&self, value: Json) -> Option<NodeId> {
        self.1.as_ref()?.node(value)
    }

    fn type_named(&self, name: Json) -> Option<Kinds> {
        let name = name.as_str()?;
        if name == "file" { Some(Kinds::STRING) } else { Some(slips::type_meant(self.0, name)?.1) }
    }

    fn checks_format(&self, name: &str) -> bool {
        FORMATS.contains(&name)
    }

    fn reads_quoted_values(&self) -> bool {
        true
    }

    fn required(&self, reader: &mut Reader) -> Vec<String> {
        slips::required_names(reader)
    }
}
