//! Finds or makes the slot for a set of demands.

use schemacast_runtime::Kinds;

use super::{Builder, Job, scalar};
use crate::diagnostic::Problem;
use crate::graph::{Keyword, NodeId};
use crate::shape::schemas::Conjunction;
use crate::shape::{Shape, Slot, SlotId, Step, Traits, Ty};

/// Values with the same keywords share a type, however they came by them.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Key {
    atoms: Vec<(NodeId, u32, bool)>,
    kinds: Kinds,
    /// Tells apart type lists, which have no other keywords.
    home: Option<NodeId>,
}

impl<'a> Builder<'_, 'a> {
    /// The type for a value that all of `nodes` apply to.
    pub(super) fn type_of(&mut self, nodes: &[NodeId], parent: Option<(SlotId, Step)>) -> Ty {
        let reach = self.schemas.reach_of_all(nodes);
        let kinds = if self.infers_types { reach.likely() } else { Kinds::ANY };
        let all = self.schemas.join(&[], nodes, kinds);
        if all.kinds.is_empty() {
            self.warn_of_conflict(nodes, &all);
        }
        self.request(all, nodes, parent)
    }

    pub(super) fn child(&mut self, job: &Job<'a>, nodes: &[NodeId], step: Step) -> Ty {
        self.type_of(nodes, Some((job.id, step)))
    }

    /// The type for those of a slot's values that are of these kinds.
    pub(super) fn part_of(&mut self, job: &Job<'a>, kinds: Kinds, step: Step) -> Ty {
        let all = self.schemas.join(&job.all.atoms, &[], kinds);
        self.request(all, &[job.home], Some((job.id, step)))
    }

    /// `sources` are the schemas that the demands come from, the most specific last.
    pub(super) fn request(
        &mut self,
        all: Conjunction<'a>,
        sources: &[NodeId],
        parent: Option<(SlotId, Step)>,
    ) -> Ty {
        if all.kinds.is_empty() {
            return Ty::Never;
        }
        let carriers = self.carriers(&all, sources);
        if let Some(path) =
            carriers.iter().find_map(|node| self.schemas[*node].notes.rust_type.clone())
        {
            let ty = Ty::Foreign(path);
            return match all.kinds {
                Kinds::NULL => Ty::Null,
                kinds if kinds.meets(Kinds::NULL) && kinds != Kinds::ANY => {
                    Ty::Nullable(Box::new(ty))
                }
                _ => ty,
            };
        }
        if let Some(ty) = scalar::plain(all.kinds).filter(|_| all.atoms.is_empty()) {
            return ty;
        }
        self.wanted.extend(carriers.iter().filter(|node| self.schemas.is_named(**node)));

        let at_home = self.home(&carriers);
        let own = sources.iter().rev().find(|node| !self.schemas[**node].keywords.is_empty());
        let Some(home) = at_home.or(own.or(sources.last()).copied()) else { return Ty::Value };
        let mut atoms: Vec<_> = all.atoms.iter().map(|atom| atom.key()).collect();
        atoms.sort_unstable();
        let anchor = atoms.last().map_or(home, |(node, ..)| *node);
        let key = Key { home: atoms.is_empty().then_some(home), atoms, kinds: all.kinds };
        let new = SlotId(self.model.slots.len() as u32);
        let id = self.known.first_at(anchor, key, new);
        if id == new {
            let module = match parent {
                Some((parent, _)) if at_home.is_none() || self.model[parent].home == home => {
                    self.model[parent].module
                }
                _ => self.schemas[home].module,
            };
            self.model.slots.push(Slot {
                shape: Shape::Inline(Ty::Never),
                home,
                is_at_home: at_home.is_some(),
                parent,
                owner: None,
                shared_as: None,
                module,
                kinds: all.kinds,
                schema: home,
                traits: Traits::default(),
            });
            self.pending.push_back(Job { id, home, all });
        }
        Ty::Slot(id)
    }

    /// The schemas, each inside the one before, that make all of these demands by themselves.
    fn carriers(&mut self, all: &Conjunction<'a>, sources: &[NodeId]) -> Vec<NodeId> {
        let mut chain = Vec::new();
        let mut candidates = sources.to_vec();
        while let Some(node) = candidates
            .into_iter()
            .find(|node| self.carries(*node, all, chain.is_empty() && sources.len() == 1))
        {
            chain.push(node);
            candidates = self.schemas.parts(node);
        }
        chain
    }

    fn carries(&mut self, node: NodeId, all: &Conjunction<'a>, is_only: bool) -> bool {
        if all.atoms.is_empty() {
            let kinds = self.schemas.reach(node).possible - Kinds::NULL;
            is_only
                || kinds == all.kinds - Kinds::NULL
                || self.schemas[node].notes.rust_type.is_some()
        } else {
            self.schemas.flat(node).has_all(&all.atoms)
        }
    }

    /// The last schema that was reached by a reference, or else the first.
    fn home(&self, carriers: &[NodeId]) -> Option<NodeId> {
        let is_referred =
            |pair: &&[NodeId]| self.schemas[pair[0]].keywords.contains(&Keyword::Ref(pair[1]));
        carriers.windows(2).rfind(is_referred).map(|pair| pair[1]).or(carriers.first().copied())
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
                    && self.schemas.reach_of(atom.keyword).possible.is_empty()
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
