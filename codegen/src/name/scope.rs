//! A set of names in which each is given out once.

use foldhash::{HashMap, HashSet};

#[derive(Debug, Default)]
pub(crate) struct Scope {
    taken: HashSet<String>,
    /// The last number that was put after each name.
    counts: HashMap<String, usize>,
    /// The names that needed a number.
    pub(super) numbered: Vec<String>,
}

impl Scope {
    pub(crate) fn without<'n>(reserved: impl IntoIterator<Item = &'n str>) -> Self {
        Self { taken: reserved.into_iter().map(str::to_owned).collect(), ..Self::default() }
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// Takes `name`, if it is free.
    pub(crate) fn take(&mut self, name: &str) -> bool {
        !self.has(name) && self.taken.insert(name.to_owned())
    }

    pub(super) fn release(&mut self, name: &str) {
        self.taken.remove(name);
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
