//! What `unevaluatedItems` and `unevaluatedProperties` can see, as far as it is known in advance.

use foldhash::HashSet;

use super::{Atom, Schemas};
use crate::graph::{Items, Keyword, NodeId, Properties};

impl<'a> Schemas<'a> {
    /// The keywords of `start` and of the schemas that may apply to the same value, each with
    /// whether it does so only under a condition. `enters` may rule out a conditional schema.
    pub(crate) fn in_place_keywords(
        &mut self,
        start: &[NodeId],
        enters: &mut dyn FnMut(&mut Self, Atom<'a>, NodeId) -> bool,
    ) -> Vec<(Atom<'a>, bool)> {
        let mut found = Vec::new();
        let mut seen = HashSet::default();
        let mut pending: Vec<_> = start.iter().rev().map(|id| (*id, false)).collect();
        while let Some((node, is_conditional)) = pending.pop() {
            if !seen.insert((node, is_conditional)) {
                continue;
            }
            let next = pending.len();
            for (index, keyword) in (0..).zip(&self.node(node).keywords) {
                let atom = Atom { node, index, check_only: false, keyword };
                found.push((atom, is_conditional));
                let always = matches!(keyword, Keyword::Ref(_) | Keyword::AllOf(_));
                for inner in keyword.in_place() {
                    if always || !matches!(keyword, Keyword::Not(_)) && enters(self, atom, inner) {
                        pending.push((inner, is_conditional || !always));
                    }
                }
            }
            pending[next..].reverse();
        }
        found
    }

    /// Whether adding the property `key` to an object may change a schema's verdict on it.
    pub(crate) fn depends_on(&self, id: NodeId, key: &str) -> bool {
        let (mut pending, mut seen) = (vec![id], HashSet::default());
        while let Some(node) = pending.pop() {
            for keyword in self[node].keywords.iter().filter(|_| !seen.contains(&node)) {
                let depends = match keyword {
                    Keyword::Required(keys) => keys.iter().any(|it| it == key),
                    Keyword::Properties(it) => {
                        it.named.iter().any(|(name, _)| name == key)
                            || !it.patterns.is_empty()
                            || it.rest.is_some()
                    }
                    Keyword::Dependency(it) => it.trigger == key,
                    Keyword::MinProperties(_)
                    | Keyword::MaxProperties(_)
                    | Keyword::Enum(_)
                    | Keyword::Const(_) => true,
                    _ => false,
                };
                if depends {
                    return true;
                }
                pending.extend(keyword.in_place());
            }
            seen.insert(node);
        }
        false
    }

    /// For an `unevaluated` keyword that sees the same in every value: a plain schema that says the
    /// same.
    pub(super) fn fixed_form(&mut self, atom: Atom<'a>) -> Option<NodeId> {
        let (rest, of_object) = match atom.keyword {
            Keyword::UnevaluatedItems(rest) => (Some(*rest), false),
            Keyword::UnevaluatedProperties(rest) => (Some(*rest), true),
            _ => return None,
        };
        let anything = self.derive(atom.node, Vec::new());
        let mut properties = Properties { rest, ..Properties::default() };
        let mut items = Items { prefix: Vec::new(), rest, rest_keyword: "unevaluatedItems" };
        let mut varies = false;
        for (other, is_conditional) in self.in_place_keywords(&[atom.node], &mut |_, _, _| true) {
            let takes_all = match (other.keyword, of_object) {
                (Keyword::Properties(it), true) => {
                    properties
                        .named
                        .extend(it.named.iter().map(|(name, _)| (name.clone(), anything)));
                    properties
                        .patterns
                        .extend(it.patterns.iter().map(|(pattern, _)| (*pattern, anything)));
                    it.rest.is_some()
                }
                (Keyword::Items(it), false) => {
                    items.prefix.resize(items.prefix.len().max(it.prefix.len()), anything);
                    it.rest.is_some()
                }
                (Keyword::Contains(it), false) if it.evaluates => {
                    varies = true;
                    false
                }
                (Keyword::UnevaluatedProperties(_), true)
                | (Keyword::UnevaluatedItems(_), false)
                    if other != atom =>
                {
                    true
                }
                _ => continue,
            };
            if takes_all && !is_conditional {
                return Some(anything);
            }
            varies |= is_conditional;
        }
        let mut seen = HashSet::default();
        properties.named.retain(|(name, _)| seen.insert(name.clone()));
        let keyword = if of_object {
            Keyword::Properties(Box::new(properties))
        } else {
            Keyword::Items(Box::new(items))
        };
        (!varies).then(|| self.derive(atom.node, vec![keyword]))
    }
}
