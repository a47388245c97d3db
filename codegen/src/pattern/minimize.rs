//! Finds the states that accept the same texts, by Hopcroft's partition refinement.

use std::iter::successors;

use super::subsets::{MATCHED, Rows};

/// The states of a block are a range of `order`. Its marked states come first.
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    order: Vec<usize>,
    place: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

/// Gives each state a number, which equivalent states share.
pub(super) fn equivalence(rows: &Rows) -> Vec<usize> {
    let (count, width) = (rows.len(), rows[MATCHED].len());
    // For each target and symbol, the states that lead there, as a chain through `earlier`.
    let (mut last, mut earlier) = (vec![None; count * width], Vec::with_capacity(count * width));
    for (state, row) in rows.iter().enumerate() {
        for (symbol, target) in row.iter().enumerate() {
            earlier.push(last[target * width + symbol].replace(state));
        }
    }
    let sources = |target: usize, symbol: usize| {
        let earlier = &earlier;
        successors(last[target * width + symbol], move |state| earlier[state * width + symbol])
    };
    let mut partition = Partition {
        order: (0..count).collect(),
        place: (0..count).collect(),
        block_of: vec![0; count],
        blocks: vec![Block { start: 0, end: count, marked: 0 }],
    };
    partition.split(&Vec::from_iter(sources(MATCHED, 0)));
    // A new block is the smaller part of its split, and so the one that must split others.
    let (mut splitter, mut leading_in) = (1, Vec::new());
    while let Some(block) = partition.blocks.get(splitter) {
        let targets = partition.order[block.start..block.end].to_vec();
        for symbol in 1..width {
            leading_in.clear();
            targets.iter().for_each(|target| leading_in.extend(sources(*target, symbol)));
            partition.split(&leading_in);
        }
        splitter += 1;
    }
    partition.block_of
}

impl Partition {
    /// Separates `states`, which are distinct, from the others of their blocks.
    fn split(&mut self, states: &[usize]) {
        for &state in states {
            let block = &mut self.blocks[self.block_of[state]];
            let (from, to) = (self.place[state], block.start + block.marked);
            block.marked += 1;
            self.order.swap(from, to);
            (self.place[self.order[from]], self.place[state]) = (from, to);
        }
        for &state in states {
            let block = &mut self.blocks[self.block_of[state]];
            let middle = block.start + std::mem::take(&mut block.marked);
            if middle == block.start || middle == block.end {
                continue;
            }
            let (start, end) = if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            for &moved in &self.order[start..end] {
                self.block_of[moved] = self.blocks.len();
            }
            self.blocks.push(Block { start, end, marked: 0 });
        }
    }
}
