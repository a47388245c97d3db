//! Reads what follows a backslash.

use super::parser::{Parsed, Parser};
use super::{Group, Node, class};
use crate::pattern::{CharSet, unicode};

const INVALID_NAME: &str = "this is not a valid group name";

/// What an escape or a character adds to a class.
pub(super) enum Member {
    Char(u32),
    Ranges(Vec<(u32, u32)>),
    /// The characters that have one of these properties, or if negated none of them.
    Properties(Vec<String>, bool),
}

impl Member {
    /// The characters in `ranges`, or all others.
    pub(super) fn ranges(ranges: &[(u32, u32)], is_negated: bool) -> Self {
        let set = CharSet::new(ranges.to_vec());
        Self::Ranges(if is_negated { set.complement() } else { set }.ranges().to_vec())
    }
}

impl Parser<'_> {
    pub(super) fn back_reference(&mut self) -> Parsed<Option<Node>> {
        let (groups, has_names) = self.all_groups;
        let group = if has_names && self.eat("k") {
            if !self.eat("<") {
                return Err(INVALID_NAME);
            }
            Group::Name(self.name_until(">")?)
        } else if !self.rest.starts_with('0')
            && let Some(number) =
                self.attempt(|parser| parser.number(10, 1, usize::MAX).filter(|&n| n <= groups))
        {
            Group::Number(number)
        } else {
            return Ok(None);
        };
        Ok(Some(self.reference_to(group)))
    }

    pub(super) fn reference_to(&mut self, group: Group) -> Node {
        if let Group::Name(name) = &group {
            self.referenced_names.push(name.clone());
        }
        self.syntax.has_back_reference = true;
        Node::BackReference { group, ignores_case: self.flags.ignores_case }
    }

    /// Reads the name of a group, and the `end` that follows it.
    pub(super) fn name_until(&mut self, end: &str) -> Parsed<String> {
        let mut read = || {
            let mut name = String::new();
            while !self.eat(end) {
                let is_escape = self.eat("\\u");
                name.push(if is_escape {
                    char::from_u32(self.code_point()?)
                } else {
                    self.next()
                }?);
            }
            Some(name)
        };
        read().filter(|name| unicode::is_identifier(name)).ok_or(INVALID_NAME)
    }

    pub(super) fn escape(&mut self, in_class: bool) -> Parsed<Member> {
        if let Some(member) = self.attempt(|parser| parser.standard_escape(in_class)) {
            return Ok(member);
        }
        if self.is_strict() || self.all_groups.1 && self.rest.starts_with('k') {
            return Err("ECMA-262 has no such escape");
        }
        self.loose_escape(in_class).map(Member::Char).ok_or("the pattern ends in a backslash")
    }

    fn standard_escape(&mut self, in_class: bool) -> Option<Member> {
        let c = self.next()?;
        let is_negated = c.is_ascii_uppercase();
        let property = |name: String| Some(Member::Properties(vec![name], is_negated));
        Some(Member::Char(match c {
            'd' | 'D' if self.flags.unicode_classes => return property("Nd".to_owned()),
            'd' | 'D' => return Some(Member::ranges(class::DIGIT, is_negated)),
            's' | 'S' => return Some(Member::ranges(class::SPACE, is_negated)),
            'w' | 'W' => return Some(self.word(is_negated)),
            'p' | 'P' => return property(self.property_name()?),
            'b' if in_class => 0x8,
            't' => 0x9,
            'n' => 0xA,
            'v' => 0xB,
            'f' => 0xC,
            'r' => 0xD,
            'c' => u32::from(self.next().filter(char::is_ascii_alphabetic)?) % 32,
            '0' if !self.rest.starts_with(|c: char| c.is_ascii_digit()) => 0,
            'x' => self.number(16, 2, 2)? as u32,
            'u' => self.code_point()?,
            '-' if in_class => c.into(),
            _ if r"^$\.*+?()[]{}|/".contains(c) => c.into(),
            _ => return None,
        }))
    }

    /// `\w` or `\W`. The long s and the Kelvin sign fold to ASCII letters.
    pub(super) fn word(&self, is_negated: bool) -> Member {
        if self.flags.unicode_classes {
            return Member::Properties(["L", "N", "Pc"].map(str::to_owned).into(), is_negated);
        }
        let folded = [(0x17F, 0x17F), (0x212A, 0x212A)];
        let folded: &[_] = if self.flags.ignores_case { &folded } else { &[] };
        Member::ranges(&[class::WORD, folded].concat(), is_negated)
    }

    /// The escapes that Annex B adds.
    fn loose_escape(&mut self, in_class: bool) -> Option<u32> {
        let most_digits = if self.rest.starts_with(['0', '1', '2', '3']) { 3 } else { 2 };
        if let Some(code) = self.number(8, 1, most_digits) {
            return Some(code as u32);
        }
        match *self.rest.as_bytes() {
            [b'c', control @ (b'0'..=b'9' | b'_'), ..] if in_class => {
                self.rest = &self.rest[2..];
                Some(u32::from(control) % 32)
            }
            [b'c', ..] => Some('\\'.into()),
            _ => {
                let c = self.next()?;
                if c.is_ascii_alphabetic() {
                    self.syntax.idle_escape.get_or_insert(c);
                }
                Some(c.into())
            }
        }
    }

    fn property_name(&mut self) -> Option<String> {
        let braced = self.rest.strip_prefix('{')?;
        let end = braced.find(|c: char| !c.is_ascii_alphanumeric() && !matches!(c, '_' | '='))?;
        self.rest = braced[end..].strip_prefix('}')?;
        unicode::is_property(&braced[..end]).then(|| braced[..end].to_owned())
    }

    /// Reads what follows `\u`. A surrogate pair is one code point.
    fn code_point(&mut self) -> Option<u32> {
        if self.eat("{") {
            let code = self.number(16, 1, usize::MAX).filter(|&code| code <= char::MAX.into())?;
            return self.eat("}").then_some(code as u32);
        }
        let unit = self.number(16, 4, 4)? as u32;
        let pair = self.attempt(|parser| {
            ((0xD800..0xDC00).contains(&unit) && parser.eat("\\u")).then_some(())?;
            let low = parser.number(16, 4, 4).filter(|low| (0xDC00..0xE000).contains(low))?;
            Some(0x1_0000 + ((unit - 0xD800) << 10) + (low as u32 - 0xDC00))
        });
        Some(pair.unwrap_or(unit))
    }
}
