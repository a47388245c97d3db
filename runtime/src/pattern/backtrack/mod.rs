//! Matches a pattern with a back-reference, within a number of steps that is linear in the text.
//!
//! No linear method decides all such patterns, and `regress` cannot be told when to stop.

mod compile;

use std::ops::Range;

pub(super) use self::compile::compile;
use super::{CharSet, Engine};

/// For each byte of the text, how many steps a match may take and how many it may keep to undo.
const STEPS_A_BYTE: usize = 2000;
const SAVED_A_BYTE: usize = 32;
/// Added to the length of each text, so that short ones can try all their positions.
const HEAD_START: usize = 100;
/// A register's value until it is set.
const UNSET: usize = usize::MAX;

#[derive(Debug)]
pub(super) struct Backtracker {
    steps: Vec<Step>,
    sets: Vec<CharSet>,
    /// Two for each group, where it begins and ends, and then two for each repeat.
    registers: usize,
}

/// One instruction. Unless it jumps or fails, the next one follows.
#[derive(Debug)]
enum Step {
    Match,
    Char(usize),
    Start,
    End,
    Jump(usize),
    /// Goes on, and to this instruction should that fail.
    Fork(usize),
    /// Its body follows, up to `next`.
    Lookaround {
        is_behind: bool,
        is_negated: bool,
        next: usize,
    },
    /// Sets a register to the current position.
    Mark(usize),
    Clear(Range<usize>),
    /// The text between a register and the next.
    Again {
        register: usize,
        ignores_case: bool,
    },
    /// Chooses between another round, which follows, and `exit`. The register `count` has the
    /// rounds so far, and the next has where the current round began.
    Repeat {
        count: usize,
        min: u64,
        max: Option<u64>,
        is_greedy: bool,
        exit: usize,
    },
    /// Ends a round of the `Repeat` at `head`.
    Round {
        count: usize,
        min: u64,
        head: usize,
    },
}

/// What to do when the way that is being tried fails.
enum Saved {
    Resume { step: usize, offset: usize },
    Restore { register: usize, value: usize },
}

struct Run<'a> {
    program: &'a Backtracker,
    text: &'a str,
    registers: Vec<usize>,
    saved: Vec<Saved>,
    most_saved: usize,
    steps_left: usize,
}

impl Engine for Backtracker {
    fn verdict(&self, text: &str) -> Option<bool> {
        let length = text.len() + HEAD_START;
        let mut run = Run {
            program: self,
            text,
            registers: vec![UNSET; self.registers],
            saved: Vec::new(),
            most_saved: length.saturating_mul(SAVED_A_BYTE),
            steps_left: length.saturating_mul(STEPS_A_BYTE),
        };
        for offset in (0..=text.len()).filter(|offset| text.is_char_boundary(*offset)) {
            if run.matches(0, offset, false)? {
                return Some(true);
            }
        }
        Some(false)
    }
}

impl Run<'_> {
    /// Whether some way leads from `step` to a `Match`. If none does, the registers are as before.
    fn matches(&mut self, mut step: usize, mut offset: usize, is_backward: bool) -> Option<bool> {
        let base = self.saved.len();
        loop {
            self.spend(1)?;
            if let Step::Match = self.program.steps[step] {
                return Some(true);
            }
            let next = self.take(step, offset, is_backward)?;
            let Some(place) = next.or_else(|| self.back(base)) else { return Some(false) };
            (step, offset) = place;
        }
    }

    /// The step and offset that follow, which are `Some(None)` if the step fails.
    fn take(
        &mut self,
        step: usize,
        offset: usize,
        is_backward: bool,
    ) -> Option<Option<(usize, usize)>> {
        let (program, mut next, mut after) = (self.program, step + 1, Some(offset));
        match program.steps[step] {
            Step::Match => {}
            Step::Char(set) => {
                after = self.read(offset, is_backward, |c| program.sets[set].contains(c.into()));
            }
            Step::Start => after = after.filter(|_| offset == 0),
            Step::End => after = after.filter(|_| offset == self.text.len()),
            Step::Jump(target) => next = target,
            Step::Fork(other) => self.saved.push(Saved::Resume { step: other, offset }),
            Step::Lookaround { is_behind, is_negated, next: end } => {
                let holds = self.look(step + 1, offset, is_behind)? != is_negated;
                (next, after) = (end, after.filter(|_| holds));
            }
            Step::Mark(register) => self.set(register, offset),
            Step::Clear(ref registers) => {
                self.spend(registers.len())?;
                registers.clone().for_each(|register| self.set(register, UNSET));
            }
            Step::Again { register, ignores_case } => {
                after = self.again(register, ignores_case, offset, is_backward)?;
            }
            Step::Repeat { count, min, max, is_greedy, exit } => {
                let rounds = self.rounds(count);
                if max == Some(rounds) {
                    next = exit;
                } else if rounds >= min {
                    let other = if is_greedy { exit } else { std::mem::replace(&mut next, exit) };
                    self.saved.push(Saved::Resume { step: other, offset });
                }
            }
            Step::Round { count, min, head } => {
                // ECMA-262 drops an optional round that matched nothing.
                let rounds = self.rounds(count);
                after = after.filter(|_| rounds < min || offset != self.registers[count + 1]);
                self.set(count, rounds as usize + 1);
                next = head;
            }
        }
        Some(after.map(|offset| (next, offset)))
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(steps)?;
        (self.saved.len() <= self.most_saved).then_some(())
    }

    fn rounds(&self, count: usize) -> u64 {
        if self.registers[count] == UNSET { 0 } else { self.registers[count] as u64 }
    }

    fn set(&mut self, register: usize, value: usize) {
        let old = std::mem::replace(&mut self.registers[register], value);
        if old != value {
            self.saved.push(Saved::Restore { register, value: old });
        }
    }

    /// Returns to the last choice that was saved after `base`.
    fn back(&mut self, base: usize) -> Option<(usize, usize)> {
        while self.saved.len() > base {
            match self.saved.pop()? {
                Saved::Resume { step, offset } => return Some((step, offset)),
                Saved::Restore { register, value } => self.registers[register] = value,
            }
        }
        None
    }

    /// Runs a lookaround's body. Its groups stay set, and its other ways are never tried.
    fn look(&mut self, body: usize, offset: usize, is_behind: bool) -> Option<bool> {
        let base = self.saved.len();
        let holds = self.matches(body, offset, is_behind)?;
        self.spend(self.saved.len() - base)?;
        self.saved.extract_if(base.., |it| matches!(it, Saved::Resume { .. })).for_each(drop);
        Some(holds)
    }

    /// The offset beyond the next character, if that `fits`.
    fn read(&self, offset: usize, is_backward: bool, fits: impl Fn(char) -> bool) -> Option<usize> {
        let (before, after) = self.text.split_at_checked(offset)?;
        if is_backward {
            before.chars().next_back().filter(|c| fits(*c)).map(|c| offset - c.len_utf8())
        } else {
            after.chars().next().filter(|c| fits(*c)).map(|c| offset + c.len_utf8())
        }
    }

    /// The offset beyond a group's text. A group that has not matched stands for nothing.
    fn again(
        &mut self,
        register: usize,
        ignores_case: bool,
        mut offset: usize,
        is_backward: bool,
    ) -> Option<Option<usize>> {
        let group = self.text.get(self.registers[register]..self.registers[register + 1]);
        let mut chars = group.unwrap_or_default().chars();
        while let Some(wanted) = if is_backward { chars.next_back() } else { chars.next() } {
            self.spend(1)?;
            let fits = |c| c == wanted || ignores_case && super::unicode::fold_alike(c, wanted);
            let Some(next) = self.read(offset, is_backward, fits) else { return Some(None) };
            offset = next;
        }
        Some(Some(offset))
    }
}
