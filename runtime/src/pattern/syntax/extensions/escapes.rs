//! Escapes of other engines.

use crate::pattern::syntax::escape::Member;
use crate::pattern::syntax::parser::Parser;
use crate::pattern::syntax::{Class, Node};

const HEX_DIGIT: &[(u32, u32)] = &[(0x30, 0x39), (0x41, 0x46), (0x61, 0x66)];
const HORIZONTAL_SPACE: &[(u32, u32)] = &[
    (0x9, 0x9),
    (0x20, 0x20),
    (0xA0, 0xA0),
    (0x1680, 0x1680),
    (0x180E, 0x180E),
    (0x2000, 0x200A),
    (0x202F, 0x202F),
    (0x205F, 0x205F),
    (0x3000, 0x3000),
];
const VERTICAL_SPACE: &[(u32, u32)] = &[(0xA, 0xD), (0x85, 0x85), (0x2028, 0x2029)];

impl<'a> Parser<'a> {
    /// Reads `\A`, `\G`, `\z` or `\Z`.
    pub(in crate::pattern::syntax) fn extended_anchor(&mut self) -> Option<Node> {
        let start = self.rest;
        let (node, meaning) = if !self.reads_extensions() {
            return None;
        } else if self.eat(r"\A") || self.eat(r"\G") {
            (Node::Start, "the start of the text")
        } else if self.eat(r"\z") {
            (Node::End, "the end of the text")
        } else if !self.eat(r"\Z") {
            return None;
        } else if self.clues.python {
            (Node::End, "the end of the text, as in Python")
        } else {
            let last_newline = Node::Sequence(vec![self.literal('\n'), Node::End]);
            let node = Node::Choice(vec![Node::End, self.lookahead(last_newline, false)]);
            (node, "the end of the text or before a final newline, as in Java and Ruby")
        };
        self.note(start, meaning);
        Some(node)
    }

    /// Reads `\R`, which never matches half of `\r\n`.
    pub(in crate::pattern::syntax) fn line_break(&mut self) -> Option<Node> {
        let start = self.rest;
        (self.reads_extensions() && self.eat(r"\R")).then_some(())?;
        self.note(start, "any line break");
        let [pair, not_pair] =
            [(); 2].map(|()| Node::Sequence(vec![self.literal('\r'), self.literal('\n')]));
        let single = self.class_node(Class::of(VERTICAL_SPACE.to_vec()));
        Some(Node::Choice(vec![pair, Node::Sequence(vec![self.lookahead(not_pair, true), single])]))
    }

    /// Reads `\Q…\E`, and gives the text between. Without `\E`, that is the rest of the pattern.
    pub(in crate::pattern::syntax) fn quotation(&mut self) -> Option<&'a str> {
        let start = self.rest;
        (self.reads_extensions() && self.eat(r"\Q")).then_some(())?;
        let text;
        (text, self.rest) = self.rest.split_once(r"\E").unwrap_or((self.rest, ""));
        self.clues.java = true;
        self.note(start, "literal text");
        Some(text)
    }

    /// Reads an escape that stands for one character, from its backslash.
    pub(in crate::pattern::syntax) fn extended_escape(&mut self) -> Option<Member> {
        let start = self.rest;
        let (member, meaning) = self.attempt(|parser| {
            (parser.reads_extensions() && parser.eat("\\")).then_some(())?;
            let letter = parser.next()?;
            let ranges = |ranges| Member::ranges(ranges, letter.is_ascii_uppercase());
            let code = |code: u64| {
                let code = char::from_u32(code.try_into().ok()?)?;
                Some((Member::Char(code.into()), "a code point"))
            };
            match letter {
                'a' => Some((Member::Char(0x7), "the bell character")),
                'e' => Some((Member::Char(0x1B), "the escape character")),
                'x' if parser.eat("{") => {
                    parser.clues.java = true;
                    code(parser.number(16, 1, 8).filter(|_| parser.eat("}"))?)
                }
                'U' => {
                    let code = code(parser.number(16, 8, 8)?)?;
                    parser.clues.python = true;
                    Some(code)
                }
                'h' | 'H' if parser.clues.java => {
                    Some((ranges(HORIZONTAL_SPACE), "horizontal white space, as in Java"))
                }
                'h' | 'H' => Some((ranges(HEX_DIGIT), "a hexadecimal digit, as in Ruby")),
                'V' => Some((ranges(VERTICAL_SPACE), "all but vertical white space")),
                'p' | 'P' => parser.extended_property(letter == 'P'),
                _ => None,
            }
        })?;
        self.note(start, meaning);
        Some(member)
    }
}
