//! Reads alternatives, anchors and quantifiers.

use std::collections::HashMap;
use std::ops::Range;

use super::class::Class;
use super::escape::Member;
use super::extensions::Clues;
use super::group::count_groups;
use super::{Lookaround, Node, Syntax};

/// How deeply groups may nest.
const MAX_DEPTH: usize = 100;

pub(super) type Parsed<T> = Result<T, &'static str>;

/// Which syntax a parser accepts.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Grammar {
    /// ECMA-262 with the `u` flag.
    #[default]
    Unicode,
    /// Also the looser spellings that browsers accept.
    AnnexB,
    /// Also the syntax of other engines, which takes precedence over those spellings.
    Extended,
}

/// The settings that last until the end of a group.
#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub ignores_case: bool,
    pub multiline: bool,
    pub dot_all: bool,
    pub ignores_spacing: bool,
    pub unicode_classes: bool,
    pub swaps_greed: bool,
    pub looks_behind: bool,
}

#[derive(Default)]
pub(super) struct Parser<'a> {
    pub rest: &'a str,
    pub grammar: Grammar,
    pub clues: Clues,
    pub flags: Flags,
    pub syntax: Syntax,
    /// How many groups the whole pattern has, and whether any has a name.
    pub all_groups: (u64, bool),
    /// How many groups were added to express atomic ones. They are numbered after the others.
    pub hidden_groups: u64,
    pub referenced_names: Vec<String>,
    /// For each open choice, the groups of its finished alternatives.
    pub earlier_alternatives: Vec<Range<u64>>,
    classes: HashMap<Class, usize>,
    /// Lookarounds at one character, by direction and class.
    peeks: HashMap<(bool, usize), usize>,
}

impl<'a> Parser<'a> {
    pub fn parse(source: &'a str, grammar: Grammar) -> Result<Syntax, String> {
        let all_groups = count_groups(source);
        let mut parser = Self { rest: source, grammar, all_groups, ..Self::default() };
        let mut root = parser.pattern();
        if root.is_ok() && !parser.syntax.extensions.is_empty() {
            // Only now are the groups counted exactly, and all clues to the engine known.
            let all_groups = (parser.syntax.groups, !parser.syntax.names.is_empty());
            parser =
                Self { rest: source, grammar, all_groups, clues: parser.clues, ..Self::default() };
            root = parser.pattern();
        }
        match root {
            Ok(root) => {
                let groups = parser.syntax.groups.max(parser.all_groups.0) + parser.hidden_groups;
                Ok(Syntax { root, groups, ..parser.syntax })
            }
            Err(problem) => {
                let place = source[..source.len() - parser.rest.len()].chars().count().max(1);
                Err(format!("{problem} (at character {place})"))
            }
        }
    }

    /// Whether the spellings of Annex B are refused.
    pub fn is_strict(&self) -> bool {
        self.grammar == Grammar::Unicode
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

    pub fn choice(&mut self) -> Parsed<Node> {
        if self.earlier_alternatives.len() > MAX_DEPTH {
            return Err("groups are nested more than 100 deep");
        }
        let first = self.syntax.groups + 1;
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || self.eat("|") {
            self.earlier_alternatives.push(first..self.syntax.groups + 1);
            let mut terms = Vec::new();
            self.skip_directives()?;
            while !matches!(self.rest.as_bytes(), [] | [b'|' | b')', ..]) {
                self.term(&mut terms)?;
                self.skip_directives()?;
            }
            self.earlier_alternatives.pop();
            alternatives.push(only_or(terms, Node::Sequence));
        }
        Ok(only_or(alternatives, Node::Choice))
    }

    fn term(&mut self, terms: &mut Vec<Node>) -> Parsed<()> {
        if let Some(text) = self.quotation() {
            // A quantifier repeats only the last character.
            let mut chars = text.chars();
            let Some(last) = chars.next_back() else { return Ok(()) };
            terms.extend(chars.map(|c| self.literal(c)));
            let last = self.literal(last);
            terms.push(self.repeated(last)?);
        } else if let Some(assertion) = self.assertion()? {
            terms.push(assertion);
        } else {
            let atom = self.atom()?;
            terms.push(self.repeated(atom)?);
        }
        Ok(())
    }

    /// Applies the quantifier that follows `atom`, if one does.
    fn repeated(&mut self, atom: Node) -> Parsed<Node> {
        self.skip_spacing();
        let start = self.rest;
        let Some((min, max)) = self.quantifier() else { return Ok(atom) };
        if max.is_some_and(|max| max < min) {
            return Err("the numbers of this quantifier are out of order");
        }
        let body = Box::new(atom);
        if self.is_possessive(start) {
            return self.atomic(Node::Repeat { body, min, max, is_greedy: true });
        }
        Ok(Node::Repeat { body, min, max, is_greedy: self.eat("?") == self.flags.swaps_greed })
    }

    /// Reads a term that cannot be repeated.
    fn assertion(&mut self) -> Parsed<Option<Node>> {
        let starts = |prefix| self.rest.starts_with(prefix);
        let is_lookahead = starts("(?=") || starts("(?!");
        Ok(Some(if starts("(?<=") || starts("(?<!") || self.is_strict() && is_lookahead {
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
            return Ok(self.extended_anchor());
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
        let word = Class::from(self.word(false));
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

    pub fn lookahead(&mut self, body: Node, is_negated: bool) -> Node {
        self.syntax.lookarounds.push(Lookaround { is_behind: false, body });
        Node::Lookaround { index: self.syntax.lookarounds.len() - 1, is_negated }
    }

    pub fn literal(&mut self, c: char) -> Node {
        self.class_node(Member::Char(c.into()).into())
    }

    /// One character of `class`, in either case if the flags say so.
    pub fn class_node(&mut self, class: Class) -> Node {
        Node::Class(self.intern(Class { ignores_case: self.flags.ignores_case, ..class }))
    }

    fn intern(&mut self, class: Class) -> usize {
        *self.classes.entry(class).or_insert_with_key(|class| {
            self.syntax.classes.push(class.clone());
            self.syntax.classes.len() - 1
        })
    }

    fn quantifier(&mut self) -> Option<(u64, Option<u64>)> {
        if let Some(max) = self.upper_bound() {
            return Some((0, Some(max)));
        }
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
        if self.rest.starts_with('(') {
            return self.group();
        } else if self.rest.starts_with('[') {
            return self.class();
        } else if let Some(node) = self.line_break() {
            return Ok(node);
        } else if let Some(node) = self.quoted_reference()? {
            return Ok(node);
        } else if let Some(member) = self.extended_escape() {
            return Ok(self.class_node(member.into()));
        }
        let class = match self.next().ok_or("the pattern ends too soon")? {
            '.' if self.flags.dot_all => Class { is_negated: true, ..Class::default() },
            '.' => Class::within_line(),
            '\\' => match self.back_reference()? {
                Some(reference) => return Ok(reference),
                None => self.escape(false)?.into(),
            },
            ']' | '{' | '}' if self.is_strict() => return Err("this bracket needs a backslash"),
            c => return Ok(self.literal(c)),
        };
        Ok(self.class_node(class))
    }
}

fn only_or(mut nodes: Vec<Node>, many: fn(Vec<Node>) -> Node) -> Node {
    if nodes.len() > 1 { many(nodes) } else { nodes.pop().unwrap_or_default() }
}
