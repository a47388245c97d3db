//! Lists of a tag's values. Any number of schemas may share one, so each is built and indexed once.

use std::cell::OnceCell;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use serde_json::Value;

use super::hierarchy::Site;

/// The same for two lists only if they have the same values in the same order.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ListId(usize);

/// Distinct values, of which none is `null`.
pub(super) struct List {
    pub(super) id: ListId,
    pub(super) values: Rc<[Value]>,
    positions: HashMap<Value, usize>,
    /// The first string with each sequence of letters and digits.
    by_letters: OnceCell<HashMap<String, usize>>,
    /// The first value with each JSON text.
    by_json: OnceCell<HashMap<String, usize>>,
}

impl List {
    pub(super) fn contains(&self, value: &Value) -> bool {
        self.positions.contains_key(value)
    }

    /// The value that is `name`, or else that differs from it only in case and punctuation.
    pub(super) fn spelling(&self, name: &str) -> Option<Value> {
        let exact = Value::from(name);
        if self.contains(&exact) {
            return Some(exact);
        }
        let index = self.by_letters.get_or_init(|| self.index(|value| value.as_str().map(letters)));
        index.get(&letters(name)).map(|position| self.values[*position].clone())
    }

    /// The value whose JSON is `text`.
    pub(super) fn written_as(&self, text: &str) -> Option<Value> {
        let index = self.by_json.get_or_init(|| self.index(|value| Some(value.to_string())));
        index.get(text).map(|position| self.values[*position].clone())
    }

    /// The position of the first value with each key.
    fn index(&self, key_of: fn(&Value) -> Option<String>) -> HashMap<String, usize> {
        let last_to_first = self.values.iter().enumerate().rev();
        last_to_first.filter_map(|(position, value)| Some((key_of(value)?, position))).collect()
    }
}

fn letters(text: &str) -> String {
    text.replace(|c: char| !c.is_alphanumeric(), "").to_lowercase()
}

/// All lists so far.
#[derive(Default)]
pub(super) struct Lists {
    by_values: HashMap<Rc<[Value]>, Rc<List>>,
    by_keyword: HashMap<Site, Rc<List>>,
    intersections: HashMap<(ListId, ListId), Rc<List>>,
    unions: HashMap<Vec<ListId>, Rc<List>>,
    /// How many values have been looked at since [`Self::take_work`].
    work: usize,
}

impl Lists {
    /// The list of the `enum` or `const` at `site`, which has these values.
    pub(super) fn of_keyword(&mut self, site: Site, values: &[Value]) -> Rc<List> {
        if let Some(known) = self.by_keyword.get(&site) {
            return Rc::clone(known);
        }
        let list = self.intern(values);
        self.by_keyword.insert(site, Rc::clone(&list));
        list
    }

    /// The values that both have, in the order of `first`.
    pub(super) fn intersection(&mut self, first: &List, second: &List) -> Rc<List> {
        if let Some(known) = self.intersections.get(&(first.id, second.id)) {
            return Rc::clone(known);
        }
        let shorter = std::cmp::min_by_key(&first.values, &second.values, |values| values.len());
        self.work += shorter.len();
        let in_second = shorter.iter().filter(|value| second.contains(value));
        let mut positions =
            Vec::from_iter(in_second.filter_map(|value| first.positions.get(value)));
        positions.sort_unstable();
        let list = self.intern(positions.into_iter().map(|position| &first.values[*position]));
        self.intersections.insert((first.id, second.id), Rc::clone(&list));
        list
    }

    /// The values that any of `lists` has, in order.
    pub(super) fn union(&mut self, mut lists: Vec<Rc<List>>) -> Rc<List> {
        let mut seen = HashSet::default();
        lists.retain(|list| seen.insert(list.id));
        let ids = Vec::from_iter(lists.iter().map(|list| list.id));
        if let Some(known) = self.unions.get(&ids) {
            return Rc::clone(known);
        }
        let union = self.intern(lists.iter().flat_map(|list| list.values.iter()));
        self.unions.insert(ids, Rc::clone(&union));
        union
    }

    /// How many values have been looked at since the last call.
    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    fn intern<'v>(&mut self, listed: impl IntoIterator<Item = &'v Value>) -> Rc<List> {
        let mut values = Vec::new();
        let mut positions = HashMap::default();
        for value in listed {
            self.work += 1;
            if !value.is_null() && !positions.contains_key(value) {
                positions.insert(value.clone(), values.len());
                values.push(value.clone());
            }
        }
        let id = ListId(self.by_values.len());
        let list = self.by_values.entry(values.into()).or_insert_with_key(|values| {
            Rc::new(List {
                id,
                values: Rc::clone(values),
                positions,
                by_letters: OnceCell::new(),
                by_json: OnceCell::new(),
            })
        });
        Rc::clone(list)
    }
}
