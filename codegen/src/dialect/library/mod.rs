//! The documents that are read, the schemas in them, and the identifiers that lead to those.

mod builtin;
mod detect;
mod fetch;
mod index;
mod resolve;
mod schemata;

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use foldhash::HashMap;

pub(super) use self::detect::api_schemas;
pub(super) use self::fetch::existing_file;
pub(super) use self::resolve::{Unresolved, follow, unescape};
pub(super) use self::schemata::schemata_name;
use super::rules::Rules;
use super::uri;
use super::vocabulary::Role;
use crate::diagnostic::{MAX_PROBLEMS, Origin, Problem, Problems};
use crate::load::{Json, JsonId, STDIN, Sources, Tree};
use crate::options::Options;
use crate::tables::{ById, Id};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct DocumentId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct ResourceId(u32);

/// A value in a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Location {
    pub(super) document: DocumentId,
    pub(super) value: JsonId,
}

impl Location {
    /// Another value of the same document.
    pub(super) fn with(self, value: JsonId) -> Self {
        Self { value, ..self }
    }
}

impl DocumentId {
    pub(super) fn root(self) -> Location {
        Location { document: self, value: JsonId::ROOT }
    }
}

impl Id for DocumentId {
    fn index(self) -> usize {
        self.0
    }
}

pub(super) struct Document {
    pub(super) tree: Rc<Tree>,
    /// The file's path, or a name in the form of one.
    pub(super) name: PathBuf,
    pub(super) is_builtin: bool,
    /// The URI that it was first reached by.
    uri: String,
    /// The values that are known to be schemas. Empty until the document is indexed.
    spots: ById<JsonId, Spot>,
}

impl Document {
    /// The URI that its root claims, in any draft's spelling.
    fn root_id(&self) -> String {
        let root = self.tree.root();
        let own = root.get("$id").or(root.get("id")).and_then(Json::as_str).unwrap_or("");
        uri::join(&self.uri, uri::split_fragment(own).0)
    }

    pub(super) fn stem(&self) -> String {
        match self.name.file_stem() {
            Some(stem) if self.name.as_os_str() != STDIN => stem.to_string_lossy().into_owned(),
            _ => "root".to_owned(),
        }
    }
}

/// Where a schema stands in its document.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spot {
    pub(super) resource: ResourceId,
    /// The schema that it is written inside.
    pub(super) parent: Option<JsonId>,
    pub(super) role: Role,
}

/// A schema with a URI of its own, and all inside it that has none.
pub(super) struct Resource {
    pub(super) root: Location,
    pub(super) rules: Rules,
    uri: String,
    anchors: HashMap<String, JsonId>,
    /// `$recursiveAnchor` counts as one with an empty name.
    pub(super) dynamic_anchors: HashMap<String, JsonId>,
}

pub(super) struct Library<'a> {
    pub(super) options: &'a Options,
    pub(super) sources: &'a mut Sources,
    pub(super) problems: &'a mut Problems,
    /// The resources of a Heroku-style API, by name.
    pub(super) schemata: BTreeMap<String, Location>,
    documents: Vec<Document>,
    resources: Vec<Resource>,
    /// By canonical path. `None` for a file that could not be read, which has been reported.
    by_path: HashMap<PathBuf, Option<DocumentId>>,
    /// The first document with each [`Document::root_id`], indexed or not.
    by_root_id: HashMap<String, DocumentId>,
    /// The first resource to claim each URI, in each document and (under `None`) in all.
    by_uri: HashMap<(Option<DocumentId>, String), ResourceId>,
    /// What each URI was found to mean in each document that uses it.
    fetched: HashMap<(DocumentId, String), ResourceId>,
    /// The length of all resources' URIs.
    uri_bytes: usize,
    /// How many names were compared in search of near matches.
    compared: usize,
}

impl<'a> Library<'a> {
    pub(super) fn new(
        options: &'a Options,
        sources: &'a mut Sources,
        problems: &'a mut Problems,
    ) -> Self {
        Self {
            options,
            sources,
            problems,
            schemata: BTreeMap::new(),
            documents: Vec::new(),
            resources: Vec::new(),
            by_path: HashMap::default(),
            by_root_id: HashMap::default(),
            by_uri: HashMap::default(),
            fetched: HashMap::default(),
            uri_bytes: 0,
            compared: 0,
        }
    }

    /// Reads a file unless it has been read. `uri` is what it was asked for by, if not its path.
    pub(super) fn open(
        &mut self,
        path: &Path,
        uri: Option<&str>,
        wanted_at: Option<&Origin>,
    ) -> Option<DocumentId> {
        let canonical = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if let Some(known) = self.by_path.get(&canonical) {
            return *known;
        }
        let document = self.sources.read(path, wanted_at, self.problems).map(|tree| {
            let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
            self.add(tree, path, uri.map_or_else(|| uri::from_path(&absolute), str::to_owned))
        });
        self.by_path.insert(canonical, document);
        document
    }

    fn add(&mut self, tree: Tree, name: &Path, uri: String) -> DocumentId {
        self.documents.push(Document {
            tree: Rc::new(tree),
            name: name.to_owned(),
            is_builtin: false,
            uri,
            spots: ById::default(),
        });
        let id = DocumentId(self.documents.len() - 1);
        self.by_root_id.entry(self[id].root_id()).or_insert(id);
        id
    }

    /// A document's values, in a form that does not borrow the library.
    pub(super) fn tree(&self, document: DocumentId) -> Rc<Tree> {
        Rc::clone(&self[document].tree)
    }

    /// Grows whenever an identifier may have become known.
    pub(super) fn resource_count(&self) -> usize {
        self.resources.len()
    }

    pub(super) fn has_too_many_errors(&self) -> bool {
        self.problems.errors.len() > MAX_PROBLEMS
    }

    pub(super) fn has_too_many_warnings(&self) -> bool {
        self.problems.has_too_many_warnings()
    }

    pub(super) fn error(&mut self, problem: Problem) {
        if self.problems.errors.len() == MAX_PROBLEMS {
            self.problems.error(Problem::general(format!("stopped after {MAX_PROBLEMS} errors")));
        } else if !self.has_too_many_errors() {
            self.problems.error(problem);
        }
    }

    pub(super) fn warn(&mut self, problem: Problem) {
        self.problems.warn(problem);
    }
}

impl Index<DocumentId> for Library<'_> {
    type Output = Document;
    fn index(&self, id: DocumentId) -> &Document {
        &self.documents[id.0]
    }
}

impl IndexMut<DocumentId> for Library<'_> {
    fn index_mut(&mut self, id: DocumentId) -> &mut Document {
        &mut self.documents[id.0]
    }
}

impl Index<ResourceId> for Library<'_> {
    type Output = Resource;
    fn index(&self, id: ResourceId) -> &Resource {
        &self.resources[id.0 as usize]
    }
}
