//! Decides which variant a value is.

use schemacast_runtime::{Object, TokenBuffer, View};

use super::no_variant;
use super::table::{Choice, Union, Variant, VariantsByText};
use crate::buffer::{Buffered, Fill};
use crate::checked::violations;
use crate::read_error::ReadError;
use crate::reader::Properties;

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
    fn by_tag(&self, key: &str, value: View<'_>) -> Option<usize> {
        match (self.tag, value) {
            (Some((tag, values)), View::String(text)) if tag == key => variant_for(values, text),
            _ => None,
        }
    }

    /// Buffers an object up to the property that decides its variant, or whole.
    pub(super) fn buffer_until_decided(
        &self,
        buffer: &mut TokenBuffer,
        properties: &mut dyn Properties,
    ) -> Result<Option<usize>, ReadError> {
        let object = buffer.open();
        let mut count = 0;
        while Fill(buffer).key(properties)? {
            let key = buffer.position() - 1;
            if let Some(index) = variant_for(self.keys, buffer.key(key)) {
                return Ok(Some(index));
            }
            Fill(buffer).value(properties)?;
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
                let guard = variant.guard.as_ref().map(|guard| guard.schema);
                let test = if is_last { guard } else { Some(variant.schema) };
                if test.is_none_or(|test| value.is_valid_for(test.with(tolerance))) {
                    value.set_explained(is_explained || !was_only_candidate);
                    let outcome = read(Choice::Variant(index));
                    value.set_explained(is_explained);
                    let Err(error) = outcome else { return Ok(()) };
                    if error.is_fatal() {
                        return Err(error);
                    }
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
