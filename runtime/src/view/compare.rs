//! JSON equality: numbers by value, and objects whatever their order.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher, RandomState};

use super::{Array, Const, Json, Object, View};

/// Up to this many items or properties, comparing all pairs beats building an index.
const FEW: usize = 12;

impl PartialEq for View<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (View::String(left), View::String(right)) => left == right,
            (View::Number(left), View::Number(right)) => left == right,
            _ => self.equals_otherwise(other),
        }
    }
}

impl View<'_> {
    fn equals_otherwise(&self, other: &Self) -> bool {
        match (*self, *other) {
            (View::Null, View::Null) => true,
            (View::Bool(left), View::Bool(right)) => left == right,
            (View::Array(left), View::Array(right)) => {
                left.count() == right.count() && left.to_vec() == right.to_vec()
            }
            (View::Object(left), View::Object(right)) => same_properties(left, right),
            (View::Foreign(left), View::Foreign(right)) => {
                left.serialized().zip(right.serialized()).is_some_and(|(left, right)| {
                    left.wide_magnitude() == right.wide_magnitude()
                        && left.top_level() == right.top_level()
                })
            }
            (View::Foreign(foreign), other) | (other, View::Foreign(foreign)) => {
                foreign.serialized().is_some_and(|copy| copy.top_level() == other)
            }
            _ => false,
        }
    }
}

fn same_properties(left: Object<'_>, right: Object<'_>) -> bool {
    let count = left.count();
    if count != right.count() {
        return false;
    }
    if count <= FEW {
        return left.all(&mut |key, value| right.get(key) == Some(value));
    }
    let mut index = HashMap::with_capacity(count);
    right.all(&mut |key, value| index.insert(key, value).is_none())
        && left.all(&mut |key, value| index.get(key) == Some(&value))
}

impl Hash for View<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(hash(*self, &BuildHasherDefault::<DefaultHasher>::new()));
    }
}

fn hash(value: View<'_>, state: &impl BuildHasher) -> u64 {
    let mut sum = 0_u64;
    let mut add = |part: u64| {
        sum = sum.wrapping_add(part);
        true
    };
    match value {
        View::Null => true,
        View::Bool(value) => add(state.hash_one(value)),
        View::Number(value) => add(state.hash_one(value)),
        View::String(value) => add(state.hash_one(value)),
        View::Array(array) => {
            array.all(&mut |index, item| add(state.hash_one((index, hash(item, state)))))
        }
        View::Object(object) => {
            add(1) && object.all(&mut |key, value| add(state.hash_one((key, hash(value, state)))))
        }
        View::Foreign(foreign) => {
            let copy = foreign.serialized().unwrap_or_default();
            add(hash(copy.top_level(), state))
        }
    };
    sum
}

/// The positions of the first two equal items.
pub(crate) fn first_duplicate(array: Array<'_>) -> Option<(usize, usize)> {
    let count = array.count();
    let mut found = None;
    if count < 2 {
        return None;
    } else if count <= FEW {
        let mut seen = [View::Null; FEW];
        let mut filled = 0;
        array.all(&mut |index, item| {
            found =
                seen[..filled].iter().position(|earlier| *earlier == item).map(|at| (at, index));
            seen[filled] = item;
            filled += 1;
            found.is_none()
        });
    } else {
        let state = RandomState::new();
        let items = array.to_vec();
        let mut order: Vec<_> = items.iter().map(|item| hash(*item, &state)).zip(0..).collect();
        order.sort_unstable();
        let alike = order.chunk_by(|left, right| left.0 == right.0);
        let pairs = alike.filter_map(|run: &[(u64, usize)]| {
            run.iter().enumerate().find_map(|(before, &(_, second))| {
                let first = run[..before].iter().find(|(_, first)| items[*first] == items[second]);
                first.map(|&(_, first)| (first, second))
            })
        });
        found = pairs.min_by_key(|&(_, second)| second);
    }
    found
}

/// The positions of the first two objects that agree in all `keys`, each with its default.
pub(crate) fn first_duplicate_by(
    array: Array<'_>,
    keys: &[(&str, Option<Const<'_>>)],
) -> Option<(usize, usize)> {
    if array.count() < 2 {
        return None;
    }
    let items = array.to_vec();
    // A user's own type shows its properties only in a serialized copy.
    let copy = |item: &View<'_>| if let View::Foreign(it) = item { it.serialized() } else { None };
    let copies: Vec<_> = items.iter().map(copy).collect();
    let mut seen = HashMap::with_capacity(items.len());
    items.iter().zip(&copies).enumerate().find_map(|(index, (item, copy))| {
        let object = copy.as_ref().map_or(*item, |it| it.top_level()).as_object()?;
        let values = keys.iter().map(|(key, default)| {
            object.get(key).or_else(|| default.as_ref().map(Json::view)).map(Key)
        });
        seen.insert(Vec::from_iter(values), index).map(|first| (first, index))
    })
}

/// A value as the key of a map.
#[derive(PartialEq, Hash)]
struct Key<'a>(View<'a>);

impl Eq for Key<'_> {}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn duplicate(items: Vec<Value>) -> Option<(usize, usize)> {
        first_duplicate(Array::List(&items))
    }

    #[test]
    fn a_missing_key_counts_as_its_default() {
        let keys = [("port", None), ("protocol", Some(Const::String("TCP")))];
        let duplicate =
            |items: [Value; 3]| first_duplicate_by(Array::List(&Vec::from(items)), &keys);
        let (plain, udp) = (json!({"port": 53, "x": 1}), json!({"port": 53, "protocol": "UDP"}));
        let tcp = json!({"port": 53.0, "protocol": "TCP"});
        assert_eq!(duplicate([plain.clone(), udp.clone(), tcp]), Some((0, 2)));
        assert_eq!(duplicate([plain, udp, json!({})]), None);
        assert_eq!(duplicate([json!({"port": null}), json!({}), json!({"x": 1})]), Some((1, 2)));
        assert_eq!(duplicate([json!(1), json!(1), json!({})]), None);
    }

    #[test]
    fn duplicates_are_found_by_value_in_short_and_long_arrays() {
        for padding in [0, 100] {
            let with = |tail: [Value; 3]| (10..10 + padding).map(Value::from).chain(tail).collect();
            let twins = [json!({"a": [1], "b": 2}), json!(true), json!({"b": 2.0, "a": [1.0]})];
            assert_eq!(duplicate(with(twins)), Some((padding, padding + 2)));
            assert_eq!(duplicate(with([json!([]), json!({}), json!(null)])), None);
            assert_eq!(duplicate(with([json!(0), json!(false), json!("0")])), None);
        }
    }
}
