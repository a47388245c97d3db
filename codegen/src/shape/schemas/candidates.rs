//! The listed values that may meet a conjunction.
//!
//! Any number of schemas may each narrow one long list to a few values. Those few are looked up in
//! an index of the long list, so that no schema has to go through it.

use std::rc::Rc;

use foldhash::HashMap;
use serde_json::Value;

use super::lookup::{ByValue, is_long, values_of};
use super::{Atom, Conjunction, Schemas};
use crate::graph::Keyword;

/// A value of an `enum` or `const`.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'a> {
    pub(super) value: &'a Value,
    pub(super) list: Atom<'a>,
    /// Its position in that list.
    pub(super) position: usize,
}

/// The values of a long list, or of the lists in a long union.
pub(super) struct ValueIndex<'a> {
    all: Rc<[Candidate<'a>]>,
    /// Where each value is first in `all`.
    positions: HashMap<ByValue<'a>, usize>,
    /// For a shorter list, those of `all` that it has too.
    narrowed: HashMap<Atom<'a>, Rc<[Candidate<'a>]>>,
}

impl<'a> ValueIndex<'a> {
    fn new(all: Rc<[Candidate<'a>]>) -> Self {
        let last_to_first = all.iter().enumerate().rev();
        let positions =
            last_to_first.map(|(position, candidate)| (candidate.value.into(), position)).collect();
        Self { all, positions, narrowed: HashMap::default() }
    }

    fn narrowed_by(&mut self, list: Atom<'a>) -> Rc<[Candidate<'a>]> {
        let narrowed = self.narrowed.entry(list).or_insert_with(|| {
            let values = values_of(list.keyword).unwrap_or_default().iter();
            let mut positions =
                Vec::from_iter(values.filter_map(|value| self.positions.get(&value.into())));
            positions.sort_unstable();
            positions.into_iter().map(|position| self.all[*position]).collect()
        });
        Rc::clone(narrowed)
    }
}

impl<'a> Conjunction<'a> {
    /// The `enum` or `const` with the fewest values, and those values. No other value is valid.
    pub(crate) fn shortest_list(&self) -> Option<(Atom<'a>, &'a [Value])> {
        let lists = self.atoms.iter().filter_map(|atom| Some((*atom, values_of(atom.keyword)?)));
        lists.min_by_key(|(_, values)| values.len())
    }
}

impl<'a> Schemas<'a> {
    /// The values of a conjunction's own lists, and then those of the lists in its unions. Some
    /// invalid ones are left out, and a value may come more than once.
    pub(super) fn candidates(
        &mut self,
        joined: &Conjunction<'a>,
    ) -> impl Iterator<Item = Candidate<'a>> + use<'a> {
        let open = || joined.atoms.iter().copied().filter(|atom| !atom.check_only);
        let mut sources = Vec::from_iter(open().filter(|atom| values_of(atom.keyword).is_some()));
        for union in open().filter(|atom| is_union(atom.keyword)) {
            if is_long(union.keyword) {
                sources.push(union);
            } else {
                sources.extend(self.lists_in(union));
            }
        }
        let shortest = joined.shortest_list().map(|(list, _)| list);
        let groups =
            Vec::from_iter(sources.into_iter().map(|source| self.listed_by(source, shortest)));
        groups.into_iter().flat_map(|group| (0..group.len()).map(move |position| group[position]))
    }

    /// The values of a list or of a union. Of a long one, only those that `shortest` has too.
    fn listed_by(&mut self, source: Atom<'a>, shortest: Option<Atom<'a>>) -> Rc<[Candidate<'a>]> {
        if !is_long(source.keyword) {
            return candidates_in(source).collect();
        }
        let mut index = self.value_indexes.remove(&source).unwrap_or_else(|| {
            ValueIndex::new(self.lists_in(source).into_iter().flat_map(candidates_in).collect())
        });
        let candidates = match shortest.filter(|shortest| *shortest != source) {
            Some(shortest) => index.narrowed_by(shortest),
            None => Rc::clone(&index.all),
        };
        self.value_indexes.insert(source, index);
        candidates
    }

    /// The `enum`s and `const`s that a keyword is, or has in its branches if it is a union.
    pub(super) fn lists_in(&mut self, atom: Atom<'a>) -> Vec<Atom<'a>> {
        let mut atoms = vec![atom];
        if is_union(atom.keyword) {
            let branches = atom.keyword.in_place();
            let inner =
                self.in_place_keywords(&branches, &mut |_, holder, _| is_union(holder.keyword));
            atoms.extend(inner.into_iter().map(|(atom, _)| atom));
        }
        atoms.retain(|atom| values_of(atom.keyword).is_some());
        atoms
    }
}

fn is_union(keyword: &Keyword) -> bool {
    matches!(keyword, Keyword::AnyOf(_) | Keyword::OneOf(_))
}

fn candidates_in(list: Atom<'_>) -> impl Iterator<Item = Candidate<'_>> {
    let values = values_of(list.keyword).unwrap_or_default();
    values.iter().enumerate().map(move |(position, value)| Candidate { value, list, position })
}
