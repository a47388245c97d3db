//! What a JSONPath's punctuation tells of its cost.
//!
//! serde_json_path has no limits, cannot be interrupted and hides its syntax tree, so the cost of
//! parsing and of running a query is bounded beforehand from its text.

use std::ops::Range;

/// The text of a JSONPath, valid or not, with the contents of its strings blanked out.
pub(super) struct Outline(Vec<u8>);

/// The segments that a query starts with, for as long as each is one name or one index.
pub(super) struct Start {
    pub(super) segments: Vec<Range<usize>>,
    /// Whether the query has no others. It then matches one value at most.
    pub(super) is_singular: bool,
}

/// What multiplies the work of a query.
pub(super) struct Factors {
    /// How many segments have `..`.
    pub(super) descents: usize,
    /// How many segments and operands there are.
    pub(super) parts: f64,
    /// The product of the numbers of selectors in each pair of brackets.
    pub(super) repeats: f64,
}

impl Outline {
    pub(super) fn new(text: &str) -> Self {
        let mut open_quote = None;
        let mut is_escaped = false;
        let blanked = text.bytes().map(|byte| {
            match open_quote {
                None if matches!(byte, b'\'' | b'"') => open_quote = Some(byte),
                None => return byte,
                Some(quote) if byte == quote && !is_escaped => open_quote = None,
                Some(_) => is_escaped = byte == b'\\' && !is_escaped,
            }
            b'_'
        });
        Self(blanked.collect())
    }

    /// How deep brackets and parentheses nest.
    pub(super) fn nesting(&self) -> u32 {
        let depths = self.0.iter().scan(0_u32, |depth, byte| {
            match byte {
                b'[' | b'(' => *depth += 1,
                b']' | b')' => *depth = depth.saturating_sub(1),
                _ => {}
            }
            Some(*depth)
        });
        depths.max().unwrap_or(0)
    }

    /// Where the queries in filters start that have one of these identifiers: `$`, `@` or both.
    pub(super) fn inner_queries(&self, identifiers: &[u8]) -> Vec<usize> {
        (1..self.0.len()).filter(|at| identifiers.contains(&self.0[*at])).collect()
    }

    /// The start of the query whose `$` or `@` is at `identifier`.
    pub(super) fn start(&self, identifier: usize) -> Start {
        let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || *byte > 0x7f;
        let is_in_brackets = |byte: &u8| !b"*?:,]".contains(byte);
        let mut segments = Vec::new();
        let mut at = identifier + 1;
        loop {
            at = self.skip(at, u8::is_ascii_whitespace);
            let end = match self.0.get(at) {
                Some(b'.') => Some(self.skip(at + 1, is_in_name)).filter(|end| *end > at + 1),
                Some(b'[') => {
                    let last = self.skip(at + 1, is_in_brackets);
                    (self.0.get(last) == Some(&b']')).then_some(last + 1)
                }
                _ => return Start { segments, is_singular: true },
            };
            let Some(end) = end else { return Start { segments, is_singular: false } };
            segments.push(at..end);
            at = end;
        }
    }

    fn skip(&self, from: usize, is_skipped: impl Fn(&u8) -> bool) -> usize {
        from + self.0.iter().skip(from).take_while(|byte| is_skipped(byte)).count()
    }

    /// Where a singular query in a filter has a negative index, if one does.
    pub(super) fn negative_index_in_filter(&self) -> Option<usize> {
        let starts = self.inner_queries(b"$@").into_iter().map(|at| self.start(at));
        let segments = starts.filter(|start| start.is_singular).flat_map(|start| start.segments);
        segments.flatten().find(|at| self.0[*at] == b'-')
    }

    /// The factors of the text from `from` on.
    pub(super) fn factors(&self, from: usize) -> Factors {
        let rest = &self.0[from..];
        let descents = rest.windows(2).filter(|pair| pair == b"..").count();
        let marks = rest.iter().filter(|byte| b".[@$&|".contains(byte)).count();
        let mut repeats = 1.0;
        // Each open bracket or parenthesis, with the number of commas directly in it.
        let mut open: Vec<(u8, u32)> = Vec::new();
        for &byte in rest {
            match byte {
                b'[' | b'(' => open.push((byte, 0)),
                b',' => open.last_mut().into_iter().for_each(|(_, commas)| *commas += 1),
                b']' | b')' => {
                    if let Some((b'[', commas)) = open.pop() {
                        repeats *= f64::from(commas + 1);
                    }
                }
                _ => {}
            }
        }
        Factors { descents, parts: (marks - descents) as f64, repeats }
    }
}
