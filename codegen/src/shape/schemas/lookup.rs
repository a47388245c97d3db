//! Indexes for long lists, so that going through one does not search it for each entry.

use std::collections::BTreeSet;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use schemacast_runtime::{Json, Kinds, View};
use serde_json::Value;

use super::{Atom, Conjunction, Schemas};
use crate::graph::{Keyword, NodeId};

/// A list with no more entries than this is simply searched.
const FEW: usize = 16;

/// A value that hashes as it compares: numbers by value, and objects whatever their order.
#[derive(Hash, PartialEq)]
pub(super) struct ByValue<'a>(View<'a>);

impl Eq for ByValue<'_> {}

impl<'a> From<&'a Value> for ByValue<'a> {
    fn from(value: &'a Value) -> Self {
        Self(value.view())
    }
}

/// The positions of a union's branches, by the values that they list. An `enum` has values and no branches.
#[derive(Default)]
pub(super) struct Listing<'a> {
    listed: HashMap<ByValue<'a>, Vec<usize>>,
    /// The branches that list nothing.
    open: Vec<usize>,
}

/// The values of an `enum` or `const`.
pub(super) fn values_of(keyword: &Keyword) -> Option<&[Value]> {
    match keyword {
        Keyword::Enum(values) => Some(values),
        Keyword::Const(value) => Some(std::slice::from_ref(value)),
        _ => None,
    }
}

/// Whether a keyword lists so much that what is found out about it is worth keeping.
pub(super) fn is_long(keyword: &Keyword) -> bool {
    match keyword {
        Keyword::Enum(values) => values.len() > FEW,
        Keyword::Properties(properties) => properties.named.len() > FEW,
        _ => branches_of(keyword).len() > FEW,
    }
}

fn branches_of(keyword: &Keyword) -> &[NodeId] {
    match keyword {
        Keyword::AnyOf(branches) | Keyword::OneOf(branches) => branches,
        _ => &[],
    }
}

impl<'a> Schemas<'a> {
    /// The branches of a union in `joined`. Of a long one, those are left out that list only values
    /// which the shortest list of `joined` does not have.
    pub(crate) fn possible_branches(
        &mut self,
        union: Atom<'a>,
        joined: &Conjunction<'a>,
    ) -> Vec<NodeId> {
        let branches = branches_of(union.keyword);
        let Some((list, values)) = joined.shortest_list() else { return branches.to_vec() };
        let Some(listing) = self.listing(union) else { return branches.to_vec() };
        if list.check_only || joined.kinds.meets(Kinds::ARRAY | Kinds::OBJECT | self.opened(joined))
        {
            return branches.to_vec();
        }
        let listed = values.iter().filter_map(|value| listing.listed.get(&value.into()));
        let positions = BTreeSet::from_iter(listed.flatten().chain(&listing.open));
        positions.into_iter().map(|position| branches[*position]).collect()
    }

    /// Whether `value` meets a long `enum`, `anyOf` or `oneOf`. `None` for any other keyword.
    pub(super) fn look_up(&mut self, atom: Atom<'a>, value: &Value) -> Option<bool> {
        let listing = self.listing(atom)?;
        let listed: &HashMap<ByValue<'_>, _> = &listing.listed;
        let found = listed.get(&value.into());
        let branches = branches_of(atom.keyword);
        let positions = found.into_iter().flatten().chain(&listing.open);
        let mut met = positions.filter(|position| self.accepts(branches[**position], value));
        Some(match atom.keyword {
            Keyword::AnyOf(_) => met.next().is_some(),
            Keyword::OneOf(_) => met.take(2).count() == 1,
            _ => found.is_some(),
        })
    }

    fn listing(&mut self, atom: Atom<'a>) -> Option<Rc<Listing<'a>>> {
        if let Some(known) = self.listings.get(&atom) {
            return Some(Rc::clone(known));
        }
        let mut listing = Listing::default();
        match atom.keyword {
            Keyword::Enum(values) if values.len() > FEW => {
                listing.listed.extend(values.iter().map(|value| (value.into(), Vec::new())));
            }
            Keyword::AnyOf(branches) | Keyword::OneOf(branches) if branches.len() > FEW => {
                for (position, branch) in branches.iter().enumerate() {
                    let list = self.flat(*branch).atoms.iter().find_map(|it| values_of(it.keyword));
                    listing.open.extend(list.is_none().then_some(position));
                    let values = list.into_iter().flatten().map(ByValue::from);
                    for value in values.collect::<HashSet<_>>() {
                        listing.listed.entry(value).or_default().push(position);
                    }
                }
            }
            _ => return None,
        }
        Some(Rc::clone(self.listings.entry(atom).or_insert(Rc::new(listing))))
    }
}

/// The keywords of one object, by the properties that they can have a schema for.
pub(crate) struct ByKey<'l, 'a> {
    atoms: &'l [Atom<'a>],
    declaring: HashMap<&'a str, Vec<usize>>,
    /// Those that may apply to any key.
    open: Vec<usize>,
}

impl<'l, 'a> ByKey<'l, 'a> {
    pub(crate) fn new(atoms: &'l [Atom<'a>]) -> Self {
        let mut index = Self { atoms, declaring: HashMap::default(), open: Vec::new() };
        for (at, atom) in atoms.iter().enumerate() {
            match atom.keyword {
                Keyword::Properties(it)
                    if atoms.len() > FEW && it.patterns.is_empty() && it.rest.is_none() =>
                {
                    let keys = it.named.iter().map(|(key, _)| key);
                    keys.for_each(|key| index.declaring.entry(key).or_default().push(at));
                }
                Keyword::Properties(_) | Keyword::PropertyNames(_) => index.open.push(at),
                _ => {}
            }
        }
        index
    }

    /// In their order, the keywords that may have a say about this property.
    pub(crate) fn get(&self, key: &str) -> Vec<Atom<'a>> {
        let mut all = [self.declaring.get(key).map_or(&[][..], |it| it), &self.open].concat();
        all.sort_unstable();
        all.into_iter().map(|at| self.atoms[at]).collect()
    }
}
