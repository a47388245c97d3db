//! However large a type is, a document gives a value or an error on an ordinary thread's stack.

use std::fmt::Debug;

use schemacast::Checked;
use serde_json::Value;

use self::types::{Choice, Fallback, Heavy, Huge, Medium, Wide};
use crate::confined::confined;
use crate::{all_readings, assert_refused};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/guarantees/stack.yaml", edition = 2, module = "types")]
struct Schema;

/// The cap on memory, in megabytes.
const CAP: usize = 256;

/// `core` inside so many copies of `frame`, in which `@` stands for the next.
fn nest(frame: &str, core: &str, levels: usize) -> String {
    let (before, after) = frame.split_once('@').unwrap();
    [&before.repeat(levels), core, &after.repeat(levels)].concat()
}

/// Whether `text` is read. If so, all that a program can do with the value is done.
fn is_read<T: Checked + Clone + Debug + PartialEq>(text: &str) -> bool {
    let mut outcomes = all_readings::<T>(text);
    outcomes.push(serde_norway::from_str(text).map_err(|error| error.to_string()));
    let is_read = outcomes[0].is_ok();
    for outcome in outcomes {
        if !is_read {
            assert_refused(outcome, "recursion limit exceeded for types of this size");
            continue;
        }
        let value = outcome.unwrap();
        value.validate().unwrap();
        assert_eq!(value.clone(), value);
        assert!(format!("{value:?}").len() > text.len() / 8);
        assert_eq!(serde_json::to_value(&value).unwrap(), text.parse::<Value>().unwrap());
    }
    is_read
}

/// The most levels that are read, of up to `most`. The values near that need the most stack.
fn deepest<T: Checked + Clone + Debug + PartialEq>(frame: &str, core: &str, most: usize) -> usize {
    let levels = Vec::from_iter(1..=most);
    levels.partition_point(|levels| is_read::<T>(&nest(frame, core, *levels)))
}

#[test]
fn a_wide_struct_nests_to_a_limit_through_every_container() {
    confined(CAP, || {
        let core = r#"{"p0": ""}"#;
        // The next level is in a leaf of a tree with three levels of its own.
        let others = Vec::from_iter((0..100).map(|key| format!(r#""x-{key}": {core}"#))).join(",");
        for (property, levels_of_json) in [
            (r#""boxed": @"#.to_owned(), 1),
            (r#""list": [@]"#.to_owned(), 2),
            (format!(r#""pairs": [[@, {core}]]"#), 3),
            (r#""tuples": [[@, true]]"#.to_owned(), 3),
            (format!(r#""map": {{{others}, "x-z": @}}"#), 2),
            (format!(r#"{others}, "x-z": @"#), 1),
        ] {
            let most = 124 / levels_of_json;
            let deepest = deepest::<Wide>(&format!(r#"{{"p0": "", {property}}}"#), core, most);
            assert!((5..most).contains(&deepest), "{deepest} levels of {property:.40}");
        }
    });
}

#[test]
fn a_struct_of_large_fields_nests_to_a_limit_in_every_wrapper() {
    confined(CAP, || {
        let core = r#"{"a": {}, "b": {}}"#;
        for (property, most) in [
            (r#""boxed": @"#, 124),
            (r#""maybe": {"in": @}"#, 62),
            (r#""plain": [@]"#, 62),
            (r#""nullable": [@]"#, 62),
            (r#""checked": [@]"#, 62),
        ] {
            let frame = format!(r#"{{"a": {{}}, "b": {{}}, {property}}}"#);
            let deepest = deepest::<Heavy>(&frame, core, most);
            assert!(deepest >= 15, "{deepest} levels of {property}");
        }
    });
}

#[test]
fn an_enum_of_large_variants_nests_to_a_limit() {
    confined(CAP, || {
        let deepest = deepest::<Choice>(r#"{"e": {}, "more": [@]}"#, r#"{"a": {"a": {}}}"#, 60);
        assert!((10..60).contains(&deepest), "{deepest} levels");
    });
}

#[test]
fn a_struct_of_ordinary_size_nests_as_deep_as_any_document() {
    confined(CAP, || {
        assert!(is_read::<Medium>(&nest(r#"{"next": @}"#, "{}", 126)));
    });
}

#[test]
fn a_value_that_is_too_deep_does_not_become_another_variant() {
    confined(CAP, || {
        let deep = nest(r#"{"p0": "", "boxed": @}"#, r#"{"p0": ""}"#, 100);
        assert!(!is_read::<Fallback>(&deep));
    });
}

#[test]
fn a_flat_document_is_read_however_large_its_type_is() {
    assert!(size_of::<Huge>() > 256 << 10, "{} bytes", size_of::<Huge>());
    let read = || serde_json::from_str::<Huge>(r#"{"p0": {"a": {}}, "other": 1}"#).map(drop);
    std::thread::Builder::new().stack_size(32 << 20).spawn(read).unwrap().join().unwrap().unwrap();
}
