//! Finds the properties that are declared only under `then`, `else`, a dependency or a branch.

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;

use super::{Builder, Job};
use crate::graph::{Keyword, NodeId};
use crate::shape::Schemas;
use crate::shape::schemas::Atom;

/// A property with more different schemas than this is held as it is.
const MAX_SCHEMAS: usize = 8;

#[derive(Default)]
pub(super) struct Conditionals<'a> {
    /// In schema order.
    pub(super) keys: Vec<&'a str>,
    /// Each key's schemas, and whether each is only a test under `if`.
    schemas: HashMap<&'a str, Vec<(NodeId, bool)>>,
    /// Whether `unevaluatedProperties` refuses all others, but for the object's own patterns.
    pub(super) is_complete: bool,
}

impl Conditionals<'_> {
    /// The first schema that describes a key.
    pub(super) fn first(&self, key: &str) -> Vec<NodeId> {
        let schemas = self.schemas.get(key).into_iter().flatten();
        schemas.filter(|(_, is_test)| !is_test).map(|(node, _)| *node).take(1).collect()
    }
}

impl<'a> Builder<'_, 'a> {
    pub(super) fn conditional_properties(&mut self, job: &Job<'a>) -> Conditionals<'a> {
        let own: HashSet<Atom<'a>> = job.all.atoms.iter().copied().collect();
        let closing = job.all.atoms.iter().find(|atom| {
            matches!(atom.keyword, Keyword::UnevaluatedProperties(rest) if self.schemas.is_false(*rest))
                && !self.schemas.tolerant
        });
        let open = job.all.atoms.iter().filter(|atom| !matches!(atom.keyword, Keyword::Not(_)));
        let mut start: Vec<_> = open.flat_map(|atom| atom.keyword.in_place()).collect();
        start.retain(|node| self.schemas.allowed_by(*node).possible.meets(Kinds::OBJECT));
        let mut found = self.schemas.in_place_keywords(&start, &mut |_, _, _| true);

        let mut conditionals = Conditionals::default();
        if let Some(closing) = closing {
            let closers = job.all.atoms.iter().filter(|atom| atom.needs_siblings());
            let closers: Vec<_> = closers.map(|atom| atom.node).collect();
            let seen =
                self.schemas.in_place_keywords(&[closing.node], &mut |schemas, atom, branch| {
                    own.contains(&atom) || may_apply(schemas, &own, &closers, atom, branch)
                });
            conditionals.is_complete = seen.iter().all(|(atom, _)| match atom.keyword {
                Keyword::Properties(it) => {
                    it.rest.is_none_or(|rest| self.schemas.is_false(rest))
                        && (it.patterns.is_empty() || own.contains(atom))
                }
                Keyword::UnevaluatedProperties(rest) => self.schemas.is_false(*rest),
                _ => true,
            });
            found.extend(seen);
        }

        let keywords = found.iter().map(|(atom, _)| atom.keyword).chain(job.all.keywords());
        let tests: HashSet<_> = keywords
            .filter_map(|it| if let Keyword::If(it) = it { Some(it.test) } else { None })
            .collect();
        for (atom, _) in found {
            let Keyword::Properties(list) = atom.keyword else { continue };
            let mut around =
                std::iter::successors(Some(atom.node), |node| self.schemas[*node].parent).take(4);
            let is_test = around.any(|node| tests.contains(&node));
            for (key, node) in list.named.iter().filter(|(_, node)| !self.schemas.is_false(*node)) {
                let schemas = conditionals.schemas.entry(key).or_default();
                if schemas.is_empty() {
                    conditionals.keys.push(key);
                }
                schemas.push((*node, is_test));
            }
        }
        conditionals
    }

    /// One schema for the values that the conditions describe for a key. If `is_bound`, every
    /// valid value meets it.
    pub(super) fn conditional_schema(
        &mut self,
        job: &Job<'a>,
        all: &Conditionals<'a>,
        key: &str,
        is_bound: bool,
    ) -> Option<NodeId> {
        let mut seen = HashSet::default();
        let mut nodes = Vec::new();
        for (node, is_test) in all.schemas.get(key)? {
            let says_nothing = self.schemas.flat(*node).atoms.is_empty();
            if says_nothing && is_bound {
                return None;
            }
            if (is_bound || !is_test) && !says_nothing && seen.insert(self.schemas.canonical(*node))
            {
                nodes.push(*node);
            }
        }
        match nodes[..] {
            [only] => Some(only),
            _ if nodes.is_empty() || nodes.len() > MAX_SCHEMAS => None,
            _ => Some(self.schemas.derive(job.primary, vec![Keyword::AnyOf(nodes)])),
        }
    }
}

/// Whether a branch can apply, given that an enclosing enum has settled its `oneOf` or `if`. The
/// branch that it chose has brought its properties along. `closers` are the schemas of the
/// `unevaluated` keywords among `own`.
fn may_apply<'a>(
    schemas: &mut Schemas<'a>,
    own: &HashSet<Atom<'a>>,
    closers: &[NodeId],
    atom: Atom<'a>,
    branch: NodeId,
) -> bool {
    let is_settled = match atom.keyword {
        Keyword::OneOf(_) => true,
        Keyword::If(it) => branch != it.test && schemas.restricts(atom, Kinds::OBJECT),
        _ => false,
    };
    let declares =
        |atom: &&Atom<'a>| matches!(atom.keyword, Keyword::Properties(it) if !it.named.is_empty());
    // One that is not among the type's keywords may also lie inside a branch that is still open.
    let is_own = closers.iter().any(|node| schemas.flat(*node).has_all(&[atom]));
    !(is_settled && is_own)
        || schemas.flat(branch).atoms.iter().filter(declares).all(|atom| own.contains(atom))
}
