//! The syntax of patterns: that of ECMA-262, and what other engines add to it.

mod class;
mod escape;
mod extensions;
mod group;
mod parser;
mod standard;

use std::collections::HashMap;

pub(super) use class::Class;
pub use extensions::Extension;
use parser::{Grammar, Parser};
pub use standard::standard_form;

/// A parsed pattern.
#[derive(Debug, Default)]
pub struct Syntax {
    /// The whole pattern.
    pub root: Node,
    /// Whether matching needs backtracking.
    pub has_back_reference: bool,
    /// The first escaped letter that stands for itself, such as the `y` of `\y`.
    pub idle_escape: Option<char>,
    /// The syntax of other engines that the pattern uses, with one example of each kind.
    pub extensions: Vec<Extension>,
    /// How many groups capture.
    pub(super) groups: u64,
    pub(super) classes: Vec<Class>,
    /// Each comes after those that it holds.
    pub(super) lookarounds: Vec<Lookaround>,
    /// The numbers of the groups with each name.
    pub(super) names: HashMap<String, Vec<u64>>,
}

#[derive(Debug)]
pub(super) struct Lookaround {
    pub is_behind: bool,
    pub body: Node,
}

/// A part of a pattern.
#[derive(Debug, Default)]
#[allow(missing_docs)]
pub enum Node {
    #[default]
    Empty,
    /// One character of the class with this index.
    Class(usize),
    /// The start of the text.
    Start,
    /// The end of the text.
    End,
    /// Word boundaries and the anchors of `(?m:)` are spelled with these too.
    Lookaround {
        index: usize,
        is_negated: bool,
    },
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Capture {
        number: u64,
        body: Box<Node>,
    },
    Repeat {
        body: Box<Node>,
        min: u64,
        max: Option<u64>,
        is_greedy: bool,
    },
    BackReference {
        group: Group,
        ignores_case: bool,
    },
}

/// The target of a back-reference.
#[derive(Debug)]
pub enum Group {
    Number(u64),
    Name(String),
}

impl Syntax {
    /// Reads a pattern as the `u` flag does. One that the flag refuses may use the syntax of Go,
    /// Python, Java and Ruby, and the looser spellings of Annex B.
    pub fn parse(source: &str) -> Result<Self, String> {
        Parser::parse(source, Grammar::Unicode)
            .or_else(|_| Parser::parse(source, Grammar::Extended))
            .or_else(|error| Parser::parse(source, Grammar::AnnexB).map_err(|_| error))
    }
}

/// Whether `text` is a valid pattern under the `u` flag.
pub(crate) fn is_regex(text: &str) -> bool {
    Parser::parse(text, Grammar::Unicode).is_ok()
}
