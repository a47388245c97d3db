//! The schemas that one side reaches, each with the marks that hold where it is used.
//!
//! A property may be marked in one part of an `allOf` and required in another, so one schema can
//! have several uses.

use foldhash::HashMap;

use super::marks::{Marks, Side, parts, source};
use crate::graph::{Keyword, NodeId};
use crate::lower::Lowering;

/// What a subschema applies to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    /// The same value, always.
    Part,
    /// The same value, in some cases.
    Alternative,
    /// A property or an item.
    Nested,
}

pub(super) struct Use {
    pub(super) node: NodeId,
    pub(super) marks: Marks,
    /// Whether some of the marks come from a schema around it.
    pub(super) inherits: bool,
    pub(super) children: Vec<Child>,
}

pub(super) struct Child {
    /// The position of the keyword that holds it.
    pub(super) keyword: usize,
    pub(super) relation: Relation,
    /// Its position in [`Uses::all`].
    pub(super) position: usize,
}

#[derive(Default)]
pub(super) struct Uses {
    pub(super) all: Vec<Use>,
    /// By the schema and the marks that it inherits.
    positions: HashMap<(NodeId, Marks), usize>,
    /// By their [`source`], so that all references to a schema share them.
    own_marks: HashMap<NodeId, Marks>,
}

impl Uses {
    /// The uses that `roots` reach. `None` if they pass the run's limits.
    pub(super) fn find(lowering: &mut Lowering, side: Side, roots: &[NodeId]) -> Option<Self> {
        let mut uses = Self::default();
        for root in roots {
            uses.add(lowering, *root, &Marks::default())?;
        }
        let mut done = 0;
        while let Some(Use { node, marks, .. }) = uses.all.get(done) {
            let (schema, marks) = (&lowering.graph[*node], marks.clone());
            // The user's own type has no twin.
            let keywords = schema.keywords.iter().filter(|_| schema.notes.rust_type.is_none());
            let lists: Vec<_> = keywords.map(|it| subschemas(it, &marks, side)).collect();
            for (keyword, (relation, nodes)) in lists.into_iter().enumerate() {
                let offered = if relation == Relation::Nested { &Marks::default() } else { &marks };
                for node in nodes {
                    let position = uses.add(lowering, node, offered)?;
                    uses.all[done].children.push(Child { keyword, relation, position });
                }
            }
            done += 1;
        }
        Some(uses)
    }

    /// The position of a schema's use as a root.
    pub(super) fn of_root(&self, node: NodeId) -> Option<usize> {
        self.positions.get(&(node, Marks::default())).copied()
    }

    /// For each use, whether it passes `test` or leads through `relations` to one that does.
    pub(super) fn lead_to(&self, relations: &[Relation], test: impl Fn(&Use) -> bool) -> Vec<bool> {
        let mut parents = vec![Vec::new(); self.all.len()];
        for (parent, it) in self.all.iter().enumerate() {
            let children = it.children.iter().filter(|child| relations.contains(&child.relation));
            children.for_each(|child| parents[child.position].push(parent));
        }
        let mut found = vec![false; self.all.len()];
        let mut pending: Vec<_> = (0..found.len()).filter(|at| test(&self.all[*at])).collect();
        while let Some(position) = pending.pop() {
            if !std::mem::replace(&mut found[position], true) {
                pending.extend(&parents[position]);
            }
        }
        found
    }

    fn add(&mut self, lowering: &mut Lowering, node: NodeId, offered: &Marks) -> Option<usize> {
        let (graph, mut work) = (&lowering.graph, 0);
        let source = source(graph, node);
        let own =
            self.own_marks.entry(source).or_insert_with(|| Marks::of(graph, source, &mut work));
        let inherited = if offered.is_copy_of(own) {
            Marks::default()
        } else {
            offered.named_in(graph, node, &mut work).without(own)
        };
        let all = &mut self.all;
        let position = *self.positions.entry((node, inherited)).or_insert_with_key(|(_, marks)| {
            let inherits = !marks.is_empty();
            let marks = own.with(marks).without_tags(graph, node, &mut work);
            all.push(Use { node, marks, inherits, children: Vec::new() });
            all.len() - 1
        });
        lowering.charge(work * size_of::<String>()).then_some(position)
    }
}

/// The subschemas that describe what `side` sends. Tests, such as `not` and `if`, describe nothing.
fn subschemas(keyword: &Keyword, marks: &Marks, side: Side) -> (Relation, Vec<NodeId>) {
    match keyword {
        Keyword::Not(_) | Keyword::Contains(_) => (Relation::Nested, Vec::new()),
        Keyword::If(it) => {
            (Relation::Alternative, it.then.into_iter().chain(it.otherwise).collect())
        }
        Keyword::Properties(it) => {
            let named = it.named.iter().filter(|(name, _)| !marks.hides(side, name));
            let named = named.map(|(_, node)| *node);
            let others = it.patterns.iter().map(|(_, node)| *node).chain(it.rest);
            (Relation::Nested, named.chain(others).collect())
        }
        _ => match (parts(keyword), keyword.in_place()) {
            (parts, _) if !parts.is_empty() => (Relation::Part, parts),
            (_, branches) if !branches.is_empty() => (Relation::Alternative, branches),
            _ => (Relation::Nested, keyword.nested()),
        },
    }
}
