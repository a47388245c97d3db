//! `Option`, `Box` and `Vec`.

use schemacast_runtime::{Kinds, Report, Residual, Rule, Schema, Step, View};
use serde_core::ser::{SerializeSeq, Serializer};

use super::{Codec, FieldType, InnerSchema, Native, Own, report_kind};
use crate::read_error::ReadError;
use crate::reader::direct::stream_as;
use crate::reader::user_type::unless_null;
use crate::reader::{ArrayInput, Coded, Input, Outcome, Stream, content_size, fill, read_content};
use crate::writer::Writer;

/// How many items of this size a list has room for at first. `Vec`'s usual four are often wasted
/// on large items, and allocators are slower with blocks of more than a kilobyte.
const fn first_capacity(size: usize) -> usize {
    match size {
        0..=256 => 4,
        257..=1024 => 1024 / size,
        _ => 1,
    }
}

impl<T: FieldType> FieldType for Box<T> {
    const MAY_HAVE_USER_TYPES: bool = T::MAY_HAVE_USER_TYPES;
    const READS_ITSELF: bool = T::READS_ITSELF;

    #[inline]
    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        let mut content = None;
        let outcome = T::read::<STRICT>(input, &mut content);
        move_to_box(&mut content, place);
        outcome
    }

    #[inline]
    fn stream<const STRICT: bool, S: Stream>(stream: &mut S, place: &mut Option<Self>) -> Outcome {
        stream_as::<Native<STRICT>, T, Self, S>(stream, 0, Self::new, place)
    }

    #[inline]
    fn write<const USER_TYPES: bool, S: Serializer>(
        &self,
        writer: Writer<'_, USER_TYPES>,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        T::write(self, writer, format)
    }

    fn report(report: &mut Report, value: View<'_>) {
        T::report(report, value);
    }

    fn inner_schema() -> Option<InnerSchema> {
        T::inner_schema()
    }

    fn with_schema(visit: &mut dyn FnMut(Schema<'_>)) {
        T::with_schema(visit);
    }
}

impl<T: FieldType> FieldType for Option<T> {
    const MAY_HAVE_USER_TYPES: bool = T::MAY_HAVE_USER_TYPES;
    const READS_ITSELF: bool = T::READS_ITSELF;

    #[inline]
    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        let mut value = None;
        if const { T::READS_ITSELF } {
            crate::__try!(unless_null(input, &mut |input| T::read::<STRICT>(input, &mut value)));
        } else if !input.is_null() {
            crate::__try!(read_content(input, T::read::<STRICT>, &mut value));
        }
        fill(place, value);
        Ok(())
    }

    #[inline]
    fn stream<const STRICT: bool, S: Stream>(stream: &mut S, place: &mut Option<Self>) -> Outcome {
        stream_as::<Native<STRICT>, T, Self, S>(stream, content_size::<T>(), Some, place)
    }

    #[inline]
    fn write<const USER_TYPES: bool, S: Serializer>(
        &self,
        writer: Writer<'_, USER_TYPES>,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        match self {
            Some(value) => value.write(writer, format),
            None => format.serialize_unit(),
        }
    }

    fn report(report: &mut Report, value: View<'_>) {
        if !matches!(value, View::Null) {
            T::report(report, value);
        }
    }

    fn inner_schema() -> Option<InnerSchema> {
        T::inner_schema()
    }

    fn with_schema(visit: &mut dyn FnMut(Schema<'_>)) {
        T::with_schema(&mut |value| {
            value.with_added(&[Rule::Type(Kinds::NULL)], &mut |null| {
                null.with_added(&[Rule::AnyOf(&[null.position(), value.position()])], visit);
            });
        });
    }
}

impl<T: FieldType> FieldType for Vec<T> {
    const MAY_HAVE_USER_TYPES: bool = T::MAY_HAVE_USER_TYPES;

    #[inline]
    fn read<const STRICT: bool>(input: Input<'_>, place: &mut Option<Self>) -> Outcome {
        let mut items = crate::__try!(input.array());
        *place = Some(crate::__try!(read_items::<Native<STRICT>, T>(&mut items)));
        Ok(())
    }

    #[inline]
    fn stream<const STRICT: bool, S: Stream>(stream: &mut S, place: &mut Option<Self>) -> Outcome {
        if S::IS_OBJECT {
            return Self::read::<STRICT>(stream.input(), place);
        }
        let mut list = Self::new();
        loop {
            let mut item = None;
            match stream.next_value(&mut Coded::<Native<STRICT>, _>::new(&mut item)) {
                Ok(true) => push(&mut list, item),
                Ok(false) => break,
                Err(error) => return Err(error.under(Step::Index(list.len()))),
            }
        }
        fill(place, list);
        Ok(())
    }

    #[inline]
    fn write<const USER_TYPES: bool, S: Serializer>(
        &self,
        writer: Writer<'_, USER_TYPES>,
        format: S,
    ) -> Result<S::Ok, S::Error> {
        let mut format = format.serialize_seq(Some(self.len()))?;
        for (index, item) in self.iter().enumerate() {
            let outcome = format.serialize_element(&writer.typed::<Own, T>(item));
            outcome.inspect_err(|_| writer.failed_at(Step::Index(index)))?;
        }
        format.end()
    }

    #[inline]
    fn plainly_meets(&self, rules: &Residual) -> bool {
        rules.plainly_accepts_items(self)
    }

    fn report(report: &mut Report, value: View<'_>) {
        if report_kind(report, Kinds::ARRAY, value) {
            report.each_child(value, &mut |report, _, item| T::report(report, item));
        }
    }

    fn inner_schema() -> Option<InnerSchema> {
        T::inner_schema().map(InnerSchema::in_collection)
    }

    fn with_schema(visit: &mut dyn FnMut(Schema<'_>)) {
        T::with_schema(&mut |item| {
            let items = Rule::Items(&[], Some(item.position()), "items");
            item.with_added(&[Rule::Type(Kinds::ARRAY), items], visit);
        });
    }
}

/// Reads all items that remain.
#[inline]
pub(crate) fn read_items<C: Codec<T>, T>(items: &mut ArrayInput<'_>) -> Result<Vec<T>, ReadError> {
    let mut list = Vec::new();
    loop {
        let mut place = None;
        crate::__try!(items.next(&mut Coded::<C, _>::new(&mut place), C::READS_ITSELF));
        if !move_to_list(&mut place, &mut list) {
            return Ok(list);
        }
    }
}

// Without optimisation each move of a value has its own room on the stack. So these two functions
// have frames of their own, which are not there while nested values are read.

#[inline]
fn move_to_box<T>(content: &mut Option<T>, place: &mut Option<Box<T>>) {
    if let Some(content) = content.take() {
        *place = Some(Box::new(content));
    }
}

/// Says whether there was an item.
#[inline]
fn move_to_list<T>(item: &mut Option<T>, list: &mut Vec<T>) -> bool {
    let Some(item) = item.take() else { return false };
    list.push(item);
    true
}

/// Adds an item, and copies it only once.
#[inline(always)]
fn push<T>(list: &mut Vec<T>, item: Option<T>) {
    if list.capacity() == 0 {
        *list = Vec::with_capacity(const { first_capacity(size_of::<T>()) });
    } else {
        list.reserve(1);
    }
    // This always holds. It tells the compiler that `push` will not reallocate.
    if list.len() != list.capacity()
        && let Some(item) = item
    {
        list.push(item);
    }
}
