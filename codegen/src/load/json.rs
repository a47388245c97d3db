//! Parses JSON, with comments and trailing commas. serde_json tells no offsets.

use std::borrow::Cow;

use schemacast_runtime::Num;

use super::builder::{Builder, Key, Parsed, Scalar};
use super::slips;
use crate::diagnostic::{Problem, quoted};

pub(super) fn parse(text: &str, builder: &mut Builder) -> Parsed {
    let mut parser = Parser { text, at: 0, builder };
    if parser.peek()?.is_some() {
        parser.value()?;
    }
    if parser.peek()? == Some(b'{') {
        parser.builder.start_over_with_several_documents()?;
        parser.at = 0;
        parser.value()?;
        while parser.peek()? == Some(b'{') {
            parser.value()?;
        }
        parser.builder.close()?;
    }
    match parser.peek()? {
        Some(_) => Err(parser.expected("the end of the file")),
        None => Ok(()),
    }
}

/// A decimal number: exact if it is an integer of up to 64 bits, else the nearest `f64`.
pub(super) fn number(text: &str) -> Option<Num> {
    let integer = text.parse().map(Num::Int).or_else(|_| text.parse().map(Num::UInt));
    integer.or_else(|_| text.parse().map(Num::Float)).ok()
}

struct Parser<'a, 'b> {
    text: &'a str,
    at: usize,
    builder: &'a mut Builder<'b>,
}

impl<'a> Parser<'a, '_> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Skips space and comments, and looks at the next byte.
    fn peek(&mut self) -> Parsed<Option<u8>> {
        loop {
            match self.text.as_bytes()[self.at..] {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => self.at += 1,
                [b'/', b'/', ..] => {
                    self.at += self.rest().find(['\n', '\r']).unwrap_or(self.rest().len());
                }
                [b'/', b'*', ..] => match self.rest()[2..].find("*/") {
                    Some(length) => self.at += length + 4,
                    None => return Err(self.invalid(self.at, "this comment has no end")),
                },
                [byte, ..] => return Ok(Some(byte)),
                [] => return Ok(None),
            }
        }
    }

    fn eat(&mut self, byte: u8) -> Parsed<bool> {
        let found = self.peek()? == Some(byte);
        self.at += usize::from(found);
        Ok(found)
    }

    /// The builder limits the depth of this recursion.
    fn value(&mut self) -> Parsed {
        let first = self.peek()?;
        let start = self.at;
        let data = match first {
            Some(b'{') => return self.collection(b'}'),
            Some(b'[') => return self.collection(b']'),
            Some(b'"') => {
                let text = self.string()?;
                return self.builder.scalar(start, Scalar::String(&text));
            }
            _ => {
                let word = self.word();
                let data = match word {
                    "null" => Scalar::Null,
                    "true" => Scalar::Bool(true),
                    "false" => Scalar::Bool(false),
                    _ => match number(word).filter(|_| is_json_number(word)) {
                        Some(number) => Scalar::Number(number),
                        None => return Err(self.expected("a value")),
                    },
                };
                self.at += word.len();
                data
            }
        };
        self.builder.scalar(start, data)
    }

    fn collection(&mut self, close: u8) -> Parsed {
        let is_object = close == b'}';
        self.builder.open(self.at, is_object)?;
        self.at += 1;
        while !self.eat(close)? {
            if is_object {
                self.key()?;
            }
            self.value()?;
            if !self.eat(b',')? && self.peek()? != Some(close) {
                return Err(self.expected(if is_object { "`,` or `}`" } else { "`,` or `]`" }));
            }
        }
        self.builder.close()
    }

    fn key(&mut self) -> Parsed {
        if self.peek()? != Some(b'"') {
            return Err(self.expected("a key in double quotes"));
        }
        let offset = self.at;
        let text = self.string()?;
        self.builder.key(Key { text: &text, offset, merges: false })?;
        if self.eat(b':')? { Ok(()) } else { Err(self.expected("`:`")) }
    }

    fn word(&self) -> &'a str {
        let rest = self.rest();
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && !"+-._".contains(c));
        &rest[..end.unwrap_or(rest.len())]
    }

    fn string(&mut self) -> Parsed<Cow<'a, str>> {
        let start = self.at;
        self.at += 1;
        let mut string = String::new();
        loop {
            let rest = self.rest();
            let stop = rest.bytes().position(|it| matches!(it, b'"' | b'\\' | b'\n' | b'\r' | 0));
            let (plain, rest) = rest.split_at(stop.unwrap_or(rest.len()));
            self.at += plain.len() + 1;
            match rest.bytes().next() {
                Some(b'"') if string.is_empty() => return Ok(plain.into()),
                Some(b'"') => return Ok((string + plain).into()),
                Some(b'\\') => {
                    string.push_str(plain);
                    self.escape(&mut string)?;
                }
                _ => {
                    let problem = self.invalid(start, "this string does not end on its line");
                    return Err(problem.help("close it with `\"`; a line break is written `\\n`"));
                }
            }
        }
    }

    /// Reads what follows a backslash.
    fn escape(&mut self, string: &mut String) -> Parsed {
        let start = self.at - 1;
        if let Some(unit) = code_unit(&self.text[start..]) {
            self.at = start + 6;
            match char::decode_utf16([unit].into_iter().chain(code_unit(self.rest()))).next() {
                Some(Ok(c)) => {
                    self.at = start + 6 * c.len_utf16();
                    string.push(c);
                }
                // A Rust string cannot hold half a pair, but in a pattern the escape means the same.
                _ if self.builder.current_key() == Some("pattern") => {
                    string.push_str(&self.text[start..self.at]);
                }
                _ => {
                    let message = format!("`\\u{unit:04x}` is half of a surrogate pair");
                    self.builder.warn(start, message, "it is read as U+FFFD");
                    string.push(char::REPLACEMENT_CHARACTER);
                }
            }
            return Ok(());
        }
        string.push(match self.rest().bytes().next() {
            Some(byte @ (b'"' | b'\\' | b'/')) => byte.into(),
            Some(b'b') => '\u{8}',
            Some(b'f') => '\u{c}',
            Some(b'n') => '\n',
            Some(b'r') => '\r',
            Some(b't') => '\t',
            _ => {
                let problem = self.invalid(start, "unknown escape");
                return Err(problem.help("a backslash is written `\\\\`, in a pattern too"));
            }
        });
        self.at += 1;
        Ok(())
    }

    fn invalid(&self, offset: usize, why: &str) -> Problem {
        self.builder.problem(offset, format!("invalid JSON: {why}"))
    }

    fn expected(&self, wanted: &str) -> Problem {
        let next = self.rest().chars().next();
        let found = match (next, self.word()) {
            (None, _) => "the end of the file".to_owned(),
            (Some('`'), _) => "a backtick".to_owned(),
            (Some(c), "") if c.is_ascii_graphic() => format!("`{c}`"),
            (Some(c), "") => format!("`{c}` (U+{:04X})", u32::from(c)),
            (_, word) => quoted(word),
        };
        let problem = self.invalid(self.at, &format!("expected {wanted}, found {found}"));
        if let Some(help) = slips::cause(self.text, self.at) {
            return problem.help(help);
        }
        match next {
            Some('\'' | '‘' | '’' | '“' | '”') => {
                problem.help("use straight double quotes")
            }
            Some(_) if !self.builder.has_root() => {
                problem.help("if the file is YAML, end its name in `.yaml`")
            }
            _ => problem,
        }
    }
}

/// The value of the `\uXXXX` that `text` starts with.
fn code_unit(text: &str) -> Option<u16> {
    let digits = text.strip_prefix("\\u")?.get(..4).filter(|it| !it.starts_with('+'))?;
    u16::from_str_radix(digits, 16).ok()
}

/// Whether a number that Rust can parse is one in JSON too.
fn is_json_number(word: &str) -> bool {
    let starts_with_digit = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    let unsigned = word.strip_prefix('-').unwrap_or(word);
    starts_with_digit(unsigned)
        && !unsigned.strip_prefix('0').is_some_and(starts_with_digit)
        && unsigned.split_once('.').is_none_or(|(_, fraction)| starts_with_digit(fraction))
}
