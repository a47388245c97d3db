//! Finds what a Rust value or buffered input can hold but a JSON value cannot.

use std::collections::BTreeSet;

use super::report::{Report, Violation};
use super::verdict::Obstacle;
use super::{MAX_DEPTH, duplicate_property, misplaced_property};
use crate::{Object, View};

/// Why `value` itself, its parts aside, cannot be written as JSON.
pub fn own_flaw(value: View<'_>) -> Option<Violation> {
    match value {
        View::Number(number) if number.kind().is_empty() => {
            Some(Violation::new("type", format!("{number} is not a JSON number")))
        }
        View::Array(array) => array.gap().map(|index| {
            Violation::new("items", format!("item {index} is absent, but a later one is not"))
        }),
        View::Object(Object::Recorded(tape, at)) => {
            let mut seen = BTreeSet::new();
            let mut keys = tape.entries(at).map(|(key, _)| key);
            keys.find(|key| !seen.insert(*key)).map(|key| duplicate_property(key).within(key))
        }
        View::Object(object) => object.misplaced().map(misplaced_property),
        _ => None,
    }
}

fn is_sound(value: View<'_>, depth: u32) -> bool {
    depth < MAX_DEPTH / 2
        && own_flaw(value).is_none()
        && match value {
            View::Array(array) => array.all(&mut |_, item| is_sound(item, depth + 1)),
            View::Object(object) => object.all(&mut |_, value| is_sound(value, depth + 1)),
            _ => true,
        }
}

impl Report {
    /// Adds every reason why `value` cannot be written as JSON, and says whether there was none.
    pub fn check_soundness(&mut self, value: View<'_>) -> bool {
        let sound = is_sound(value, 0);
        if !sound {
            self.flaws(value, 0);
        }
        sound
    }

    fn flaws(&mut self, value: View<'_>, depth: u32) {
        if depth >= MAX_DEPTH / 2 {
            return self.add(Obstacle::Depth.into());
        }
        if let Some(flaw) = own_flaw(value) {
            self.add(flaw);
        }
        self.each_child(value, &mut |report, child| report.flaws(child, depth + 1));
    }
}
