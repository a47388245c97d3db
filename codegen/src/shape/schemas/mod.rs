//! What can be known about schemas before any Rust type is chosen.

mod allowed_kinds;
mod bounds;
mod candidates;
mod canonical;
mod digest;
mod evaluated;
mod flatten;
mod lookup;
mod narrow;
mod notes;
pub(super) mod number_form;
mod rules;

use std::borrow::Cow;
use std::ops::Index;
use std::rc::Rc;

use bumpalo::Bump;
use foldhash::HashMap;
use schemacast_runtime::{
    Json, Kinds, NormalForm, Pattern, Report, Rule, Rules, Schema, Tolerance, Violation,
};
use serde_json::Value;

use self::allowed_kinds::AllowedKinds;
use self::candidates::ValueIndex;
pub(crate) use self::digest::{Digests, value_text};
pub(crate) use self::flatten::Atom;
use self::flatten::Flat;
pub(crate) use self::lookup::ByKey;
use self::lookup::Listing;
pub(crate) use self::narrow::{Conjunction, Constant};
pub(crate) use self::rules::lower_constant;
use crate::graph::{Graph, Keyword, Node, NodeId, Notes, PatternId, Place, SparseNotes};
use crate::options::Options;
use crate::options::edition::Edition;
use crate::support::tables::{ById, Firsts};

/// The memory that [`Schemas`] borrows from.
pub(crate) struct Arena<'g> {
    lists: Bump,
    nodes: typed_arena::Arena<Node>,
    patterns: Vec<Pattern<'g>>,
}

impl<'g> Arena<'g> {
    pub(crate) fn new(graph: &'g Graph) -> Self {
        let patterns = graph.patterns.iter().map(|pattern| pattern.matcher()).collect();
        Self { lists: Bump::new(), nodes: typed_arena::Arena::new(), patterns }
    }
}

/// The graph's schemas and those derived from them. Values are checked by the same code as in
/// generated types.
pub(crate) struct Schemas<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) edition: Edition,
    /// Whether generated types let unknown properties and enum strings through.
    pub(crate) tolerant: bool,
    /// Whether `properties` and `items` stand in for a missing `type`.
    pub(crate) infers_types: bool,
    arena: &'a Arena<'a>,
    nodes: Vec<&'a Node>,
    /// One rule for each keyword of each node.
    rules: Vec<&'a [Rule<'a>]>,
    derived: HashMap<(NodeId, &'a [Keyword]), NodeId>,
    allowed: ById<NodeId, AllowedKinds>,
    /// For the keywords with a long list.
    allowed_by_atom: HashMap<Atom<'a>, AllowedKinds>,
    value_indexes: HashMap<Atom<'a>, ValueIndex<'a>>,
    listings: HashMap<Atom<'a>, Rc<Listing<'a>>>,
    flat: ById<NodeId, &'a Flat<'a>>,
    canonical: ById<NodeId, NodeId>,
    by_structure: Firsts<Cow<'a, [Keyword]>, NodeId>,
}

impl<'a> Schemas<'a> {
    pub(crate) fn new(graph: &'a Graph, arena: &'a Arena<'a>, options: &Options) -> Self {
        Self {
            graph,
            edition: options.edition(),
            tolerant: options.tolerant,
            infers_types: false,
            arena,
            nodes: graph.nodes.iter().collect(),
            rules: graph.nodes.iter().map(|node| arena.lower(&node.keywords)).collect(),
            derived: HashMap::default(),
            allowed: ById::default(),
            allowed_by_atom: HashMap::default(),
            value_indexes: HashMap::default(),
            listings: HashMap::default(),
            flat: ById::default(),
            canonical: ById::default(),
            by_structure: Firsts::with_capacity(graph.nodes.len()),
        }
    }

    pub(crate) fn node(&self, id: NodeId) -> &'a Node {
        self.nodes[id.0 as usize]
    }

    /// All schemas so far, the derived ones included.
    pub(crate) fn ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    /// A schema that counts as a branch of `parent`.
    pub(crate) fn derive(&mut self, parent: NodeId, mut keywords: Vec<Keyword>) -> NodeId {
        // Under a derived parent, each turn of a cycle would derive the same schema anew.
        let is_branch = self.is_derived(parent) && self[parent].place == Place::Branch;
        let parent = self[parent].parent.filter(|_| is_branch).unwrap_or(parent);
        if let Some(known) = self.derived.get(&(parent, &keywords[..])) {
            return *known;
        }
        keywords.shrink_to_fit();
        let id = self.add(Node {
            is_added: false,
            keywords,
            notes: SparseNotes::default(),
            origin: self[parent].origin.clone(),
            module: self[parent].module,
            parent: Some(parent),
            place: Place::Branch,
        });
        self.derived.insert((parent, &self.node(id).keywords), id);
        id
    }

    /// A definition that the input does not have, written as if beside `sibling`.
    pub(crate) fn define_beside(
        &mut self,
        sibling: NodeId,
        key: String,
        keywords: Vec<Keyword>,
        notes: Notes,
    ) -> NodeId {
        let (notes, place) = (notes.into(), Place::Definition(key));
        let Node { origin, module, parent, .. } = self.node(sibling);
        self.add(Node {
            is_added: false,
            keywords,
            notes,
            origin: origin.clone(),
            module: *module,
            parent: *parent,
            place,
        })
    }

    fn add(&mut self, node: Node) -> NodeId {
        let node = &*self.arena.nodes.alloc(node);
        self.nodes.push(node);
        self.rules.push(self.arena.lower(&node.keywords));
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn is_derived(&self, id: NodeId) -> bool {
        id.0 as usize >= self.graph.nodes.len()
    }

    /// Whether the schema has a name of its own.
    pub(crate) fn is_named(&self, id: NodeId) -> bool {
        matches!(self[id].place, Place::Root(_) | Place::Definition(_) | Place::Inline(_))
    }

    /// Whether this is the schema `false`.
    pub(crate) fn is_false(&self, id: NodeId) -> bool {
        self[id].keywords == [Keyword::Type(Kinds::NONE)]
    }

    /// Whether `value` is valid by the letter of the schema.
    pub(crate) fn accepts(&self, id: NodeId, value: &Value) -> bool {
        self.checker(id, |schema| schema.accepts(value.view()))
    }

    /// How the international names in defaults and listed values are checked.
    pub(crate) fn normal_form(&self) -> NormalForm {
        if self.edition.ignores_idn_feature() { NormalForm::Assumed } else { NormalForm::Checked }
    }

    /// Gives `check` a schema to hold values to by the letter.
    fn checker<T>(&self, id: NodeId, check: impl FnOnce(Schema<'_>) -> T) -> T {
        let rules = Rules { nodes: &self.rules, tolerant: false };
        check(rules.at(id.0).with_normal_form(self.normal_form()))
    }

    /// Whether generated types read all that has the right types and required properties. Such a
    /// type must hold more than the valid values, and proves none of its other rules.
    pub(crate) fn is_lenient(&self) -> bool {
        self.tolerant && self.edition.has_lenient_reading()
    }

    /// What generated types let through when they read and write.
    pub(crate) fn tolerance(&self) -> Tolerance {
        match (self.is_lenient(), self.tolerant) {
            (true, _) => Tolerance::Lenient,
            (false, true) => Tolerance::Unknown,
            (false, false) => Tolerance::None,
        }
    }

    /// Whether generated types take `value`.
    pub(crate) fn tolerates(&self, id: NodeId, value: &Value) -> bool {
        self.checker(id, |schema| schema.with(self.tolerance()).accepts(value.view()))
    }

    /// What `value` breaks of the schema.
    pub(crate) fn violations(&self, id: NodeId, value: &Value) -> Vec<Violation> {
        let mut report = Report::default();
        self.checker(id, |schema| report.check(schema, value.view()));
        report.finish()
    }

    /// Whether `value` meets one keyword, by the letter.
    pub(crate) fn holds(&mut self, atom: Atom<'a>, value: &Value) -> bool {
        if let Some(holds) = self.look_up(atom, value) {
            return holds;
        }
        if atom.needs_siblings() {
            return self.accepts(atom.node, value);
        }
        self.rules.push(std::slice::from_ref(self.rule(atom)));
        let holds = self.accepts(NodeId(self.rules.len() as u32 - 1), value);
        self.rules.pop();
        holds
    }

    /// The schemas that `atoms` apply to the value of the property `key`.
    pub(crate) fn applying(&self, atoms: &[Atom<'_>], key: &str) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        for atom in atoms {
            let Rule::Properties(named, patterns, rest) = *self.rule(*atom) else { continue };
            let before = nodes.len();
            let found = named.binary_search_by(|(name, _)| (*name).cmp(key));
            nodes.extend(found.map(|at| NodeId(named[at].1)));
            let matching = patterns.iter().filter(|(pattern, _)| pattern.is_match(key));
            nodes.extend(matching.map(|(_, node)| NodeId(*node)));
            if nodes.len() == before {
                nodes.extend(self.in_force(rest.map(NodeId)));
            }
        }
        nodes
    }

    /// A schema for undeclared properties, unless tolerance sets it aside.
    pub(crate) fn in_force(&self, rest: Option<NodeId>) -> Option<NodeId> {
        rest.filter(|rest| !(self.tolerant && self.is_false(*rest)))
    }

    /// The rules of a schema, one for each keyword.
    pub(crate) fn rules(&self, id: NodeId) -> &'a [Rule<'a>] {
        self.rules[id.0 as usize]
    }

    /// The memory that the rules are in, for more that is to live as long.
    pub(crate) fn memory(&self) -> &'a Bump {
        &self.arena.lists
    }

    /// Which of the graph's patterns one of the [`rules`](Self::rules) refers to.
    pub(crate) fn pattern_id(&self, pattern: &Pattern<'_>) -> PatternId {
        self.arena.pattern_id(pattern)
    }

    fn rule(&self, atom: Atom<'_>) -> &'a Rule<'a> {
        &self.rules[atom.node.0 as usize][atom.index as usize]
    }
}

impl Index<NodeId> for Schemas<'_> {
    type Output = Node;
    fn index(&self, id: NodeId) -> &Node {
        self.node(id)
    }
}
