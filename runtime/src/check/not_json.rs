//! Finds what a Rust value or buffered input can hold but a JSON value cannot: NaN, a
//! duplicate or misplaced key, or a gap in a tuple.

use std::collections::BTreeSet;

use super::verdict::Undecided;
use super::{MAX_DEPTH, Report, Step, Violation, duplicate_property, misplaced_property};
use crate::{Object, View};

/// Why `value` cannot be written as JSON. Its items and property values are not looked at.
pub fn why_not_json(value: View<'_>) -> Option<Violation> {
    match value {
        View::Number(number) if number.kind().is_empty() => {
            Some(Violation::new("type", format!("{number} is not a JSON number")))
        }
        View::Array(array) => array.gap().map(|index| {
            Violation::new("items", format!("item {index} is absent, but a later one is not"))
        }),
        View::Object(Object::Buffered(buffer, at)) => {
            let mut seen = BTreeSet::new();
            let mut keys = buffer.entries(at).map(|(key, _)| key);
            keys.find(|key| !seen.insert(*key)).map(|key| duplicate_property(key).within(key))
        }
        View::Object(object) => object.misplaced().map(misplaced_property),
        View::Null | View::Bool(_) | View::Number(_) | View::String(_) | View::Foreign(_) => None,
    }
}

fn is_json(value: View<'_>, depth: u32) -> bool {
    depth < MAX_DEPTH / 2
        && why_not_json(value).is_none()
        && match value {
            View::Array(array) => array.all(&mut |_, item| is_json(item, depth + 1)),
            View::Object(object) => object.all(&mut |_, value| is_json(value, depth + 1)),
            View::Null | View::Bool(_) | View::Number(_) | View::String(_) | View::Foreign(_) => {
                true
            }
        }
}

impl Report {
    /// Adds the reasons why `value` cannot be written as JSON, and says whether there was none.
    pub fn check_is_json(&mut self, value: View<'_>) -> bool {
        let is_json = is_json(value, 0);
        if !is_json {
            self.add_not_json(value, 0);
        }
        is_json
    }

    fn add_not_json(&mut self, value: View<'_>, depth: u32) {
        if depth >= MAX_DEPTH / 2 {
            return self.add(Undecided::Depth.into());
        }
        if let Some(violation) = why_not_json(value) {
            self.add(violation);
        }
        // The values of a repeated key share their pointers. Looking into each could find the same
        // violation without end, and never fill the report.
        let mut seen = BTreeSet::new();
        self.each_step(value, &mut |report, step, child| {
            let is_repeated = matches!(step, Step::Key(key) if !seen.insert(key));
            if !is_repeated {
                report.add_not_json(child, depth + 1);
            }
        });
    }
}
