//! Writes a pattern for other validators, which know only ECMA-262.

use std::borrow::Cow;
use std::fmt::Write;

use super::{Group, Node, Syntax, is_regex};
use crate::pattern::CharSet;

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// A pattern with the meaning that `source` has here, and that is valid under the `u` flag.
///
/// It is `source` itself if that is valid already, or cannot be read at all.
pub fn standard_form(source: &str) -> Cow<'_, str> {
    match Syntax::parse(source) {
        Ok(syntax) if !is_regex(source) => {
            let mut writer = Writer { syntax: &syntax, text: String::new() };
            writer.node(&syntax.root);
            writer.text.into()
        }
        _ => source.into(),
    }
}

struct Writer<'s> {
    syntax: &'s Syntax,
    text: String,
}

impl Writer<'_> {
    fn node(&mut self, node: &Node) {
        match node {
            Node::Empty => {}
            Node::Class(index) => self.class(&self.syntax.classes[*index].resolve()),
            Node::Start => self.text.push('^'),
            Node::End => self.text.push('$'),
            Node::Lookaround { index, is_negated } => {
                let lookaround = &self.syntax.lookarounds[*index];
                let behind = if lookaround.is_behind { "<" } else { "" };
                let sign = if *is_negated { '!' } else { '=' };
                self.group(&format!("?{behind}{sign}"), &lookaround.body);
            }
            Node::Sequence(nodes) => {
                for node in nodes {
                    match node {
                        Node::Choice(_) => self.group("?:", node),
                        _ => self.node(node),
                    }
                }
            }
            Node::Choice(nodes) => {
                for (at, node) in nodes.iter().enumerate() {
                    self.text.push_str(if at == 0 { "" } else { "|" });
                    self.node(node);
                }
            }
            // Groups get names, since those that express atomic ones are numbered out of order.
            Node::Capture { number, body } if self.syntax.has_back_reference => {
                self.group(&format!("?<g{number}>"), body);
            }
            Node::Capture { body, .. } => self.group("?:", body),
            Node::Repeat { body, min, max, is_greedy } => {
                match **body {
                    Node::Class(_) | Node::Capture { .. } => self.node(body),
                    _ => self.group("?:", body),
                }
                self.quantifier(*min, *max);
                self.text.push_str(if *is_greedy { "" } else { "?" });
            }
            Node::BackReference { group, ignores_case } => {
                let numbers = match group {
                    Group::Number(number) => std::slice::from_ref(number),
                    Group::Name(name) => self.syntax.names.get(name).map_or(&[][..], |it| it),
                };
                // Of the groups with one name, at most one has matched. The others match nothing.
                self.text.push_str(if *ignores_case { "(?i:" } else { "(?:" });
                numbers.iter().for_each(|number| _ = write!(self.text, r"\k<g{number}>"));
                self.text.push(')');
            }
        }
    }

    fn group(&mut self, opening: &str, body: &Node) {
        self.text.extend(["(", opening]);
        self.node(body);
        self.text.push(')');
    }

    fn quantifier(&mut self, min: u64, max: Option<u64>) {
        _ = match (min, max) {
            (0, None) => write!(self.text, "*"),
            (1, None) => write!(self.text, "+"),
            (0, Some(1)) => write!(self.text, "?"),
            (_, None) => write!(self.text, "{{{min},}}"),
            (_, Some(max)) if max == min => write!(self.text, "{{{min}}}"),
            (_, Some(max)) => write!(self.text, "{{{min},{max}}}"),
        };
    }

    fn class(&mut self, set: &CharSet) {
        let is_negated = set.contains(char::MAX.into());
        let listed = if is_negated { set.complement() } else { set.clone() };
        // No text has a surrogate, and not every engine can name one.
        let unlisted = [listed.complement().ranges(), &[SURROGATES]].concat();
        match (CharSet::new(unlisted).complement().ranges(), is_negated) {
            ([], true) => self.text.push_str(r"[\s\S]"),
            ([], false) => self.text.push_str(r"[^\s\S]"),
            ([(first, last)], false) if first == last => self.character(*first, r"^$\.*+?()[]{}|"),
            (ranges, _) => {
                self.text.push_str(if is_negated { "[^" } else { "[" });
                for &(first, last) in ranges {
                    self.character(first, r"^\[]-");
                    if last > first {
                        self.text.push_str(if last > first + 1 { "-" } else { "" });
                        self.character(last, r"^\[]-");
                    }
                }
                self.text.push(']');
            }
        }
    }

    fn character(&mut self, code: u32, special: &str) {
        match char::from_u32(code) {
            Some(c) if c.is_control() => _ = write!(self.text, r"\x{code:02X}"),
            Some(c) if special.contains(c) => self.text.extend(['\\', c]),
            c => self.text.extend(c),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pattern::engine;

    #[test]
    fn a_valid_pattern_stays_as_it_is() {
        assert_eq!(standard_form(r"^\p{L}+(\d)\1$"), r"^\p{L}+(\d)\1$");
    }

    #[test]
    fn other_syntax_is_spelled_out() {
        assert_eq!(standard_form(r"\A(?i)(no|b)?\z"), "^(?:[Nn][Oo]|[Bb])?$");
        assert_eq!(standard_form(r"[\w-.]{,3}\_{"), r"[\-.0-9A-Z_a-z]{0,3}_\{");
    }

    #[test]
    fn the_standard_form_is_valid_and_matches_the_same() {
        let patterns = [
            r"^(?P<a>a|b)(?P=a)\Z",
            r"^(?>a|ab)(c)\1?$",
            r"\Aa++b\R?\z",
            r"^[a-z&&[^b]]+$",
            r"(?m)^b.\b",
            r"(?s)^a.[[:^digit:]]",
            r"^\Q^a\E|\pL\x{1F980}",
            r"(?i)^(a)\1",
        ];
        let texts = [
            "", "aa", "aA", "ab", "bb", "ac", "acc", "abc", "aab\r\n", "a\nbc", "^a", "é🦀", "a\n1",
        ];
        for source in patterns {
            let standard = standard_form(source);
            assert!(standard != source && is_regex(&standard), "{source} gives {standard}");
            let [own, other] = [source, &standard].map(|it| {
                let engine = engine(&Syntax::parse(it).unwrap()).unwrap();
                texts.map(|text| engine.verdict(text))
            });
            assert!(own == other && own.contains(&Some(true)), "{source} gives {standard}");
        }
    }
}
