//! Finds the resources, the combined root and the meta file among the inputs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use foldhash::HashMap;

use super::api::{Api, Resource, TopRoot};
use super::detect;
use super::references::schemata_name;
use crate::diagnostic::{Problem, quoted};
use crate::load::Json;
use crate::resolve::{Detection, DocumentId, Location, Resolver};

impl Api {
    /// The API that the documents of this dialect make up. `inputs` has the fragments asked for in
    /// each document, and loses the documents that are not to be lowered.
    pub(super) fn gather(
        resolver: &mut Resolver,
        inputs: &mut BTreeMap<DocumentId, Vec<&str>>,
        folders: &[PathBuf],
    ) -> Option<Self> {
        let whole = inputs.iter().filter(|(_, fragments)| fragments.contains(&""));
        let mut documents: Vec<DocumentId> = whole.map(|(document, _)| *document).collect();
        // If one input is of this dialect, so are the others that could be.
        let mut evidence = documents.iter().filter_map(|it| detect::detection(resolver, *it, None));
        let is_named = evidence.clone().any(|it| it != Detection::Guessed);
        evidence.next()?;
        if !is_named {
            let first =
                documents.iter().find(|it| detect::detection(resolver, **it, None).is_some())?;
            resolver.index(*first, None, &[]);
        }
        let rules = Some(detect::rules(Detection::Declared));
        documents.retain(|it| detect::detection(resolver, *it, rules).is_some());

        let (mut meta, mut combined, mut files) = (None, Vec::new(), Vec::new());
        for document in documents {
            resolver.index(document, rules, &[]);
            let tree = resolver.tree(document);
            if is_meta(&resolver[document].stem(), tree.root()) {
                inputs.remove(&document);
                meta = meta.or(Some(document.root()));
            } else if is_combined(tree.root()) {
                combined.push(document);
            } else {
                files.push(document);
            }
        }
        for document in combined.drain(usize::from(files.is_empty()).min(combined.len())..) {
            inputs.remove(&document);
            refuse_combined(resolver, document, !files.is_empty() && !folders.is_empty());
        }

        let is_alone = folders.is_empty() && meta.is_none() && files.len() == 1;
        let (top, resources) = match (&combined[..], &files[..]) {
            ([document], _) => (TopRoot::Written(document.root()), members(resolver, *document)),
            (_, []) => {
                let origin = resolver.tree(meta?.document).root().origin();
                let problem = Problem::at(&origin, "this meta file comes with no resources");
                resolver.error(problem.help("name the folder of the resources too"));
                return None;
            }
            (_, [only]) if is_alone && !has_resource_id(resolver.tree(*only).root()) => {
                (TopRoot::Written(only.root()), Vec::new())
            }
            _ => {
                meta = meta.or_else(|| meta_beside(resolver, folders.first()?));
                let top = if is_alone { TopRoot::Resource } else { TopRoot::Combined };
                (top, named_files(resolver, &files, inputs))
            }
        };
        let by_name = resources.iter().map(|it| (it.name.clone(), it.at)).collect();
        Some(Self { top, resources, by_name, meta })
    }
}

fn has_resource_id(root: Json) -> bool {
    root.get("id").and_then(Json::as_str).and_then(schemata_name).is_some()
}

fn is_meta(stem: &str, root: Json) -> bool {
    stem.eq_ignore_ascii_case("meta") && root.is_object() && !has_resource_id(root)
}

/// Whether the definitions of a document are resources rather than attributes.
fn is_combined(root: Json) -> bool {
    let is_resource = |it: Json| {
        let has_identity = it.get("definitions").is_some_and(|it| it.get("identity").is_some());
        has_identity || ["links", "$schema"].iter().any(|key| it.get(key).is_some())
    };
    !has_resource_id(root) && definitions(root).any(|(_, it)| is_resource(it))
}

fn definitions(root: Json<'_>) -> impl Iterator<Item = (&str, Json<'_>)> {
    root.get("definitions").into_iter().flat_map(Json::members)
}

/// The resources of a combined file. Its plainer definitions stay in the top module.
fn members(resolver: &Resolver, document: DocumentId) -> Vec<Resource> {
    let tree = resolver.tree(document);
    let keys = ["links", "$schema", "definitions", "properties", "stability"];
    definitions(tree.root())
        .filter(|(_, it)| keys.iter().any(|key| it.get(key).is_some()))
        .map(|(name, it)| Resource { name: name.to_owned(), at: document.root().with(it.id()) })
        .collect()
}

/// A project's folder often holds the combined file as well as its sources.
fn refuse_combined(resolver: &mut Resolver, document: DocumentId, has_sources: bool) {
    let origin = resolver.tree(document).root().origin();
    if has_sources {
        let problem = Problem::at(&origin, "this combined file is left out");
        resolver.warn(problem.help("the files of the resources are read instead"));
    } else {
        let problem = Problem::at(&origin, "a combined file cannot be read with other resources");
        resolver.error(problem.help("generate each API in a run of its own"));
    }
}

/// Names each file's resource by its `id`, or else by its stem. The last to have a name keeps it.
fn named_files(
    resolver: &mut Resolver,
    files: &[DocumentId],
    inputs: &mut BTreeMap<DocumentId, Vec<&str>>,
) -> Vec<Resource> {
    let mut resources: Vec<Resource> = Vec::new();
    let mut positions = HashMap::default();
    for document in files {
        let tree = resolver.tree(*document);
        let id = tree.root().get("id").and_then(Json::as_str).and_then(schemata_name);
        let name = id.map_or_else(|| resolver[*document].stem(), str::to_owned);
        let position = *positions.entry(name.clone()).or_insert(resources.len());
        let Some(Resource { at, .. }) = resources.get_mut(position) else {
            resources.push(Resource { name, at: document.root() });
            continue;
        };
        let earlier = std::mem::replace(at, document.root()).document;
        inputs.remove(&earlier);
        let message = format!("another file has the resource {} too", quoted(&name));
        let help = format!("{} is left out", quoted(&resolver[earlier].name.to_string_lossy()));
        let at = tree.root().get("id").unwrap_or(tree.root());
        resolver.warn(Problem::at(&at.origin(), message).help(help));
    }
    resources
}

/// prmd's layout has the meta file next to the `schemata` folder.
fn meta_beside(resolver: &mut Resolver, folder: &Path) -> Option<Location> {
    folder.file_name().filter(|name| *name == "schemata")?;
    let file = resolver.sources.find(&folder.with_file_name("meta"))?;
    let document = resolver.open(&file, None, None)?;
    resolver.index(document, Some(detect::rules(Detection::Declared)), &[]);
    Some(document.root())
}
