//! reschema: draft-04 with `$merge` and a few more types, alone or in a service definition.
//!
//! This module recognises its documents and finds their schemas. [`merge`] evaluates `$merge`,
//! [`references`] follows `$ref`, and [`keywords`] and [`links`] read the outcome.

mod keywords;
mod links;
mod merge;
mod references;
mod remarks;

use std::cell::RefCell;

use self::merge::{Evaluator, Merges};
use super::drafts::component_tables;
use crate::diagnostic::{Problem, quoted};
use crate::graph::{NodeId, Place};
use crate::load::{Data, Json};
use crate::lower::{Dialect, Input, Inputs, Lowering};
use crate::resolve::{
    Detection, DocumentId, Draft, Location, Resolver, Role, Rules, Syntax, affects_validity,
    can_be_schema, vocabulary,
};

/// The keys of a document's root that hold named schemas.
const TABLES: [&str; 2] = ["types", "resources"];

#[derive(Default)]
pub(super) struct Reschema {
    merges: RefCell<Merges>,
}

impl Syntax for Reschema {
    fn recognise(
        &self,
        resolver: &mut Resolver,
        document: DocumentId,
        referrer: Option<Rules>,
        _picked: &[Json],
    ) -> Option<Rules> {
        let tree = resolver.tree(document);
        rules(resolver, tree.root(), referrer)
    }

    fn schema_tables<'a>(&self, root: Json<'a>) -> Option<Vec<Json<'a>>> {
        component_tables(root)
    }

    /// Only the root has an `id`.
    fn knows(&self, rules: Rules, name: &str) -> bool {
        name != "id" && rules.has_standard_keyword(name)
    }

    /// The subschemas of the two sides of a `$merge` count as the schema's own.
    fn subschemas<'a>(&self, rules: Rules, schema: Json<'a>) -> Vec<(Json<'a>, Role)> {
        let mut found = vocabulary::subschemas(schema, |name| self.knows(rules, name));
        for (_, side) in schema.get("$merge").into_iter().flat_map(Json::members) {
            found.extend(self.subschemas(rules, side));
        }
        if schema.parent().is_none() {
            let named = TABLES.iter().filter_map(|key| schema.get(key)).flat_map(Json::members);
            let named = named.filter(|(_, it)| can_be_schema(*it));
            found.extend(named.map(|(_, it)| (it, Role::Definition)));
        }
        found
    }
}

impl Dialect for Reschema {
    fn choose_definitions(&self, resolver: &mut Resolver, inputs: &mut Inputs) {
        for input in &mut inputs.documents {
            input.root = input.root.filter(|root| !is_service_at(resolver, *root));
        }
    }

    fn add_operations(&self, lowering: &mut Lowering, inputs: &Inputs) {
        let mut evaluator = Evaluator { lowering, merges: &mut self.merges.borrow_mut() };
        inputs.documents.iter().for_each(|input| lower(&mut evaluator, input));
    }

    fn read_schema(&self, lowering: &mut Lowering, node: NodeId, at: Location) {
        let mut evaluator = Evaluator { lowering, merges: &mut self.merges.borrow_mut() };
        keywords::read_schema(&mut evaluator, node, at);
    }
}

/// The rules of a document, if it is of this dialect.
fn rules(resolver: &mut Resolver, root: Json, referrer: Option<Rules>) -> Option<Rules> {
    let detection = match (root.get("$schema"), referrer, resolver.chosen) {
        (Some(declared), ..) => names_service(declared).then_some(Detection::Declared)?,
        (_, Some(referrer), _) => referrer.is::<Reschema>().then_some(referrer.detection)?,
        (_, _, Some(chosen)) if chosen.is::<Reschema>() => Detection::Chosen,
        (_, _, None) if is_service(root) && has_marks(root) => {
            let message = "the file has no `$schema` and looks like a reschema service \
                definition; reading it so";
            let help = "add a `$schema` that ends in `service_def/2.2`, or pass `--dialect`";
            resolver.warn(Problem::at(&root.origin(), message).help(help));
            Detection::Guessed
        }
        _ => return None,
    };
    Some(Rules::new::<Reschema>(Draft::V4, detection))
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
        && !root.members().any(|(key, _)| matches!(key, "$ref" | "$merge") || affects_validity(key))
}

/// Whether the value at `at` is a service definition, which gets no type.
fn is_service_at(resolver: &mut Resolver, at: Location) -> bool {
    at == at.document.root()
        && resolver.rules_at(at).is::<Reschema>()
        && is_service(resolver[at.document].tree.root())
}

/// Lowers what an input of this dialect has besides its schemas, which have their nodes.
fn lower(evaluator: &mut Evaluator, input: &Input) {
    let top = input.document.root();
    if !evaluator.lowering.resolver.rules_at(top).is::<Reschema>() {
        return;
    }
    let tree = evaluator.lowering.resolver.tree(input.document);
    let root = tree.root();
    check(&mut evaluator.lowering.resolver, root);
    if is_service(root) {
        let module = evaluator.lowering.modules.of(
            top,
            &evaluator.lowering.resolver,
            &mut evaluator.lowering.graph,
        );
        let module = &mut evaluator.lowering.graph.modules[module.0 as usize];
        let text = |key| root.get(key).and_then(Json::as_str).map(str::to_owned);
        module.notes.title = text("title");
        module.notes.description = text("description");
        module.version = root.get("version").and_then(Json::to_text);
    }
    if let Some(at) = input.root {
        links::lower(evaluator, at, None);
    }
    for at in &input.definitions {
        let schema = tree.at(at.value);
        let table = schema.parent().filter(|it| it.ancestors().count() == 2).and_then(Json::key);
        match table.zip(schema.key()) {
            Some(("resources", name)) => links::lower(evaluator, *at, Some(name)),
            Some(("types", name))
                if root.get("resources").is_some_and(|it| it.get(name).is_some()) =>
            {
                let node = evaluator.lowering.node(*at);
                evaluator.lowering.graph[node].place = Place::Definition(format!("{name} type"));
            }
            _ => {}
        }
    }
    keywords::fill_merged(evaluator);
}

fn check(resolver: &mut Resolver, root: Json) {
    for (key, table) in TABLES.iter().filter_map(|key| Some((key, root.get(key)?))) {
        if !table.is_object() && !matches!(table.data(), Data::Null) {
            let message = format!("`{key}` must be an object, not {}", table.kind());
            resolver.error(Problem::at(&table.origin(), message).help("map names to schemas"));
        }
        for (name, value) in table.members().filter(|(_, it)| !can_be_schema(*it)) {
            let message = format!("{} must be a schema, not {}", quoted(name), value.kind());
            let help = "write a value such as `{type: string}`";
            resolver.error(Problem::at(&value.origin(), message).help(help));
        }
    }
    if resolver.options.lints && root.get("$schema").is_some() && is_service(root) {
        for key in ["id", "provider", "name", "version"] {
            if root.get(key).and_then(Json::as_str).is_none() {
                let message = format!("a service definition should have a string `{key}`");
                let at = root.get(key).unwrap_or(root).origin();
                resolver.warn(Problem::at(&at, message).help("reschema itself requires one"));
            }
        }
    }
}
