//! [`Output`]: a value as the writer sees it.

use super::{Json, View};
use crate::{Memo, Violation};

/// A [`View`], with what must happen when the value is written.
#[derive(Clone, Copy)]
pub enum Output<'a> {
    /// No value: a field that is left out, or a position past the end of a list.
    Absent,
    /// A value that is written as it is.
    Plain(View<'a>),
    /// A scalar, or a collection of scalars, that is written in a style.
    Styled(Style, &'a dyn Json),
    /// A value that is checked first.
    Guarded(&'a dyn Guarded),
}

/// How scalars are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// As they are.
    Plain,
    /// `80.0` as `80`.
    WholeFloats,
    /// Only if each string is an RFC 5321 mailbox.
    Mailboxes,
}

/// The reasons why a value must not be written. There is at least one.
pub type Objection = Vec<Violation>;

/// A value that a program can change so that it must not be written.
pub trait Guarded {
    /// What is written.
    fn content(&self) -> Output<'_>;

    /// Why the value must not be written, if there is a reason.
    fn objection(&self, memo: &mut Memo) -> Option<Objection>;
}

impl<'a> Output<'a> {
    /// The value, unless it is absent.
    #[inline]
    pub fn present(self) -> Option<View<'a>> {
        match self {
            Self::Absent => None,
            Self::Plain(view) => Some(view),
            Self::Styled(_, value) => Some(value.view()),
            Self::Guarded(value) => Some(value.content().wrapped_view()),
        }
    }

    /// The value, or `null` if it is absent.
    #[inline]
    pub fn view(self) -> View<'a> {
        self.present().unwrap_or(View::Null)
    }

    /// Keeps the recursion out of `present`, so that it can be inlined.
    #[inline(never)]
    fn wrapped_view(self) -> View<'a> {
        self.view()
    }
}
