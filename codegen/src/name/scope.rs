//! A set of names in which each is given out once.

use foldhash::{HashMap, HashSet};

use crate::options::edition::Edition;

/// The types, traits and variants of the preludes of Rust 2021 and 2024, sorted.
#[rustfmt::skip]
const PRELUDE: &[&str] = &[
    "AsMut", "AsRef", "AsyncFn", "AsyncFnMut", "AsyncFnOnce", "Box", "Clone", "Copy", "Default",
    "DoubleEndedIterator", "Drop", "Eq", "Err", "ExactSizeIterator", "Extend", "Fn", "FnMut",
    "FnOnce", "From", "FromIterator", "Future", "Into", "IntoFuture", "IntoIterator", "Iterator",
    "None", "Ok", "Option", "Ord", "PartialEq", "PartialOrd", "Result", "Send", "Sized", "Some",
    "String", "Sync", "ToOwned", "ToString", "TryFrom", "TryInto", "Unpin", "Vec",
];

#[derive(Debug, Default)]
pub(crate) struct Scope {
    /// Whether a name of the prelude is given out only at the user's wish.
    avoids_prelude: bool,
    pub(super) taken: HashSet<String>,
    /// Locked names, which go only to what the lock has them for.
    reserved: HashSet<String>,
    /// The last number that was put after each name.
    counts: HashMap<String, usize>,
    /// The names that needed a number.
    pub(super) numbered: Vec<String>,
    /// The members that asked for one name, each with its position and its text. The first got it.
    pub(super) clashes: Vec<[(usize, String); 2]>,
}

impl Scope {
    pub(crate) fn without<'n>(reserved: impl IntoIterator<Item = &'n str>) -> Self {
        Self { taken: reserved.into_iter().map(str::to_owned).collect(), ..Self::default() }
    }

    /// The scope of a module's types.
    pub(super) fn of_types(edition: Edition) -> Self {
        Self { avoids_prelude: edition.avoids_prelude_names(), ..Self::without(["RULES"]) }
    }

    /// Whether a name is kept free for the prelude.
    pub(super) fn avoids(&self, name: &str) -> bool {
        self.avoids_prelude && PRELUDE.binary_search(&name).is_ok()
    }

    pub(super) fn reserve<'n>(&mut self, names: impl IntoIterator<Item = &'n str>) {
        self.reserved.extend(names.into_iter().map(str::to_owned));
    }

    pub(super) fn is_reserved(&self, name: &str) -> bool {
        self.reserved.contains(name)
    }

    fn has(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// Takes `name`, if it is free.
    pub(crate) fn take(&mut self, name: &str) -> bool {
        !self.avoids(name) && !self.is_reserved(name) && self.take_for_user(name)
    }

    /// Takes a name that the user or the lock has chosen, if nothing has it.
    pub(super) fn take_for_user(&mut self, name: &str) -> bool {
        !self.has(name) && self.taken.insert(name.to_owned())
    }

    pub(super) fn release(&mut self, name: &str) {
        self.taken.remove(name);
    }

    /// Takes the `locked` name, or else [claims](Self::claim) another.
    pub(super) fn keep_or_claim(
        &mut self,
        locked: Option<&str>,
        candidates: impl IntoIterator<Item = String>,
    ) -> String {
        match locked {
            Some(name) if self.take_for_user(name) => name.to_owned(),
            Some(_) | None => self.claim(candidates),
        }
    }

    /// Takes the first of `candidates` that is free, or else the very first with a number.
    pub(crate) fn claim(&mut self, candidates: impl IntoIterator<Item = String>) -> String {
        let mut first = None;
        for name in candidates {
            if self.take(&name) {
                return name;
            }
            first.get_or_insert(name);
        }
        let stem = first.unwrap_or_default();
        loop {
            let count = self.counts.entry(stem.clone()).or_insert(1);
            *count += 1;
            let mut name = stem.trim_end_matches('_').to_owned();
            super::words::append(&mut name, &count.to_string());
            if self.take(&name) {
                self.numbered.push(name.clone());
                return name;
            }
        }
    }
}
