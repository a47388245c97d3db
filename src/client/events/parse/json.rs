//! JSON Lines, and JSON sequences (RFC 7464).

use std::mem;

use super::{Fault, Item, Parsed, take_until};

const RECORD_SEPARATOR: u8 = 0x1e;

pub(super) struct JsonItems {
    limit: usize,
    /// Whether an item may have several lines, and a record separator starts the next.
    is_sequence: bool,
    text: Vec<u8>,
    nesting: Nesting,
}

impl JsonItems {
    pub(super) fn lines(limit: usize) -> Self {
        Self { limit, is_sequence: false, text: Vec::new(), nesting: Nesting::default() }
    }

    pub(super) fn sequence(limit: usize) -> Self {
        Self { is_sequence: true, ..Self::lines(limit) }
    }

    pub(super) fn next(&mut self, input: &mut &[u8]) -> Parsed {
        loop {
            let is_end = |byte| byte == b'\n' || self.is_sequence && byte == RECORD_SEPARATOR;
            let (text, end) = take_until(input, is_end);
            if self.text.len() + text.len() > self.limit {
                return Some(Err(Fault::TooLarge));
            }
            self.text.extend_from_slice(text);
            if self.is_sequence {
                self.nesting.follow(text);
            }
            let parsed = if end? == RECORD_SEPARATOR {
                self.finish(Fault::Truncated)
            } else if self.nesting.is_open() {
                self.text.push(b'\n');
                None
            } else {
                self.take().map(Ok)
            };
            if parsed.is_some() {
                return parsed;
            }
        }
    }

    /// The item that no line feed has ended, or `fault` unless it is whole.
    pub(super) fn finish(&mut self, fault: Fault) -> Parsed {
        let mut nesting = Nesting::default();
        nesting.follow(&self.text);
        // A number may have lost digits. Only JSON Lines allows that the last line has no end.
        let may_go_on = self.is_sequence && self.text.last().is_some_and(u8::is_ascii_alphanumeric);
        self.take().map(|item| if nesting.is_open() || may_go_on { Err(fault) } else { Ok(item) })
    }

    /// The item so far, unless it is blank.
    fn take(&mut self) -> Option<Item> {
        self.nesting = Nesting::default();
        let data = mem::take(&mut self.text);
        (!data.trim_ascii().is_empty()).then(|| Item { data, ..Item::default() })
    }
}

/// What is open at some point of a JSON text.
#[derive(Default)]
struct Nesting {
    depth: usize,
    is_in_string: bool,
    is_escaped: bool,
}

impl Nesting {
    fn follow(&mut self, text: &[u8]) {
        for byte in text {
            match byte {
                _ if self.is_escaped => self.is_escaped = false,
                b'"' => self.is_in_string = !self.is_in_string,
                _ if self.is_in_string => self.is_escaped = *byte == b'\\',
                b'[' | b'{' => self.depth += 1,
                b']' | b'}' => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
        }
    }

    fn is_open(&self) -> bool {
        self.depth > 0 || self.is_in_string
    }
}
