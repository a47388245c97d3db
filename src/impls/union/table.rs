//! What tells an enum's variants apart.

use schemacast_runtime::{Const, Json, Kinds, Memo, Objection, Residual, Schema, View, Violation};

use crate::Error;
use crate::checked::violations;

/// Tag values or keys, sorted, each with the index of the only variant that allows it.
pub(super) type VariantsByText = &'static [(&'static str, usize)];

/// An enum's constants and variants.
pub struct Union {
    pub(super) schema: Schema<'static>,
    /// The values of the unit variants, each with its kinds: `1` may also be written `1.0`.
    pub constants: &'static [(Kinds, Const<'static>)],
    /// The variants that hold a value. The first that takes a value gets it.
    pub(super) variants: &'static [Variant],
    /// A property whose value decides.
    pub(super) tag: Option<(&'static str, VariantsByText)>,
    /// Properties whose presence decides.
    pub(super) keys: VariantsByText,
    /// The kinds that more than one variant takes, or that are a collection and a constant's.
    pub(super) contested: Kinds,
    /// The sum of the variants' sizes. A build without optimisation has room for each on the stack.
    pub footprint: usize,
}

/// A variant that holds a value.
pub struct Variant {
    /// The JSON types that it can take.
    pub kinds: Kinds,
    /// Its whole schema.
    pub schema: Schema<'static>,
    /// The rules of its schema that its Rust type does not check.
    pub guard: Option<Residual>,
    /// Properties that an object must have.
    pub required: &'static [&'static str],
    /// Sorted: the properties that it declares and some other variant does not. Of the variants that take
    /// an object, the one that declares most of its properties gets it.
    pub declared: &'static [&'static str],
    /// The size of what it holds, in bytes.
    pub size: usize,
}

/// What a value is to be read as.
pub enum Choice {
    /// The unit variant with this index.
    Constant(usize),
    /// The variant with this index, of those that hold a value.
    Variant(usize),
}

impl Union {
    /// Completes the table.
    pub const fn new(
        schema: Schema<'static>,
        constants: &'static [(Kinds, Const<'static>)],
        variants: &'static [Variant],
        tag: Option<(&'static str, VariantsByText)>,
        keys: VariantsByText,
    ) -> Self {
        let mut taken = Kinds::NONE;
        let mut contested = Kinds::NONE;
        let mut footprint = 0;
        let mut unseen = variants;
        while let [variant, rest @ ..] = unseen {
            contested = contested.or(taken.and(variant.kinds));
            taken = taken.or(variant.kinds);
            footprint += variant.size;
            unseen = rest;
        }
        let mut unseen = constants;
        while let [(kinds, _), rest @ ..] = unseen {
            contested = contested.or(kinds.and(Kinds::ARRAY.or(Kinds::OBJECT)));
            unseen = rest;
        }
        Self { schema, constants, variants, tag, keys, contested, footprint }
    }

    /// The variant for values of this kind, if there is just one.
    #[inline]
    pub(super) fn only_variant(&self, kind: Kinds) -> Option<usize> {
        if self.contested.meets(kind) {
            return None;
        }
        self.variants.iter().position(|variant| variant.kinds.meets(kind))
    }

    /// Whether every object, or else every array, is the variant at `index`, with no guard to check.
    pub const fn always_streams(&self, index: usize, is_object: bool) -> bool {
        let kind = if is_object { Kinds::OBJECT } else { Kinds::ARRAY };
        let variant = &self.variants[index];
        !self.contested.meets(kind) && variant.kinds.meets(kind) && variant.guard.is_none()
    }

    #[inline]
    pub(super) fn constant(&self, value: &View<'_>) -> Option<usize> {
        let kind = value.kind();
        self.constants
            .iter()
            .position(|(kinds, constant)| kinds.meets(kind) && constant.view() == *value)
    }

    /// Why `value`, which the variant at `index` holds, must not be written, if there is a reason.
    pub fn objection(&self, index: usize, value: View<'_>, memo: &mut Memo) -> Option<Objection> {
        let guard = self.variants.get(index)?.guard.as_ref()?;
        if guard.accepts(value, memo) {
            return None;
        }
        // With the tag of another variant, an object may be valid and yet mean something else.
        let wrong_tag = || {
            let is_of_tag = |violation: &Violation| matches!(violation.keyword(), "const" | "enum");
            let error = self.tag.and_then(|_| violations(guard.schema, value));
            error.filter(|error| error.violations().iter().any(is_of_tag))
        };
        if self.tag.is_none() && self.schema.accepts_with(value, memo) {
            return None;
        }
        violations(self.schema, value).or_else(wrong_tag).map(Error::into_objection)
    }
}
