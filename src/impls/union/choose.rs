//! Decides which variant a value is.

use schemacast_runtime::{Const, Json, Kinds, Object, Schema, TokenBuffer, View, Violation};
use serde_core::de::MapAccess;
use serde_core::ser;

use super::no_variant;
use crate::buffer::{Buffered, Fill};
use crate::checked::violations;
use crate::codec::Depth;
use crate::read_error::ReadError;

/// Tag values or keys, sorted, each with the index of the only variant that allows it.
type VariantsByText = &'static [(&'static str, usize)];

/// What tells an enum's variants apart.
pub struct Union {
    /// The enum's schema.
    pub schema: Schema<'static>,
    /// The values of the unit variants, each with its kinds: `1` may also be written `1.0`.
    pub constants: &'static [(Kinds, Const<'static>)],
    /// The variants that hold a value. The first that takes a value gets it.
    pub variants: &'static [Variant],
    /// A property whose value decides.
    pub tag: Option<(&'static str, VariantsByText)>,
    /// Properties whose presence decides.
    pub keys: VariantsByText,
}

/// A variant that holds a value.
pub struct Variant {
    /// The JSON types that it can take.
    pub kinds: Kinds,
    /// Its whole schema.
    pub schema: Schema<'static>,
    /// The rules of its schema that its Rust type does not check.
    pub guard: Option<Schema<'static>>,
    /// Properties that an object must have.
    pub required: &'static [&'static str],
    /// Sorted: the properties that it declares and some other variant does not. Of the variants that take
    /// an object, the one that declares most of its properties gets it.
    pub declared: &'static [&'static str],
}

pub(super) enum Choice {
    Constant(usize),
    Variant(usize),
}

fn variant_for(table: VariantsByText, text: &str) -> Option<usize> {
    if table.len() <= 8 {
        return table.iter().find(|(known, _)| *known == text).map(|(_, index)| *index);
    }
    table.binary_search_by(|(known, _)| (*known).cmp(text)).ok().map(|at| table[at].1)
}

/// The candidates that declare most of an object's properties first, each after that count. Empty
/// if what they declare makes no difference.
fn by_declared_properties<'v>(
    candidates: impl Iterator<Item = (usize, &'v Variant)> + Clone,
    object: Object<'_>,
) -> Vec<(usize, (usize, &'v Variant))> {
    if candidates.clone().all(|(_, variant)| variant.declared.is_empty()) {
        return Vec::new();
    }
    let mut ranked: Vec<_> = candidates.map(|candidate| (0, candidate)).collect();
    object.all(&mut |key, _| {
        for (count, (_, variant)) in &mut ranked {
            *count += usize::from(variant.declared.binary_search(&key).is_ok());
        }
        true
    });
    ranked.sort_by_key(|(count, _)| std::cmp::Reverse(*count));
    ranked
}

impl Union {
    /// Before writing a variant with a guard, checks that the value is valid.
    pub fn check<E: ser::Error>(&self, guard: Schema<'_>, value: &dyn Json) -> Result<(), E> {
        let value = value.view();
        if guard.accepts(value) {
            return Ok(());
        }
        // With the tag of another variant, an object may be valid and yet mean something else.
        let wrong_tag = || {
            let is_of_tag = |it: &Violation| matches!(it.keyword(), "const" | "enum");
            let error = self.tag.and_then(|_| violations(guard, value));
            error.filter(|it| it.violations().iter().any(is_of_tag))
        };
        let error = violations(self.schema, value).or_else(wrong_tag);
        error.map_or(Ok(()), |error| Err(E::custom(error)))
    }

    /// The variant for arrays or objects, if there is just one.
    #[inline]
    pub(super) fn only_variant(&self, kind: Kinds) -> Option<usize> {
        let mut fitting =
            (0..self.variants.len()).filter(|at| self.variants[*at].kinds.meets(kind));
        let first = fitting.next()?;
        (fitting.next().is_none() && !self.has_constant(kind)).then_some(first)
    }

    fn has_constant(&self, kind: Kinds) -> bool {
        self.constants.iter().any(|(kinds, _)| kinds.meets(kind))
    }

    fn by_tag(&self, key: &str, value: View<'_>) -> Option<usize> {
        match (self.tag, value) {
            (Some((tag, values)), View::String(text)) if tag == key => variant_for(values, text),
            _ => None,
        }
    }

    /// Buffers an object up to the property that decides its variant, or whole.
    pub(super) fn buffer_until_decided<'de, A: MapAccess<'de>>(
        &self,
        buffer: &mut TokenBuffer,
        entries: &mut A,
    ) -> Result<Option<usize>, A::Error> {
        let _depth = Depth::enter()?;
        let object = buffer.open();
        let mut count = 0;
        while Fill(buffer).key(entries)? {
            let key = buffer.position() - 1;
            if let Some(index) = variant_for(self.keys, buffer.key(key)) {
                return Ok(Some(index));
            }
            Fill(buffer).value(entries)?;
            if let Some(index) = self.by_tag(buffer.key(key), buffer.view(key + 1)) {
                return Ok(Some(index));
            }
            count += 2;
        }
        buffer.close(object, true, count);
        Ok(None)
    }

    fn by_tag_or_key(&self, object: Object<'_>) -> Option<usize> {
        let mut index = None;
        if self.tag.is_some() || !self.keys.is_empty() {
            object.all(&mut |key, value| {
                index = self.by_tag(key, value).or_else(|| variant_for(self.keys, key));
                index.is_none()
            });
        }
        index
    }

    /// Calls `read` with the variant that `value` is. Should that fail, as when an integer is too
    /// large for its type, the next variant that takes the value is tried.
    pub(super) fn choose(
        &self,
        value: Buffered<'_>,
        read: &mut dyn FnMut(Choice) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let view = value.view();
        let kind = view.kind();
        if let Some(index) = self.constant(&view) {
            return read(Choice::Constant(index));
        }
        let object = if let View::Object(object) = view { Some(object) } else { None };
        let range = match object.and_then(|object| self.by_tag_or_key(object)) {
            Some(index) => index..index + 1,
            None => 0..self.variants.len(),
        };
        let fits = |(_, variant): &(usize, &Variant)| {
            variant.kinds.meets(kind)
                && object.is_none_or(|it| variant.required.iter().all(|key| it.get(key).is_some()))
        };
        let in_order = range.map(|index| (index, &self.variants[index])).filter(fits);
        let ranked =
            object.map(|it| by_declared_properties(in_order.clone(), it)).unwrap_or_default();
        let in_order = in_order.take_while(|_| ranked.is_empty());
        let candidates = ranked.iter().map(|(_, candidate)| *candidate).chain(in_order);

        // Under `--tolerant`, a variant that is strictly valid wins over one that is only tolerated.
        let passes = self.schema.passes();
        let mut failure = None;
        let mut was_only_candidate = true;
        let is_explained = value.is_explained();
        'passes: for &tolerance in passes {
            let mut candidates = candidates.clone().peekable();
            while let Some((index, variant)) = candidates.next() {
                // Reading a variant checks all but its guard, so the last candidate is simply read.
                let is_last = tolerance == self.schema.tolerance() && candidates.peek().is_none();
                was_only_candidate &= is_last;
                let test = if is_last { variant.guard } else { Some(variant.schema) };
                if test.is_none_or(|test| value.is_valid_for(test.with(tolerance))) {
                    value.set_explained(is_explained || !was_only_candidate);
                    let outcome = read(Choice::Variant(index));
                    value.set_explained(is_explained);
                    let Err(error) = outcome else { return Ok(()) };
                    failure.get_or_insert(error);
                    if !value.may_retry() {
                        break 'passes;
                    }
                }
            }
        }
        Err(match failure {
            Some(error) if was_only_candidate || is_explained => error,
            _ => violations(self.schema, view)
                .map(|error| ReadError::from(error).about(view).check_inference(self.schema))
                .or(failure)
                .unwrap_or_else(no_variant),
        })
    }
}
