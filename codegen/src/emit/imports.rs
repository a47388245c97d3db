//! The `use` lines of a module.
//!
//! They stand at the start of the piece of text that first needs them. Most modules are one piece.

use std::collections::BTreeSet;
use std::mem::take;

use foldhash::HashSet;

use super::code::Code;

#[derive(Default)]
pub(super) struct Imports {
    is_top: bool,
    /// Whether an earlier piece has had its lines.
    has_begun: bool,
    known: HashSet<String>,
    /// What this piece is the first to take from `rt`, and from the top module.
    names: BTreeSet<String>,
    patterns: BTreeSet<String>,
}

impl Imports {
    pub(super) fn new(is_top: bool) -> Self {
        Self { is_top, ..Self::default() }
    }

    /// Takes a name from `rt`.
    pub(super) fn add(&mut self, name: &str) {
        if self.is_new(name) {
            self.names.insert(name.to_owned());
        }
    }

    pub(super) fn add_pattern(&mut self, name: &str) {
        if !self.is_top && self.is_new(name) {
            self.patterns.insert(name.to_owned());
        }
    }

    fn is_new(&mut self, name: &str) -> bool {
        !self.known.contains(name) && self.known.insert(name.to_owned())
    }

    /// Adds the lines that the piece in `code` needs.
    pub(super) fn declare(&mut self, code: &mut Code) {
        let is_first = !std::mem::replace(&mut self.has_begun, true);
        let is_inner_start = is_first && !self.is_top;
        let always = ["rt", "RULES"].into_iter().filter(|_| is_inner_start).map(str::to_owned);
        let outer: Vec<_> = always.chain(take(&mut self.patterns)).collect();
        let names = Vec::from_iter(take(&mut self.names));
        code.prepend(|code| {
            if !is_first && outer.len() + names.len() > 0 {
                code.line("");
            }
            for (path, names) in [("super", outer), ("self::rt", names)] {
                if !names.is_empty() {
                    code.line(format_args!("use {path}::{{{}}};", names.join(", ")));
                }
            }
            if is_inner_start {
                code.gap();
            }
        });
    }
}
