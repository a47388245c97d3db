//! The places in a document that a query has matched.

use std::collections::{BTreeMap, BTreeSet};
use std::ptr;

use foldhash::HashSet;
use serde_json::Value;

use crate::diagnostic::Problem;
use crate::load::Json;

/// What is selected at and below one value. A value that was matched twice is in it once.
#[derive(Default)]
pub(super) struct Selection {
    /// What the value itself is, if it is selected.
    pub(super) own: Option<Kind>,
    /// The parts that are selected, or hold something that is.
    pub(super) inner: BTreeMap<Step, Selection>,
}

/// The way from an object or an array to one of its parts.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Step {
    Key(String),
    Index(usize),
}

/// The kinds of values that have merge rules of their own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Object,
    Array,
    Primitive,
}

impl Kind {
    fn plural(self) -> &'static str {
        match self {
            Self::Object => "objects",
            Self::Array => "arrays",
            Self::Primitive => "primitive values",
        }
    }
}

impl Selection {
    /// Selects `value` itself.
    pub(super) fn of(value: &Value) -> Self {
        let kind = match value {
            Value::Object(_) => Kind::Object,
            Value::Array(_) => Kind::Array,
            Value::Null | Value::Bool(_) | Value::Number(_) | Value::String(_) => Kind::Primitive,
        };
        Self { own: Some(kind), inner: BTreeMap::new() }
    }

    /// Selects `found`, which are borrowed from `value`.
    pub(super) fn find(value: &Value, found: Vec<&Value>) -> Self {
        let mut addresses = HashSet::default();
        found.into_iter().for_each(|one| _ = addresses.insert(ptr::from_ref(one)));
        Self::at_addresses(value, &addresses).unwrap_or_default()
    }

    fn at_addresses(value: &Value, addresses: &HashSet<*const Value>) -> Option<Self> {
        let members = value.as_object().into_iter().flatten().filter_map(|(key, member)| {
            Self::at_addresses(member, addresses).map(|inner| (Step::Key(key.clone()), inner))
        });
        let items =
            value.as_array().into_iter().flatten().enumerate().filter_map(|(index, item)| {
                Self::at_addresses(item, addresses).map(|inner| (Step::Index(index), inner))
            });
        let inner = BTreeMap::from_iter(members.chain(items));
        let own = Self::of(value).own.filter(|_| addresses.contains(&ptr::from_ref(value)));
        (own.is_some() || !inner.is_empty()).then_some(Self { own, inner })
    }

    /// The same selection, as seen from the value from which `steps` lead here.
    pub(super) fn below(self, steps: Vec<Step>) -> Self {
        let wrap = |inner, step| Self { own: None, inner: BTreeMap::from([(step, inner)]) };
        steps.into_iter().rfold(self, wrap)
    }

    pub(super) fn count(&self) -> usize {
        usize::from(self.own.is_some()) + self.inner.values().map(Self::count).sum::<usize>()
    }

    /// How many steps lead to the deepest value.
    pub(super) fn depth(&self) -> usize {
        self.inner.values().map(|inner| inner.depth() + 1).max().unwrap_or(0)
    }

    /// An error at `target` unless all values are of one kind.
    pub(super) fn expect_one_kind(&self, target: Json) -> Result<(), Problem> {
        let mut kinds = BTreeSet::new();
        let mut pending = vec![self];
        while let Some(selection) = pending.pop() {
            kinds.extend(selection.own);
            pending.extend(selection.inner.values());
        }
        if kinds.len() <= 1 {
            return Ok(());
        }
        let kinds = Vec::from_iter(kinds.into_iter().map(Kind::plural)).join(" and ");
        let problem = Problem::at(&target.origin(), format!("this target matches {kinds}"));
        Err(problem.help("one action can change values of one kind only; narrow it with a filter"))
    }
}
