//! Rust source, a line at a time.

use std::fmt::{Arguments, Write};

use crate::file::Sink;

/// A list that would make a line longer than this has a line for each entry.
const WIDTH: usize = 100;
/// Text is handed on once there are this many bytes, so that large files are never held whole.
const PIECE: usize = 1 << 20;

/// The text of a line. Through `Display`, each would take the formatter's long way.
pub(super) trait Line {
    fn append_to(&self, text: &mut String);
}

impl Line for str {
    fn append_to(&self, text: &mut String) {
        text.push_str(self);
    }
}

impl Line for String {
    fn append_to(&self, text: &mut String) {
        text.push_str(self);
    }
}

impl Line for Arguments<'_> {
    fn append_to(&self, text: &mut String) {
        let _ = text.write_fmt(*self);
    }
}

impl<T: Line + ?Sized> Line for &T {
    fn append_to(&self, text: &mut String) {
        T::append_to(self, text);
    }
}

#[derive(Default)]
pub(super) struct Code {
    text: String,
    depth: usize,
    /// Whether the current block has a line that no gap follows yet.
    has_content: bool,
}

impl Code {
    pub(super) fn line(&mut self, line: impl Line) {
        self.write_line(|text| line.append_to(text));
    }

    fn write_line(&mut self, write: impl FnOnce(&mut String)) {
        let start = self.text.len();
        (0..self.depth).for_each(|_| self.text.push_str("    "));
        let indented = self.text.len();
        write(&mut self.text);
        if self.text.len() == indented {
            self.text.truncate(start);
        }
        self.text.push('\n');
        self.has_content = true;
    }

    /// An empty line, unless a block has just begun.
    pub(super) fn gap(&mut self) {
        if std::mem::take(&mut self.has_content) {
            self.text.push('\n');
        }
    }

    pub(super) fn open(&mut self, line: impl Line) {
        self.line(line);
        self.indent();
    }

    /// Starts the block that the last line opened.
    pub(super) fn indent(&mut self) {
        self.depth += 1;
        self.has_content = false;
    }

    pub(super) fn close(&mut self, line: impl Line) {
        self.depth -= 1;
        self.line(line);
    }

    /// A line that closes one block and opens another.
    pub(super) fn reopen(&mut self, line: &str) {
        self.depth -= 1;
        self.open(line);
    }

    /// `head`, then `lines` indented, then `tail`.
    pub(super) fn block(
        &mut self,
        head: impl Line,
        lines: impl IntoIterator<Item: Line>,
        tail: &str,
    ) {
        self.open(head);
        lines.into_iter().for_each(|line| self.line(line));
        self.close(tail);
    }

    /// Entries between `head` and `tail`, on one line if they fit.
    pub(super) fn list(&mut self, head: &str, entries: &[String], tail: &str) {
        let pad = if head.ends_with('{') && !entries.is_empty() { " " } else { "" };
        let inside: usize = entries.iter().map(|entry| entry.len() + ", ".len()).sum();
        let width = 4 * self.depth + head.len() + 2 * pad.len() + inside + tail.len();
        if entries.is_empty() || width - ", ".len() <= WIDTH {
            return self.line(format_args!("{head}{pad}{}{pad}{tail}", entries.join(", ")));
        }
        self.open(head);
        entries.iter().for_each(|entry| self.write_line(|text| text.extend([entry, ","])));
        self.close(tail);
    }

    /// An expression and the calls that follow it, on one line if they fit.
    pub(super) fn chain(&mut self, parts: &[String]) {
        let line = parts.concat();
        let Some((first, calls)) =
            parts.split_first().filter(|_| 4 * self.depth + line.len() > WIDTH)
        else {
            return self.line(line);
        };
        self.line(first);
        calls.iter().for_each(|call| self.line(format_args!("    {call}")));
    }

    /// A doc comment of lines that are safe Markdown already.
    pub(super) fn doc(&mut self, lines: impl IntoIterator<Item: AsRef<str>>) {
        for line in lines {
            let line = line.as_ref();
            self.write_line(|text| {
                text.extend([if line.is_empty() { "///" } else { "/// " }, line])
            });
        }
    }

    /// Puts the lines that `write` gives before all since the last flush, in the current block.
    pub(super) fn prepend(&mut self, write: impl FnOnce(&mut Self)) {
        let mut lines = Self { depth: self.depth, ..Self::default() };
        write(&mut lines);
        self.text.insert_str(0, &lines.text);
    }

    pub(super) fn is_full(&self) -> bool {
        self.text.len() >= PIECE
    }

    /// Hands on the text so far.
    pub(super) fn flush<E>(&mut self, sink: Sink<'_, E>) -> Result<(), E> {
        sink(&self.text)?;
        self.text.clear();
        Ok(())
    }

    pub(super) fn flush_if_full<E>(&mut self, sink: Sink<'_, E>) -> Result<(), E> {
        if self.is_full() { self.flush(sink) } else { Ok(()) }
    }
}
