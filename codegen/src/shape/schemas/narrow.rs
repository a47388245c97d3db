//! Joins the demands on one value, and rules out the JSON types that cannot meet them.

use foldhash::HashSet;
use schemacast_runtime::{Json, Kinds, Num, View};
use serde_json::Value;

use super::allowed_kinds::spellings;
use super::candidates::Candidate;
use super::lookup::{ByKey, ByValue, values_of};
use super::number_form::holds_whole_number;
use super::{Atom, Schemas};
use crate::graph::{Keyword, NodeId, ValueNotes};

/// All that is demanded of one value.
#[derive(Clone, Debug)]
pub(crate) struct Conjunction<'a> {
    /// Only those that matter for `kinds`, each once.
    pub(crate) atoms: Vec<Atom<'a>>,
    /// Empty if no value can be valid.
    pub(crate) kinds: Kinds,
    /// Why a JSON type was ruled out that `type` allows.
    pub(crate) conflict: Option<&'static str>,
}

/// A valid value that a schema lists.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Constant {
    pub(crate) value: Value,
    /// The ways in which it may be written.
    pub(crate) kinds: Kinds,
    /// The schema that lists it, if it lists no other.
    pub(crate) about: Option<NodeId>,
    /// The name and description that its `enum` gives it.
    pub(crate) notes: Option<Box<ValueNotes>>,
}

impl Constant {
    pub(crate) fn name(&self) -> Option<&str> {
        self.notes.as_ref()?.name.as_deref()
    }

    pub(crate) fn description(&self) -> Option<String> {
        self.notes.as_ref()?.description.clone()
    }
}

/// The least and greatest length, or number of items or properties.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub(crate) min: u64,
    pub(crate) max: u64,
}

impl<'a> Conjunction<'a> {
    pub(crate) fn keywords(&self) -> impl Iterator<Item = &'a Keyword> {
        self.atoms.iter().map(|atom| atom.keyword)
    }

    pub(crate) fn required(&self) -> impl Iterator<Item = &'a str> {
        let lists = self
            .keywords()
            .filter_map(|it| if let Keyword::Required(names) = it { Some(names) } else { None });
        lists.flatten().map(String::as_str)
    }

    /// The names under `properties`, perhaps more than once.
    pub(crate) fn declared(&self) -> impl Iterator<Item = &'a str> {
        let lists = self
            .keywords()
            .filter_map(|it| if let Keyword::Properties(it) = it { Some(&it.named) } else { None });
        lists.flatten().map(|(name, _)| name.as_str())
    }

    pub(crate) fn limits(&self, kind: Kinds) -> Limits {
        self.keywords().fold(Limits { min: 0, max: u64::MAX }, |limits, keyword| {
            match (keyword, kind) {
                (Keyword::MinLength(min), Kinds::STRING)
                | (Keyword::MinItems(min), Kinds::ARRAY)
                | (Keyword::MinProperties(min), Kinds::OBJECT) => {
                    Limits { min: limits.min.max(*min), ..limits }
                }
                (Keyword::MaxLength(max), Kinds::STRING)
                | (Keyword::MaxItems(max), Kinds::ARRAY)
                | (Keyword::MaxProperties(max), Kinds::OBJECT) => {
                    Limits { max: limits.max.min(*max), ..limits }
                }
                _ => limits,
            }
        })
    }

    pub(crate) fn without(&self, atom: Atom<'_>) -> Vec<Atom<'a>> {
        self.atoms.iter().copied().filter(|other| *other != atom).collect()
    }

    fn rule_out(&mut self, kinds: Kinds, conflict: &'static str) {
        if self.kinds.meets(kinds) {
            self.kinds = self.kinds - kinds;
            self.conflict = Some(conflict);
        }
    }
}

impl<'a> Schemas<'a> {
    /// Joins `atoms` and the keywords of `nodes`, for values of these kinds.
    pub(crate) fn join(
        &mut self,
        atoms: &[Atom<'a>],
        nodes: &[NodeId],
        kinds: Kinds,
    ) -> Conjunction<'a> {
        let mut joined = self.join_shallowly(atoms, nodes, kinds);
        if joined.kinds.meets(Kinds::OBJECT) && self.requires_the_impossible(&joined) {
            joined.rule_out(Kinds::OBJECT, "it requires a property that it does not allow");
            joined.atoms.retain(|atom| self.matters(*atom, joined.kinds));
        }
        joined
    }

    fn join_shallowly(
        &mut self,
        atoms: &[Atom<'a>],
        nodes: &[NodeId],
        kinds: Kinds,
    ) -> Conjunction<'a> {
        let mut joined = Conjunction { atoms: atoms.to_vec(), kinds, conflict: None };
        for node in nodes {
            joined.atoms.extend(self.flat(*node).atoms);
        }
        if atoms.len().min(1) + nodes.len() > 1 {
            let mut seen = HashSet::default();
            joined.atoms.retain(|atom| seen.insert(*atom));
        }
        for atom in &joined.atoms {
            joined.kinds = joined.kinds & self.allowed_by_atom(*atom).possible;
        }
        self.rule_out_kinds(&mut joined);
        joined.atoms.retain(|atom| self.matters(*atom, joined.kinds));
        joined
    }

    fn rule_out_kinds(&mut self, joined: &mut Conjunction<'a>) {
        for kind in [Kinds::STRING, Kinds::ARRAY, Kinds::OBJECT] {
            let limits = joined.limits(kind);
            if limits.min > limits.max {
                joined.rule_out(kind, "its least size is more than its greatest");
            }
        }
        let (low, high) = joined.integer_range();
        let is_empty = joined.bounds_exclude_all();
        if is_empty || low > high {
            let kinds = if is_empty { Kinds::NUMBER } else { Kinds::INTEGER };
            joined.rule_out(kinds, "no value of its type lies within its bounds");
        }
        let mut listed = self.listed(joined) - self.opened(joined);
        // Whether a list inside a union leaves anything shows when the union is shaped.
        if !joined.keywords().any(|it| matches!(it, Keyword::Enum(_) | Keyword::Const(_))) {
            listed = Kinds::NONE;
        }
        let known = (listed | Kinds::NULL | Kinds::BOOLEAN) & joined.kinds;
        let mut valid = Kinds::NONE;
        // `null` is asked about alone, which needs no search to the end of a long list.
        for kinds in
            [known & Kinds::NULL, known - Kinds::NULL].into_iter().filter(|kinds| !kinds.is_empty())
        {
            self.each_constant(joined, kinds, &mut |constant| {
                valid = valid | constant.kinds;
                !valid.contains(kinds)
            });
        }
        joined.rule_out(known - valid, "none of the values that it lists meets its other rules");
    }

    fn requires_the_impossible(&mut self, joined: &Conjunction<'a>) -> bool {
        let required: HashSet<&str> = joined.required().collect();
        let is_refused = joined.keywords().any(|keyword| match keyword {
            Keyword::Not(not) => matches!(&self[*not].keywords[..], [Keyword::Required(names)]
                if names.iter().all(|name| required.contains(name.as_str()))),
            _ => false,
        });
        let by_key = ByKey::new(&joined.atoms);
        is_refused
            || joined.required().any(|key| {
                let nodes = self.applying(&by_key.get(key), key);
                self.join_shallowly(&[], &nodes, Kinds::ANY).kinds.is_empty()
            })
    }

    /// The kinds of which only listed values can be valid.
    pub(crate) fn listed(&mut self, joined: &Conjunction<'a>) -> Kinds {
        let open = joined.atoms.iter().filter(|atom| !atom.check_only);
        let listed =
            open.fold(Kinds::NONE, |listed, atom| listed | self.allowed_by_atom(*atom).listed);
        // One constant cannot stand for both `[1]` and `[1.0]` if only one of them is valid.
        let containers = Kinds::ARRAY | Kinds::OBJECT;
        let is_ambiguous = (listed & joined.kinds).meets(containers)
            && self
                .lists(joined)
                .into_iter()
                .filter_map(|it| values_of(it.keyword))
                .flatten()
                .any(holds_whole_number)
            && self.tells_forms_apart_below(joined.keywords());
        if is_ambiguous { listed - containers } else { listed }
    }

    /// The kinds of which tolerance allows values that are not listed. It opens an `enum` of
    /// strings, and if lenient also one of numbers and a union of constants. A `const` stays.
    pub(crate) fn opened(&mut self, joined: &Conjunction<'a>) -> Kinds {
        if !self.tolerant || joined.keywords().any(|it| matches!(it, Keyword::Const(_))) {
            return Kinds::NONE;
        }
        if self.is_lenient() {
            return Kinds::STRING | Kinds::NUMBER;
        }
        let has_strings = self.lists(joined).iter().any(|atom| {
            matches!(atom.keyword, Keyword::Enum(values) if values.iter().any(Value::is_string))
        });
        if has_strings { Kinds::STRING } else { Kinds::NONE }
    }

    /// The `enum`s and `const`s of a conjunction and of its unions.
    fn lists(&mut self, joined: &Conjunction<'a>) -> Vec<Atom<'a>> {
        let open = joined.atoms.iter().filter(|atom| !atom.check_only);
        open.flat_map(|atom| self.lists_in(*atom)).collect()
    }

    /// The valid values of these kinds among those listed, `null` and the booleans, in schema order.
    pub(crate) fn constants(&mut self, joined: &Conjunction<'a>, kinds: Kinds) -> Vec<Constant> {
        self.first_constants(joined, kinds, usize::MAX)
    }

    /// The first `count` of the [`constants`](Self::constants), where `count` is at least 1.
    pub(crate) fn first_constants(
        &mut self,
        joined: &Conjunction<'a>,
        kinds: Kinds,
        count: usize,
    ) -> Vec<Constant> {
        let mut found = Vec::new();
        self.each_constant(joined, kinds, &mut |constant| {
            found.push(constant);
            found.len() < count
        });
        found
    }

    /// Visits the [`constants`](Self::constants) until `visit` returns false.
    fn each_constant(
        &mut self,
        joined: &Conjunction<'a>,
        kinds: Kinds,
        visit: &mut dyn FnMut(Constant) -> bool,
    ) {
        let candidates = (!(kinds - Kinds::NULL).is_empty()).then(|| self.candidates(joined));
        let listed = candidates.into_iter().flatten().map(|Candidate { value, list, position }| {
            let is_alone = values_of(list.keyword).is_some_and(|values| values.len() == 1);
            (value, Some((list, position)), is_alone)
        });
        let always = [Value::Null, Value::Bool(true), Value::Bool(false)];
        let mut seen = HashSet::default();
        for (value, place, is_alone) in
            listed.chain(always.iter().map(|value| (value, None, false)))
        {
            if !kinds.meets(spellings(value)) || !seen.insert(ByValue::from(value)) {
                continue;
            }
            let list = place.map(|(atom, _)| atom);
            let mut valid = respellings(value).into_iter().filter(|value| {
                kinds.meets(value.view().kind())
                    && joined
                        .atoms
                        .iter()
                        .all(|atom| Some(*atom) == list || self.holds(*atom, value))
            });
            if let Some(value) = valid.next() {
                let kinds = valid.fold(value.view().kind(), |all, other| all | other.view().kind());
                let about = list.filter(|_| is_alone).map(|it| it.node);
                let notes = place
                    .filter(|(atom, _)| matches!(atom.keyword, Keyword::Enum(_)))
                    .and_then(|(atom, at)| self[atom.node].notes.enum_values.get(at));
                if !visit(Constant { value, kinds, about, notes: notes.cloned().map(Box::new) }) {
                    return;
                }
            }
        }
    }
}

/// A whole number both without and with a fraction. Draft-04 tells them apart.
fn respellings(value: &Value) -> Vec<Value> {
    let View::Number(number) = value.view() else { return vec![value.clone()] };
    let plain = number.to_integer().and_then(serde_json::Number::from_i128).map(Value::Number);
    let float = Some(number.to_f64()).filter(|float| Num::Float(*float) == number).map(Value::from);
    plain.into_iter().chain(float).collect()
}
