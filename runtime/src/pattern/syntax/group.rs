//! Reads groups and their flags.

use super::parser::{Parsed, Parser};
use super::{Lookaround, Node};

impl Parser<'_> {
    /// Reads from `(` through `)`.
    pub(super) fn group(&mut self) -> Parsed<Node> {
        let outer = self.flags;
        let lookaround = ["(?=", "(?!", "(?<=", "(?<!"].into_iter().find(|it| self.eat(it));
        let node = if let Some(opening) = lookaround {
            let is_behind = opening.contains('<');
            self.flags.looks_behind = is_behind;
            let body = self.choice()?;
            self.syntax.lookarounds.push(Lookaround { is_behind, body });
            let index = self.syntax.lookarounds.len() - 1;
            Node::Lookaround { index, is_negated: opening.ends_with('!') }
        } else if let Some(node) = self.extended_group()? {
            node
        } else if self.eat("(?<") {
            let name = self.name_until(">")?;
            self.capture(Some(name))?
        } else if self.eat("(?") {
            self.modifiers(':')?;
            self.choice()?
        } else {
            self.eat("(");
            self.capture(None)?
        };
        self.flags = outer;
        if self.eat(")") { Ok(node) } else { Err("a group is not closed") }
    }

    /// Reads the body of a group that captures.
    pub(super) fn capture(&mut self, name: Option<String>) -> Parsed<Node> {
        self.syntax.groups += 1;
        let number = self.syntax.groups;
        if let Some(name) = name {
            let namesakes = self.syntax.names.entry(name).or_default();
            let is_apart = |group| self.earlier_alternatives.iter().any(|it| it.contains(group));
            if !namesakes.last().is_none_or(is_apart) {
                return Err("two groups of one alternative have this name");
            }
            namesakes.push(number);
        }
        Ok(Node::Capture { number, body: Box::new(self.choice()?) })
    }

    /// Reads flags such as `i-s`, from after `(?` through `end`.
    pub(super) fn modifiers(&mut self, end: char) -> Parsed<()> {
        let mut seen = String::new();
        loop {
            let is_on = !seen.contains('-');
            if self.extended_flag(is_on) {
                // So that `(?-x:` does not pass for `(?-:`.
                seen.extend((!seen.contains('x')).then_some('x'));
                continue;
            }
            let c = self.next().filter(|&c| !seen.contains(c));
            match c {
                Some('i') => self.flags.ignores_case = is_on,
                Some('m') => self.flags.multiline = is_on,
                Some('s') => self.flags.dot_all = is_on,
                Some('-') => {}
                Some(c) if c == end && seen != "-" => return Ok(()),
                _ => return Err("there is no such flag or kind of group"),
            }
            seen.extend(c);
        }
    }
}

/// How many groups capture, and whether any has a name, by the syntax of ECMA-262.
///
/// The meaning of `\1` and `\k` depends on groups that may come later.
pub(super) fn count_groups(source: &str) -> (u64, bool) {
    let (mut count, mut has_names, mut in_class) = (0, false, false);
    let mut bytes = source.as_bytes().iter();
    while let Some(byte) = bytes.next() {
        match (byte, bytes.as_slice()) {
            (b'\\', _) => drop(bytes.next()),
            (b'[' | b']', _) => in_class = *byte == b'[',
            (b'(', _) if in_class => {}
            (b'(', [b'?', b'<', next, ..]) if !matches!(next, b'=' | b'!') => {
                (count, has_names) = (count + 1, true);
            }
            (b'(', [b'?', ..]) => {}
            (b'(', _) => count += 1,
            _ => {}
        }
    }
    (count, has_names)
}
