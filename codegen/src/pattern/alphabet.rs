//! Groups the characters that a pattern cannot tell apart.

use foldhash::HashMap;
use schemacast_runtime::pattern::CharSet;

const MAX_RUNS: usize = 4096;
/// What fits in a byte, counted from the table's first symbol.
const MAX_SYMBOLS: usize = 200;

pub(super) struct Alphabet {
    /// The first code point and the symbol of each run of characters, in order.
    pub runs: Vec<(u32, usize)>,
    /// A code point of each symbol.
    pub examples: Vec<u32>,
}

impl Alphabet {
    /// Returns nothing if the alphabet is too large for a table.
    pub fn new(sets: &[CharSet]) -> Option<Self> {
        let ranges = sets.iter().flat_map(CharSet::ranges);
        let edges = ranges.flat_map(|&(first, last)| [first, last + 1]).chain([0, 128]);
        let mut starts: Vec<u32> = edges.filter(|&code| code <= char::MAX.into()).collect();
        starts.sort_unstable();
        starts.dedup();
        if starts.len() > MAX_RUNS || sets.len() > 4 * MAX_SYMBOLS {
            return None;
        }
        let (mut runs, mut examples, mut symbols) = (Vec::new(), Vec::new(), HashMap::default());
        for start in starts {
            let members: Vec<u8> = sets.iter().map(|set| set.contains(start).into()).collect();
            let symbol = *symbols.entry(members).or_insert_with(|| {
                examples.push(start);
                examples.len() - 1
            });
            runs.push((start, symbol));
        }
        (examples.len() <= MAX_SYMBOLS).then_some(Self { runs, examples })
    }
}
