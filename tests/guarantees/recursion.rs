//! Rules that recurse take time in proportion to the document. In place of a clock, a type of the
//! test's own counts how often it is looked at.

use std::cell::Cell;
use std::fmt::Debug;

use schemacast::Checked;
use serde::{Deserialize, Serialize, Serializer};

use self::types::{Conditional, Dependent, Either, Sealed, Shadowed, Twice};
use crate::confined::confined;
use crate::{all_readings, assert_refused};

#[derive(schemacast_derive::Schema)]
#[schema(
    path = "tests/guarantees/recursion.yaml",
    edition = 2,
    module = "types",
    replace("mark" = "crate::recursion::Mark")
)]
struct Schema;

/// The cap on memory, in megabytes.
const CAP: usize = 128;

thread_local! {
    static LOOKS: Cell<usize> = const { Cell::new(0) };
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Mark(i64);

impl Serialize for Mark {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        LOOKS.set(LOOKS.get() + 1);
        output.serialize_i64(self.0)
    }
}

/// So many levels around a list of `items`.
fn document(levels: usize, items: &[&str]) -> String {
    let core = format!(r#"{{"rest":[{}]}}"#, items.join(","));
    [&r#"{"next":"#.repeat(levels), core.as_str(), &"}".repeat(levels)].concat()
}

/// How often the marks are looked at to read, to validate and to write a document.
fn looks<T: Checked>(levels: usize) -> [usize; 3] {
    let text = document(levels, &[r#"{"mark":1}"#; 100]);
    LOOKS.set(0);
    let value: T = serde_json::from_str(&text).unwrap();
    let reading = LOOKS.take();
    value.validate().unwrap();
    let validating = LOOKS.take();
    assert_eq!(serde_json::to_string(&value).unwrap(), text);
    [reading, validating, LOOKS.take()]
}

#[track_caller]
fn depth_adds_no_work<T: Checked>() {
    let shallow = looks::<T>(30);
    assert!(
        shallow.iter().all(|looks| *looks >= 100),
        "the rules must reach the marks: {shallow:?}"
    );
    assert_eq!(looks::<T>(120), shallow);
}

#[test]
fn a_value_is_not_checked_again_for_each_level_above_it() {
    confined(CAP, || {
        depth_adds_no_work::<Either>();
        depth_adds_no_work::<Conditional>();
        depth_adds_no_work::<Dependent>();
        depth_adds_no_work::<Sealed>();
        depth_adds_no_work::<Twice>();
        depth_adds_no_work::<Shadowed>();
    });
}

#[track_caller]
fn refuses_at_every_depth<T: Checked + Debug>(item: &str, words: &str) {
    for levels in [0, 7, 8, 9, 120] {
        for outcome in all_readings::<T>(&document(levels, &["{}", item])) {
            assert_refused(outcome, words);
        }
    }
}

#[test]
fn the_rules_hold_also_where_the_input_is_buffered() {
    confined(CAP, || {
        refuses_at_every_depth::<Sealed>(r#"{"other": 1}"#, "other");
        refuses_at_every_depth::<Shadowed>(r#"{"mark": 1, "a": 1, "b": 1}"#, "must not");
    });
}
