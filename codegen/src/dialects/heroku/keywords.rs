//! Where the Heroku dialect reads keywords otherwise than draft-04 does.

use std::rc::Rc;

use schemacast_runtime::{Format, Kinds};

use super::Heroku;
use crate::dialects::drafts::{warn_of_other_drafts, warn_of_typos};
use crate::graph::{Keyword, MAX_IN_PLACE_DEPTH, NodeId, Place};
use crate::load::{Data, Json, Tree};
use crate::lower::{Lowering, Overrides, Reader};
use crate::resolve::{Holds, Location, Role, affects_validity, vocabulary};

pub(super) fn read_schema(lowering: &mut Lowering, node: NodeId, at: Location) {
    let tree = lowering.resolver.tree(at.document);
    let schema = tree.at(at.value);
    let overrides = schema.get("$ref").is_some() && constraints(schema).next().is_some();
    let trees = if overrides { targets(lowering, at) } else { Vec::new() };
    let targets: Vec<_> = trees.iter().map(|(at, tree)| (*at, tree.at(at.value))).collect();
    let mut reader = Reader::new(lowering, node, at, schema, &Differences);
    if reader.start() {
        warn_of_typos(&mut reader, &["links", "stability"]);
        warn_of_mistakes(&mut reader);
        if !reader.is_only_reference() || override_targets(&mut reader, &targets) {
            warn_of_other_drafts(&mut reader);
            reader.constraints();
        } else if reader.keywords.is_empty() {
            reader.reference("$ref");
        }
    }
    let mut notes = reader.notes();
    notes.remarks.extend(super::remarks(schema));
    notes.identity = reader.role == Role::Definition && schema.key() == Some("identity");
    reader.finish(notes);
}

struct Differences;

impl Overrides for Differences {
    fn keyword<'a>(
        &'a self,
        schema: Json<'a>,
        inherited: &[(Location, Json<'a>)],
        name: &str,
    ) -> Option<Json<'a>> {
        let member = |schema: Json<'a>| schema.get(name).filter(|it| !is_blank(*it));
        match name {
            "$ref" if !inherited.is_empty() => None,
            "title" | "example" | "examples" => member(schema),
            _ => member(schema).or_else(|| inherited.iter().find_map(|(_, it)| member(*it))),
        }
    }

    fn checks_format(&self, name: &str) -> bool {
        matches!(name, "uuid" | "date")
    }

    /// Ruby's `URI.parse` takes a relative reference too, and schemata count on that.
    fn format_meant(&self, reader: &Reader, named: Format) -> Format {
        let edition = reader.lowering.resolver.options.edition();
        if named == Format::Uri && edition.follows_ruby_tools() {
            Format::UriReference
        } else {
            named
        }
    }

    fn forbids_other_properties(&self, reader: &mut Reader) -> bool {
        is_strict(reader)
    }

    fn required(&self, reader: &mut Reader) -> Vec<String> {
        required_names(reader)
    }
}

/// The schema that the `$ref` at `at` leads to, the one that its `$ref` leads to, and so on. Empty
/// unless the chain comes to an end within this dialect.
fn targets(lowering: &mut Lowering, mut at: Location) -> Vec<(Location, Rc<Tree>)> {
    let resolver = &mut lowering.resolver;
    let mut tree = resolver.tree(at.document);
    let mut chain = Vec::new();
    loop {
        let resource = resolver.nesting(at).resource;
        let schema = tree.at(at.value);
        if !resolver[resource].rules.is::<Heroku>()
            || !schema.is_object()
            || chain.len() > MAX_IN_PLACE_DEPTH
        {
            return Vec::new();
        }
        let Some(reference) = schema.get("$ref") else { return chain };
        let Ok(target) = resolver.resolve(resource, reference) else { return Vec::new() };
        (at, tree) = (target, resolver.tree(target.document));
        chain.push((at, Rc::clone(&tree)));
    }
}

/// The members of a schema that decide validity, but for `$ref`.
fn constraints(schema: Json<'_>) -> impl Iterator<Item = (&str, Json<'_>)> {
    schema.members().filter(|(name, value)| match *name {
        _ if is_blank(*value) => false,
        "strictProperties" => true,
        "required" => value.is_array(),
        _ => affects_validity(name),
    })
}

/// Whether this is a keyword that was left without its value, as YAML makes easy.
fn is_blank(value: Json) -> bool {
    matches!(value.data(), Data::Null)
        && !matches!(value.key(), Some("default" | "example" | "type" | "$ref"))
}

/// The meaning of `required: true`, or of the same with a stray comma, which YAML takes for text.
fn flag(value: Json) -> Option<bool> {
    value.as_bool().or_else(|| value.as_str()?.trim_end_matches(',').trim().parse().ok())
}

/// Lets the keywords beside `$ref` override those of its `targets`, and tells whether the schema
/// must be read in full. Where they change nothing, or only add `null`, the reference is kept, so
/// that the target's type is reused.
fn override_targets<'a>(reader: &mut Reader<'a, '_>, targets: &'a [(Location, Json<'a>)]) -> bool {
    let inherited = |name: &str| targets.iter().find_map(|(_, it)| it.get(name));
    let repeats = |name: &str, value: Json| {
        matches!(vocabulary::held_by(value), None | Some(Holds::Data))
            && inherited(name).is_some_and(|it| it.fingerprint() == value.fingerprint())
    };
    let changed: Vec<_> =
        constraints(reader.schema).filter(|(name, it)| !repeats(name, *it)).collect();
    let (Some((target, _)), false) = (targets.first(), changed.is_empty()) else {
        return !changed.is_empty();
    };
    if let [("type", own)] = changed[..] {
        let own = reader.type_list(own);
        let theirs = inherited("type").map_or(Kinds::ANY, |it| reader.type_list(it));
        if theirs.contains(own) {
            return own != theirs;
        }
        let may_refuse_null = ["enum", "allOf", "anyOf", "oneOf", "not"].map(inherited);
        if own == theirs | Kinds::NULL && may_refuse_null.iter().all(Option::is_none) {
            let branches =
                [Keyword::Ref(reader.lowering.node(*target)), Keyword::Type(Kinds::NULL)];
            let branches = branches
                .map(|it| reader.lowering.implied_node(reader.node, Place::Branch, vec![it]));
            reader.keywords.push(Keyword::AnyOf(branches.into()));
            return false;
        }
    }
    let sizes = targets.iter().flat_map(|(_, it)| constraints(*it)).map(|(_, it)| it.weight());
    reader.lowering.charge(sizes.sum());
    reader.inherited = targets;
    true
}

/// Warns of what is ignored.
fn warn_of_mistakes(reader: &mut Reader) {
    for (name, value) in reader.schema.members() {
        if is_blank(value) && reader.knows(name) {
            reader.warn(value, format!("`{name}` is null, and is ignored"), "remove it");
        }
    }
    let is_nested = reader.schema.parent().is_some() && reader.role != Role::Definition;
    if let Some(links) = reader.schema.get("links").filter(|it| it.is_array() && is_nested) {
        reader.warn_once(
            links,
            "links inside a resource's schemas are ignored",
            "move them to its `links`",
        );
    }
    if let Some(value) = reader.schema.get("required").filter(|it| flag(*it).is_some()) {
        let message = "`required` is a flag here; reading it for each property that uses this";
        reader.warn_once(value, message, "list the names in the object's `required` array");
    }
}

/// Whether `strictProperties` makes all listed properties required and forbids others.
fn is_strict(reader: &mut Reader) -> bool {
    let value = reader.get("strictProperties");
    value.and_then(|value| reader.boolean(value)) == Some(true)
        && !reader.lowering.resolver.options.tolerant
        && reader.get("properties").is_some_and(|it| it.members().len() > 0)
}

/// The names in `required`, and those that `strictProperties` or a flag makes required.
fn required_names(reader: &mut Reader) -> Vec<String> {
    let all_are_required = is_strict(reader);
    let mut names = Vec::new();
    for (name, schema) in reader.get("properties").into_iter().flat_map(Json::members) {
        let own = schema.get("required").and_then(flag);
        let is_required = all_are_required
            || own.unwrap_or_else(|| {
                let at = reader.location(schema);
                let chain = targets(reader.lowering, at);
                let mut flags = chain.iter().map(|(at, tree)| tree.at(at.value).get("required"));
                flags.find_map(|it| flag(it?)) == Some(true)
            });
        names.extend(is_required.then(|| name.to_owned()));
    }
    let listed = reader.get("required").filter(|it| flag(*it).is_none());
    [listed.map(|list| reader.names(list)).unwrap_or_default(), names].concat()
}
