//! Finds where each reference leads: opens documents, and indexes their schemas, ids and anchors.
//!
//! [`Resolver`] holds all that is known so far. A dialect takes part through [`Syntax`].

mod builtin;
mod causes;
mod fetch;
mod imported;
mod index;
#[cfg_attr(not(feature = "overlay"), path = "no_overlays.rs")]
mod overlays;
mod reference;
mod relative_ids;
mod rules;
mod syntax;
pub(crate) mod uri;
pub(crate) mod vocabulary;

use std::any::Any;
use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use foldhash::HashMap;

pub(crate) use self::causes::Cause;
pub(crate) use self::imported::ImportedInputs;
pub(crate) use self::reference::{Unresolved, follow};
pub(crate) use self::rules::{Detection, Draft, Rules, standard_path};
pub(crate) use self::syntax::{Standard, Syntax};
pub(crate) use self::vocabulary::{Holds, Role, Vocabulary, affects_validity, can_be_schema};
use crate::diagnostic::{MAX_PROBLEMS, Origin, Problem, Problems};
use crate::load::{Json, JsonId, Respelling, STDIN, Sources, Tree};
use crate::options::Options;
use crate::support::tables::{ById, Id};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct DocumentId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ResourceId(u32);

/// A value in a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Location {
    pub(crate) document: DocumentId,
    pub(crate) value: JsonId,
}

impl Location {
    /// Another value of the same document.
    pub(crate) fn with(self, value: JsonId) -> Self {
        Self { value, ..self }
    }
}

impl DocumentId {
    pub(crate) fn root(self) -> Location {
        Location { document: self, value: JsonId::ROOT }
    }
}

impl Id for DocumentId {
    fn index(self) -> usize {
        self.0
    }
}

pub(crate) struct Document {
    pub(crate) tree: Rc<Tree>,
    /// The file's path, or a name in the form of one.
    pub(crate) name: PathBuf,
    pub(crate) is_builtin: bool,
    is_respelt: bool,
    /// The URI that it was first reached by.
    uri: String,
    /// The values that are known to be schemas. Empty until the document is indexed.
    nestings: ById<JsonId, Nesting>,
}

impl Document {
    /// The URI that the `$id` or `id` of its root gives it.
    fn root_id(&self) -> String {
        let root = self.tree.root();
        let own = root.get("$id").or(root.get("id")).and_then(Json::as_str).unwrap_or("");
        uri::join(&self.uri, uri::split_fragment(own).0)
    }

    pub(crate) fn stem(&self) -> String {
        match self.name.file_stem() {
            Some(stem) if self.name.as_os_str() != STDIN => stem.to_string_lossy().into_owned(),
            _ => "root".to_owned(),
        }
    }
}

/// What a schema is nested in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nesting {
    pub(crate) resource: ResourceId,
    /// The schema that it is written inside.
    pub(crate) parent: Option<JsonId>,
    pub(crate) role: Role,
}

/// A schema resource: a schema with a URI of its own, and its subschemas that have none.
pub(crate) struct Resource {
    pub(crate) root: Location,
    pub(crate) rules: Rules,
    uri: String,
    /// Its URI from the base that [`relative_ids`] share, unless its id is absolute.
    relative_id: Option<String>,
    anchors: HashMap<String, JsonId>,
    /// `$recursiveAnchor` counts as one with an empty name.
    pub(crate) dynamic_anchors: HashMap<String, JsonId>,
}

/// The documents that have been read, and the identifiers that lead into them.
pub(crate) struct Resolver<'a> {
    pub(crate) options: &'a Options,
    pub(crate) sources: &'a mut Sources,
    pub(crate) problems: &'a mut Problems,
    /// The rules of the dialect that the user chose for documents that name none.
    pub(crate) chosen: Option<Rules>,
    pub(crate) imported_inputs: Vec<ImportedInputs>,
    has_indexed_imports: bool,
    dialects: Vec<&'a dyn Syntax>,
    documents: Vec<Document>,
    resources: Vec<Resource>,
    /// By canonical path. `None` for a file that could not be read, which has been reported.
    by_path: HashMap<PathBuf, Option<DocumentId>>,
    /// The first document with each [`Document::root_id`], indexed or not.
    by_root_id: HashMap<String, DocumentId>,
    /// The first resource to claim each URI, in each document and (under `None`) in all.
    by_uri: HashMap<(Option<DocumentId>, String), ResourceId>,
    /// The first resource with each [`Resource::relative_id`], in each document.
    by_relative_id: HashMap<String, BTreeMap<DocumentId, ResourceId>>,
    /// Why each reference that has failed did so.
    causes: HashMap<Problem, Cause>,
    /// What each URI was found to mean in each document that uses it.
    fetched: HashMap<(DocumentId, String), ResourceId>,
    /// The length of all resources' URIs.
    uri_bytes: usize,
    /// How many names were compared in search of near matches.
    compared: usize,
    #[cfg(feature = "overlay")]
    overlays: overlays::Overlays,
}

impl<'a> Resolver<'a> {
    /// Of the `dialects`, the last is asked first whether a document is its own.
    pub(crate) fn new(
        options: &'a Options,
        dialects: Vec<&'a dyn Syntax>,
        chosen: Option<Rules>,
        sources: &'a mut Sources,
        problems: &'a mut Problems,
    ) -> Self {
        Self {
            options,
            sources,
            problems,
            chosen,
            imported_inputs: Vec::new(),
            has_indexed_imports: false,
            dialects,
            documents: Vec::new(),
            resources: Vec::new(),
            by_path: HashMap::default(),
            by_root_id: HashMap::default(),
            by_uri: HashMap::default(),
            by_relative_id: HashMap::default(),
            causes: HashMap::default(),
            fetched: HashMap::default(),
            uri_bytes: 0,
            compared: 0,
            #[cfg(feature = "overlay")]
            overlays: overlays::Overlays::default(),
        }
    }

    /// The dialect that `rules` belong to.
    pub(crate) fn syntax(&self, rules: Rules) -> &'a dyn Syntax {
        let is_meant = |it: &&dyn Syntax| (*it as &dyn Any).type_id() == rules.dialect;
        self.dialects.iter().copied().find(is_meant).unwrap_or(&Standard)
    }

    /// Reads a file unless it has been read. `uri` is what it was asked for by, if not its path.
    pub(crate) fn open(
        &mut self,
        path: &Path,
        uri: Option<&str>,
        wanted_at: Option<&Origin>,
    ) -> Option<DocumentId> {
        let canonical = self.sources.canonical(path);
        if let Some(known) = self.by_path.get(&canonical) {
            return *known;
        }
        let mut tree = self.sources.read(path, wanted_at, self.problems);
        let is_taken =
            |it: &Tree| self.dialects.iter().any(|by| by.takes_several_documents(it.root()));
        if let Some(refused) = tree.take_if(|it| it.has_several_documents && !is_taken(it)) {
            self.error(self.sources.several_documents(&refused));
        }
        let document = tree.map(|tree| {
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
            is_respelt: false,
            uri,
            nestings: ById::default(),
        });
        let id = DocumentId(self.documents.len() - 1);
        self.apply_overlays(id);
        self.by_root_id.entry(self[id].root_id()).or_insert(id);
        id
    }

    /// Parses a YAML document again with `respelling`, once. It must not have been indexed.
    ///
    /// Its values keep their ids, unless an overlay now matches others.
    pub(crate) fn respell(&mut self, document: DocumentId, respelling: &Respelling) {
        if std::mem::replace(&mut self[document].is_respelt, true) {
            return;
        }
        let file = self[document].tree.root().file();
        if let Some(tree) = self.sources.respell(file, respelling, self.problems) {
            self[document].tree = Rc::new(tree);
            self.apply_overlays(document);
        }
    }

    /// A document's values, in a form that does not borrow the resolver.
    pub(crate) fn tree(&self, document: DocumentId) -> Rc<Tree> {
        Rc::clone(&self[document].tree)
    }

    /// Grows whenever an identifier may have become known.
    pub(crate) fn resource_count(&self) -> usize {
        self.resources.len()
    }

    pub(crate) fn has_too_many_errors(&self) -> bool {
        self.problems.errors.len() > MAX_PROBLEMS
    }

    pub(crate) fn has_too_many_warnings(&self) -> bool {
        self.problems.has_too_many_warnings()
    }

    pub(crate) fn error(&mut self, problem: Problem) {
        if self.problems.errors.len() == MAX_PROBLEMS {
            self.problems.error(Problem::general(format!("stopped after {MAX_PROBLEMS} errors")));
        } else if !self.has_too_many_errors() {
            self.problems.error(problem);
        }
    }

    pub(crate) fn warn(&mut self, problem: Problem) {
        self.problems.warn(problem);
    }
}

impl Index<DocumentId> for Resolver<'_> {
    type Output = Document;
    fn index(&self, id: DocumentId) -> &Document {
        &self.documents[id.0]
    }
}

impl IndexMut<DocumentId> for Resolver<'_> {
    fn index_mut(&mut self, id: DocumentId) -> &mut Document {
        &mut self.documents[id.0]
    }
}

impl Index<ResourceId> for Resolver<'_> {
    type Output = Resource;
    fn index(&self, id: ResourceId) -> &Resource {
        &self.resources[id.0 as usize]
    }
}
