//! Makes an automaton deterministic, lookarounds included.
//!
//! A state is a set of threads. A thread that passes a lookahead goes on with a condition: another
//! set of threads, which reads the same characters until it has matched or failed. Lookbehinds run
//! beside the pattern from the start of the text, as part of each state.

use std::hash::Hash;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use schemacast_runtime::pattern::{Instruction, Program};

/// The most transitions before minimizing, and the most steps of all threads together.
const MAX_CELLS: usize = 32_768;
const MAX_STEPS: usize = 500_000;

/// The state, and the set of threads, that has failed for good.
pub(super) const FAILED: usize = 0;
/// The state, and the set of threads, that has matched for good.
pub(super) const MATCHED: usize = 1;
/// The state before the first character.
pub(super) const INITIAL: usize = 2;

/// For each state, its successor at the end of the text and then for each symbol.
pub(super) type Rows = Vec<Vec<usize>>;

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Thread {
    at: usize,
    /// Sorted sets of threads, each with whether it must fail.
    conditions: Vec<(usize, bool)>,
}

/// Numbers distinct lists.
struct Numbering<T> {
    lists: Vec<Rc<[T]>>,
    numbers: HashMap<Rc<[T]>, usize>,
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    /// Keeps the numbers below `first` for special meanings.
    fn starting_at(first: usize) -> Self {
        Self { lists: (0..first).map(|_| Rc::from([])).collect(), numbers: HashMap::default() }
    }

    fn number(&mut self, list: &[T]) -> usize {
        if let Some(&known) = self.numbers.get(list) {
            return known;
        }
        let list = Rc::from(list);
        self.numbers.insert(Rc::clone(&list), self.lists.len());
        self.lists.push(list);
        self.lists.len() - 1
    }
}

struct Builder<'a> {
    program: &'a Program,
    sets: Numbering<Thread>,
    /// The first set of threads of each lookaround.
    entries: Vec<usize>,
    is_at_start: bool,
    /// The character being read, or nothing at the end of the text.
    input: Option<u32>,
    /// What each lookbehind, and each set that was already advanced, gives for this input.
    behind: Vec<usize>,
    advanced: HashMap<usize, usize>,
    /// The sets that the input was looked up in during this step, each with the answer.
    asked: Vec<(usize, bool)>,
    /// For each instruction, the last walk that reached it without conditions.
    visited: Vec<usize>,
    /// An empty list that has room already.
    spare: Vec<Thread>,
    budget: usize,
}

/// Returns nothing if there are too many states. `examples` has a code point for each symbol.
pub(super) fn build(program: &Program, examples: &[u32]) -> Option<Rows> {
    let mut sets = Numbering::starting_at(MATCHED + 1);
    let mut only = |at| sets.number(&[Thread { at, conditions: Vec::new() }]);
    let entries: Vec<usize> = program.lookarounds.iter().map(|look| only(look.0)).collect();
    // The sets of the lookarounds, then the pattern's. The first state is apart, as `^` holds there.
    let mut states = Numbering::starting_at(INITIAL);
    states.lists.push(entries.iter().copied().chain([only(program.entry)]).collect());
    let mut builder = Builder {
        program,
        sets,
        entries,
        is_at_start: true,
        input: None,
        behind: vec![FAILED; program.lookarounds.len()],
        advanced: HashMap::default(),
        asked: Vec::new(),
        visited: vec![usize::MAX; program.instructions.len()],
        spare: Vec::new(),
        budget: MAX_STEPS,
    };
    let width = examples.len() + 1;
    let mut rows = vec![vec![FAILED; width], vec![MATCHED; width]];
    let mut next = Vec::new();
    while let Some(state) = states.lists.get(rows.len()).cloned() {
        if states.lists.len() * width > MAX_CELLS {
            return None;
        }
        let mut row = Vec::with_capacity(width);
        for input in [None].into_iter().chain(examples.iter().copied().map(Some)) {
            if let (Some(code), [_, .., last]) = (input, &row[..])
                && builder.answers_alike(code)?
            {
                row.push(*last);
                continue;
            }
            next.clear();
            next.extend_from_slice(&state);
            builder.step(&mut next, input)?;
            row.push(match next[..] {
                [.., settled @ (FAILED | MATCHED)] => settled,
                _ => states.number(&next),
            });
        }
        rows.push(row);
        builder.is_at_start = false;
    }
    Some(rows)
}

impl Builder<'_> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(steps)?;
        Some(())
    }

    /// Whether a step on `code` would go just as the last one did.
    fn answers_alike(&mut self, code: u32) -> Option<bool> {
        self.spend(1 + self.asked.len())?;
        Some(self.asked.iter().all(|&(set, had)| self.program.sets[set].contains(code) == had))
    }

    /// Whether the input is a character of the set.
    fn reads(&mut self, set: usize) -> bool {
        let has = self.input.is_some_and(|code| self.program.sets[set].contains(code));
        self.asked.push((set, has));
        has
    }

    /// Makes `state` its own successor.
    fn step(&mut self, state: &mut [usize], input: Option<u32>) -> Option<()> {
        self.spend(state.len())?;
        self.input = input;
        self.advanced.clear();
        self.asked.clear();
        let (pattern, lookarounds) = state.split_last_mut()?;
        for (index, set) in lookarounds.iter_mut().enumerate() {
            if self.program.lookarounds[index].1 {
                let (running, finished) = self.walk(*set)?;
                (*set, self.behind[index]) =
                    (self.settle(running, vec![]), self.settle(vec![], finished));
            }
        }
        let (running, finished) = self.walk(*pattern)?;
        *pattern = self.settle(running, finished);
        Some(())
    }

    /// What a condition's set becomes after the input.
    fn advance(&mut self, set: usize) -> Option<usize> {
        if let Some(&known) = self.advanced.get(&set) {
            return Some(known);
        }
        let (running, finished) = self.walk(set)?;
        let next = self.settle(running, finished);
        self.advanced.insert(set, next);
        Some(next)
    }

    fn settle(&mut self, mut threads: Vec<Thread>, finished: Vec<Thread>) -> usize {
        if finished.iter().any(|thread| thread.conditions.is_empty()) {
            return MATCHED;
        }
        threads.extend(finished);
        threads.sort_unstable();
        threads.dedup();
        if threads.is_empty() { FAILED } else { self.sets.number(&threads) }
    }

    /// Returns the threads that read the input, and those that reached their end before it.
    fn walk(&mut self, set: usize) -> Option<(Vec<Thread>, Vec<Thread>)> {
        self.spend(1)?;
        let walk = self.budget;
        let mut pending = std::mem::take(&mut self.spare);
        for thread in self.sets.lists[set].clone().iter() {
            self.spend(thread.conditions.len())?;
            let mut conditions = Some(Vec::new());
            for &(set, must_fail) in &thread.conditions {
                let set = self.advance(set)?;
                conditions = conditions.and_then(|so_far| require(so_far, set, must_fail));
            }
            pending.extend(conditions.map(|conditions| Thread { at: thread.at, conditions }));
        }
        let (mut running, mut finished, mut seen) = (Vec::new(), Vec::new(), HashSet::default());
        while let Some(thread) = pending.pop() {
            self.spend(1 + thread.conditions.len())?;
            if self.visited[thread.at] == walk {
                continue;
            } else if thread.conditions.is_empty() {
                self.visited[thread.at] = walk;
            } else if !seen.insert(thread.clone()) {
                continue;
            }
            match self.program.instructions[thread.at] {
                Instruction::Match => finished.push(thread),
                Instruction::Char { set, next: at } if self.reads(set) => {
                    running.push(Thread { at, ..thread });
                }
                Instruction::Fork(first, second) => {
                    pending.push(Thread { at: first, conditions: thread.conditions.clone() });
                    pending.push(Thread { at: second, ..thread });
                }
                Instruction::Start { next: at } if self.is_at_start => {
                    pending.push(Thread { at, ..thread });
                }
                Instruction::End { next: at } if self.input.is_none() => {
                    pending.push(Thread { at, ..thread });
                }
                Instruction::Lookaround { index, is_negated, next: at } => {
                    let set = match self.program.lookarounds[index] {
                        (_, true) => self.behind[index],
                        (_, false) => self.advance(self.entries[index])?,
                    };
                    let conditions = require(thread.conditions, set, is_negated);
                    pending.extend(conditions.map(|conditions| Thread { at, conditions }));
                }
                _ => {}
            }
        }
        self.spare = pending;
        Some((running, finished))
    }
}

/// Adds a condition, or returns nothing if it is already broken.
fn require(
    mut conditions: Vec<(usize, bool)>,
    set: usize,
    must_fail: bool,
) -> Option<Vec<(usize, bool)>> {
    if matches!(set, FAILED | MATCHED) {
        return ((set == FAILED) == must_fail).then_some(conditions);
    }
    if let Err(place) = conditions.binary_search(&(set, must_fail)) {
        conditions.insert(place, (set, must_fail));
    }
    Some(conditions)
}
