//! The schemas that link to each other, and which of them are written out where they are used.
//!
//! One is written out if it has no name, is on no cycle, and is small or has one user. So what a
//! type reports stays in proportion to the input.

use std::mem::take;

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Tolerance;

use super::text::Text;
use super::tree::Tree;
use crate::graph::NodeId;
use crate::shape::TypeId;

/// A schema with no more bytes than this is repeated for each of its users.
const SMALL: usize = 500;
/// The most schemas that are written out inside one another.
const MAX_DEPTH: usize = 32;

/// What a schema is of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Subject {
    Type(TypeId),
    /// A schema of the input, as the checker reads it with this tolerance.
    Rules(NodeId, Tolerance),
}

#[derive(Default)]
pub(super) struct Entry {
    pub(super) tree: Tree,
    /// Rules are then copied to their users. A type is, by schemars' generator.
    pub(super) is_inline: bool,
    is_named: bool,
    /// Its bytes and its depth, with all that is written out inside it.
    size: usize,
    depth: usize,
}

#[derive(Default)]
pub(in crate::api::build) struct Entries {
    subjects: Vec<Subject>,
    positions: HashMap<Subject, usize>,
    /// One for each of the first `subjects`.
    written: Vec<Entry>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    OnPath,
    Done,
}

impl Entries {
    /// The position of a subject. A new one waits to be written.
    pub(super) fn add(&mut self, subject: Subject) -> usize {
        *self.positions.entry(subject).or_insert_with(|| {
            self.subjects.push(subject);
            self.subjects.len() - 1
        })
    }

    pub(super) fn link(&mut self, subject: Subject) -> Tree {
        Tree { link: Some(self.add(subject)), ..Tree::default() }
    }

    pub(super) fn subject(&self, at: usize) -> Subject {
        self.subjects[at]
    }

    pub(super) fn next_unwritten(&self) -> Option<Subject> {
        self.subjects.get(self.written.len()).copied()
    }

    /// Gives the [next](Self::next_unwritten) subject its tree.
    pub(super) fn write(&mut self, tree: Tree, is_named: bool) {
        self.written.push(Entry { tree, is_named, ..Entry::default() });
    }

    pub(super) fn take(&mut self, subject: Subject) -> Option<Entry> {
        Some(take(&mut self.written[*self.positions.get(&subject)?]))
    }

    /// The rules that others still link to, each with its position.
    pub(super) fn take_shared_rules(&mut self) -> Vec<(usize, NodeId, Entry)> {
        let all = self.subjects.iter().zip(take(&mut self.written)).enumerate();
        let shared = all.filter_map(|(at, (subject, entry))| match subject {
            Subject::Rules(node, _) if !entry.is_inline => Some((at, *node, entry)),
            Subject::Rules(..) | Subject::Type(_) => None,
        });
        shared.collect()
    }

    /// The types from which the links that apply to one and the same value lead into a circle.
    pub(super) fn circular_types(&self) -> HashSet<TypeId> {
        let mut users = vec![Vec::new(); self.written.len()];
        let mut open_links = vec![0_usize; self.written.len()];
        for (at, entry) in self.written.iter().enumerate() {
            entry.tree.links_in_place(&mut |target| {
                users[target].push(at);
                open_links[at] += 1;
            });
        }
        let mut ends = Vec::from_iter((0..users.len()).filter(|at| open_links[*at] == 0));
        while let Some(end) = ends.pop() {
            for &user in &users[end] {
                open_links[user] -= 1;
                ends.extend((open_links[user] == 0).then_some(user));
            }
        }
        let types = self.subjects.iter().zip(open_links).filter_map(|entry| match entry {
            (Subject::Type(id), 1..) => Some(*id),
            _ => None,
        });
        types.collect()
    }

    /// Decides which entries are inline, each after those that it links to.
    pub(super) fn inline(&mut self) {
        let mut uses = vec![0_usize; self.written.len()];
        let mut links = Vec::new();
        for entry in &mut self.written {
            let mut targets = Vec::new();
            entry.tree.visit(&mut |tree| targets.extend(tree.link));
            targets.iter().for_each(|target| uses[*target] += 1);
            links.push(targets);
        }
        let mut states = vec![State::Waiting; links.len()];
        for start in 0..links.len() {
            let mut path = Vec::from_iter((states[start] == State::Waiting).then_some(start));
            while let Some(at) = path.last().copied() {
                states[at] = State::OnPath;
                match links[at].pop().map(|next| (next, states[next])) {
                    Some((next, State::Waiting)) if !self.written[next].is_named => path.push(next),
                    Some((next, State::OnPath)) => self.written[next].is_named = true,
                    Some((_, State::Waiting | State::Done)) => {}
                    None => {
                        self.finish(at, uses[at]);
                        states[at] = State::Done;
                        path.pop();
                    }
                }
            }
        }
    }

    /// Copies the inline rules into an entry, and decides whether it is inline itself.
    fn finish(&mut self, at: usize, uses: usize) {
        let mut entry = take(&mut self.written[at]);
        let mut depth = 0;
        entry.tree.visit(&mut |tree| match tree
            .link
            .filter(|target| self.written[*target].is_inline)
        {
            Some(target) => {
                depth = depth.max(self.written[target].depth + 1);
                if matches!(self.subjects[target], Subject::Rules(..)) {
                    tree.replace(self.written[target].tree.clone());
                }
            }
            None => tree.flatten(),
        });
        let text = Text::new(&entry.tree);
        let targets = text.links.iter().map(|(_, target)| &self.written[*target]);
        entry.size = text.json.len()
            + targets.filter(|target| target.is_inline).map(|target| target.size).sum::<usize>();
        entry.depth = depth;
        entry.is_inline =
            !entry.is_named && depth < MAX_DEPTH && (uses <= 1 || entry.size <= SMALL);
        self.written[at] = entry;
    }
}
