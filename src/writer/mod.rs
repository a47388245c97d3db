//! Writes any generated type to any format.
//!
//! There is one writer for each format, and it sees values as an [`Output`]. So a generated type has
//! no code of its own that depends on the format. Optimised builds add a shortcut, which is in `direct`.

mod direct;
mod object;
mod refusal;
mod replay;

use schemacast_runtime::{
    Array, Format, Items, Num, Object, Output, Parts, Step, Style, View, not_finite, why_not_json,
};
use serde_core::ser::{self, Serialize, SerializeSeq, Serializer};

use self::refusal::Shared;
use crate::Error;
use crate::codec::{FieldType, as_integer};
use crate::impls::optimised::OPTIMISED;
use crate::impls::residual::check_rules;

/// Writes a value.
#[inline]
pub fn serialize<T: FieldType, S: Serializer>(value: &T, format: S) -> Result<S::Ok, S::Error> {
    if const { T::MAY_HAVE_USER_TYPES } {
        write::<true, T, S>(value, format)
    } else {
        write::<false, T, S>(value, format)
    }
}

#[inline]
fn write<const USER_TYPES: bool, T: FieldType, S: Serializer>(
    value: &T,
    format: S,
) -> Result<S::Ok, S::Error> {
    let shared = Shared::default();
    let writer = Writer::<USER_TYPES> { style: Style::Plain, shared: &shared };
    let outcome =
        if OPTIMISED { value.write(writer, format) } else { writer.write(value.output(), format) };
    outcome.map_err(|error| shared.located(error))
}

/// The state of writing one document. Only if `USER_TYPES` is there code to write a type of the user's.
#[derive(Clone, Copy)]
pub struct Writer<'w, const USER_TYPES: bool> {
    style: Style,
    shared: &'w Shared,
}

/// A value with its writer.
struct Written<'w, const USER_TYPES: bool> {
    output: Output<'w>,
    writer: Writer<'w, USER_TYPES>,
}

impl<const USER_TYPES: bool> Serialize for Written<'_, USER_TYPES> {
    #[inline]
    fn serialize<S: Serializer>(&self, format: S) -> Result<S::Ok, S::Error> {
        self.writer.write(self.output, format)
    }
}

impl<'w, const USER_TYPES: bool> Writer<'w, USER_TYPES> {
    #[inline]
    fn of(self, output: Output<'w>) -> Written<'w, USER_TYPES> {
        Written { output, writer: self }
    }

    #[inline]
    pub(crate) fn with_style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Writes a value. Where that is known to be a scalar, no other code remains.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write<S: Serializer>(self, output: Output<'w>, format: S) -> Result<S::Ok, S::Error> {
        match output {
            Output::Plain(View::String(text)) => self.text(text, format),
            Output::Plain(View::Number(number)) => self.number(number, format),
            Output::Plain(View::Bool(value)) => format.serialize_bool(value),
            _ => self.any(&output, format),
        }
    }

    fn any<S: Serializer>(self, output: &Output<'w>, format: S) -> Result<S::Ok, S::Error> {
        match *output {
            Output::Absent | Output::Plain(View::Null) => format.serialize_unit(),
            Output::Plain(View::Bool(value)) => format.serialize_bool(value),
            Output::Plain(View::Number(number)) => self.number(number, format),
            Output::Plain(View::String(text)) => self.text(text, format),
            Output::Plain(View::Array(Array::List(items))) => self.list(items, format),
            Output::Plain(View::Array(Array::Tuple(parts))) => self.tuple(parts, format),
            Output::Plain(View::Array(array)) => self.plain_items(array, format),
            Output::Plain(View::Object(Object::Struct(parts))) => self.fields(parts, format),
            Output::Plain(View::Object(Object::Map(entries))) => self.map(entries, format),
            Output::Plain(View::Object(object)) => self.plain_entries(object, format),
            Output::Plain(View::Foreign(value)) => self.foreign(value, format),
            Output::Styled(style, value) => self.with_style(style).any(&value.output(), format),
            Output::Guarded(value) => {
                self.check::<S::Error>(value)?;
                self.any(&value.content(), format)
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number<S: Serializer>(self, number: Num, format: S) -> Result<S::Ok, S::Error> {
        let number = match number {
            Num::Float(float) if self.style == Style::WholeFloats => {
                as_integer(float).unwrap_or(number)
            }
            Num::Int(_) | Num::UInt(_) | Num::Float(_) => number,
        };
        match number {
            Num::Int(whole) => format.serialize_i64(whole),
            Num::UInt(whole) => format.serialize_u64(whole),
            Num::Float(float) if float.is_finite() => format.serialize_f64(float),
            Num::Float(float) => Err(self.refuse(Error::of(not_finite(float)))),
        }
    }

    #[inline]
    fn text<S: Serializer>(self, text: &str, format: S) -> Result<S::Ok, S::Error> {
        if self.style == Style::Mailboxes {
            self.check_mailbox::<S::Error>(text)?;
        }
        format.serialize_str(text)
    }

    /// Also writes a `[T; N]` as a sequence. serde's own implementation writes a tuple, which some
    /// formats tell apart.
    fn list<S: Serializer>(self, items: &'w dyn Items, format: S) -> Result<S::Ok, S::Error> {
        let count = items.count();
        let mut format = format.serialize_seq(Some(count))?;
        for index in 0..count {
            self.item(&mut format, index, items.item(index))?;
        }
        format.end()
    }

    fn tuple<S: Serializer>(self, parts: &'w dyn Parts, format: S) -> Result<S::Ok, S::Error> {
        let array = Array::Tuple(parts);
        if let Some(gap) = why_not_json(View::Array(array)) {
            return Err(self.refuse(Error::of(gap)));
        }
        self.check_residual::<S::Error>(parts, View::Array(array))?;

        let count = array.count();
        let positions = parts.layout().fields.len();
        let mut format = format.serialize_seq(Some(count))?;
        for index in 0..positions.min(count) {
            self.item(&mut format, index, parts.part(index))?;
        }
        let rest = parts.part(positions);
        if let View::Array(Array::List(items)) = rest.view() {
            for index in 0..items.count() {
                self.within(rest).item(&mut format, positions + index, items.item(index))?;
            }
        }
        format.end()
    }

    #[inline]
    fn item<L: SerializeSeq>(
        self,
        format: &mut L,
        index: usize,
        item: Output<'w>,
    ) -> Result<(), L::Error> {
        format.serialize_element(&self.of(item)).inspect_err(|_| self.failed_at(Step::Index(index)))
    }

    /// Writes an array that is part of a schema.
    fn plain_items<S: Serializer>(self, array: Array<'w>, format: S) -> Result<S::Ok, S::Error> {
        let mut format = format.serialize_seq(Some(array.count()))?;
        for item in array.to_vec() {
            format.serialize_element(&self.of(Output::Plain(item)))?;
        }
        format.end()
    }

    /// The writer for the values in a list or map that is part of a tuple or struct.
    #[inline]
    fn within(self, collection: Output<'_>) -> Self {
        match collection {
            Output::Styled(style, _) => self.with_style(style),
            Output::Absent | Output::Plain(_) | Output::Guarded(_) => self,
        }
    }

    /// Checks the rules across the parts of a struct or tuple.
    #[inline]
    fn check_residual<E: ser::Error>(self, parts: &dyn Parts, view: View<'_>) -> Result<(), E> {
        let Some(residual) = parts.layout().residual else { return Ok(()) };
        check_rules(residual, view, &mut self.shared.memo.borrow_mut())
            .map_err(|error| self.refuse(error))
    }

    #[inline(never)]
    fn check_mailbox<E: ser::Error>(self, text: &str) -> Result<(), E> {
        if Format::Mailbox.accepts(text) {
            return Ok(());
        }
        Err(self.refuse(crate::format::invalid(Format::Mailbox, text)))
    }
}
