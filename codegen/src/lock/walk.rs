//! Makes a [`Matching`].
//!
//! Roots, definitions and requests are found by their places. From there both sides are walked in
//! step, so an inline type is found by the members that hold it, wherever it is written.

use std::collections::{BTreeMap, VecDeque};

use foldhash::{HashMap, HashSet};

use super::likeness::{Facts, best_pairs, pair_parts};
use super::matching::{Ancestor, Heir, Matching, Standing};
use super::{Held, Key, Node, Section, Sketch};

/// The most locked types that one type of today is walked with.
const MAX_ANCESTORS: usize = 256;

/// The state of the walk.
struct Walk<'s> {
    section: &'s Section,
    old: &'s Sketch,
    new: &'s Sketch,
    heirs: Vec<Vec<Heir>>,
    ancestors: Vec<Option<Ancestor>>,
    moved: Vec<(usize, usize)>,
    /// Whether each old node and each new node was found by its own place.
    is_old_anchored: Vec<bool>,
    is_new_anchored: Vec<bool>,
    /// The removed inline types, by the member that was their home.
    former_homes: HashMap<&'s str, usize>,
    seen: HashSet<(usize, usize)>,
    visits: Vec<usize>,
    pending: VecDeque<(usize, Heir)>,
}

impl Heir {
    fn at_home(node: usize) -> Self {
        Self { node, is_home: true, is_behind_alias: false }
    }
}

impl Matching {
    pub(crate) fn new(section: &Section, new: Sketch) -> Self {
        let old = Sketch::of(section);
        let lines = section.entries().iter().map(|entry| &entry.line).zip(0..);
        let removed = lines.filter(|(line, _)| line.is_removed);
        let former_homes = removed.filter_map(|(line, old)| Some((line.get(Key::In)?, old)));
        let mut walk = Walk {
            section,
            old: &old,
            new: &new,
            heirs: vec![Vec::new(); old.nodes.len()],
            ancestors: vec![None; new.nodes.len()],
            moved: Vec::new(),
            is_old_anchored: vec![false; old.nodes.len()],
            is_new_anchored: vec![false; new.nodes.len()],
            former_homes: former_homes.collect(),
            seen: HashSet::default(),
            visits: vec![0; new.nodes.len()],
            pending: VecDeque::new(),
        };
        walk.pair_anchors();
        walk.finish_queue();
        walk.pair_unheld();
        walk.finish_queue();
        walk.pair_common();
        walk.finish_queue();
        let Walk { heirs, ancestors, moved, is_old_anchored, .. } = walk;
        Self { old, new, heirs, is_at_own_place: is_old_anchored, ancestors, moved }
    }
}

impl<'s> Walk<'s> {
    fn pair_anchors(&mut self) {
        let mut pairs = self.pair_free_anchors(false, |node| {
            let anchor = node.anchor.as_ref()?;
            Some((&anchor.place, &anchor.id, &node.module))
        });
        pairs.extend(self.pair_free_anchors(false, |node| Some(&node.anchor.as_ref()?.place)));
        self.moved = self.pair_free_anchors(true, |node| {
            let anchor = node.anchor.as_ref()?;
            Some((anchor.label(), anchor.id.is_some(), node.module.as_ref()?))
        });
        pairs.extend(&self.moved);
        // A type keeps the members of its own entry, rather than those behind one of its aliases.
        pairs.sort_by_key(|(old, new)| {
            (self.old.nodes[*old].is_alias || self.new.nodes[*new].is_alias, *new)
        });
        for (old, new) in pairs {
            self.add_heir(old, Heir::at_home(new));
        }
    }

    /// Pairs the anchors that have none yet and agree in `key`. A definition that `has_moved` must
    /// also be much as it was.
    fn pair_free_anchors<K: Ord>(
        &mut self,
        has_moved: bool,
        key: impl Fn(&'s Node) -> Option<K>,
    ) -> Vec<(usize, usize)> {
        let olds = (0..self.old.nodes.len()).filter(|node| !self.is_old_anchored[*node]);
        let news = (0..self.new.nodes.len()).filter(|node| !self.is_new_anchored[*node]);
        let must_be_close = |node: &Node| {
            let anchor = node.anchor.as_ref();
            has_moved && anchor.is_some_and(|anchor| anchor.id.is_none() && anchor.label() != "")
        };
        let pairs = self.pair_by(olds, news, key, must_be_close);
        for (old, new) in &pairs {
            self.is_old_anchored[*old] = true;
            self.is_new_anchored[*new] = true;
        }
        pairs
    }

    /// Pairs nodes that agree in `key`. Among several, the most alike go together.
    fn pair_by<K: Ord>(
        &self,
        olds: impl Iterator<Item = usize>,
        news: impl Iterator<Item = usize>,
        key: impl Fn(&'s Node) -> Option<K>,
        must_be_close: impl Fn(&Node) -> bool,
    ) -> Vec<(usize, usize)> {
        let mut groups: BTreeMap<K, [Vec<usize>; 2]> = BTreeMap::new();
        for old in olds {
            if let Some(key) = key(&self.old.nodes[old]) {
                groups.entry(key).or_default()[0].push(old);
            }
        }
        for new in news {
            if let Some(group) = key(&self.new.nodes[new]).and_then(|key| groups.get_mut(&key)) {
                group[1].push(new);
            }
        }
        let mut pairs = Vec::new();
        for [olds, news] in groups.into_values() {
            let must_be_close = must_be_close(&self.old.nodes[olds[0]]);
            if let ([old], [new], false) = (&olds[..], &news[..], must_be_close) {
                pairs.push((*old, *new));
                continue;
            }
            let old_facts = Vec::from_iter(olds.iter().map(|old| Facts::of_node(self.old, *old)));
            let new_facts = Vec::from_iter(news.iter().map(|new| Facts::of_node(self.new, *new)));
            let best = best_pairs(olds.len(), news.len(), |old, new| {
                let likeness = old_facts[old].likeness(&new_facts[new]);
                let old_node = &self.old.nodes[olds[old]];
                let new_node = &self.new.nodes[news[new]];
                let score = (
                    old_node.id() == new_node.id(),
                    old_node.is_alias == new_node.is_alias,
                    likeness,
                    old_node.nth == new_node.nth,
                    self.ancestors[news[new]].is_none(),
                );
                (!must_be_close || likeness.is_close()).then_some(score)
            });
            pairs.extend(best.into_iter().map(|(old, new)| (olds[old], news[new])));
        }
        pairs
    }

    fn without_heirs(&self) -> impl Iterator<Item = usize> {
        (0..self.old.nodes.len()).filter(|node| self.heirs[*node].is_empty())
    }

    /// Finds the inline types that no member holds, or none any more, by where they are written.
    fn pair_unheld(&mut self) {
        let heirs = self.heirs.iter().flatten().filter(|heir| !heir.is_behind_alias);
        let is_heir = HashSet::from_iter(heirs.map(|heir| heir.node));
        let news = (0..self.new.nodes.len()).filter(|node| !is_heir.contains(node));
        for (old, new) in
            self.pair_by(self.without_heirs(), news, |node| node.near.as_ref(), |_| true)
        {
            // Its own line says more than a way to it through an alias.
            self.ancestors[new] = None;
            self.seen.remove(&(self.old.unaliased(old), new));
            self.add_heir(old, Heir::at_home(new));
        }
    }

    /// A name such as `NonEmptyString` is for any type that it describes.
    fn pair_common(&mut self) {
        let news = (0..self.new.nodes.len()).filter(|node| self.ancestors[*node].is_none());
        let key = |node: &'s Node| Some((node.words.as_ref()?, node.module.as_ref()?));
        for (old, new) in self.pair_by(self.without_heirs(), news, key, |_| false) {
            self.add_heir(old, Heir { is_home: false, ..Heir::at_home(new) });
        }
    }

    fn add_heir(&mut self, old: usize, heir: Heir) {
        self.heirs[old].push(heir);
        let real = self.old.unaliased(old);
        let mut heir = Heir { node: self.new.unaliased(heir.node), ..heir };
        if real != old {
            heir = Heir { is_home: false, is_behind_alias: true, ..heir };
            if !self.is_old_anchored[real] {
                self.heirs[real].push(heir);
            }
        }
        self.pending.push_back((real, heir));
    }

    fn finish_queue(&mut self) {
        while let Some((old, heir)) = self.pending.pop_front() {
            if self.visits[heir.node] < MAX_ANCESTORS && self.seen.insert((old, heir.node)) {
                self.visits[heir.node] += 1;
                self.visit(old, heir);
            }
        }
    }

    /// Pairs the members of two types, and what they hold.
    fn visit(&mut self, old: usize, heir: Heir) {
        let entry = &self.section.entries()[old];
        let old_node = &self.old.nodes[old];
        let new_node = &self.new.nodes[heir.node];
        self.follow(heir, &old_node.content, &new_node.content, || entry.line.name.clone());
        let [old_place, new_place] =
            [old_node, new_node].map(|node| node.anchor.as_ref().map(|anchor| &anchor.place));
        let has_same_route = old_place == new_place;
        let members =
            pair_parts([self.old, self.new], &old_node.parts, &new_node.parts, has_same_route);
        for (new_part, source) in new_node.parts.iter().zip(&members) {
            let Some(source) = *source else { continue };
            let path = || entry.members[source].path_in(&entry.line.name);
            self.follow(heir, &old_node.parts[source].held, &new_part.held, path);
        }
        let first = entry.line.get(Key::First);
        let standing = Standing {
            is_direct: !heir.is_behind_alias,
            is_first: first.is_some() && first == new_node.near.as_deref(),
            is_home: heir.is_home,
        };
        self.ancestors[heir.node].get_or_insert(Ancestor { entry: old, members, standing });
    }

    /// Pairs the types at one place in `holder`. `path` gives that place as [`Key::In`] has it.
    fn follow(&mut self, holder: Heir, old: &Held, new: &Held, path: impl Fn() -> String) {
        if let (None, Some(new)) = (old.leaf, new.leaf)
            && let Some(&old) = self.former_homes.get(&*path())
        {
            self.add_heir(old, Heir::at_home(new));
        }
        let keys = old.keys.iter().copied().zip(new.keys.iter().copied());
        for (old, new) in keys.chain(self.leaves(old, new)) {
            if self.is_old_anchored[old] {
                continue;
            }
            // A definition that is gone has been renamed or written out in place.
            if self.old.nodes[old].anchor.is_some() {
                let likeness =
                    Facts::of_node(self.old, old).likeness(&Facts::of_node(self.new, new));
                if self.is_new_anchored[new] || !likeness.is_close() {
                    continue;
                }
                if self.heirs[old].is_empty() {
                    self.moved.push((old, new));
                }
            }
            let home = self.section.entries()[old].line.get(Key::In);
            let is_home = !holder.is_behind_alias && home.is_some_and(|home| home == path());
            self.add_heir(old, Heir { node: new, is_home, ..holder });
        }
    }

    /// The innermost types, looking into a collection that has got or lost a type of its own.
    fn leaves(&self, old: &Held, new: &Held) -> Option<(usize, usize)> {
        let inside = |sketch: &Sketch, held: &Held, depth: usize| {
            let content = &sketch.nodes[sketch.unaliased(held.leaf?)].content;
            let is_wrapped = held.depth < depth && content.depth > 0;
            if is_wrapped { content.leaf } else { held.leaf }
        };
        Some((inside(self.old, old, new.depth)?, inside(self.new, new, old.depth)?))
    }
}
