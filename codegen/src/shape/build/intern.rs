//! Finds the type for a set of keywords, or queues a new one to be shaped.

use schemacast_runtime::Kinds;

use super::{Builder, Job, scalar};
use crate::diagnostic::Problem;
use crate::graph::{Keyword, NodeId};
use crate::shape::schemas::Conjunction;
use crate::shape::{Shape, Step, Traits, Ty, TypeDef, TypeId};

/// Values with the same keywords share a type, however they came by them.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Key {
    atoms: Vec<(NodeId, u32, bool)>,
    kinds: Kinds,
    /// Tells apart type lists, which have no other keywords.
    primary: Option<NodeId>,
}

impl<'a> Builder<'_, 'a> {
    /// The type for a value that all of `nodes` apply to.
    pub(super) fn type_of(&mut self, nodes: &[NodeId], parent: Option<(TypeId, Step)>) -> Ty {
        let allowed = self.schemas.allowed_by_all(nodes);
        let kinds = if self.infers_types { allowed.likely() } else { Kinds::ANY };
        let all = self.schemas.join(&[], nodes, kinds);
        if all.kinds.is_empty() {
            self.warn_of_conflict(nodes, &all);
        }
        self.intern(all, nodes, parent)
    }

    pub(super) fn child(&mut self, job: &Job<'a>, nodes: &[NodeId], step: Step) -> Ty {
        self.type_of(nodes, Some((job.id, step)))
    }

    /// The type for those of a type's values that are of these kinds.
    pub(super) fn part_of(&mut self, job: &Job<'a>, kinds: Kinds, step: Step) -> Ty {
        let all = self.schemas.join(&job.all.atoms, &[], kinds);
        self.intern(all, &[job.primary], Some((job.id, step)))
    }

    /// `sources` are the schemas that the demands come from, the most specific last.
    pub(super) fn intern(
        &mut self,
        all: Conjunction<'a>,
        sources: &[NodeId],
        parent: Option<(TypeId, Step)>,
    ) -> Ty {
        if all.kinds.is_empty() {
            return Ty::Never;
        }
        let covering_schemas = self.covering_schemas(&all, sources);
        if let Some(rust_type) =
            covering_schemas.iter().find_map(|node| self.schemas[*node].notes.rust_type)
        {
            let ty = Ty::Foreign(rust_type);
            return match all.kinds {
                Kinds::NULL => Ty::Null,
                kinds if kinds.meets(Kinds::NULL) && kinds != Kinds::ANY => {
                    Ty::Nullable(Box::new(ty))
                }
                _ => ty,
            };
        }
        if let Some(ty) = scalar::plain(all.kinds).filter(|_| all.atoms.is_empty()) {
            let ty = if ty == Ty::Float && self.lists_integer(sources) { Ty::Number } else { ty };
            return self.replacements.of_numbers(all.kinds).unwrap_or(ty);
        }
        self.wanted.extend(covering_schemas.iter().filter(|node| self.schemas.is_named(**node)));

        let covering = self.primary(&covering_schemas);
        let own = sources.iter().rev().find(|node| !self.schemas[**node].keywords.is_empty());
        let Some(primary) = covering.or(own.or(sources.last()).copied()) else { return Ty::Value };
        let mut atoms: Vec<_> = all.atoms.iter().map(|atom| atom.key()).collect();
        atoms.sort_unstable();
        let anchor = atoms.last().map_or(primary, |(node, ..)| *node);
        let key = Key { primary: atoms.is_empty().then_some(primary), atoms, kinds: all.kinds };
        let new = TypeId(self.model.defs.len() as u32);
        let id = self.known.first_at(anchor, key, new);
        if id == new {
            let module = match parent {
                Some((parent, _))
                    if covering.is_none() || self.model[parent].primary == primary =>
                {
                    self.model[parent].module
                }
                _ => self.schemas[primary].module,
            };
            self.model.defs.push(TypeDef {
                shape: Shape::Inline(Ty::Never),
                primary,
                is_merged: covering.is_none(),
                parent,
                owner: None,
                shared_as: None,
                module,
                kinds: all.kinds,
                schema: primary,
                traits: Traits::default(),
                is_added: self.is_adding,
            });
            self.pending.push_back(Job { id, primary, all });
        }
        Ty::Generated(id)
    }

    /// The schemas that have all of these keywords by themselves, each a part of the one before:
    /// for `{"$ref": "#/$defs/pet"}`, that schema and then `pet`.
    fn covering_schemas(&mut self, all: &Conjunction<'a>, sources: &[NodeId]) -> Vec<NodeId> {
        let mut chain = Vec::new();
        let mut candidates = sources.to_vec();
        while let Some(node) = candidates
            .into_iter()
            .find(|node| self.covers(*node, all, chain.is_empty() && sources.len() == 1))
        {
            chain.push(node);
            candidates = self.schemas.parts(node);
        }
        chain
    }

    fn covers(&mut self, node: NodeId, all: &Conjunction<'a>, is_only: bool) -> bool {
        if all.atoms.is_empty() {
            let kinds = self.schemas.allowed_by(node).possible - Kinds::NULL;
            is_only
                || kinds == all.kinds - Kinds::NULL
                || self.schemas[node].notes.rust_type.is_some()
        } else {
            self.schemas.flat(node).has_all(&all.atoms)
        }
    }

    /// The last schema that was reached by a reference, or else the first.
    fn primary(&self, covering_schemas: &[NodeId]) -> Option<NodeId> {
        let is_referred =
            |pair: &&[NodeId]| self.schemas[pair[0]].keywords.contains(&Keyword::Ref(pair[1]));
        covering_schemas
            .windows(2)
            .rfind(is_referred)
            .map(|pair| pair[1])
            .or(covering_schemas.first().copied())
    }

    fn warn_of_conflict(&mut self, nodes: &[NodeId], all: &Conjunction<'a>) {
        let atoms: Vec<_> =
            nodes.iter().flat_map(|node| self.schemas.flat(*node).atoms.iter().copied()).collect();
        let is_on_purpose = atoms.iter().any(|atom| match atom.keyword {
            Keyword::Not(node) => self.schemas[*node].keywords.is_empty(),
            keyword => *keyword == Keyword::Type(Kinds::NONE),
        });
        if let Some(node) = self.schemas.described_by(nodes).last().filter(|_| !is_on_purpose) {
            let is_ambiguous = atoms.iter().any(|atom| {
                matches!(atom.keyword, Keyword::OneOf(_))
                    && self.schemas.allowed_by_atom(*atom).possible.is_empty()
            });
            let why = all.conflict.unwrap_or(if is_ambiguous {
                "no value meets exactly one branch of its `oneOf`"
            } else {
                "the types that its keywords allow have nothing in common"
            });
            self.warn_of_nothing(*node, why);
        }
    }

    pub(super) fn warn_of_nothing(&mut self, node: NodeId, why: &str) {
        let problem = Problem::at(
            &self.schemas[node].origin,
            format!("no value can meet this schema: {why}"),
        );
        self.problems
            .warn(problem.help("if that is meant, write `false`, or `{\"not\": {}}` in draft-04"));
    }
}
