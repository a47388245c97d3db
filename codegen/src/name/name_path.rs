//! The words that lead to a type, such as its parent's name and its property's.

use super::words::{Symbols, abridged, append, camel, capital, singular};
use crate::shape::Step;

/// Leading words are left out of a name that would be longer than this.
const COMFORTABLE: usize = 40;
/// They come back to settle a clash, up to this length.
const LONGEST: usize = 60;
/// A longer name of a root is left out of the names of its parts' parts.
const SHORT_ROOT: usize = 8;
const MAX_PIECES: usize = 6;

/// Words that say too little to start a name.
const GENERIC: [&str; 16] = [
    "Array", "Boolean", "Default", "Entry", "Error", "Integer", "Item", "Name", "Number", "Object",
    "Option", "Other", "Result", "String", "Type", "Value",
];

/// Words in camel case, outermost first.
#[derive(Clone, Debug, Default)]
pub(super) struct NamePath {
    pieces: Vec<String>,
    /// Whether the first is a root's name that only its own parts need.
    is_rooted: bool,
}

impl NamePath {
    pub(super) fn of(name: &str) -> Self {
        Self { pieces: vec![name.trim_end_matches('_').to_owned()], is_rooted: false }
    }

    pub(super) fn of_root(name: &str) -> Self {
        let name = abridged(name);
        Self { is_rooted: name.len() > SHORT_ROOT, ..Self::of(&name) }
    }

    pub(super) fn then(mut self, words: &str) -> Self {
        let piece = camel(words, Symbols::None);
        // `Build` and `buildOptions` give `BuildOptions`.
        let repeats = |last: &String| {
            piece.strip_prefix(last).is_some_and(|rest| rest.starts_with(char::is_uppercase))
        };
        if self.pieces.last().is_some_and(repeats) {
            self.pieces.pop();
        } else if let Some(last) = self
            .pieces
            .last_mut()
            .filter(|last| is_vague(&piece) && last.len() + piece.len() <= COMFORTABLE + 8)
        {
            append(last, &piece);
            return self;
        } else if self.pieces.len() == MAX_PIECES {
            self.pieces.remove(0);
            self.is_rooted = false;
        }
        self.pieces.push(piece);
        self
    }

    pub(super) fn step(mut self, step: &Step) -> Self {
        let otherwise = match step {
            Step::Same => return self,
            Step::Part(words) => return self.then(words),
            Step::Item => "item",
            Step::Entry => "value",
        };
        match self.pieces.last_mut().and_then(|last| Some((singular(last)?, last))) {
            Some((one, last)) => *last = one,
            None => return self.then(otherwise),
        }
        self
    }

    /// Names for what the path leads to, best first. `kind` is a word for the sort of type.
    pub(super) fn names(&self, kind: &str) -> Vec<String> {
        let tails: Vec<_> = (1..=self.pieces.len()).map(|count| self.tail(count)).collect();
        let fitting =
            |limit: usize| tails.iter().take_while(|name| name.len() <= limit).count().max(1);

        let longest = fitting(LONGEST);
        let needed = tails.len() - usize::from(self.is_rooted && tails.len() > 2);
        let best = fitting(COMFORTABLE).min(needed.max(1)) - 1;
        let Some(preferred) = tails.get(best) else { return vec![kind.to_owned()] };
        let mut names = tails[best..longest].to_vec();
        names.retain(|name| !GENERIC.contains(&name.as_str()));
        // Where the nearer context is too long, the outermost may do.
        let outer = self.pieces[..self.pieces.len() - 1 - best]
            .iter()
            .rev()
            .map(|piece| capital(format!("{piece}{preferred}")));
        names.extend(outer.filter(|name| name.len() <= LONGEST));
        names.push(format!("{}{kind}", preferred.trim_end_matches('_')));
        names.extend(tails[..best].iter().rev().cloned());
        names
    }

    fn tail(&self, count: usize) -> String {
        let mut name = String::new();
        self.pieces[self.pieces.len() - count..]
            .iter()
            .for_each(|piece| append(&mut name, piece.trim_end_matches('_')));
        capital(name)
    }
}

fn is_vague(piece: &str) -> bool {
    GENERIC.contains(&piece) || piece.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether a title says too little to name a type.
pub(super) fn is_generic(name: &str) -> bool {
    GENERIC.contains(&name)
        || matches!(name, "Box" | "Err" | "None" | "Ok" | "Self_" | "Some" | "Vec")
}
