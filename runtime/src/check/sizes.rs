//! Schemas that only bound the size of a collection, and so can be checked without visiting its items.

use super::verdict::Checker;
use super::{Memo, Violation, message};
use crate::rule::{child_applicator, in_place_applicator, limit};
use crate::{Array, Kinds, Object, Rule, Schema, View};

impl Schema<'_> {
    /// The least and most items or properties of a value of this `kind`, if that is all the schema
    /// asks of it.
    pub const fn sizes(self, kind: Kinds) -> Option<(u64, u64)> {
        let (is_array, is_object) = (kind.meets(Kinds::ARRAY), kind.meets(Kinds::OBJECT));
        let (mut least, mut most) = (0, u64::MAX);
        let mut rules = self.rules.nodes[self.node as usize];
        while let [rule, rest @ ..] = rules {
            let (min, max) = match *rule {
                Rule::MinItems(min) if is_array => (min, u64::MAX),
                Rule::MaxItems(max) if is_array => (0, max),
                Rule::MinProperties(min) if is_object => (min, u64::MAX),
                Rule::MaxProperties(max) if is_object => (0, max),
                Rule::Type(_)
                | Rule::InferredType(_)
                | Rule::Enum(_)
                | Rule::Const(_)
                | Rule::Pattern(_)
                | Rule::Required(_)
                | limit!()
                | in_place_applicator!()
                | child_applicator!() => return None,
            };
            least = if min > least { min } else { least };
            most = if max < most { max } else { most };
            rules = rest;
        }
        Some(if self.is_lenient() { (0, u64::MAX) } else { (least, most) })
    }

    /// Why a collection of this `size` is outside the schema's [`sizes`](Self::sizes).
    #[cold]
    pub fn size_violation(self, kind: Kinds, size: u64) -> Violation {
        let (least, most) = self.sizes(kind).unwrap_or_default();
        let (array, object) = (Array::Constant(&[]), Object::Constant(&[]));
        let (rule, found) = match (kind.meets(Kinds::ARRAY), size < least) {
            (true, true) => (Rule::MinItems(least), View::Array(array)),
            (true, false) => (Rule::MaxItems(most), View::Array(array)),
            (false, true) => (Rule::MinProperties(least), View::Object(object)),
            (false, false) => (Rule::MaxProperties(most), View::Object(object)),
        };
        message::broken(&mut Checker::new(self.strict(), &mut Memo::default()), &rule, found)
    }
}
