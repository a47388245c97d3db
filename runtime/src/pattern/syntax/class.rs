//! Character classes.

use super::Node;
use super::escape::Member;
use super::parser::{Parsed, Parser};
use crate::pattern::{CharSet, unicode};

pub(super) const DIGIT: &[(u32, u32)] = &[(0x30, 0x39)];
/// `WhiteSpace` and `LineTerminator`.
pub(super) const SPACE: &[(u32, u32)] = &[
    (0x9, 0xD),
    (0x20, 0x20),
    (0xA0, 0xA0),
    (0x1680, 0x1680),
    (0x2000, 0x200A),
    (0x2028, 0x2029),
    (0x202F, 0x202F),
    (0x205F, 0x205F),
    (0x3000, 0x3000),
    (0xFEFF, 0xFEFF),
];

pub(super) const WORD: &[(u32, u32)] = &[(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)];

/// A class as it is written, before Unicode's tables are consulted.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::pattern) struct Class {
    pub ranges: Vec<(u32, u32)>,
    /// Unions of properties, and whether each is negated.
    pub properties: Vec<(Vec<String>, bool)>,
    pub is_negated: bool,
    pub ignores_case: bool,
}

impl Class {
    pub(super) fn of(ranges: Vec<(u32, u32)>) -> Self {
        Self { ranges, ..Self::default() }
    }

    /// All but the line terminators.
    pub(super) fn within_line() -> Self {
        Self { is_negated: true, ..Self::of(vec![(0xA, 0xA), (0xD, 0xD), (0x2028, 0x2029)]) }
    }

    pub fn resolve(&self) -> CharSet {
        let mut ranges = self.ranges.clone();
        for (names, is_negated) in &self.properties {
            let sets = names.iter().flat_map(|name| unicode::property(name).ranges().to_vec());
            let set = CharSet::new(sets.collect());
            ranges.extend(if *is_negated { set.complement() } else { set }.ranges());
        }
        let set = CharSet::new(ranges);
        let set = if self.ignores_case { unicode::with_other_cases(set) } else { set };
        if self.is_negated { set.complement() } else { set }
    }

    fn add(&mut self, member: Member) {
        match member {
            Member::Char(code) => self.ranges.push((code, code)),
            Member::Ranges(ranges) => self.ranges.extend(ranges),
            Member::Properties(names, is_negated) => self.properties.push((names, is_negated)),
        }
    }
}

impl From<Member> for Class {
    fn from(member: Member) -> Self {
        let mut class = Self::default();
        class.add(member);
        class
    }
}

impl Parser<'_> {
    /// Reads from `[` through `]`.
    pub(super) fn class(&mut self) -> Parsed<Node> {
        let class = self.class_members()?;
        let mut tests = self.intersections()?;
        if tests.is_empty() {
            return Ok(self.class_node(class));
        }
        // A `^` negates the whole intersection.
        let is_negated = class.is_negated;
        tests.push(self.class_node(Class { is_negated: false, ..class }));
        let common = Node::Sequence(tests);
        if !is_negated {
            return Ok(common);
        }
        let any = self.class_node(Class { is_negated: true, ..Class::default() });
        Ok(Node::Sequence(vec![self.lookahead(common, true), any]))
    }

    /// Reads from `[` up to the `]`, or up to an intersection.
    pub(super) fn class_members(&mut self) -> Parsed<Class> {
        let start = self.rest;
        self.eat("[");
        let mut class = Class { is_negated: self.eat("^"), ..Class::default() };
        let mut bracket = self.leading_bracket(start);
        while bracket.is_some() || !self.rest.starts_with(']') && !self.is_at_intersection() {
            if let Some(text) = self.quotation() {
                class.ranges.extend(text.chars().map(|c| (u32::from(c), u32::from(c))));
                continue;
            }
            let first = bracket.take().map_or_else(|| self.member(), Ok)?;
            if self.rest.starts_with("-]") || !self.eat("-") {
                class.add(first);
                continue;
            }
            match (first, self.member()?) {
                (Member::Char(first), Member::Char(last)) if first <= last => {
                    class.ranges.push((first, last));
                }
                (Member::Char(_), Member::Char(_)) => return Err("this range is out of order"),
                _ if self.is_strict() => return Err("a class cannot be the end of a range"),
                (first, last) => {
                    [first, Member::Char('-'.into()), last].into_iter().for_each(|m| class.add(m));
                }
            }
        }
        Ok(class)
    }

    fn member(&mut self) -> Parsed<Member> {
        if let Some(member) = self.posix_class().or_else(|| self.extended_escape()) {
            return Ok(member);
        }
        match self.next().ok_or("a character class is not closed")? {
            '\\' => self.escape(true),
            c => Ok(Member::Char(c.into())),
        }
    }
}
