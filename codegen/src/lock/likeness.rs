//! Tells things apart that have no key: the branches of a union, above all.
//!
//! Their order means nothing, since authors sort them and add in front.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::{Held, Key, Kind, LIST_SEPARATOR, Part, Sketch};

/// How far into a type its facts go, and how many are gathered.
const MAX_DEPTH: usize = 3;
const MAX_FACTS: usize = 256;
/// With more pairs than this to weigh, each old thing is compared with only some of the new.
const MAX_PAIRS: usize = 1 << 14;

/// The members of a type and of the inline types in it, each as the path that leads to it.
#[derive(Default)]
pub(super) struct Facts {
    paths: HashSet<String>,
    /// How many were gathered, repeated ones included.
    count: usize,
}

/// The shares, in thousandths, that two sets of [`Facts`] have in common.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Likeness {
    /// Of the old facts. Adding to a schema does not lower it.
    of_old: usize,
    of_new: usize,
}

impl Facts {
    pub(super) fn of_node(sketch: &Sketch, node: usize) -> Self {
        let mut facts = Self::default();
        facts.add_node(sketch, node, "", MAX_DEPTH);
        facts
    }

    fn of_part(sketch: &Sketch, part: &Part) -> Self {
        let mut facts = Self::default();
        if let Some(leaf) = part.held.leaf {
            facts.add_node(sketch, leaf, "", MAX_DEPTH);
        }
        facts
    }

    fn add_node(&mut self, sketch: &Sketch, node: usize, path: &str, depth: usize) {
        let node = &sketch.nodes[sketch.unaliased(node)];
        // Only a lock has these.
        let is_extra = |part: &Part| part.kind == Kind::Accessor || part.is_removed;
        let mut parts = Vec::from_iter(node.parts.iter().filter(|part| !is_extra(part)));
        // Both sides of a large type must stop at the same facts.
        parts.sort_by_key(|part| &part.place);
        let mut inner = vec![(format!("{path}/"), &node.content)];
        for part in parts {
            let Some(place) = part.place.as_ref().filter(|_| self.count < MAX_FACTS) else {
                continue;
            };
            let path = format!("{path}/{place}{}", part.mark(Key::Value).unwrap_or_default());
            self.paths.insert(path.clone());
            self.count += 1;
            inner.push((path, &part.held));
        }
        for (path, held) in inner {
            self.add_held(sketch, held, &path, depth - 1);
        }
    }

    fn add_held(&mut self, sketch: &Sketch, held: &Held, path: &str, depth: usize) {
        let Some(leaf) = held.leaf.filter(|_| self.count < MAX_FACTS) else { return };
        match &sketch.nodes[leaf].anchor {
            Some(anchor) => _ = self.paths.insert(format!("{path} is {}", anchor.label())),
            None if depth > 0 => self.add_node(sketch, leaf, path, depth),
            None => {}
        }
    }

    pub(super) fn likeness(&self, new: &Self) -> Likeness {
        let common = self.paths.intersection(&new.paths).count();
        let share = |facts: &Self| match facts.paths.len() {
            0 if self.paths.len() == new.paths.len() => 1000,
            0 => 0,
            count => 1000 * common / count,
        };
        Likeness { of_old: share(self), of_new: share(new) }
    }
}

impl Likeness {
    /// Whether one could be the other after an edit.
    pub(super) fn is_close(self) -> bool {
        self.of_old.max(self.of_new) > 500
    }
}

/// Pairs old and new positions, those with the best `score` first and otherwise in order. A pair
/// without a score is not made.
pub(super) fn best_pairs<S: Ord>(
    old_count: usize,
    new_count: usize,
    score: impl Fn(usize, usize) -> Option<S>,
) -> Vec<(usize, usize)> {
    let reach = (MAX_PAIRS / old_count.max(1)).max(1);
    let mut scored = Vec::new();
    for old in 0..old_count {
        for new in old.saturating_sub(reach)..new_count.min(old + reach) {
            scored.extend(score(old, new).map(|score| (Reverse(score), old, new)));
        }
    }
    scored.sort();
    let mut is_old_free = vec![true; old_count];
    let mut is_new_free = vec![true; new_count];
    let mut pairs = Vec::new();
    for (_, old, new) in scored {
        if is_old_free[old] && is_new_free[new] {
            is_old_free[old] = false;
            is_new_free[new] = false;
            pairs.push((old, new));
        }
    }
    pairs
}

/// For each of the `new` parts, the position of the `old` one that has its place.
///
/// While a request `has_same_route`, the variables of its path are known by their positions.
pub(super) fn pair_parts(
    sketches: [&Sketch; 2],
    old: &[Part],
    new: &[Part],
    has_same_route: bool,
) -> Vec<Option<usize>> {
    let mut by_place: HashMap<_, [Vec<usize>; 2]> = HashMap::default();
    for (side, parts) in [old, new].into_iter().enumerate() {
        for (position, part) in parts.iter().enumerate().filter(|(_, part)| part.place.is_some()) {
            let is_variable = part.mark(Key::Nth).is_some() && !part.is_removed;
            let key = match is_keyed(part.kind) {
                true if is_variable && has_same_route => (part.kind, &None, &part.marks[..]),
                true => (part.kind, &part.place, &[][..]),
                false => (part.kind, &part.place, &part.marks[..]),
            };
            by_place.entry(key).or_default()[side].push(position);
        }
    }

    let mut sources = vec![None; new.len()];
    let mut unsettled: BTreeMap<Kind, [Vec<usize>; 2]> = BTreeMap::new();
    for ((kind, ..), [olds, news]) in by_place {
        match (&olds[..], &news[..]) {
            ([only], [position]) => sources[*position] = Some(*only),
            _ if !is_keyed(kind) => {
                let [all_olds, all_news] = unsettled.entry(kind).or_default();
                all_olds.extend(olds);
                all_news.extend(news);
            }
            _ => olds.into_iter().zip(news).for_each(|(old, new)| sources[new] = Some(old)),
        }
    }
    for [mut olds, mut news] in unsettled.into_values() {
        olds.sort_unstable();
        news.sort_unstable();
        let old_side = Side::new(sketches[0], old, &olds);
        let new_side = Side::new(sketches[1], new, &news);
        let score = |old, new| score_parts(&old_side, old, &new_side, new);
        for (old, new) in best_pairs(olds.len(), news.len(), score) {
            sources[news[new]] = Some(olds[old]);
        }
    }
    sources
}

/// Whether its place alone tells such a member from the others.
fn is_keyed(kind: Kind) -> bool {
    !matches!(kind, Kind::Variant | Kind::Map)
}

/// The old or the new parts that are still to be paired.
struct Side<'s> {
    parts: Vec<(&'s Part, Facts)>,
    /// How many of all its variants and maps each place has.
    counts: HashMap<Option<&'s str>, usize>,
}

impl<'s> Side<'s> {
    fn new(sketch: &Sketch, all: &'s [Part], positions: &[usize]) -> Self {
        let mut counts = HashMap::default();
        for part in all.iter().filter(|part| !is_keyed(part.kind) && !part.is_removed) {
            *counts.entry(part.place.as_deref()).or_default() += 1;
        }
        let parts = positions.iter().map(|position| &all[*position]);
        Self { parts: parts.map(|part| (part, Facts::of_part(sketch, part))).collect(), counts }
    }

    fn is_alone(&self, part: &Part) -> bool {
        !part.is_removed && self.counts[&part.place.as_deref()] == 1
    }
}

/// `None` unless the new part can be taken for the old one.
fn score_parts(
    old_side: &Side<'_>,
    old: usize,
    new_side: &Side<'_>,
    new: usize,
) -> Option<([bool; 4], Likeness)> {
    let (old, old_facts) = &old_side.parts[old];
    let (new, new_facts) = &new_side.parts[new];
    let agrees = |key| Some(lists_meet(old.mark(key)?, new.mark(key)?));
    let [by_tag, by_reference, by_rules, by_title] =
        [Key::Tag, Key::Ref, Key::Rules, Key::Title].map(agrees);
    if !lists_meet(old.place.as_ref()?, new.place.as_ref()?)
        || by_reference.or(by_tag) == Some(false) && by_tag != Some(true)
    {
        return None;
    }
    let marks = [by_reference, by_tag, by_rules, by_title].map(|mark| mark == Some(true));
    let likeness = old_facts.likeness(new_facts);
    let is_same = marks.contains(&true)
        || likeness.is_close()
        || old_side.is_alone(old) && new_side.is_alone(new);
    is_same.then_some((marks, likeness))
}

fn lists_meet(left: &str, right: &str) -> bool {
    let items = HashSet::from_iter(left.split(LIST_SEPARATOR));
    right.split(LIST_SEPARATOR).any(|item| items.contains(item))
}
