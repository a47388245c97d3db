//! Names the methods and constants of a type, keeping those that a lock has.

use crate::lock::{Key, Kind};
use crate::name::Scope;
use crate::shape::Heritage;

/// The names of one type's methods or constants, each given out once.
pub(crate) struct Methods<'l> {
    scope: Scope,
    heritage: Option<Heritage<'l>>,
}

impl<'l> Methods<'l> {
    pub(crate) fn without<'n>(
        taken: impl IntoIterator<Item = &'n str>,
        heritage: Option<Heritage<'l>>,
    ) -> Self {
        let mut scope = Scope::without(taken);
        for line in heritage.iter().flat_map(|heritage| &heritage.entry.members) {
            let methods = Key::METHODS.into_iter().filter(|key| *key != Key::OrDefault);
            scope.reserve(methods.filter_map(|key| line.get(key)));
            if matches!(line.kind, Kind::Accessor | Kind::Constant) {
                scope.reserve([line.name.as_str()]);
            }
        }
        Self { scope, heritage }
    }

    /// Names a method for the `member` at this position. If that was renamed, its methods follow.
    pub(crate) fn of_member(
        &mut self,
        position: usize,
        member: &str,
        method: Key,
        candidates: impl IntoIterator<Item = String>,
    ) -> String {
        let line = self.heritage.and_then(|heritage| heritage.member(position));
        let locked = line.filter(|line| line.name == member).and_then(|line| line.get(method));
        self.scope.keep_or_claim(locked, candidates)
    }

    /// Names the accessor or the constant for a place.
    pub(crate) fn at(
        &mut self,
        kind: Kind,
        place: &str,
        candidates: impl IntoIterator<Item = String>,
    ) -> String {
        self.scope.keep_or_claim(self.locked(kind, place), candidates)
    }

    /// As [`Self::at`], but with no name at all if `candidate` is not free.
    pub(crate) fn if_free(
        &mut self,
        kind: Kind,
        place: &str,
        candidate: Option<String>,
    ) -> Option<String> {
        match self.locked(kind, place) {
            Some(locked) if self.scope.take_for_user(locked) => Some(locked.to_owned()),
            Some(_) | None => candidate.filter(|name| self.scope.take(name)),
        }
    }

    fn locked(&self, kind: Kind, place: &str) -> Option<&'l str> {
        Some(&self.heritage?.entry.member_at(kind, Some(place))?.name)
    }
}
