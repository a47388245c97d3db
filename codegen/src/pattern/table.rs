//! Lays out a deterministic automaton as the runtime crate reads it.

use schemacast_runtime::Pattern;
use schemacast_runtime::pattern::{ACCEPT, FIRST_SYMBOL, Program, REJECT, START};

use super::alphabet::Alphabet;
use super::minimize;
use super::subsets::{self, FAILED, INITIAL, MATCHED, Rows};

/// The most cells that are worth their room in generated code.
const MAX_CELLS: usize = 8192;

/// The arguments of [`Pattern::table`].
#[derive(Debug)]
pub struct Table {
    pub ascii: [u8; 128],
    pub ranges: Vec<(u32, u8)>,
    pub states: usize,
    pub cells: Cells,
}

/// The transitions, in bytes if all fit.
#[derive(Debug)]
pub enum Cells {
    Narrow(Vec<u8>),
    Wide(Vec<u16>),
}

impl Table {
    /// Returns nothing if the table would be too large.
    pub fn new(program: &Program) -> Option<Self> {
        let alphabet = Alphabet::new(&program.sets)?;
        let mut columns =
            minimal_columns(&subsets::build(program, &alphabet.examples)?).into_iter();
        let mut cells = columns.next()?;
        let states = cells.len();
        let mut symbols = Vec::new();
        for column in columns {
            let known = cells[states..].chunks(states).position(|known| known == column);
            symbols.push(FIRST_SYMBOL + known.unwrap_or(cells.len() / states - 1) as u8);
            if known.is_none() {
                cells.extend(column);
            }
        }
        if cells.len() > MAX_CELLS {
            return None;
        }
        let (mut ascii, mut ranges) = ([0; 128], Vec::new());
        for &(first, symbol) in &alphabet.runs {
            match first {
                ..128 => ascii[first as usize..].fill(symbols[symbol]),
                _ => ranges.push((first, symbols[symbol])),
            }
        }
        ranges.dedup_by_key(|range| range.1);
        let narrow = cells.iter().map(|&cell| u8::try_from(cell)).collect::<Result<_, _>>();
        Some(Self {
            ascii,
            ranges,
            states,
            cells: narrow.map_or(Cells::Wide(cells), Cells::Narrow),
        })
    }

    pub fn matcher<'a>(&'a self, source: &'a str) -> Pattern<'a> {
        let Self { ascii, ranges, states, cells } = self;
        match cells {
            Cells::Narrow(cells) => Pattern::table(source, ascii, ranges, *states, cells),
            Cells::Wide(cells) => Pattern::wide_table(source, ascii, ranges, *states, cells),
        }
    }

    pub fn accepts_everything(&self) -> bool {
        matches!(&self.cells, Cells::Narrow(cells) if cells.iter().all(|&cell| cell == ACCEPT))
    }
}

/// Merges equivalent states, numbers them in the order in which they are reached, and transposes.
fn minimal_columns(rows: &Rows) -> Vec<Vec<u16>> {
    let block_of = minimize::equivalence(rows);
    let mut numbers = vec![None; rows.len()];
    numbers[block_of[INITIAL]] = Some(START.into());
    numbers[block_of[FAILED]] = Some(REJECT.into());
    numbers[block_of[MATCHED]] = Some(ACCEPT.into());
    let mut kept = vec![INITIAL];
    let mut columns = Vec::from_iter(rows[INITIAL].iter().map(|_| Vec::with_capacity(rows.len())));
    while let Some(&state) = kept.get(columns[0].len()) {
        for (column, &target) in columns.iter_mut().zip(&rows[state]) {
            column.push(*numbers[block_of[target]].get_or_insert_with(|| {
                kept.push(target);
                u16::from(START) + kept.len() as u16 - 1
            }));
        }
    }
    columns
}
