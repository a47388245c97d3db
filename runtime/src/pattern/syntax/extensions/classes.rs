//! Character classes and property names of other engines.

use crate::pattern::syntax::escape::Member;
use crate::pattern::syntax::parser::{Parsed, Parser};
use crate::pattern::syntax::{Class, Node};
use crate::pattern::unicode;

/// The POSIX classes, each as the first and last character of its ranges.
const POSIX: [(&str, &[u8]); 14] = [
    ("alnum", b"09AZaz"),
    ("alpha", b"AZaz"),
    ("ascii", b"\0\x7f"),
    ("blank", b"\t\t  "),
    ("cntrl", b"\0\x1f\x7f\x7f"),
    ("digit", b"09"),
    ("graph", b"!~"),
    ("lower", b"az"),
    ("print", b" ~"),
    ("punct", b"!/:@[`{~"),
    ("space", b"\t\r  "),
    ("upper", b"AZ"),
    ("word", b"09AZ__az"),
    ("xdigit", b"09AFaf"),
];

/// Names from Java and Ruby for what Unicode's properties cover.
const ALIASES: [(&str, &[&str]); 11] = [
    ("all", &["Any"]),
    ("L&", &["LC"]),
    ("LD", &["L", "Nd"]),
    ("Word", &["Alphabetic", "M", "Nd", "Pc", "Join_Control"]),
    ("IsAlnum", &["Alphabetic", "Nd"]),
    ("javaAlphabetic", &["Alphabetic"]),
    ("javaDigit", &["Nd"]),
    ("javaLetter", &["L"]),
    ("javaLetterOrDigit", &["L", "Nd"]),
    ("javaLowerCase", &["Lowercase"]),
    ("javaUpperCase", &["Uppercase"]),
];

impl Parser<'_> {
    /// Reads `[:name:]` or `[:^name:]` inside a class.
    pub(in crate::pattern::syntax) fn posix_class(&mut self) -> Option<Member> {
        let start = self.rest;
        let member = self.attempt(|parser| {
            (parser.reads_extensions() && parser.eat("[:")).then_some(())?;
            let is_negated = parser.eat("^");
            let (_, ends) = POSIX.into_iter().find(|(name, _)| parser.eat(name))?;
            parser.eat(":]").then(|| parser.ascii_class(ends, is_negated))
        })?;
        self.note(start, "a POSIX class of ASCII characters");
        Some(member)
    }

    /// Where case is ignored, `[:^upper:]` leaves out the letters of both cases.
    fn ascii_class(&self, ends: &[u8], is_negated: bool) -> Member {
        let ranges = ends.chunks(2).map(|pair| (pair[0].into(), pair[1].into())).collect();
        let ignores_case = is_negated && self.flags.ignores_case;
        let set = Class { ignores_case, is_negated, ..Class::of(ranges) }.resolve();
        Member::Ranges(set.ranges().to_vec())
    }

    /// Reads what follows `\p` or `\P`, unless it has its meaning in ECMA-262.
    pub(super) fn extended_property(&mut self, negates: bool) -> Option<(Member, &'static str)> {
        const PROPERTY: &str = "a Unicode property";
        if !self.eat("{") {
            let letter = self.next().map(String::from).filter(|it| unicode::is_property(it))?;
            return Some((Member::Properties(vec![letter], negates), PROPERTY));
        }
        let has_caret = self.eat("^");
        let is_negated = negates != has_caret;
        let end = self.rest.find(|c: char| !c.is_ascii_alphanumeric() && !"_=- &".contains(c))?;
        let (name, rest) = self.rest.split_at(end);
        self.rest = rest.strip_prefix('}')?;

        let is_standard = unicode::is_property(name);
        let is_ascii_in_java = self.clues.java && matches!(name, "Alpha" | "Lower" | "Upper");
        if is_standard && !is_ascii_in_java {
            let member = Member::Properties(vec![name.to_owned()], is_negated);
            return has_caret.then_some((member, PROPERTY));
        }
        if let Some((_, names)) = ALIASES.iter().find(|it| it.0.eq_ignore_ascii_case(name)) {
            let names = names.iter().map(|it| (*it).to_owned()).collect();
            return Some((Member::Properties(names, is_negated), PROPERTY));
        }
        if let Some((_, ends)) = POSIX.iter().find(|it| it.0.eq_ignore_ascii_case(name)) {
            self.clues.java = true;
            let meaning = "a class of ASCII characters, as in Java";
            return Some((self.ascii_class(ends, is_negated), meaning));
        }
        let known = unicode::standard_name(name).or_else(|| {
            let known = unicode::standard_name(name.strip_prefix("Is")?)?;
            self.clues.java = true;
            Some(known)
        })?;
        Some((Member::Properties(vec![known.to_owned()], is_negated), PROPERTY))
    }

    /// Reads a `]` that is the first member of a class, as in `[^]a]`. If a `[` comes before the
    /// next `]`, this one closes ECMA-262's `[]` or `[^]`.
    pub(in crate::pattern::syntax) fn leading_bracket(&mut self, start: &str) -> Option<Member> {
        let after = self.rest.strip_prefix(']').filter(|_| self.reads_extensions())?;
        let mut bytes = after.bytes();
        loop {
            match bytes.next()? {
                b'\\' => _ = bytes.next(),
                b'[' => return None,
                b']' => break,
                _ => {}
            }
        }
        self.rest = after;
        self.note(start, "a class that holds `]`");
        Some(Member::Char(']'.into()))
    }

    /// Reads the `&&[…]`s that end a class, and its `]`. Gives a test for each.
    pub(in crate::pattern::syntax) fn intersections(&mut self) -> Parsed<Vec<Node>> {
        let (start, mut tests) = (self.rest, Vec::new());
        while self.is_at_intersection() && self.eat("&&") {
            self.note(start, "an intersection of classes");
            let class = self.class_members()?;
            if !self.eat("]") {
                return Err("an intersection cannot hold another");
            }
            let class = self.class_node(class);
            tests.push(self.lookahead(class, false));
        }
        if self.eat("]") { Ok(tests) } else { Err("an intersection must end its class") }
    }

    pub(in crate::pattern::syntax) fn is_at_intersection(&self) -> bool {
        self.reads_extensions() && self.rest.starts_with("&&[") && !self.rest.starts_with("&&[:")
    }
}
