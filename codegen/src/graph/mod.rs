//! The schema graph: what every dialect is lowered to, and all that later stages know of a schema.
//!
//! References are resolved. Cycles pass through an item or a property, never through
//! [`Keyword::in_place`] alone, and no chain of those is longer than [`MAX_IN_PLACE_DEPTH`].

pub(crate) mod http;
mod journal;
mod keyword;
mod notes;
mod pointer;
mod resource;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Index, IndexMut};
use std::rc::Rc;

use foldhash::HashMap;
use quote::ToTokens;

pub(crate) use self::http::{Body, Encoding, Link, Outcome, Parameter, Piece, Response};
pub(crate) use self::keyword::{Conditional, Contains, Dependency, Items, Keyword, Properties};
pub(crate) use self::notes::{Notes, Sample, SparseNotes, UncheckedRule, ValueNotes};
pub(crate) use self::pointer::{Files, Pointer};
pub(crate) use self::resource::Resource;
use crate::diagnostic::Origin;
use crate::lock::Locked;
use crate::pattern::CompiledPattern;
use crate::support::tables::Id;

/// The longest chain of `$ref`, `allOf` and the like that may apply to one value.
pub(crate) const MAX_IN_PLACE_DEPTH: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct PatternId(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ModuleId(pub(crate) u32);

/// A position in [`Graph::rust_types`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RustTypeId(pub(crate) u32);

impl Id for NodeId {
    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Id for PatternId {
    fn index(self) -> usize {
        self.0 as usize
    }
}

impl ModuleId {
    /// The generated file itself. All other modules are inside it.
    pub(crate) const TOP: Self = Self(0);
}

#[derive(Default)]
pub(crate) struct Graph {
    pub(crate) nodes: Vec<Node>,
    /// The files that origins are in.
    pub(crate) files: Files,
    /// Each distinct pattern once.
    pub(crate) patterns: Vec<CompiledPattern>,
    /// The user's own types that stand for schemas, each once.
    pub(crate) rust_types: Vec<syn::Type>,
    pub(crate) rust_type_ids: HashMap<String, RustTypeId>,
    /// Starts with [`ModuleId::TOP`].
    pub(crate) modules: Vec<Module>,
    /// The definitions of the input documents, in document order. Each gets a type, used or not.
    pub(crate) definitions: Vec<NodeId>,
    /// The operations of an API, in document order.
    pub(crate) links: Vec<Link>,
    /// The definitions whose types are to implement `kube::Resource`.
    pub(crate) resources: BTreeMap<NodeId, Resource>,
    /// What the user's selection leaves out, if there is one. `definitions` and `links` lack it.
    pub(crate) unselected: Option<Unselected>,
    /// Where the API is served, if the schema says: an absolute URL with no `/` at its end.
    pub(crate) base_url: Option<String>,
    /// Each distinct list of servers that links name. None is empty.
    pub(crate) servers: Vec<Vec<http::Server>>,
    /// What links declare beyond their types.
    pub(crate) contracts: Vec<Rc<http::Contract>>,
    /// The names to keep, if there is a lock or one is to be written.
    pub(crate) locked: Option<Locked>,
    pub(crate) journal: journal::Journal,
}

/// What is not generated for its own sake. It keeps its names, so that others do not change theirs.
#[derive(Default)]
pub(crate) struct Unselected {
    /// Roots and definitions. One still gets a type if something else needs it.
    pub(crate) schemas: BTreeSet<NodeId>,
    pub(crate) links: Vec<Link>,
}

/// A Rust module to generate.
#[derive(Debug, Default)]
pub(crate) struct Module {
    /// Words to name it by, such as a file's stem, most specific last: the earlier ones (folders)
    /// are the modules around it, or in edition 1 only settle clashes. Empty for the top module.
    pub(crate) words: Vec<String>,
    /// The schema of its root type, if it has one.
    pub(crate) root: Option<NodeId>,
    /// Whether the top module re-exports the root type in every edition.
    pub(crate) exports_root: bool,
    /// The definitions of other modules that it re-exports.
    pub(crate) exports: Vec<NodeId>,
    /// The title and description for its docs.
    pub(crate) notes: Notes,
    /// The version of the API that it holds.
    pub(crate) version: Option<String>,
    pub(crate) security_schemes: Vec<Rc<http::SecurityScheme>>,
    /// If it is for an API's description or for one of its tags, the module of that description.
    pub(crate) description: Option<ModuleId>,
}

/// A schema or subschema: a value is valid if it meets all the keywords.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) keywords: Vec<Keyword>,
    pub(crate) notes: SparseNotes,
    pub(crate) origin: Origin,
    pub(crate) module: ModuleId,
    /// The schema that this one is written inside, if that has a node.
    pub(crate) parent: Option<NodeId>,
    pub(crate) place: Place,
    /// Whether only the [additions](http::Addition) of links need it.
    pub(crate) is_added: bool,
}

impl Node {
    /// A node with no parent, keywords or notes.
    pub(crate) fn new(origin: Origin, module: ModuleId, place: Place) -> Self {
        let notes = SparseNotes::default();
        Self { keywords: Vec::new(), notes, origin, module, parent: None, place, is_added: false }
    }
}

/// These nodes, and all that `next` leads to from them.
pub(crate) fn closure<I: IntoIterator<Item = NodeId>>(
    mut pending: Vec<NodeId>,
    next: impl Fn(NodeId) -> I,
) -> foldhash::HashSet<NodeId> {
    let mut found = foldhash::HashSet::default();
    while let Some(id) = pending.pop() {
        if found.insert(id) {
            pending.extend(next(id));
        }
    }
    found
}

/// What a schema is to the one it is written inside. Names are made from this.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// The root of a document, with the file's stem, or what the user's pointer picked, with the
    /// pointer's last segment.
    Root(String),
    /// Under this key in `definitions`, `$defs` or another table of schemas that references reach.
    Definition(String),
    /// The schema of this property.
    Property(String),
    /// The schema of items, of undeclared properties or of property names.
    Element,
    /// A schema for the same value as its parent: a branch of `allOf`, a `then`, and so on.
    Branch,
    /// Written in a link, with words to name its type by, such as "create body".
    Inline(String),
}

impl Module {
    /// Its words as one text, by which a lock knows it.
    pub(crate) fn place(&self) -> String {
        self.words.join("/")
    }
}

impl Graph {
    pub(crate) fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn add_rust_type(&mut self, ty: &syn::Type) -> RustTypeId {
        let next = RustTypeId(self.rust_types.len() as u32);
        *self.rust_type_ids.entry(ty.to_token_stream().to_string()).or_insert_with(|| {
            self.rust_types.push(ty.clone());
            next
        })
    }

    /// The roots of the modules that get a type, used or not.
    pub(crate) fn roots(&self) -> impl Iterator<Item = NodeId> {
        let roots = self.modules.iter().filter_map(|module| module.root);
        roots.filter(|root| self.unselected.as_ref().is_none_or(|it| !it.schemas.contains(root)))
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }
}

impl Index<NodeId> for Graph {
    type Output = Node;
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl IndexMut<NodeId> for Graph {
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        let node = &mut self.nodes[id.0 as usize];
        self.journal.note(id, node);
        node
    }
}

impl Index<RustTypeId> for Graph {
    type Output = syn::Type;
    fn index(&self, id: RustTypeId) -> &syn::Type {
        &self.rust_types[id.0 as usize]
    }
}

impl Index<PatternId> for Graph {
    type Output = CompiledPattern;
    fn index(&self, id: PatternId) -> &CompiledPattern {
        &self.patterns[id.0 as usize]
    }
}
