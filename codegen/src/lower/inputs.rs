//! Finds the schemas that the user asked for.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::Dialect;
use crate::diagnostic::{Problem, quoted};
use crate::load::{Json, STDIN, Sources};
use crate::resolve::{
    DocumentId, Holds, Location, Resolver, Role, can_be_schema, follow, uri, vocabulary,
};

/// The files and folders that the user named.
#[derive(Default)]
pub(crate) struct Arguments<'a> {
    /// Each file, with the fragments that were written after it. An empty one is the whole file.
    pub(crate) documents: BTreeMap<DocumentId, Vec<&'a str>>,
    pub(crate) folders: Vec<PathBuf>,
}

/// The schemas that get a type whether or not anything refers to them.
pub(crate) struct Inputs {
    /// In the order given, each once.
    pub(crate) documents: Vec<Input>,
    /// Whether each document gets a module.
    pub(crate) has_modules: bool,
}

pub(crate) struct Input {
    pub(crate) document: DocumentId,
    pub(crate) root: Option<Location>,
    /// Whether the user named the file, and not only parts of it.
    pub(crate) is_whole: bool,
    /// In document order.
    pub(crate) definitions: Vec<Location>,
}

impl Inputs {
    pub(super) fn read(resolver: &mut Resolver, dialects: &[Box<dyn Dialect>]) -> Self {
        let mut arguments = Arguments::open(resolver);
        dialects.iter().for_each(|it| it.gather(resolver, &mut arguments));
        let documents: Vec<Input> = arguments
            .documents
            .into_iter()
            .map(|(document, fragments)| Input::pick(resolver, document, &fragments))
            .collect();
        let has_modules = !arguments.folders.is_empty() || documents.len() > 1;
        let mut inputs = Self { documents, has_modules };
        dialects.iter().for_each(|it| it.choose_definitions(resolver, &mut inputs));
        inputs
    }
}

impl<'a> Arguments<'a> {
    fn open(resolver: &mut Resolver<'a>) -> Self {
        let options = resolver.options;
        if options.schemas.is_empty() {
            resolver.error(Problem::general("no schema was given").help("name a file or a folder"));
        }
        let mut arguments = Self::default();
        for argument in &options.schemas {
            let (path, fragment) = split_argument(argument, resolver.sources);
            let mut files = vec![path.to_owned()];
            if path.as_os_str() != STDIN && !resolver.sources.is_file(path) && path.is_dir() {
                arguments.folders.push(path.to_owned());
                files = list(resolver, path, fragment);
            }
            for file in files {
                if let Some(document) = resolver.open(&file, None, None) {
                    arguments.documents.entry(document).or_default().push(fragment);
                }
            }
        }
        resolver.start_overlays(&arguments.documents.keys().copied().collect());
        arguments
    }
}

fn list(resolver: &mut Resolver, folder: &Path, fragment: &str) -> Vec<PathBuf> {
    let name = quoted(&folder.to_string_lossy());
    if !fragment.is_empty() {
        let problem = Problem::general(format!("a pointer cannot follow the folder {name}"));
        resolver.error(problem.help("name a file in it"));
        return Vec::new();
    }
    let mut files = resolver.sources.list(folder, resolver.problems);
    for overlay in &resolver.options.overlays {
        let overlay = resolver.sources.canonical(overlay);
        files.retain(|file| resolver.sources.canonical(file) != overlay);
    }
    if files.is_empty() {
        let problem = Problem::general(format!("the folder {name} has no schemas"));
        resolver.error(problem.help("their names must end in `.json`, `.yaml` or `.yml`"));
    }
    files
}

/// A path and the fragment after it. The path may have a `#` of its own.
pub(crate) fn split_argument<'a>(argument: &'a Path, sources: &Sources) -> (&'a Path, &'a str) {
    let exists = |path: &Path| sources.is_file(path) || path.exists();
    let Some(text) = argument.to_str().filter(|_| !exists(argument)) else {
        return (argument, "");
    };
    let splits =
        || text.match_indices('#').map(|(at, _)| (Path::new(&text[..at]), &text[at + 1..]));
    let existing = splits().rfind(|(path, _)| path.as_os_str() == STDIN || exists(path));
    existing.or_else(|| splits().find(|(_, rest)| rest.starts_with('/'))).unwrap_or((argument, ""))
}

impl Input {
    /// One schema that is picked is the root. Several are definitions, as are those of a table.
    fn pick(resolver: &mut Resolver, document: DocumentId, fragments: &[&str]) -> Self {
        let tree = resolver.tree(document);
        let top = document.root();
        let pointed: Vec<Json> =
            fragments.iter().filter_map(|it| follow(tree.root(), &uri::decode(it))).collect();
        let resource = resolver.index(document, None, &pointed);
        // Its dialect may have parsed it again.
        let tree = resolver.tree(document);

        let (mut schemas, mut definitions) = (Vec::new(), Vec::new());
        for fragment in fragments {
            let Some(picked) = resolver.locate(resource, fragment) else {
                let message =
                    format!("{} leads nowhere in this file", quoted(&format!("#{fragment}")));
                let help = resolver.explain_miss(resource, "", fragment);
                resolver.error(Problem::at(&tree.root().origin(), message).help(help));
                continue;
            };
            let value = tree.at(picked.value);
            match tables_at(resolver, picked, value) {
                Some(tables) => {
                    let members = tables.iter().copied().flat_map(Json::members).map(|(_, it)| it);
                    let count = definitions.len();
                    definitions.extend(
                        members.filter(|it| can_be_schema(*it)).map(|it| top.with(it.id())),
                    );
                    let syntax = resolver.syntax(resolver[resource].rules);
                    if definitions.len() == count && !syntax.may_lack_schemas(tree.root()) {
                        let problem = Problem::at(
                            &tables.first().unwrap_or(&value).origin(),
                            "there are no schemas here",
                        );
                        resolver
                            .warn(problem.help("pick one with a pointer after the file's name"));
                    }
                }
                None => schemas.push(picked),
            }
        }
        schemas.sort();
        schemas.dedup();
        let root = schemas.first().copied().filter(|first| *first == top || schemas.len() == 1);

        let mut pending = [&schemas[..], &definitions].concat();
        definitions.extend(schemas);
        while let Some(at) = pending.pop() {
            let resource = resolver.nesting(at).resource;
            let rules = resolver[resource].rules;
            for (inner, role) in resolver.syntax(rules).subschemas(rules, tree.at(at.value)) {
                pending.push(top.with(inner.id()));
                definitions.extend((role == Role::Definition).then_some(top.with(inner.id())));
            }
        }
        definitions.retain(|it| Some(*it) != root);
        definitions.sort();
        definitions.dedup();
        Self { document, root, is_whole: fragments.contains(&""), definitions }
    }
}

/// The tables of schemas that `value` stands for, if it is one or is a document that contains some.
fn tables_at<'a>(resolver: &mut Resolver, at: Location, value: Json<'a>) -> Option<Vec<Json<'a>>> {
    let rules = resolver.rules_at(at.document.root());
    let contained = resolver.syntax(rules).schema_tables(value.ancestors().last()?);
    let Some(parent) = value.parent() else { return contained };
    let is_table = contained.iter().flatten().any(|table| table.id() == value.id())
        || value.is_object()
            && !resolver.is_known_schema(at)
            && (vocabulary::looks_like_table(value)
                || resolver.is_known_schema(at.with(parent.id()))
                    && matches!(vocabulary::held_by(value), Some(Holds::Table(_))));
    is_table.then(|| vec![value])
}
