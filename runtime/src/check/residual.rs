//! The rules of a schema that its Rust type does not guarantee.

use super::Memo;
use super::reach::may_recurse;
use crate::rule::{child_applicator, in_place_applicator, limit};
use crate::{Json, Kinds, Node, Pattern, Rule, Schema, View};

/// Up to this many items, comparing those that look alike beats building an index.
const FEW_ITEMS: usize = 16;

/// A schema that each value of a type is checked against when it is read or written.
pub struct Residual {
    /// The rules.
    pub schema: Schema<'static>,
    /// What the rules ask, if that is no more than this.
    outline: Option<Outline>,
    may_recurse: bool,
}

/// The usual rules of a list or map, which can be checked without the checker.
#[derive(Clone, Copy)]
struct Outline {
    items: (u64, u64),
    has_unique_items: bool,
    properties: (u64, u64),
    /// Each key must match one of these, if they are given. Their schemas allow anything.
    key_patterns: Option<&'static [(&'static Pattern<'static>, Node)]>,
}

impl Outline {
    const fn of(schema: Schema<'static>) -> Option<Self> {
        let nodes = schema.rules.nodes;
        let any_size = (0, u64::MAX);
        let mut outline = Self {
            items: any_size,
            has_unique_items: false,
            properties: any_size,
            key_patterns: None,
        };
        let mut unseen = nodes[schema.node as usize];
        while let [rule, rest @ ..] = unseen {
            match *rule {
                Rule::MinItems(least) if outline.items.0 == 0 => outline.items.0 = least,
                Rule::MaxItems(most) if outline.items.1 == u64::MAX => outline.items.1 = most,
                Rule::UniqueItems if !outline.has_unique_items => outline.has_unique_items = true,
                Rule::MinProperties(least) if outline.properties.0 == 0 => {
                    outline.properties.0 = least
                }
                Rule::MaxProperties(most) if outline.properties.1 == u64::MAX => {
                    outline.properties.1 = most
                }
                Rule::Properties([], patterns, Some(others))
                    if outline.key_patterns.is_none()
                        && allow_anything(nodes, patterns)
                        && matches!(nodes[others as usize], [Rule::Type(Kinds::NONE)]) =>
                {
                    outline.key_patterns = Some(patterns);
                }
                Rule::Type(_)
                | Rule::InferredType(_)
                | Rule::Enum(_)
                | Rule::Const(_)
                | Rule::Pattern(_)
                | Rule::Required(_)
                | limit!()
                | in_place_applicator!()
                | child_applicator!() => return None,
            }
            unseen = rest;
        }
        Some(outline)
    }
}

const fn allow_anything(nodes: &[&[Rule<'_>]], mut patterns: &[(&Pattern<'_>, Node)]) -> bool {
    while let [(_, node), rest @ ..] = patterns {
        if !nodes[*node as usize].is_empty() {
            return false;
        }
        patterns = rest;
    }
    true
}

#[inline]
fn is_within((least, most): (u64, u64), count: usize) -> bool {
    (least..=most).contains(&(count as u64))
}

#[inline]
fn are_few_and_unique<T: Json>(items: &[T]) -> bool {
    if items.len() > FEW_ITEMS {
        return false;
    }
    let mut marks = 0_u64;
    for (index, item) in items.iter().enumerate() {
        let Some(hash) = rough_hash(item.view()) else { return false };
        let mark = 1 << hash;
        if marks & mark != 0 && contains(&items[..index], item) {
            return false;
        }
        marks |= mark;
    }
    true
}

#[inline(never)]
fn contains<T: Json>(items: &[T], wanted: &T) -> bool {
    items.iter().any(|item| item.view() == wanted.view())
}

/// A number below 64 that is the same for equal values. A user's type has none, since it may equal any.
#[inline]
fn rough_hash(value: View<'_>) -> Option<u64> {
    let bits = match value {
        View::String(text) => {
            let byte = |at: usize| text.as_bytes().get(at).copied().map_or(0, u64::from);
            let length = text.len();
            length as u64
                | byte(length / 2) << 8
                | byte(length.wrapping_sub(1)) << 16
                | byte(1) << 24
        }
        // Adding zero makes `-0.0` positive.
        View::Number(number) => (number.to_f64() + 0.0).to_bits().rotate_right(32),
        View::Null | View::Bool(_) | View::Array(_) | View::Object(_) => 0,
        View::Foreign(_) => return None,
    };
    Some(bits.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 58)
}

impl Residual {
    /// Works out how values are checked against `schema`.
    pub const fn new(schema: Schema<'static>) -> Self {
        Self { schema, outline: Outline::of(schema), may_recurse: may_recurse(schema) }
    }

    /// Whether the rules may look at a value to any depth.
    #[inline]
    pub fn may_recurse(&self) -> bool {
        self.may_recurse
    }

    /// Whether `value` is valid.
    #[inline]
    pub fn accepts(&self, value: View<'_>, memo: &mut Memo) -> bool {
        self.schema.accepts_with(value, memo)
    }

    /// True if it is quick to see that a list is valid. Otherwise it may still be.
    #[inline]
    pub fn plainly_accepts_items<T: Json>(&self, items: &[T]) -> bool {
        let Some(outline) = &self.outline else { return false };
        is_within(outline.items, items.len())
            && (!outline.has_unique_items || are_few_and_unique(items))
    }

    /// True if it is quick to see that a map with these keys is valid. Otherwise it may still be.
    #[inline]
    pub fn plainly_accepts_keys<'k>(
        &self,
        mut keys: impl ExactSizeIterator<Item = &'k str>,
    ) -> bool {
        let Some(outline) = &self.outline else { return false };
        is_within(outline.properties, keys.len())
            && match outline.key_patterns {
                None => true,
                Some([(pattern, _)]) => keys.all(|key| pattern.is_match(key)),
                // A pattern that gives up refuses the value, even if another one matches.
                Some(_) => keys.len() == 0,
            }
    }

    /// True if it is quick to see that an object of this many properties is valid. Otherwise it may
    /// still be.
    #[inline]
    pub fn plainly_accepts_count(&self, count: usize) -> bool {
        self.outline.is_some_and(|outline| {
            outline.key_patterns.is_none() && is_within(outline.properties, count)
        })
    }
}
