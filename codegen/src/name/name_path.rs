//! The words that lead to a type, such as its parent's name and its property's.

use super::singular::singular;
use super::words::{
    Symbols, abridged, after, append, camel, capital, endings, respelled, singular_by_ending,
};
use crate::options::edition::Edition;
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
    /// A last step that adds a word to the type that it leads to, but not to that type's parts.
    silent: Option<Silent>,
    edition: Edition,
}

/// A step that has no word of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Silent {
    /// To an item of a list whose name is no plural.
    Item,
    /// To a value of a map whose name is no plural.
    Entry,
    /// To a property that repeats the end of its parent's name.
    Repeat,
}

impl NamePath {
    pub(super) fn empty(edition: Edition) -> Self {
        Self { edition, ..Self::default() }
    }

    pub(super) fn of(name: &str, edition: Edition) -> Self {
        Self { pieces: vec![name.trim_end_matches('_').to_owned()], ..Self::empty(edition) }
    }

    pub(super) fn of_root(name: &str, stem: &str, edition: Edition) -> Self {
        let name = abridged(name, stem, edition);
        Self { is_rooted: name.len() > SHORT_ROOT, ..Self::of(&name, edition) }
    }

    /// The innermost words, such as the name of a property.
    pub(super) fn last(&self) -> String {
        let word = match self.silent {
            Some(Silent::Entry) => "Value",
            Some(Silent::Item | Silent::Repeat) | None => "",
        };
        format!("{}{word}", self.pieces.last().map_or("", String::as_str))
    }

    /// All of the words.
    pub(super) fn whole(&self) -> String {
        self.tail(self.pieces.len())
    }

    pub(super) fn then(mut self, words: &str) -> Self {
        let piece = camel(&respelled(words, self.edition), Symbols::None);
        self.silent = None;
        if self.edition.has_idiomatic_names()
            && let Some(last) = self.pieces.last_mut()
        {
            if endings(last).any(|ending| ending == piece) {
                return Self { silent: Some(Silent::Repeat), ..self };
            }
            // `AppConfig` and `configFile` give `AppConfigFile`.
            let overlap = endings(last).find(|ending| after(&piece, ending).is_some());
            last.truncate(last.len() - overlap.map_or(0, str::len));
            if last.is_empty() {
                self.pieces.pop();
                self.is_rooted &= !self.pieces.is_empty();
            }
        }
        // `Build` and `buildOptions` give `BuildOptions`.
        if self.pieces.last().is_some_and(|last| after(&piece, last).is_some()) {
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
        let (silent, word) = match step {
            Step::Same => return self,
            Step::Part(words) => return self.then(words),
            Step::Item => (Silent::Item, "item"),
            Step::Entry => (Silent::Entry, "value"),
        };
        if self.edition.has_idiomatic_names() {
            return self.element(silent);
        }
        match self.pieces.last_mut().and_then(|last| Some((singular_by_ending(last)?, last))) {
            Some((one, last)) => *last = one,
            None => return self.then(word),
        }
        self
    }

    /// The step to an item or to a value of a map.
    fn element(mut self, mut silent: Silent) -> Self {
        if self.silent.take() == Some(Silent::Entry) {
            self = self.suffixed("Value");
        }
        if let Some(one) = self.pieces.last().and_then(|last| singular(last)) {
            self.pieces.pop();
            if !self.pieces.last().is_some_and(|outer| endings(outer).any(|it| it == one)) {
                self.pieces.push(one);
                return self;
            }
            // One of the `rules` of a `Rule` is a `RuleItem`.
            silent = Silent::Item;
        }
        Self { silent: Some(silent), ..self }
    }

    /// The path for the variants of the enum that this one leads to, which keep all of its `name`.
    pub(super) fn of_variants(self, name: &str) -> Self {
        let word = ["Item", "Value"].into_iter().find(|word| name.ends_with(word));
        word.filter(|_| self.silent.is_some()).map(|word| self.suffixed(word)).unwrap_or(self)
    }

    fn suffixed(&self, word: &str) -> Self {
        let mut pieces = self.pieces.clone();
        let last = pieces.pop().unwrap_or_default();
        pieces.push(last + word);
        Self { pieces, silent: None, ..*self }
    }

    /// Names for what the path leads to, best first. `kind` is a word for the sort of type.
    pub(super) fn names(&self, kind: &str) -> Vec<String> {
        let word = match (self.silent, kind) {
            (None, _) => return self.spelled(kind),
            (Some(Silent::Item), _) => "Item",
            (Some(Silent::Repeat), "Object") => "Details",
            (Some(Silent::Repeat), "Enum") if !self.last().ends_with("Kind") => "Kind",
            (Some(Silent::Entry | Silent::Repeat), _) => "Value",
        };
        // An item needs no word of its own unless its list has taken the name.
        let bare = self.spelled(kind).into_iter().take((self.silent == Some(Silent::Item)).into());
        bare.chain(self.suffixed(word).spelled(kind)).collect()
    }

    fn spelled(&self, kind: &str) -> Vec<String> {
        let tails: Vec<_> = (1..=self.pieces.len()).map(|count| self.tail(count)).collect();
        let fitting =
            |limit: usize| tails.iter().take_while(|name| name.len() <= limit).count().max(1);

        let longest = fitting(LONGEST);
        let needed = tails.len() - usize::from(self.is_rooted && tails.len() > 2);
        // A short name of a property says too little alone.
        let is_short = tails.first().is_some_and(|last| endings(last).count() <= 2);
        let least = if is_short && self.edition.has_idiomatic_names() { longest.min(2) } else { 1 };
        let best = fitting(COMFORTABLE).max(least).min(needed.max(1)) - 1;
        let Some(preferred) = tails.get(best) else { return vec![kind.to_owned()] };
        let mut names = tails[best..longest].to_vec();
        if is_short && longest == 1 && self.edition.has_idiomatic_names() {
            names.splice(0..0, self.with_end_of_parent());
        }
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

    /// The last piece after as many of its parent's last words as fit, and then after more of them.
    fn with_end_of_parent(&self) -> Vec<String> {
        let [.., parent, last] = &self.pieces[..] else { return Vec::new() };
        let join = |ending: &str| {
            let mut name = ending.to_owned();
            append(&mut name, last.trim_end_matches('_'));
            name
        };
        let mut names = Vec::from_iter(endings(parent).rev().map(join));
        names.retain(|name| name.len() <= LONGEST);
        let fitting = names.iter().take_while(|name| name.len() <= COMFORTABLE).count();
        names.split_off(fitting.saturating_sub(1))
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
