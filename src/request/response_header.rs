//! The headers that an operation declares for its responses.

use std::fmt;
use std::marker::PhantomData;

/// A header that responses are declared to have, whose value is a `T`.
///
/// Each is a constant of its request, such as `ListPets::X_TOTAL_COUNT`, and `Reply::header` reads it.
pub struct ResponseHeader<T> {
    name: &'static str,
    style: HeaderStyle,
    value: PhantomData<fn() -> T>,
}

/// How a value is written in a header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HeaderStyle {
    /// A string, a number or a boolean, as it is.
    Scalar,
    /// Items with this character between them.
    List(char),
    /// An object, as `a,1,b,2`.
    Object,
    /// An object, as `a=1,b=2`.
    ExplodedObject,
    /// JSON text.
    Json,
}

impl<T> ResponseHeader<T> {
    /// A header with one string, number or boolean.
    pub const fn new(name: &'static str) -> Self {
        Self::styled(name, HeaderStyle::Scalar)
    }

    /// A header whose value is written in `style`.
    pub const fn styled(name: &'static str, style: HeaderStyle) -> Self {
        Self { name, style, value: PhantomData }
    }

    /// Its name, as the description spells it.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// How its value is written.
    pub const fn style(&self) -> HeaderStyle {
        self.style
    }
}

impl<T> Clone for ResponseHeader<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for ResponseHeader<T> {}

impl<T> fmt::Debug for ResponseHeader<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ResponseHeader").field(&self.name).field(&self.style).finish()
    }
}
