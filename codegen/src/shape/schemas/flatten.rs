//! Lists the keywords that apply to one value, through `$ref` and `allOf`.

use std::hash::{Hash, Hasher};

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use super::Schemas;
use crate::graph::{Keyword, NodeId};

/// One keyword of one schema: what is left when `$ref` and `allOf` have been followed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Atom<'a> {
    pub(crate) node: NodeId,
    pub(crate) index: u32,
    /// Whether it is only to be checked, and not to become an enum.
    pub(crate) check_only: bool,
    pub(crate) keyword: &'a Keyword,
}

impl Atom<'_> {
    pub(crate) fn key(self) -> (NodeId, u32, bool) {
        (self.node, self.index, self.check_only)
    }

    /// Whether its meaning depends on the other keywords of its schema.
    pub(crate) fn needs_siblings(self) -> bool {
        matches!(self.keyword, Keyword::UnevaluatedItems(_) | Keyword::UnevaluatedProperties(_))
    }

    /// A keyword with the same demands that can stand in another schema.
    pub(crate) fn alone(self) -> Keyword {
        if self.needs_siblings() { Keyword::Ref(self.node) } else { self.keyword.clone() }
    }

    /// Whether it can become an enum.
    pub(crate) fn offers_choice(self) -> bool {
        matches!(
            self.keyword,
            Keyword::AnyOf(_)
                | Keyword::OneOf(_)
                | Keyword::If(_)
                | Keyword::Enum(_)
                | Keyword::Const(_)
        )
    }
}

impl PartialEq for Atom<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.node, self.index) == (other.node, other.index)
    }
}

impl Eq for Atom<'_> {}

impl Hash for Atom<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.node, self.index).hash(state);
    }
}

pub(crate) struct Flat<'a> {
    /// Those of a base schema come before those of the schema that extends it.
    pub(crate) atoms: &'a [Atom<'a>],
    /// The schemas that they come from, sorted.
    pub(crate) nodes: &'a [NodeId],
}

impl Flat<'_> {
    pub(crate) fn has_all(&self, atoms: &[Atom<'_>]) -> bool {
        atoms.iter().all(|atom| self.nodes.binary_search(&atom.node).is_ok())
    }
}

impl<'a> Schemas<'a> {
    pub(crate) fn flat(&mut self, id: NodeId) -> &'a Flat<'a> {
        if let Some(flat) = self.flat.get(id) {
            return flat;
        }
        let (mut atoms, mut nodes) = Default::default();
        self.flatten(id, &mut atoms, &mut nodes);
        let atoms = self.arena.lists.alloc_slice_copy(&atoms);
        let nodes = self.arena.lists.alloc_slice_fill_iter(nodes);
        nodes.sort_unstable();
        self.flat.insert(id, self.arena.lists.alloc(Flat { atoms, nodes }))
    }

    fn flatten(&mut self, id: NodeId, atoms: &mut Vec<Atom<'a>>, nodes: &mut HashSet<NodeId>) {
        if !nodes.insert(id) {
            return;
        }
        for part in self.parts(id) {
            self.flatten(part, atoms, nodes);
        }
        for (index, keyword) in (0..).zip(&self.node(id).keywords) {
            let atom = Atom { node: id, index, check_only: false, keyword };
            if let Some(fixed) = self.fixed_form(atom) {
                self.flatten(fixed, atoms, nodes);
            } else if !matches!(keyword, Keyword::Ref(_) | Keyword::AllOf(_)) {
                atoms.push(atom);
            }
        }
    }

    /// The schemas that `id` refers to or lists under `allOf`.
    pub(crate) fn parts(&self, id: NodeId) -> Vec<NodeId> {
        let keywords = self[id].keywords.iter();
        let joining = keywords.filter(|it| matches!(it, Keyword::Ref(_) | Keyword::AllOf(_)));
        joining.flat_map(Keyword::in_place).collect()
    }

    /// Whether a keyword has a say in the type for values of these kinds.
    pub(crate) fn matters(&mut self, atom: Atom<'a>, kinds: Kinds) -> bool {
        match atom.keyword {
            Keyword::Properties(it) if !it.named.is_empty() => kinds.meets(Kinds::OBJECT),
            Keyword::Items(it) if !it.prefix.is_empty() => kinds.meets(Kinds::ARRAY),
            Keyword::AnyOf(_) | Keyword::OneOf(_) => true,
            _ => self.restricts(atom, kinds),
        }
    }

    /// Whether a keyword may refuse some value of these kinds.
    pub(crate) fn restricts(&mut self, atom: Atom<'a>, kinds: Kinds) -> bool {
        !self.allowed_by_atom(atom).certain.contains(kinds)
    }
}
