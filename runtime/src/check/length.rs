//! The violation of a fixed array's length.

use super::verdict::Checker;
use super::{Memo, Violation, message};
use crate::{Array, Rule, Rules, View};

/// Why an array of `count` items is not one of `length` items.
#[cold]
pub fn wrong_length(length: usize, count: usize) -> Violation {
    let limit = length as u64;
    let rule = if count < length { Rule::MinItems(limit) } else { Rule::MaxItems(limit) };
    let rules = Rules { nodes: &[], tolerant: false };
    let found = View::Array(Array::Constant(&[]));
    message::broken(&mut Checker::new(rules.at(0), &mut Memo::default()), &rule, found)
}
