//! Checks the rules that a type does not guarantee.

use std::cell::Cell;

use schemacast_runtime::{Memo, Objection, Residual, View};

use super::optimised::OPTIMISED;
use crate::Error;
use crate::checked::refusal;
use crate::codec::FieldType;
use crate::read_error::ReadError;
use crate::reader::{Input, Outcome, Stream};

/// How many values whose residual rules recurse may enclose a value before it is buffered.
const MAX_UNBUFFERED: u32 = 8;

thread_local! {
    /// How many such values are being read.
    static ENCLOSING: Cell<u32> = const { Cell::new(0) };
}

/// Whether reading takes a value although it has failed its type's test.
#[doc(hidden)]
#[macro_export]
macro_rules! __tolerates {
    ($schema:literal, $view:expr) => {
        (const { RULES.at($schema).is_lenient() } && RULES.at($schema).accepts($view))
    };
}

/// Reads a value with the last expression. If residual rules are named between the brackets, it
/// then checks them, as the `__RESIDUAL` in scope, with the function that is named first.
#[doc(hidden)]
#[macro_export]
macro_rules! __read_checked {
    ($check:ident [] $input:ident, $place:ident, $read:expr) => {
        $read
    };
    ($check:ident [$residual:literal] $input:ident, $place:ident, $read:expr) => {
        rt::$check(&__RESIDUAL, $input, $place, |$input, $place| $read)
    };
}

/// Checks a value against residual rules.
#[inline]
pub(crate) fn check_rules(rules: &Residual, value: View<'_>, memo: &mut Memo) -> Result<(), Error> {
    if rules.accepts(value, memo) { Ok(()) } else { Err(refusal(rules.schema, value)) }
}

/// Why a value with these rules must not be written, if there is a reason.
#[inline]
pub fn objection(rules: &Residual, value: View<'_>, memo: &mut Memo) -> Option<Objection> {
    check_rules(rules, value, memo).err().map(Error::into_objection)
}

/// Reads a value with `read`, and checks it.
#[inline]
pub fn read_checked<T: FieldType>(
    rules: &Residual,
    input: Input<'_>,
    place: &mut Option<T>,
    read: fn(Input<'_>, &mut Option<T>) -> Outcome,
) -> Outcome {
    if !rules.may_recurse() {
        crate::__try!(read(input, place));
    } else if crate::__try!(read_under(rules, input, &mut |input| read(input, place))) {
        return Ok(());
    }
    keep_if_valid(rules, place)
}

/// As [`read_checked`], for the shortcut of optimised builds.
#[inline]
pub fn stream_checked<T: FieldType, S: Stream>(
    rules: &Residual,
    stream: &mut S,
    place: &mut Option<T>,
    read: impl FnOnce(&mut S, &mut Option<T>) -> Outcome,
) -> Outcome {
    let enclosing = rules.may_recurse().then(Enclosing::enter);
    if enclosing.as_ref().is_some_and(Enclosing::is_deep) {
        return T::read::<false>(stream.input(), place);
    }
    read(stream, place)?;
    keep_if_valid(rules, place)
}

#[inline]
fn keep_if_valid<T: FieldType>(rules: &Residual, place: &mut Option<T>) -> Outcome {
    if let Some(value) = place
        && !(OPTIMISED && value.plainly_meets(rules))
        && let Err(error) = check_rules(rules, value.view(), &mut Memo::default())
    {
        *place = None;
        return Err(error.into());
    }
    Ok(())
}

/// Calls `read` for a value that has these `rules`, and says whether it is known to meet them.
///
/// Rules that recurse look at all that a value holds, and so do those of each value inside it. A
/// value that is being built moves, so nothing can be remembered about it. Deep in such a document,
/// the input is therefore buffered and checked instead, with one memo for all its levels.
pub(crate) fn read_under(
    rules: &Residual,
    input: Input<'_>,
    read: &mut dyn FnMut(Input<'_>) -> Outcome,
) -> Result<bool, ReadError> {
    let enclosing = rules.may_recurse().then(Enclosing::enter);
    if !enclosing.as_ref().is_some_and(Enclosing::is_deep)
        || matches!(input, Input::Scalar(_) | Input::Unread(_))
    {
        return read(input).map(|()| false);
    }
    let mut is_valid = false;
    input.buffered(&mut |value| {
        read(value.input())?;
        is_valid = value.is_valid_for(rules.schema);
        Ok(())
    })?;
    Ok(is_valid)
}

/// Held while a value whose residual rules recurse is being read. It has the number of those around that.
struct Enclosing(u32);

impl Enclosing {
    #[inline]
    fn is_deep(&self) -> bool {
        self.0 >= MAX_UNBUFFERED
    }

    #[inline]
    fn enter() -> Self {
        Self(ENCLOSING.try_with(|count| count.replace(count.get() + 1)).unwrap_or(0))
    }
}

impl Drop for Enclosing {
    #[inline]
    fn drop(&mut self) {
        let _ = ENCLOSING.try_with(|count| count.set(self.0));
    }
}
