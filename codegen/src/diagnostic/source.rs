//! Turns a byte offset into a line, a column and the text around it.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use unicode_width::UnicodeWidthStr;

use super::wording::is_harmful;

/// How many characters of a line are shown before and after the place.
const WINDOW: (usize, usize) = (50, 70);
/// Characters are counted once for each block of this many bytes, so that a column is cheap to find
/// in a file that is one long line.
const BLOCK: usize = 1024;

/// A file's name and decoded text.
#[derive(Debug)]
pub(crate) struct SourceFile {
    name: PathBuf,
    text: String,
    index: OnceLock<Index>,
}

#[derive(Debug)]
struct Index {
    line_starts: Vec<usize>,
    chars_before_block: Vec<usize>,
}

/// A place in a file, ready to display.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Excerpt {
    pub(super) file: PathBuf,
    pub(super) line: usize,
    pub(super) column: usize,
    pub(super) text: String,
    /// Where under `text` the carets start, and how many there are, in a terminal's columns.
    pub(super) indent: usize,
    pub(super) width: usize,
}

impl SourceFile {
    pub(crate) fn new(name: PathBuf, text: String) -> Self {
        Self { name, text, index: OnceLock::new() }
    }

    pub(crate) fn name(&self) -> &Path {
        &self.name
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn excerpt(&self, offset: usize) -> Excerpt {
        let index = self.index.get_or_init(|| Index::new(self.text.as_bytes()));
        let mut offset = offset.min(self.text.len());
        while !self.text.is_char_boundary(offset) {
            offset -= 1;
        }
        let line = index.line_starts.partition_point(|start| *start <= offset);
        let start = index.line_starts[line - 1];
        let end = index.line_starts.get(line).copied().unwrap_or(self.text.len());
        let chars_before = |offset: usize| {
            let block = offset / BLOCK;
            index.chars_before_block[block] + chars(&self.text.as_bytes()[block * BLOCK..offset])
        };

        let before = &self.text[start..offset];
        let before = match before.char_indices().nth_back(WINDOW.0) {
            Some((cut, _)) if cut > 0 => format!("...{}", printable(&before[cut..])),
            _ => printable(before),
        };
        let after = self.text[offset..end].trim_end_matches(['\r', '\n']);
        let (after, ellipsis) = match after.char_indices().nth(WINDOW.1) {
            Some((cut, _)) => (printable(&after[..cut]), "..."),
            None => (printable(after), ""),
        };
        Excerpt {
            file: self.name.clone(),
            line,
            column: chars_before(offset) - chars_before(start) + 1,
            indent: before.width(),
            width: first_token(&after).width().max(1),
            text: format!("{before}{after}{ellipsis}"),
        }
    }
}

impl Index {
    fn new(text: &[u8]) -> Self {
        let ends_line = |at: &usize| {
            text[*at] == b'\n' || text[*at] == b'\r' && text.get(at + 1) != Some(&b'\n')
        };
        let later_lines = (0..text.len()).filter(ends_line).map(|at| at + 1);
        let later_blocks = text.chunks(BLOCK).scan(0, |sum, block| {
            *sum += chars(block);
            Some(*sum)
        });
        Self {
            line_starts: [0].into_iter().chain(later_lines).collect(),
            chars_before_block: [0].into_iter().chain(later_blocks).collect(),
        }
    }
}

/// How many characters start in these bytes of UTF-8.
fn chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|byte| **byte & 0xC0 != 0x80).count()
}

fn printable(text: &str) -> String {
    text.replace('\t', "    ").replace(is_harmful, "\u{fffd}")
}

/// The quoted string or the word that `text` starts with.
fn first_token(text: &str) -> &str {
    let end = match text.chars().next() {
        Some(quote @ ('"' | '\'')) => {
            let mut escaped = false;
            let closing = text[1..].find(|c| {
                let closes = c == quote && !escaped;
                escaped = c == '\\' && !escaped;
                closes
            });
            closing.map(|at| at + 2)
        }
        _ => text.find(|c| " ,:[]{}".contains(c)),
    };
    &text[..end.unwrap_or(text.len())]
}
