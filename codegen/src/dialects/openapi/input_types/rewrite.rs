//! Gives the uses of one side the keywords that hold on that side.

use foldhash::HashMap;

use super::marks::Side;
use super::uses::{Child, Relation, Use, Uses};
use crate::graph::{Graph, Keyword, NodeId};
use crate::lower::Lowering;

pub(super) struct Rewriter<'a> {
    uses: &'a Uses,
    side: Side,
    /// For each use, whether the side lets it do without a property that it requires.
    pub(super) loosened: Vec<bool>,
    /// The node that takes the new keywords of a use.
    targets: HashMap<usize, NodeId>,
    /// The uses that have a target, in the order in which they got it.
    queue: Vec<usize>,
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(graph: &Graph, uses: &'a Uses, side: Side) -> Self {
        let in_place = [Relation::Part, Relation::Alternative];
        let loosened = uses.lead_to(&in_place, |it| requires_hidden(graph, it, side));
        Self { uses, side, loosened, targets: HashMap::default(), queue: Vec::new() }
    }

    /// Rewrites the schema of a use where it is.
    pub(super) fn change(&mut self, position: usize) {
        self.targets.insert(position, self.uses.all[position].node);
        self.queue.push(position);
    }

    /// The node for a rewritten copy of a use.
    pub(super) fn copy(&mut self, lowering: &mut Lowering, position: usize) -> NodeId {
        *self.targets.entry(position).or_insert_with(|| {
            self.queue.push(position);
            let original = self.uses.all[position].node;
            let copy =
                lowering.implied_node(original, lowering.graph[original].place.clone(), Vec::new());
            lowering.graph[copy].parent = lowering.graph[original].parent;
            lowering.graph[copy].notes = lowering.graph[original].notes.clone();
            copy
        })
    }

    /// Writes the keywords, and copies each subschema that `needs_copy`. Gives the nodes written.
    pub(super) fn run(
        mut self,
        lowering: &mut Lowering,
        needs_copy: impl Fn(&Child) -> bool,
    ) -> Vec<NodeId> {
        let mut written = Vec::new();
        while let Some(&position) = self.queue.get(written.len()) {
            let (it, target) = (&self.uses.all[position], self.targets[&position]);
            let mut keywords = lowering.graph[it.node].keywords.clone();
            let mut copies = HashMap::default();
            for child in it.children.iter().filter(|child| needs_copy(child)) {
                let copy = self.copy(lowering, child.position);
                if lowering.graph[copy].parent == Some(it.node) {
                    lowering.graph[copy].parent = Some(target);
                }
                copies.insert((child.keyword, self.uses.all[child.position].node), copy);
            }
            for (at, keyword) in keywords.iter_mut().enumerate() {
                for node in keyword.targets() {
                    *node = copies.get(&(at, *node)).copied().unwrap_or(*node);
                }
            }
            self.loosen(it, &mut keywords);
            written.push((target, keywords));
        }
        // Several uses may start from one schema, so none changes until all have been read.
        let store = |(target, keywords): (NodeId, _)| {
            lowering.graph[target].keywords = keywords;
            target
        };
        written.into_iter().map(store).collect()
    }

    fn loosen(&self, it: &Use, keywords: &mut Vec<Keyword>) {
        // Branches that differed only in what this side does not send now overlap.
        for child in it.children.iter().filter(|child| self.loosened[child.position]) {
            if let Keyword::OneOf(branches) = &mut keywords[child.keyword] {
                keywords[child.keyword] = Keyword::AnyOf(std::mem::take(branches));
            }
        }
        keywords.retain_mut(|keyword| {
            if let Keyword::Required(names) = keyword {
                names.retain(|name| !it.marks.hides(self.side, name));
                return !names.is_empty();
            }
            if let (Keyword::Properties(properties), Side::Request) = (keyword, self.side) {
                properties.named.retain(|(name, _)| !it.marks.hides(Side::Request, name));
            }
            true
        });
    }
}

/// Whether the schema itself requires a property that `side` does not send.
pub(super) fn requires_hidden(graph: &Graph, it: &Use, side: Side) -> bool {
    graph[it.node].keywords.iter().any(|keyword| {
        matches!(keyword, Keyword::Required(names) if names.iter().any(|name| it.marks.hides(side, name)))
    })
}

/// Whether the schema itself declares a property that `side` does not send.
pub(super) fn declares_hidden(graph: &Graph, it: &Use, side: Side) -> bool {
    graph[it.node].keywords.iter().any(|keyword| {
        matches!(keyword, Keyword::Properties(all) if all.named.iter().any(|(name, _)| it.marks.hides(side, name)))
    })
}
