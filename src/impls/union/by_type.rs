//! The fast path for the most common enums, whose variants have no JSON type in common.

use schemacast_runtime::{Json, Kinds, View};
use serde_core::de::{Error, MapAccess, SeqAccess};

use super::choose::{Choice, Union};
use super::no_variant;
use crate::buffer::{Fill, PooledBuffer};
use crate::checked::violations;
use crate::read_error::ReadError;

impl Union {
    /// Whether a value's JSON type is enough to pick its variant: no two variants share a type, and
    /// no constant is an array or object.
    pub const fn is_decided_by_type(&self) -> bool {
        let (mut taken, mut variants, mut constants) = (Kinds::NONE, self.variants, self.constants);
        while let [variant, rest @ ..] = variants {
            if taken.meets(variant.kinds) {
                return false;
            }
            (taken, variants) = (taken.or(variant.kinds), rest);
        }
        while let [(kinds, _), rest @ ..] = constants {
            if kinds.meets(Kinds::ARRAY.or(Kinds::OBJECT)) {
                return false;
            }
            constants = rest;
        }
        true
    }

    /// Whether any variant has a guard.
    pub const fn has_guards(&self) -> bool {
        let mut variants = self.variants;
        while let [variant, rest @ ..] = variants {
            if variant.guard.is_some() {
                return true;
            }
            variants = rest;
        }
        false
    }

    /// The variant that a value is, if its JSON type decides.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn by_type(&self, value: &View<'_>) -> Option<Choice> {
        if !self.constants.is_empty()
            && let Some(index) = self.constant(value)
        {
            return Some(Choice::Constant(index));
        }
        let kind = value.kind();
        let index = self.variants.iter().position(|variant| variant.kinds.meets(kind))?;
        let guard = self.variants[index].guard;
        guard.is_none_or(|guard| guard.accepts(*value)).then_some(Choice::Variant(index))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn constant(&self, value: &View<'_>) -> Option<usize> {
        let kind = value.kind();
        for (index, (kinds, constant)) in self.constants.iter().enumerate() {
            if kinds.meets(kind) && constant.view() == *value {
                return Some(index);
            }
        }
        None
    }

    /// The error for a value that no variant takes.
    #[cold]
    pub(super) fn mismatch(&self, value: View<'_>) -> ReadError {
        let error = violations(self.schema, value).map_or_else(no_variant, ReadError::from);
        error.about(value).check_inference(self.schema)
    }

    #[cold]
    pub(super) fn refuse_items<'de, A: SeqAccess<'de>>(&self, items: A) -> A::Error {
        self.refuse(PooledBuffer::fill(|buffer| Fill(buffer).items(items)))
    }

    #[cold]
    pub(super) fn refuse_entries<'de, A: MapAccess<'de>>(&self, entries: A) -> A::Error {
        self.refuse(PooledBuffer::fill(|buffer| Fill(buffer).entries(entries)))
    }

    fn refuse<E: Error>(&self, pooled: Result<(PooledBuffer, ()), E>) -> E {
        match pooled {
            Ok((pooled, ())) => self.mismatch(pooled.value_at(0).view()).raise(),
            Err(error) => error,
        }
    }
}
