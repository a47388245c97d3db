//! Runs a nondeterministic automaton, in time proportional to its size times the text's.
//!
//! Each lookaround takes one pass over the text, which marks the places where it holds.

use super::{Engine, Instruction, Program};

struct Simulation<'a> {
    program: &'a Program,
    text: &'a str,
    /// For each lookaround so far, a bit for each byte offset.
    holds: Vec<Vec<u64>>,
    /// For each instruction, one more than the offset at which it last ran.
    visited: Vec<usize>,
}

impl Engine for Program {
    fn verdict(&self, text: &str) -> Option<bool> {
        let visited = vec![0; self.instructions.len()];
        let mut simulation = Simulation { program: self, text, holds: Vec::new(), visited };
        for &(entry, is_behind) in &self.lookarounds {
            let mut holds = vec![0; text.len() / 64 + 1];
            simulation.scan(entry, is_behind, &mut |offset| {
                holds[offset / 64] |= 1 << (offset % 64);
                false
            });
            simulation.holds.push(holds);
        }
        Some(simulation.scan(self.entry, true, &mut |_| true))
    }
}

impl Simulation<'_> {
    /// Calls `found` at each offset where a match ends, until it returns true.
    fn scan(&mut self, entry: usize, forward: bool, found: &mut dyn FnMut(usize) -> bool) -> bool {
        let (mut now, mut later) = (vec![entry], Vec::new());
        let mut chars = self.text.chars();
        while !now.is_empty() {
            let left = chars.as_str().len();
            let (offset, c) = match forward {
                true => (self.text.len() - left, chars.next()),
                false => (left, chars.next_back()),
            };
            while let Some(at) = now.pop() {
                if std::mem::replace(&mut self.visited[at], offset + 1) == offset + 1 {
                    continue;
                }
                match self.program.instructions[at] {
                    Instruction::Match if found(offset) => return true,
                    Instruction::Char { set, next }
                        if c.is_some_and(|c| self.program.sets[set].contains(c.into())) =>
                    {
                        later.push(next);
                    }
                    Instruction::Fork(first, second) => now.extend([first, second]),
                    Instruction::Start { next } if offset == 0 => now.push(next),
                    Instruction::End { next } if offset == self.text.len() => now.push(next),
                    Instruction::Lookaround { index, is_negated, next }
                        if (self.holds[index][offset / 64] >> (offset % 64) & 1 == 0)
                            == is_negated =>
                    {
                        now.push(next);
                    }
                    _ => {}
                }
            }
            std::mem::swap(&mut now, &mut later);
        }
        false
    }
}
