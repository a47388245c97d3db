//! Copying a buffered value, whole or with changes.

use crate::check::Step;
use crate::{Token, TokenBuffer, View};

/// A value in a buffer.
#[derive(Clone, Copy)]
pub(super) struct Source<'v> {
    pub(super) buffer: &'v TokenBuffer,
    pub(super) at: usize,
}

impl<'v> Source<'v> {
    pub(super) fn whole(buffer: &'v TokenBuffer) -> Self {
        Self { buffer, at: 0 }
    }

    pub(super) fn view(self) -> View<'v> {
        self.buffer.view(self.at)
    }

    pub(super) fn copy_to(self, output: &mut TokenBuffer) {
        output.push_copy(self.buffer, self.at);
    }

    /// Copies an array or object. `copy_child` appends each item or property value, except those that
    /// are `left_out`. The properties that are `added` come last, and are `null`.
    pub(super) fn rebuild(
        self,
        left_out: &[usize],
        added: &[&str],
        output: &mut TokenBuffer,
        copy_child: &mut dyn FnMut(Step<'v>, Self, &mut TokenBuffer),
    ) {
        let Self { buffer, at } = self;
        let is_object = matches!(self.view(), View::Object(_));
        let start = output.open();
        if is_object {
            for (key, at) in buffer.entries(at) {
                if left_out.binary_search(&at).is_err() {
                    output.push_str(key);
                    copy_child(Step::Key(key), Self { buffer, at }, output);
                }
            }
            for key in added {
                output.push_str(key);
                output.push(Token::Null);
            }
        } else {
            for (index, at) in buffer.children(at).enumerate() {
                copy_child(Step::Index(index), Self { buffer, at }, output);
            }
        }
        output.close(start, is_object, buffer.count(at) + 2 * added.len() - 2 * left_out.len());
    }

    pub(super) fn is_scalar(self) -> bool {
        !matches!(self.view(), View::Array(_) | View::Object(_))
    }
}
