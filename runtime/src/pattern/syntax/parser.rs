//! Reads alternatives, groups and quantifiers.

use std::collections::HashMap;

use super::class::{self, Class};
use super::{Lookaround, Node, Syntax};

/// How deeply groups may nest.
const MAX_DEPTH: usize = 100;

pub(super) type Parsed<T> = Result<T, &'static str>;

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub ignores_case: bool,
    multiline: bool,
    dot_all: bool,
}

#[derive(Default)]
pub(super) struct Parser<'a> {
    pub rest: &'a str,
    /// Refuses the spellings of Annex B.
    pub is_strict: bool,
    pub flags: Flags,
    pub syntax: Syntax,
    /// How many groups the whole pattern has, and whether any has a name.
    pub all_groups: (u64, bool),
    pub referenced_names: Vec<String>,
    /// For each open choice, the groups of its finished alternatives.
    rivals: Vec<std::ops::Range<u64>>,
    classes: HashMap<Class, usize>,
    /// Lookarounds at one character, by direction and class.
    peeks: HashMap<(bool, usize), usize>,
}

impl<'a> Parser<'a> {
    pub fn parse(source: &'a str, is_strict: bool) -> Result<Syntax, String> {
        let all_groups = count_groups(source);
        let mut parser = Self { rest: source, is_strict, all_groups, ..Self::default() };
        match parser.pattern() {
            Ok(root) => Ok(Syntax { root, ..parser.syntax }),
            Err(problem) => {
                let place = source[..source.len() - parser.rest.len()].chars().count().max(1);
                Err(format!("{problem} (at character {place})"))
            }
        }
    }

    fn pattern(&mut self) -> Parsed<Node> {
        let root = self.choice()?;
        if self.eat(")") {
            return Err("this `)` closes no group; write `\\)` for the character");
        }
        if !self.referenced_names.iter().all(|name| self.syntax.names.contains_key(name)) {
            return Err("a back-reference names a group that does not exist");
        }
        Ok(root)
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    pub fn next(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    /// Runs `read`, and takes back what it consumed if it finds nothing.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.rest;
        read(self).or_else(|| {
            self.rest = before;
            None
        })
    }

    /// Reads `min` to `max` digits. The value saturates.
    pub fn number(&mut self, radix: u32, min: usize, max: usize) -> Option<u64> {
        let digits = self.rest.chars().take(max).map_while(|c| c.to_digit(radix));
        let (count, value) = digits.fold((0, 0u64), |(count, value), digit| {
            (count + 1, value.saturating_mul(radix.into()).saturating_add(digit.into()))
        });
        (count >= min).then(|| {
            self.rest = &self.rest[count..];
            value
        })
    }

    fn choice(&mut self) -> Parsed<Node> {
        if self.rivals.len() > MAX_DEPTH {
            return Err("groups are nested more than 100 deep");
        }
        let first = self.syntax.groups + 1;
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.eat("|") {
            self.rivals.push(first..self.syntax.groups + 1);
            let mut terms = Vec::new();
            while !matches!(self.rest.as_bytes(), [] | [b'|' | b')', ..]) {
                terms.push(self.term()?);
            }
            self.rivals.pop();
            alternatives.push(only_or(terms, Node::Sequence));
        }
        Ok(only_or(alternatives, Node::Choice))
    }

    fn term(&mut self) -> Parsed<Node> {
        if let Some(assertion) = self.assertion()? {
            return Ok(assertion);
        }
        let atom = self.atom()?;
        let Some((min, max)) = self.quantifier() else { return Ok(atom) };
        if max.is_some_and(|max| max < min) {
            return Err("the numbers of this quantifier are out of order");
        }
        Ok(Node::Repeat { body: Box::new(atom), min, max, is_greedy: !self.eat("?") })
    }

    /// Reads a term that cannot be repeated.
    fn assertion(&mut self) -> Parsed<Option<Node>> {
        let starts = |prefix| self.rest.starts_with(prefix);
        let is_lookahead = starts("(?=") || starts("(?!");
        Ok(Some(if starts("(?<=") || starts("(?<!") || self.is_strict && is_lookahead {
            self.atom()?
        } else if self.eat("^") {
            self.anchor(true)
        } else if self.eat("$") {
            self.anchor(false)
        } else if self.eat("\\b") {
            self.word_boundary(true)
        } else if self.eat("\\B") {
            self.word_boundary(false)
        } else {
            return Ok(None);
        }))
    }

    fn anchor(&mut self, is_start: bool) -> Node {
        match (self.flags.multiline, is_start) {
            (true, _) => self.peek(Class::within_line(), is_start, true),
            (false, true) => Node::Start,
            (false, false) => Node::End,
        }
    }

    fn word_boundary(&mut self, is_boundary: bool) -> Node {
        let word = Class::of(class::word(self.flags.ignores_case));
        let sides = [true, false].map(|is_outside| {
            let before = self.peek(word.clone(), true, is_outside);
            Node::Sequence(vec![before, self.peek(word.clone(), false, is_outside != is_boundary)])
        });
        Node::Choice(sides.into())
    }

    fn peek(&mut self, class: Class, is_behind: bool, is_negated: bool) -> Node {
        let class = self.intern(class);
        let index = *self.peeks.entry((is_behind, class)).or_insert_with(|| {
            self.syntax.lookarounds.push(Lookaround { is_behind, body: Node::Class(class) });
            self.syntax.lookarounds.len() - 1
        });
        Node::Lookaround { index, is_negated }
    }

    fn intern(&mut self, class: Class) -> usize {
        *self.classes.entry(class).or_insert_with_key(|class| {
            self.syntax.classes.push(class.clone());
            self.syntax.classes.len() - 1
        })
    }

    fn quantifier(&mut self) -> Option<(u64, Option<u64>)> {
        self.attempt(|parser| match parser.next()? {
            '*' => Some((0, None)),
            '+' => Some((1, None)),
            '?' => Some((0, Some(1))),
            '{' => {
                let min = parser.number(10, 1, usize::MAX)?;
                let max =
                    if parser.eat(",") { parser.number(10, 1, usize::MAX) } else { Some(min) };
                parser.eat("}").then_some((min, max))
            }
            _ => None,
        })
    }

    fn atom(&mut self) -> Parsed<Node> {
        if self.quantifier().is_some() {
            return Err("this quantifier has nothing to repeat");
        }
        let class = match self.next().ok_or("the pattern ends too soon")? {
            '(' => return self.group(),
            '.' if self.flags.dot_all => Class { is_negated: true, ..Class::default() },
            '.' => Class::within_line(),
            '[' => self.class()?,
            '\\' => match self.back_reference()? {
                Some(reference) => return Ok(reference),
                None => self.escape(false)?.into(),
            },
            ']' | '{' | '}' if self.is_strict => return Err("this bracket needs a backslash"),
            c => Class::of(vec![(c.into(), c.into())]),
        };
        Ok(Node::Class(self.intern(Class { ignores_case: self.flags.ignores_case, ..class })))
    }

    fn group(&mut self) -> Parsed<Node> {
        let outer = self.flags;
        let lookaround = ["?=", "?!", "?<=", "?<!"].into_iter().find(|opening| self.eat(opening));
        let node = if let Some(opening) = lookaround {
            let body = self.choice()?;
            self.syntax.lookarounds.push(Lookaround { is_behind: opening.contains('<'), body });
            let index = self.syntax.lookarounds.len() - 1;
            Node::Lookaround { index, is_negated: opening.ends_with('!') }
        } else if !self.rest.starts_with("?<") && self.eat("?") {
            self.modifiers()?;
            self.choice()?
        } else {
            self.syntax.groups += 1;
            if self.eat("?") {
                self.declare_name()?;
            }
            Node::Capture { number: self.syntax.groups, body: Box::new(self.choice()?) }
        };
        self.flags = outer;
        if self.eat(")") { Ok(node) } else { Err("a group is not closed") }
    }

    fn declare_name(&mut self) -> Parsed<()> {
        let name = self.group_name()?;
        let namesakes = self.syntax.names.entry(name).or_default();
        if namesakes.last().is_some_and(|it| !self.rivals.iter().any(|rivals| rivals.contains(it)))
        {
            return Err("two groups of one alternative have this name");
        }
        namesakes.push(self.syntax.groups);
        Ok(())
    }

    /// Reads from after `(?` through the colon.
    fn modifiers(&mut self) -> Parsed<()> {
        let mut seen = String::new();
        loop {
            let is_on = !seen.contains('-');
            let c = self.next().filter(|&c| !seen.contains(c));
            match c {
                Some('i') => self.flags.ignores_case = is_on,
                Some('m') => self.flags.multiline = is_on,
                Some('s') => self.flags.dot_all = is_on,
                Some('-') => {}
                Some(':') if seen != "-" => return Ok(()),
                Some(')') if !seen.is_empty() => {
                    return Err("ECMA-262 has flags only for a group, as in `(?i:abc)`");
                }
                Some('P') => return Err("ECMA-262 writes a named group as `(?<name>abc)`"),
                _ => return Err("ECMA-262 has no such kind of group"),
            }
            seen.extend(c);
        }
    }
}

fn only_or(mut nodes: Vec<Node>, many: fn(Vec<Node>) -> Node) -> Node {
    if nodes.len() > 1 { many(nodes) } else { nodes.pop().unwrap_or_default() }
}

/// The meaning of `\1` and `\k` depends on groups that may come later.
fn count_groups(source: &str) -> (u64, bool) {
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
