//! Which JSON types a schema lets through.

use schemacast_runtime::{Json, Kinds};
use serde_json::Value;

use super::lookup::is_long;
use super::{Atom, Schemas};
use crate::graph::{Keyword, NodeId};

/// What a schema does with each JSON type. Where that is not plain, the sets err on the safe side.
#[derive(Clone, Copy)]
pub(crate) struct AllowedKinds {
    /// No value of another type is valid.
    pub(crate) possible: Kinds,
    /// Every value of these types is valid.
    pub(crate) certain: Kinds,
    /// Of these types, only values that the schema lists are valid.
    pub(crate) listed: Kinds,
    /// The types that its `properties` and `items` suggest.
    suggested: Kinds,
    /// The types that its unions leave, once their branches are taken as their authors meant them.
    meant: Kinds,
}

impl AllowedKinds {
    const ALL: Self = Self::of(Kinds::ANY, Kinds::ANY);

    const fn of(possible: Kinds, certain: Kinds) -> Self {
        Self { possible, certain, listed: Kinds::NONE, suggested: Kinds::NONE, meant: Kinds::ANY }
    }

    /// The allowed kinds of a keyword that restricts one JSON type.
    fn within(kinds: Kinds) -> Self {
        Self::of(Kinds::ANY, Kinds::ANY - kinds)
    }

    fn and(self, other: Self) -> Self {
        Self {
            possible: self.possible & other.possible,
            certain: self.certain & other.certain,
            listed: self.listed | other.listed,
            suggested: self.suggested | other.suggested,
            meant: self.meant & other.meant,
        }
    }

    /// The types that the author almost surely meant. A stated type goes before a suggested one.
    pub(crate) fn likely(self) -> Kinds {
        let is_stated = self.possible.by_json_type().count() < 5;
        let meant = self.possible & self.meant;
        let suggested =
            if is_stated || self.suggested.is_empty() { meant } else { meant & self.suggested };
        let likely = if is_stated && self.meant.by_json_type().count() == 6 {
            self.possible
        } else {
            suggested
        };
        if likely.is_empty() { self.possible } else { likely }
    }
}

/// The ways in which a value can be written.
pub(super) fn spellings(value: &Value) -> Kinds {
    let kind = value.view().kind();
    if kind.meets(Kinds::INTEGER) { Kinds::INTEGER } else { kind }
}

impl<'a> Schemas<'a> {
    pub(crate) fn allowed_by(&mut self, id: NodeId) -> AllowedKinds {
        if let Some(allowed) = self.allowed.get(id) {
            return *allowed;
        }
        let keywords = &self.node(id).keywords;
        let mut allowed =
            keywords.iter().fold(AllowedKinds::ALL, |all, it| all.and(self.allowed_by_keyword(it)));
        if keywords.iter().any(|it| matches!(it, Keyword::Type(_))) {
            allowed.meant = Kinds::ANY;
        }
        self.allowed.insert(id, allowed);
        allowed
    }

    /// Whether this is a derived schema that only narrows another to its [likely](AllowedKinds::likely)
    /// types.
    pub(crate) fn has_inferred_type(&mut self, id: NodeId) -> bool {
        let [Keyword::Type(kinds), Keyword::Ref(stated)] = self[id].keywords[..] else {
            return false;
        };
        let allowed = self.allowed_by(stated);
        self.infers_types
            && self.is_derived(id)
            && kinds == allowed.likely()
            && kinds != allowed.possible
    }

    pub(crate) fn allowed_by_all(&mut self, ids: &[NodeId]) -> AllowedKinds {
        ids.iter().fold(AllowedKinds::ALL, |all, id| all.and(self.allowed_by(*id)))
    }

    pub(crate) fn allowed_by_atom(&mut self, atom: Atom<'a>) -> AllowedKinds {
        if !is_long(atom.keyword) {
            return self.allowed_by_keyword(atom.keyword);
        } else if let Some(known) = self.allowed_by_atom.get(&atom) {
            return *known;
        }
        let allowed = self.allowed_by_keyword(atom.keyword);
        self.allowed_by_atom.insert(atom, allowed);
        allowed
    }

    fn allowed_by_keyword(&mut self, keyword: &Keyword) -> AllowedKinds {
        let is_open = |schemas: &Self, id: &NodeId| schemas[*id].keywords.is_empty();
        match keyword {
            Keyword::Type(kinds) => AllowedKinds::of(*kinds, *kinds),
            Keyword::Enum(values) => listing(values),
            Keyword::Const(value) => listing(std::slice::from_ref(value)),
            Keyword::MinLength(0) | Keyword::MinItems(0) | Keyword::MinProperties(0) => {
                AllowedKinds::ALL
            }
            Keyword::Required(names) if names.is_empty() => AllowedKinds::ALL,
            Keyword::Pattern(pattern) if self.graph[*pattern].matches_everything() => {
                AllowedKinds::ALL
            }
            Keyword::Minimum(_)
            | Keyword::ExclusiveMinimum(_)
            | Keyword::Maximum(_)
            | Keyword::ExclusiveMaximum(_)
            | Keyword::MultipleOf(_) => AllowedKinds::within(Kinds::NUMBER),
            Keyword::MinLength(_)
            | Keyword::MaxLength(_)
            | Keyword::Pattern(_)
            | Keyword::Format(_) => AllowedKinds::within(Kinds::STRING),
            Keyword::Items(_) | Keyword::Properties(_) => {
                let (kind, suggests) = match keyword {
                    Keyword::Properties(it) => (Kinds::OBJECT, !it.named.is_empty()),
                    _ => (Kinds::ARRAY, true),
                };
                let allowed = if keyword.nested().iter().all(|id| is_open(self, id)) {
                    AllowedKinds::ALL
                } else {
                    AllowedKinds::within(kind)
                };
                AllowedKinds { suggested: if suggests { kind } else { Kinds::NONE }, ..allowed }
            }
            Keyword::UnevaluatedItems(id) | Keyword::UnevaluatedProperties(id)
                if is_open(self, id) =>
            {
                AllowedKinds::ALL
            }
            Keyword::PropertyNames(id) if self.takes_any_string(*id) => AllowedKinds::ALL,
            Keyword::MinItems(_)
            | Keyword::MaxItems(_)
            | Keyword::UniqueItems
            | Keyword::UniqueKeys(_)
            | Keyword::Contains(_)
            | Keyword::UnevaluatedItems(_) => AllowedKinds::within(Kinds::ARRAY),
            Keyword::Required(_)
            | Keyword::PropertyNames(_)
            | Keyword::MinProperties(_)
            | Keyword::MaxProperties(_)
            | Keyword::Dependency(_)
            | Keyword::UnevaluatedProperties(_) => AllowedKinds::within(Kinds::OBJECT),
            Keyword::Ref(id) => self.allowed_by(*id),
            Keyword::AllOf(ids) => self.allowed_by_all(ids),
            Keyword::AnyOf(ids) => self.allowed_by_union(ids, false),
            Keyword::OneOf(ids) => self.allowed_by_union(ids, true),
            Keyword::Not(id) => {
                let inner = self.allowed_by(*id);
                AllowedKinds::of(Kinds::ANY - inner.certain, Kinds::ANY - inner.possible)
            }
            Keyword::If(it) => {
                let test = self.allowed_by(it.test);
                let [then, otherwise] = [it.then, it.otherwise]
                    .map(|id| id.map_or(AllowedKinds::ALL, |id| self.allowed_by(id)));
                let possible =
                    (test.possible & then.possible) | (otherwise.possible - test.certain);
                let doubtful = (test.possible - then.certain)
                    | (Kinds::ANY - test.certain - otherwise.certain);
                AllowedKinds::of(possible, Kinds::ANY - doubtful)
            }
        }
    }

    /// Whether a schema plainly allows every string. It may lead back to the schema that holds it, so
    /// asking what it allows might never end.
    fn takes_any_string(&self, id: NodeId) -> bool {
        match self[id].keywords[..] {
            [] => true,
            [Keyword::Type(kinds)] => kinds.contains(Kinds::STRING),
            [Keyword::Ref(target)] => self.takes_any_string(target),
            _ => false,
        }
    }

    fn allowed_by_union(&mut self, ids: &[NodeId], is_exclusive: bool) -> AllowedKinds {
        let mut union = AllowedKinds {
            listed: Kinds::ANY,
            meant: Kinds::NONE,
            ..AllowedKinds::of(Kinds::NONE, Kinds::NONE)
        };
        let (mut possible_twice, mut certain_twice) = (Kinds::NONE, Kinds::NONE);
        for id in ids {
            let branch = self.allowed_by(*id);
            possible_twice = possible_twice | (union.possible & branch.possible);
            certain_twice = certain_twice | (union.certain & branch.certain);
            union.possible = union.possible | branch.possible;
            union.certain = union.certain | branch.certain;
            union.listed = union.listed - (branch.possible - branch.listed);
            union.meant = union.meant | branch.likely();
        }
        if is_exclusive {
            union.possible = union.possible - certain_twice;
            union.certain = union.certain - possible_twice;
        }
        union
    }
}

fn listing(values: &[Value]) -> AllowedKinds {
    let possible = values.iter().fold(Kinds::NONE, |kinds, value| kinds | spellings(value));
    AllowedKinds { listed: Kinds::ANY, ..AllowedKinds::of(possible, possible & Kinds::NULL) }
}
