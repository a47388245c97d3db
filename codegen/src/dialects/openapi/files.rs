//! Makes one whole of a description that is split over files.

use foldhash::{HashMap, HashSet};
use heck::ToSnakeCase;

use super::{Found, OpenApi, detect, references};
use crate::diagnostic::Problem;
use crate::graph::{Graph, Keyword, NodeId, Place};
use crate::load::Json;
use crate::lower::{Arguments, Inputs, Lowering, Reader};
use crate::resolve::{DocumentId, Resolver, Role, Unresolved, can_be_schema, uri};

/// The pointers after a description's name that ask for all its schemas.
const WHOLE: [&str; 3] = ["", "/components/schemas", "/definitions"];

/// Reads the inputs that a description refers to in its dialect. Those that were only found in a
/// folder are parts of the description, and no inputs of their own.
pub(super) fn gather(api: &OpenApi, resolver: &mut Resolver, arguments: &mut Arguments) {
    // One description may refer to a later one by its `$self`.
    for document in arguments.documents.keys() {
        if references::own_uri(resolver[*document].tree.root()).is_some() {
            resolver.index(*document, None, &[]);
        }
    }
    let mut searched = HashSet::default();
    for (document, fragments) in &arguments.documents {
        if detect::description_version(resolver, *document).is_none() {
            continue;
        }
        if fragments.iter().any(|it| WHOLE.contains(it)) {
            api.found.borrow_mut().whole.insert(*document);
        }
        if arguments.documents.len() > 1 {
            open_parts(resolver, *document, &mut searched);
        }
    }
    arguments.documents.retain(|document, _| {
        let is_listed = arguments.folders.iter().any(|it| resolver[*document].name.starts_with(it));
        !is_listed || api.description_of(resolver, *document) == *document
    });
}

/// Opens every file that a description reaches. A reference that fails is reported where it is used.
///
/// A file belongs to the first description that reaches it, so none is `searched` a second time.
fn open_parts(
    resolver: &mut Resolver,
    description: DocumentId,
    searched: &mut HashSet<DocumentId>,
) {
    let mut pending = Vec::from_iter(searched.insert(description).then_some(description));
    while let Some(document) = pending.pop() {
        let (tree, from) = (resolver.tree(document), resolver.index(document, None, &[]));
        let mut values = vec![tree.root()];
        while let Some(value) = values.pop() {
            values.extend(value.items().chain(value.members().map(|(_, it)| it)));
            let is_mapped = || value.parent().and_then(Json::key) == Some("mapping");
            let text = value.as_str().filter(|_| value.key() == Some("$ref") || is_mapped());
            if text.is_some_and(|it| uri::split_fragment(it).0.contains('.'))
                && let Ok(target) = resolver.resolve(from, value)
                && searched.insert(target.document)
            {
                pending.push(target.document);
            }
        }
    }
}

/// Adds the schemas of tables that are in other files.
pub(super) fn choose_definitions(api: &OpenApi, resolver: &mut Resolver, inputs: &mut Inputs) {
    let whole = api.found.borrow().whole.clone();
    for input in inputs.documents.iter_mut().filter(|it| whole.contains(&it.document)) {
        let (tables, dangling) = api.tables(resolver, input.document);
        for unresolved in dangling {
            if let Unresolved::Dangling { problem, tried } = unresolved {
                tried.iter().for_each(|path| resolver.sources.touch(path));
                resolver.error(*problem);
            }
        }
        let mut known: HashSet<_> = input.definitions.iter().copied().chain(input.root).collect();
        for table in tables {
            let members = resolver[table.document].tree.at(table.value).members();
            let schemas = members.filter(|(_, it)| can_be_schema(*it));
            let schemas = schemas.map(|(_, it)| table.with(it.id()));
            input.definitions.extend(schemas.filter(|it| known.insert(*it)));
        }
        let tree = resolver.tree(input.document);
        let has = |key| tree.root().get(key).is_some_and(|it| it.members().len() > 0);
        if known.is_empty() && !has("paths") && !has("webhooks") {
            let message = "this description has no schemas and no operations";
            resolver.warn(Problem::at(&tree.root().origin(), message));
        }
    }
    if let [only] = &inputs.documents[..] {
        inputs.has_modules &= !whole.contains(&only.document);
    }
}

/// Puts the parts of each description in its module.
pub(super) fn add_modules(api: &OpenApi, lowering: &mut Lowering) {
    let Lowering { modules, resolver, graph, .. } = lowering;
    let parts: Vec<DocumentId> = api.files.borrow().keys().copied().collect();
    for part in parts {
        let description = api.description_of(resolver, part);
        if description != part && !api.found.borrow().inputs.contains(&part) {
            let module = modules.of(description.root(), resolver, graph);
            modules.assign(part.root(), module);
        }
    }
}

/// Notes the name of a schema that has one: its key in a table, or its file's stem.
pub(super) fn read_name(api: &OpenApi, reader: &mut Reader) {
    let (schema, resolver) = (reader.schema, &reader.lowering.resolver);
    let name = match (reader.role, schema.key()) {
        (Role::Root, _) => resolver[reader.at.document].stem(),
        (Role::Definition, Some(key)) if is_in_table(schema) => key.to_owned(),
        _ => return,
    };
    let mut found = api.found.borrow_mut();
    if !found.inputs.contains(&reader.at.document) {
        let file = &resolver[reader.at.document];
        // The name of the description's own folder depends on the machine.
        let top = &resolver[api.description_of(resolver, reader.at.document)].name;
        let folder = || {
            let [own, top] = [&file.name, top].map(|it| resolver.sources.canonical(it));
            let folder = own.parent().filter(|it| !top.starts_with(it))?;
            Some(folder.file_name()?.to_string_lossy().into_owned())
        };
        let home = if reader.role == Role::Root { folder() } else { Some(file.stem()) };
        found.homes.extend(home.map(|home| (reader.node, home)));
        // A root would be named by its title, which may be a sentence.
        if reader.role == Role::Root {
            reader.lowering.graph[reader.node].place = Place::Definition(name.clone());
        }
    }
    if reader.role == Role::Definition && schema.get("$ref").is_some() {
        found.entries.push(reader.node);
    }
    found.names.insert(reader.node, name);
}

/// Whether a schema is in a table of named ones, which may be a whole file.
pub(super) fn is_in_table(schema: Json) -> bool {
    schema.parent().is_some_and(|table| {
        table.parent().is_none() || matches!(table.key(), Some("schemas" | "definitions" | "$defs"))
    })
}

/// Where an entry of a table only refers to another file, puts the schema there in its place, so
/// that the type has the entry's name and needs no alias.
pub(super) fn name_by_entries(graph: &mut Graph, found: &mut Found) {
    let roots = graph.modules.iter().filter_map(|module| module.root);
    let mut settled: HashSet<NodeId> = roots.chain(graph.definitions.iter().copied()).collect();
    let mut replaced = HashMap::default();
    found.homes.retain(|node, _| !settled.contains(node));
    for &entry in &found.entries {
        let [Keyword::Ref(first)] = graph[entry].keywords[..] else { continue };
        if graph[first].origin.file == graph[entry].origin.file
            || found.nullable.contains(&entry)
            || !found.names.contains_key(&first)
            || !settled.insert(first)
        {
            continue;
        }
        graph[first].place = std::mem::replace(&mut graph[entry].place, Place::Branch);
        if graph[entry].notes.description.is_some() && graph[first].notes.description.is_none() {
            graph[first].notes.description = graph[entry].notes.description.clone();
        }
        let name = found.names.remove(&entry);
        found.names.extend(name.map(|name| (first, name)));
        let home = found.homes.remove(&entry);
        found.homes.remove(&first);
        found.homes.extend(home.map(|home| (first, home)));
        replaced.insert(entry, first);
    }
    let roots = graph.modules.iter_mut().filter_map(|module| module.root.as_mut());
    for node in roots.chain(&mut graph.definitions) {
        // A target is settled once, so the chain ends.
        while let Some(target) = replaced.remove(node) {
            *node = target;
        }
    }
}

/// Where schemas in several files have one name, puts the name of its file or folder before each,
/// but for the one that the description lists.
pub(super) fn qualify_clashes(graph: &mut Graph, found: &Found) {
    let mut counts: HashMap<String, usize> = HashMap::default();
    found.names.values().for_each(|name| *counts.entry(name.to_snake_case()).or_default() += 1);
    for (node, home) in &found.homes {
        if let Place::Definition(name) = &mut graph[*node].place
            && counts.get(&name.to_snake_case()).is_some_and(|count| *count > 1)
        {
            *name = format!("{home} {name}");
        }
    }
}
