//! reschema: draft-04 with `$merge` and a few more types, alone or in a service definition.
//!
//! This module tells its documents and finds their schemas. [`merge`] evaluates `$merge`,
//! [`resolve`] follows `$ref`, and `keywords::reschema` reads the outcome.

mod links;
mod merge;

mod remarks;
mod resolve;

use schemacast_runtime::Kinds;

pub(super) use self::merge::{Held, Members, Merges, Term, reference};
use super::inputs::Input;
use super::library::{Library, Location};
use super::lowering::Lowering;
use super::rules::{Basis, Draft, Rules};
use super::vocabulary::{self, Role, Vocabulary, can_be_schema};
use crate::diagnostic::{Problem, quoted};
use crate::graph::Place;
use crate::load::{Data, Json};
use crate::options::Dialect;

/// The keys of a document's root that hold named schemas.
const TABLES: [&str; 2] = ["types", "resources"];

/// The rules of a document, if it is of this dialect.
pub(super) fn rules(library: &mut Library, root: Json, referrer: Option<Rules>) -> Option<Rules> {
    let basis = match (root.get("$schema"), referrer, library.options.dialect) {
        (Some(declared), ..) => names_service(declared).then_some(Basis::Declared)?,
        (_, Some(referrer), _) => referrer.is_reschema.then_some(referrer.basis)?,
        (_, _, Some(Dialect::Reschema)) => Basis::Chosen,
        (_, _, None) if is_service(root) && has_marks(root) => {
            let message = "the file has no `$schema` and looks like a reschema service \
                definition; reading it so";
            let help = "add a `$schema` that ends in `service_def/2.2`, or pass `--dialect`";
            library.warn(Problem::at(&root.origin(), message).help(help));
            Basis::Guessed
        }
        _ => return None,
    };
    Some(Rules { is_reschema: true, ..Rules::new(Draft::V4, basis) })
}

fn names_service(declared: Json) -> bool {
    declared.as_str().is_some_and(|uri| uri.split('/').any(|segment| segment == "service_def"))
}

fn has_marks(root: Json) -> bool {
    let mut resources = root.get("resources").into_iter().flat_map(Json::members);
    root.get("provider").is_some()
        || resources.any(|(_, it)| it.get("links").is_some_and(|it| it.get("self").is_some()))
}

/// Whether a document only holds schemas, and is none itself.
fn is_service(root: Json) -> bool {
    let has_tables = TABLES.iter().any(|key| root.get(key).is_some());
    (has_tables || root.get("$schema").is_some())
        && !root.members().any(|(key, _)| matches!(key, "$ref" | "$merge") || is_demand(key))
}

/// Whether a keyword bears on what is valid.
pub(super) fn is_demand(name: &str) -> bool {
    name == "format"
        || vocabulary::describe(name).is_some_and(|it| it.vocabulary != Vocabulary::Core)
}

/// What a `type` that draft-04 lacks allows.
pub(super) fn kinds(name: Json) -> Option<Kinds> {
    match name.data() {
        Data::Null => Some(Kinds::NULL),
        Data::String("timestamp" | "timestamp-hp") => Some(Kinds::NUMBER),
        Data::String("data") => Some(Kinds::ANY),
        _ => None,
    }
}

/// The schemas directly inside `schema`. Those of the two sides of its `$merge` count as its own.
pub(super) fn subschemas(schema: Json<'_>, rules: Rules) -> Vec<(Json<'_>, Role)> {
    let mut found = vocabulary::subschemas(schema, |name| rules.knows(name));
    for (_, side) in schema.get("$merge").into_iter().flat_map(Json::members) {
        found.extend(subschemas(side, rules));
    }
    if schema.parent().is_none() {
        let named = TABLES.iter().filter_map(|key| schema.get(key)).flat_map(Json::members);
        let named = named.filter(|(_, it)| can_be_schema(*it));
        found.extend(named.map(|(_, it)| (it, Role::Definition)));
    }
    found
}

/// Whether the value at `at` is a service definition, which gets no type.
pub(super) fn is_service_at(library: &mut Library, at: Location) -> bool {
    at == at.document.root()
        && library.rules_at(at).is_reschema
        && is_service(library[at.document].tree.root())
}

/// Lowers what an input of this dialect has besides its schemas, which have their nodes.
pub(super) fn lower(lowering: &mut Lowering, input: &Input) {
    let top = input.document.root();
    if !lowering.library.rules_at(top).is_reschema {
        return;
    }
    let tree = lowering.library.tree(input.document);
    let root = tree.root();
    check(&mut lowering.library, root);
    if is_service(root) {
        let module = lowering.modules.of(top, &lowering.library, &mut lowering.graph);
        let notes = &mut lowering.graph.modules[module.0 as usize].notes;
        let text = |key| root.get(key).and_then(Json::as_str).map(str::to_owned);
        (notes.title, notes.description) = (text("title"), text("description"));
    }
    if let Some(at) = input.root {
        links::lower(lowering, at, None);
    }
    for at in &input.definitions {
        let schema = tree.at(at.value);
        let table = schema.parent().filter(|it| it.ancestors().count() == 2).and_then(Json::key);
        match table.zip(schema.key()) {
            Some(("resources", name)) => links::lower(lowering, *at, Some(name)),
            Some(("types", name))
                if root.get("resources").is_some_and(|it| it.get(name).is_some()) =>
            {
                let node = lowering.node(*at);
                lowering.graph[node].place = Place::Definition(format!("{name} type"));
            }
            _ => {}
        }
    }
    super::keywords::fill_merged(lowering);
}

fn check(library: &mut Library, root: Json) {
    for (key, table) in TABLES.iter().filter_map(|key| Some((key, root.get(key)?))) {
        if !table.is_object() && !matches!(table.data(), Data::Null) {
            let message = format!("`{key}` must be an object, not {}", table.kind());
            library.error(Problem::at(&table.origin(), message).help("map names to schemas"));
        }
        for (name, value) in table.members().filter(|(_, it)| !can_be_schema(*it)) {
            let message = format!("{} must be a schema, not {}", quoted(name), value.kind());
            let help = "write a value such as `{type: string}`";
            library.error(Problem::at(&value.origin(), message).help(help));
        }
    }
    if library.options.lints && root.get("$schema").is_some() && is_service(root) {
        for key in ["id", "provider", "name", "version"] {
            if root.get(key).and_then(Json::as_str).is_none() {
                let message = format!("a service definition should have a string `{key}`");
                let at = root.get(key).unwrap_or(root).origin();
                library.warn(Problem::at(&at, message).help("reschema itself requires one"));
            }
        }
    }
}
