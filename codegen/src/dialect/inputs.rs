//! Finds the schemas that the user asked for.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use super::heroku::Api;
use super::kruse::Ids;
use super::library::{DocumentId, Library, Location, api_schemas, follow};
use super::vocabulary::{self, Holds, Role, can_be_schema};
use super::{reschema, uri};
use crate::diagnostic::{Problem, quoted};
use crate::load::{Json, STDIN};

pub(super) struct Inputs {
    /// In the order given, each once.
    pub(super) documents: Vec<Input>,
    /// Whether each document gets a module.
    pub(super) has_modules: bool,
    /// What the documents of the Heroku dialect make up.
    pub(super) api: Option<Api>,
    /// The identifiers of the documents of Kruse's dialect.
    pub(super) ids: Ids,
}

pub(super) struct Input {
    pub(super) document: DocumentId,
    pub(super) root: Option<Location>,
    /// In document order.
    pub(super) definitions: Vec<Location>,
}

impl Inputs {
    pub(super) fn read(library: &mut Library) -> Self {
        let options = library.options;
        if options.schemas.is_empty() {
            library.error(Problem::general("no schema was given").help("name a file or a folder"));
        }
        let mut fragments: BTreeMap<DocumentId, Vec<&str>> = BTreeMap::new();
        let mut folders = Vec::new();
        for argument in &options.schemas {
            let (path, fragment) = split_argument(argument);
            let mut files = vec![path.to_owned()];
            if path.as_os_str() != STDIN && path.is_dir() {
                folders.push(path.to_owned());
                files = list(library, path, fragment);
            }
            for file in files {
                if let Some(document) = library.open(&file, None, None) {
                    fragments.entry(document).or_default().push(fragment);
                }
            }
        }
        let api = Api::gather(library, &mut fragments, &folders);
        let ids = Ids::gather(library, &fragments.keys().copied().collect::<Vec<_>>());
        let mut documents: Vec<Input> = fragments
            .into_iter()
            .map(|(document, fragments)| Input::pick(library, document, &fragments))
            .collect();
        let resources: HashSet<Location> = api.iter().flat_map(Api::resources).collect();
        documents.iter_mut().for_each(|it| it.definitions.retain(|at| !resources.contains(at)));
        let has_modules = !folders.is_empty()
            || documents.len() > 1
            || api.as_ref().is_some_and(Api::has_modules);
        Self { documents, has_modules, api, ids }
    }
}

fn list(library: &mut Library, folder: &Path, fragment: &str) -> Vec<PathBuf> {
    let name = quoted(&folder.to_string_lossy());
    if !fragment.is_empty() {
        let problem = Problem::general(format!("a pointer cannot follow the folder {name}"));
        library.error(problem.help("name a file in it"));
        return Vec::new();
    }
    let files = library.sources.list(folder, library.problems);
    if files.is_empty() {
        let problem = Problem::general(format!("the folder {name} has no schemas"));
        library.error(problem.help("their names must end in `.json`, `.yaml` or `.yml`"));
    }
    files
}

/// A path and the fragment after it. The path may have a `#` of its own.
fn split_argument(argument: &Path) -> (&Path, &str) {
    let Some(text) = argument.to_str().filter(|_| !argument.exists()) else {
        return (argument, "");
    };
    let splits =
        || text.match_indices('#').map(|(at, _)| (Path::new(&text[..at]), &text[at + 1..]));
    let existing = splits().rfind(|(path, _)| path.as_os_str() == STDIN || path.exists());
    existing.or_else(|| splits().find(|(_, rest)| rest.starts_with('/'))).unwrap_or((argument, ""))
}

impl Input {
    /// One schema that is picked is the root. Several are definitions, as are those of a table.
    fn pick(library: &mut Library, document: DocumentId, fragments: &[&str]) -> Self {
        let tree = library.tree(document);
        let top = document.root();
        let pointed: Vec<Json> =
            fragments.iter().filter_map(|it| follow(tree.root(), &uri::decode(it))).collect();
        let resource = library.index(document, None, &pointed);

        let (mut schemas, mut definitions) = (Vec::new(), Vec::new());
        for fragment in fragments {
            let Some(picked) = library.locate(resource, fragment) else {
                let message =
                    format!("{} leads nowhere in this file", quoted(&format!("#{fragment}")));
                let help = library.explain_miss(resource, "", fragment);
                library.error(Problem::at(&tree.root().origin(), message).help(help));
                continue;
            };
            let value = tree.at(picked.value);
            match table_at(library, picked, value) {
                Some(table) => {
                    let members = table.into_iter().flat_map(Json::members).map(|(_, it)| it);
                    let count = definitions.len();
                    definitions.extend(
                        members.filter(|it| can_be_schema(*it)).map(|it| top.with(it.id())),
                    );
                    if definitions.len() == count {
                        let problem = Problem::at(
                            &table.unwrap_or(value).origin(),
                            "there are no schemas here",
                        );
                        library.warn(problem.help("pick one with a pointer after the file's name"));
                    }
                }
                None => schemas.push(picked),
            }
        }
        schemas.sort();
        schemas.dedup();
        let root = schemas.first().copied().filter(|first| *first == top || schemas.len() == 1);

        if root == Some(top) {
            warn_of_data(library, top, tree.root());
        }

        let mut pending = [&schemas[..], &definitions].concat();
        definitions.extend(schemas);
        while let Some(at) = pending.pop() {
            let resource = library.spot(at).resource;
            let rules = library[resource].rules;
            for (inner, role) in rules.subschemas(tree.at(at.value)) {
                pending.push(top.with(inner.id()));
                definitions.extend((role == Role::Definition).then_some(top.with(inner.id())));
            }
        }
        definitions.retain(|it| Some(*it) != root);
        let root = root.filter(|it| !reschema::is_service_at(library, *it));
        definitions.sort();
        definitions.dedup();
        Self { document, root, definitions }
    }
}

/// Warns of a file that seems to be a document rather than its schema.
fn warn_of_data(library: &mut Library, at: Location, root: Json) {
    let rules = library.rules_at(at);
    let mut keys = root.members().map(|(key, _)| key);
    let is_draft = !(rules.is_heroku || rules.is_reschema || rules.is_kruse);
    if is_draft
        && keys.len() > 0
        && !keys.any(|key| vocabulary::describe(key).is_some() || key.starts_with("x-"))
    {
        let message = "this file has no keyword of JSON Schema, so it allows every value";
        let help = "name the schema rather than a document, or pick one with a pointer after the file's name";
        library.warn(Problem::at(&root.origin(), message).help(help));
    }
}

/// If `value` stands for a table of schemas, that table, which an OpenAPI document may lack.
fn table_at<'a>(library: &Library, at: Location, value: Json<'a>) -> Option<Option<Json<'a>>> {
    let api = value.ancestors().last().and_then(api_schemas);
    let Some(parent) = value.parent() else { return api };
    let is_table = api.flatten().is_some_and(|table| table.id() == value.id())
        || value.is_object()
            && !library.is_known_schema(at)
            && (vocabulary::looks_like_table(value)
                || library.is_known_schema(at.with(parent.id()))
                    && matches!(vocabulary::held_by(value), Some(Holds::Table(_))));
    is_table.then_some(Some(value))
}
