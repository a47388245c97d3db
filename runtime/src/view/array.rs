//! Arrays, however they are stored.

use super::{Const, Json, Output, Parts, View};
use crate::TokenBuffer;

/// A list of values of one type.
pub trait Items {
    /// How many there are.
    fn count(&self) -> usize;

    /// The item at `index`.
    fn item(&self, index: usize) -> Output<'_>;

    /// For a list that has the address of its first item: a name that tells it from any list in that.
    fn type_name(&self) -> &'static str {
        ""
    }
}

/// A JSON array.
#[derive(Clone, Copy)]
pub enum Array<'a> {
    /// A `Vec` or a `[T; N]`.
    List(&'a dyn Items),
    /// A generated tuple.
    Tuple(&'a dyn Parts),
    /// Part of a schema.
    Constant(&'a [Const<'a>]),
    /// Buffered input, at this position.
    Buffered(&'a TokenBuffer, usize),
}

impl<'a> Array<'a> {
    /// How many items there are.
    #[inline]
    pub fn count(self) -> usize {
        match self {
            Self::List(items) => items.count(),
            Self::Constant(items) => items.len(),
            Self::Buffered(buffer, at) => buffer.count(at),
            Self::Tuple(_) => {
                let mut count = 0;
                self.all(&mut |_, _| {
                    count += 1;
                    true
                });
                count
            }
        }
    }

    /// Visits the items in order until `visit` returns false, and says whether it never did.
    pub fn all(self, visit: &mut dyn FnMut(usize, View<'a>) -> bool) -> bool {
        match self {
            Self::List(items) => {
                (0..).map_while(|i| Some((i, items.item(i).present()?))).all(|(i, v)| visit(i, v))
            }
            Self::Constant(items) => {
                items.iter().enumerate().all(|(i, item)| visit(i, item.view()))
            }
            Self::Buffered(buffer, at) => {
                buffer.children(at).enumerate().all(|(i, child)| visit(i, buffer.view(child)))
            }
            Self::Tuple(parts) => {
                let fixed = parts.layout().fields.len();
                (0..fixed).all(|i| parts.part(i).present().is_none_or(|item| visit(i, item)))
                    && match parts.part(fixed).view() {
                        View::Array(rest) => rest.all(&mut |i, item| visit(fixed + i, item)),
                        _ => true,
                    }
            }
        }
    }

    /// The items.
    pub fn to_vec(self) -> Vec<View<'a>> {
        let mut items = Vec::with_capacity(self.count());
        self.all(&mut |_, item| {
            items.push(item);
            true
        });
        items
    }

    /// The first position of a tuple that is absent although a later one is not.
    pub fn gap(self) -> Option<usize> {
        let Self::Tuple(_) = self else { return None };
        let mut next = 0;
        let whole = self.all(&mut |index, _| {
            next += 1;
            index + 1 == next
        });
        (!whole).then(|| next - 1)
    }
}
