//! Inline flags, comments, and kinds of groups and repeats of other engines.

use crate::pattern::syntax::parser::{Parsed, Parser};
use crate::pattern::syntax::{Group, Node};

impl Parser<'_> {
    /// Skips what matches nothing: `(?i)` and other flags, comments, and white space under `(?x)`.
    pub(in crate::pattern::syntax) fn skip_directives(&mut self) -> Parsed<()> {
        while self.reads_extensions() {
            self.skip_spacing();
            let start = self.rest;
            let letters = start.strip_prefix("(?").unwrap_or_default();
            let after = letters.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '-');
            if self.eat("(?#") {
                (_, self.rest) = self.rest.split_once(')').ok_or("a comment is not closed")?;
                self.note(start, "a comment");
            } else if after.len() < letters.len() && after.starts_with(')') {
                self.rest = letters;
                self.modifiers(')')?;
                self.note(start, "flags for the rest of its group");
            } else {
                break;
            }
        }
        Ok(())
    }

    /// Skips white space and `#` comments, if the flag `x` is on.
    pub(in crate::pattern::syntax) fn skip_spacing(&mut self) {
        while self.flags.ignores_spacing {
            self.rest = self.rest.trim_start_matches([' ', '\t', '\n', '\x0b', '\x0c', '\r']);
            if !self.eat("#") {
                break;
            }
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
        }
    }

    /// Reads a flag that ECMA-262 lacks, and tells whether there was one.
    pub(in crate::pattern::syntax) fn extended_flag(&mut self, is_on: bool) -> bool {
        let start = self.rest;
        let meaning = if !self.reads_extensions() {
            return false;
        } else if self.eat("x") {
            self.flags.ignores_spacing = is_on;
            "the flag that ignores white space and `#` comments"
        } else if self.eat("u") {
            self.flags.unicode_classes = is_on;
            r"the flag that extends `\d`, `\w` and `\b` beyond ASCII"
        } else if self.eat("a") {
            self.flags.unicode_classes &= !is_on;
            r"the flag that keeps `\d`, `\w` and `\b` to ASCII"
        } else if self.eat("U") {
            self.flags.swaps_greed = is_on;
            "the flag that makes repeats lazy, as in Go"
        } else {
            return false;
        };
        self.note(start, meaning);
        true
    }

    /// Reads `(?P<name>…`, `(?'name'…`, `(?P=name` or `(?>…`, up to the `)`.
    pub(in crate::pattern::syntax) fn extended_group(&mut self) -> Parsed<Option<Node>> {
        let start = self.rest;
        Ok(Some(if !self.reads_extensions() {
            return Ok(None);
        } else if self.eat("(?P<") {
            self.clues.python = true;
            let name = self.name_until(">")?;
            self.note(start, "a named group");
            self.capture(Some(name))?
        } else if self.eat("(?'") {
            let name = self.name_until("'")?;
            self.note(start, "a named group");
            self.capture(Some(name))?
        } else if self.eat("(?P=") {
            let name = self.name_until(")")?;
            self.note(start, "a back-reference");
            // The caller reads the `)`.
            self.rest = &start[start.len() - self.rest.len() - 1..];
            self.reference_to(Group::Name(name))
        } else if self.eat("(?>") {
            self.note(start, "an atomic group");
            let body = self.choice()?;
            self.atomic(body)?
        } else {
            return Ok(None);
        }))
    }

    /// Reads Ruby's `\k'name'`.
    pub(in crate::pattern::syntax) fn quoted_reference(&mut self) -> Parsed<Option<Node>> {
        let start = self.rest;
        if !(self.reads_extensions() && self.eat(r"\k'")) {
            return Ok(None);
        }
        let name = self.name_until("'")?;
        self.note(start, "a back-reference");
        Ok(Some(self.reference_to(Group::Name(name))))
    }

    /// Reads the `+` of a repeat such as `a*+`, whose quantifier is at `start`.
    pub(in crate::pattern::syntax) fn is_possessive(&mut self, start: &str) -> bool {
        let is_possessive = self.reads_extensions() && self.eat("+");
        if is_possessive {
            self.note(start, "a repeat that gives nothing back");
        }
        is_possessive
    }

    /// Matches `body` in the first way that it can, and in no other.
    pub(in crate::pattern::syntax) fn atomic(&mut self, body: Node) -> Parsed<Node> {
        if self.flags.looks_behind {
            return Err("a lookbehind cannot hold an atomic group or a possessive repeat");
        }
        // A run of one class needs no backtracking: it ends at its limit, or where the class does.
        if let Node::Repeat { body: inner, max, is_greedy: true, .. } = &body
            && let (Node::Class(class), max) = (&**inner, *max)
        {
            let class = *class;
            let stop = self.lookahead(Node::Class(class), true);
            let full = max.map(|min| Node::Repeat {
                body: Box::new(Node::Class(class)),
                min,
                max,
                is_greedy: true,
            });
            let ways = full.into_iter().chain([Node::Sequence(vec![body, stop])]);
            return Ok(Node::Choice(ways.collect()));
        }
        // `(?=(body))\N`, since a lookahead keeps its first way.
        self.hidden_groups += 1;
        let number = self.all_groups.0 + self.hidden_groups;
        let look = self.lookahead(Node::Capture { number, body: Box::new(body) }, false);
        self.syntax.has_back_reference = true;
        let again = Node::BackReference { group: Group::Number(number), ignores_case: false };
        Ok(Node::Sequence(vec![look, again]))
    }
}
