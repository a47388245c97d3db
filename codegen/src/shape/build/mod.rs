//! Chooses a shape for each set of keywords that some value must meet.
//!
//! A type gets its id when it is first asked for, and its shape later, from a queue. So recursive
//! schemas need no special care, and a long chain of references cannot overflow the stack.

mod array;
mod branches;
mod budget;
mod chain;
mod conditional;
mod descendants;
mod integers;
mod intern;
mod keys;
mod labels;
mod maps;
mod object;
mod object_branches;
mod optional_tags;
mod payload;
mod refine;
mod scalar;
mod strings;
mod tags;
mod union;
mod variants;

use std::collections::VecDeque;

use foldhash::HashMap;
use schemacast_runtime::Kinds;

pub(crate) use self::labels::{is_short, type_label};
use super::schemas::{Atom, Conjunction};
use super::{Model, Replacements, Schemas, Shape, Step, Ty, TypeId};
use crate::diagnostic::Problems;
use crate::graph::{Keyword, Link, NodeId};
use crate::support::tables::Firsts;

/// A keyword that weighs more than this is referred to rather than repeated in the table of rules.
const MAX_REPEATED: usize = 64;

struct Builder<'s, 'a> {
    schemas: &'s mut Schemas<'a>,
    problems: &'s mut Problems,
    infers_types: bool,
    replacements: &'s Replacements,
    model: Model,
    known: Firsts<intern::Key, TypeId>,
    pending: VecDeque<Job<'a>>,
    /// Named schemas that may have no entry in [`Model::types`] yet.
    wanted: Vec<NodeId>,
    budget: budget::Budget,
    /// Whether it has come to the additions of links.
    is_adding: bool,
    /// A schema of its own for each keyword that others refer to.
    shared: HashMap<Atom<'a>, NodeId>,
    refinements: Vec<refine::Refinement>,
}

/// A type to shape.
struct Job<'a> {
    id: TypeId,
    primary: NodeId,
    all: Conjunction<'a>,
}

pub(super) fn run(
    schemas: &mut Schemas<'_>,
    infers_types: bool,
    replacements: &Replacements,
    problems: &mut Problems,
) -> Model {
    let graph = schemas.graph;
    let wanted = graph
        .roots()
        .chain(graph.definitions.iter().copied())
        .chain(graph.links.iter().flat_map(Link::usual_schemas));
    let mut builder = Builder {
        schemas,
        problems,
        infers_types,
        replacements,
        model: Model { defs: Vec::with_capacity(graph.nodes.len()), ..Model::default() },
        known: Firsts::with_capacity(graph.nodes.len()),
        pending: VecDeque::new(),
        wanted: wanted.collect(),
        budget: budget::Budget::new(graph.nodes.iter().filter(|node| !node.is_added)),
        is_adding: false,
        shared: HashMap::default(),
        refinements: Vec::new(),
    };
    builder.finish_queue();
    if builder.schemas.edition.lists_descendants() {
        builder.add_descendant_enums();
        builder.finish_queue();
    }
    builder.wanted.extend(graph.links.iter().flat_map(Link::added_schemas));
    if !builder.wanted.is_empty() {
        builder.is_adding = true;
        builder.budget = budget::Budget::new(graph.nodes.iter());
        builder.finish_queue();
    }
    refine::apply(builder.model, builder.refinements)
}

impl<'a> Builder<'_, 'a> {
    /// Shapes the types that are wanted, and all that those need.
    fn finish_queue(&mut self) {
        loop {
            for node in std::mem::take(&mut self.wanted) {
                if !self.model.types.contains_key(&node) {
                    let ty = self.type_of(&[node], None);
                    self.model.types.insert(node, ty);
                    self.model.added_schemas.extend(self.is_adding.then_some(node));
                }
            }
            match self.pending.pop_front() {
                Some(job) => self.shape(&job),
                None if self.wanted.is_empty() => return,
                None => {}
            }
        }
    }

    fn shape(&mut self, job: &Job<'a>) {
        let mut shape = self.affordable_shape(job);
        shape.shrink_to_fit();
        // An inline type may yet need a name, if it holds other types.
        if !matches!(&shape, Shape::Inline(ty) if ty.leaf().generated().is_none()) {
            self.model[job.id].schema = self.whole_schema(job);
        }
        self.model[job.id].shape = shape;
    }

    fn best_shape(&mut self, job: &Job<'a>) -> Shape {
        let kinds = job.all.kinds;
        let free = self.free_kinds(job);
        if kinds == Kinds::NULL {
            Shape::Inline(Ty::Null)
        } else if free == Kinds::ANY && job.all.atoms.is_empty() {
            Shape::Inline(Ty::Value)
        } else if free.is_empty() && kinds.meets(Kinds::NULL) {
            Shape::Inline(Ty::Nullable(Box::new(self.part_of(
                job,
                kinds - Kinds::NULL,
                Step::Same,
            ))))
        } else if let Some(shape) = self.only_branch(job).or_else(|| self.choice(job, free)) {
            shape
        } else {
            match kinds {
                Kinds::BOOLEAN => Shape::Inline(Ty::Bool),
                Kinds::STRING => self.string(job),
                Kinds::ARRAY => self.array(job),
                Kinds::OBJECT => self.object(job),
                _ if Kinds::NUMBER.contains(kinds) => self.number(job),
                _ => self.any_value(job),
            }
        }
    }

    /// For a schema that does not say which types it is for: those that it has no keywords about.
    /// They share one variant, which holds a `Value`.
    fn free_kinds(&mut self, job: &Job<'a>) -> Kinds {
        if job.all.kinds.by_json_type().count() < 5 {
            return Kinds::NONE;
        }
        let kinds = job.all.kinds.by_json_type();
        let free: Vec<_> = kinds.filter(|kind| !self.has_structure(&job.all, *kind)).collect();
        if free.len() < 3 { Kinds::NONE } else { free.into_iter().fold(Kinds::NONE, Kinds::or) }
    }

    /// Whether some keyword could give values of this kind a better type than `Value`.
    fn has_structure(&mut self, all: &Conjunction<'a>, kind: Kinds) -> bool {
        let mut atoms = all.atoms.clone();
        let unions =
            all.atoms.iter().filter(|atom| !atom.check_only && branches::of(**atom).is_some());
        let mut inner: Vec<_> = unions.flat_map(|atom| atom.keyword.in_place()).collect();
        inner.retain(|branch| self.schemas.allowed_by(*branch).possible.meets(kind));
        if inner
            .iter()
            .any(|branch| self.schemas.allowed_by(*branch).possible.by_json_type().count() < 5)
        {
            return true;
        }
        atoms.extend(
            inner.iter().flat_map(|branch| self.schemas.flat(*branch).atoms.iter().copied()),
        );
        atoms.into_iter().any(|atom| {
            atom.keyword.in_place().is_empty()
                && !matches!(atom.keyword, Keyword::Type(_))
                && self.schemas.matters(atom, kind)
        })
    }

    fn any_value(&mut self, job: &Job<'a>) -> Shape {
        let kinds = Some(Keyword::Type(job.all.kinds)).filter(|_| job.all.kinds != Kinds::ANY);
        self.checked(job, Ty::Value, kinds.into_iter().collect(), |_| false)
    }

    fn checked(
        &mut self,
        job: &Job<'a>,
        ty: Ty,
        more: Vec<Keyword>,
        is_absorbed: impl Fn(&Keyword) -> bool,
    ) -> Shape {
        match self.residual(job, more, is_absorbed) {
            Some(residual) => Shape::Checked { ty, residual },
            None => Shape::Inline(ty),
        }
    }

    /// A schema of `more` and of the keywords that the type does not absorb, if there are any.
    fn residual(
        &mut self,
        job: &Job<'a>,
        mut more: Vec<Keyword>,
        is_absorbed: impl Fn(&Keyword) -> bool,
    ) -> Option<NodeId> {
        let left: Vec<_> =
            job.all.atoms.iter().copied().filter(|atom| !is_absorbed(atom.keyword)).collect();
        more.extend(self.keywords(&left, job.all.kinds));
        (!more.is_empty()).then(|| self.schemas.derive(job.primary, more))
    }

    /// The keywords that say what `atoms` do about values of these kinds.
    fn keywords(&mut self, atoms: &[Atom<'a>], kinds: Kinds) -> Vec<Keyword> {
        let mut keywords = Vec::new();
        for atom in atoms {
            if self.schemas.restricts(*atom, kinds) {
                keywords.push(self.repeated(*atom));
            }
        }
        keywords
    }

    /// A keyword for use in another schema. A base's properties and long lists are shared.
    fn repeated(&mut self, atom: Atom<'a>) -> Keyword {
        if matches!(atom.keyword, Keyword::Properties(_))
            || budget::weight(atom.keyword) > MAX_REPEATED
        {
            let shared = self.shared.entry(atom);
            Keyword::Ref(
                *shared.or_insert_with(|| self.schemas.derive(atom.node, vec![atom.alone()])),
            )
        } else {
            atom.alone()
        }
    }

    fn whole_schema(&mut self, job: &Job<'a>) -> NodeId {
        let (primary, kinds) = (job.primary, job.all.kinds);
        let own = self.schemas.flat(primary);
        let count = own.atoms.iter().filter(|atom| self.schemas.matters(**atom, kinds)).count();
        if self.model[job.id].is_merged || count != job.all.atoms.len() {
            self.schema_of(&job.all, primary, Vec::new())
        } else if self.schemas.allowed_by(primary).possible == kinds {
            primary
        } else {
            self.schemas.derive(primary, vec![Keyword::Type(kinds), Keyword::Ref(primary)])
        }
    }

    fn schema_of(&mut self, all: &Conjunction<'a>, parent: NodeId, more: Vec<Keyword>) -> NodeId {
        let keywords = [vec![Keyword::Type(all.kinds)], self.keywords(&all.atoms, all.kinds), more];
        self.schemas.derive(parent, keywords.concat())
    }
}
