//! Finds the schemas that extend a parent. Nothing needs to refer to them, so they may have no nodes.

use foldhash::{HashMap, HashSet};

use crate::dialects::openapi::references::MAX_HOPS;
use crate::dialects::openapi::{OpenApi, files};
use crate::load::Json;
use crate::lower::Lowering;
use crate::resolve::{Location, Resolver};

#[derive(Default)]
pub(crate) struct Children {
    /// The tables whose entries have been looked at.
    tables: HashSet<Location>,
    /// For each schema, the entries that extend it and have not been given nodes for that.
    by_parent: HashMap<Location, Vec<Location>>,
}

/// Gives a node to each named schema that extends `parent`, however indirectly.
pub(super) fn add_descendants(api: &OpenApi, lowering: &mut Lowering, parent: Location) {
    let resolver = &mut lowering.resolver;
    let tree = resolver.tree(parent.document);
    let schema = tree.at(parent.value);
    let (mut tables, _) = api.tables(resolver, api.description_of(resolver, parent.document));
    let own = schema.parent().filter(|_| files::is_in_table(schema));
    tables.extend(own.map(|table| parent.with(table.id())));

    let mut children = api.children.borrow_mut();
    tables.retain(|table| children.tables.insert(*table));
    for table in tables {
        let tree = resolver.tree(table.document);
        for (_, entry) in tree.at(table.value).members().filter(|(_, it)| it.is_object()) {
            let entry = table.with(entry.id());
            let schema = unaliased(resolver, entry);
            for base in bases(resolver, schema) {
                children.by_parent.entry(base).or_default().push(entry);
            }
        }
    }
    let mut pending = vec![parent];
    while let Some(next) = pending.pop() {
        for child in children.by_parent.remove(&next).unwrap_or_default() {
            lowering.node(child);
            pending.push(unaliased(&mut lowering.resolver, child));
        }
    }
}

/// What the schema at `at` and the parts of its `allOf` refer to.
fn bases(resolver: &mut Resolver, at: Location) -> Vec<Location> {
    let tree = resolver.tree(at.document);
    let (mut found, mut pending) = (Vec::new(), vec![tree.at(at.value)]);
    while let Some(part) = pending.pop() {
        pending.extend(part.get("allOf").into_iter().flat_map(Json::items));
        let base = target(resolver, at.with(part.id()));
        found.extend(base.map(|it| unaliased(resolver, it)));
    }
    found
}

/// The end of a chain of schemas that only refer to the next.
fn unaliased(resolver: &mut Resolver, mut at: Location) -> Location {
    for _ in 0..MAX_HOPS {
        let schema = resolver[at.document].tree.at(at.value);
        let adds =
            ["allOf", "discriminator", "properties"].iter().any(|it| schema.get(it).is_some());
        match if adds { None } else { target(resolver, at) } {
            Some(next) => at = next,
            None => break,
        }
    }
    at
}

/// The target of a schema's `$ref`. One that fails is reported if the schema is used.
fn target(resolver: &mut Resolver, at: Location) -> Option<Location> {
    let tree = resolver.tree(at.document);
    let reference = tree.at(at.value).get("$ref").filter(|it| it.as_str().is_some())?;
    let from = resolver.nesting(at).resource;
    resolver.resolve(from, reference).ok()
}
