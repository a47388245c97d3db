//! Arguments that are converted as a whole: floats, and the types that are [`Convertible`].
//!
//! They share one implementation of [`Argument`], so that the compiler has no choice to make for
//! a literal such as `0.5`. With one for each float type, it would leave the literal's type open,
//! and refuse `let side = 0.5; builder.side(side); side.sqrt()`.

use super::numbers::{FromFloat, from_float, widen};
use super::{Argument, Convertible, also_optional};
use crate::{Error, IntoChecked};

/// A type that has a [`Convert`]. Having no parameter, it shows the compiler that lists, integers
/// and `Option`s have none.
pub trait WholeArgument {}

impl<S: Convertible> WholeArgument for S {}
impl WholeArgument for f32 {}
impl WholeArgument for f64 {}

/// How a [`WholeArgument`] becomes a `T`.
pub trait Convert<T> {
    /// Converts and checks the value.
    fn convert(self) -> Result<T, Error>;
}

impl<T, S: Convertible + IntoChecked<T>> Convert<T> for S {
    #[inline]
    fn convert(self) -> Result<T, Error> {
        self.into_checked()
    }
}

impl<T: FromFloat> Convert<T> for f32 {
    fn convert(self) -> Result<T, Error> {
        from_float(widen(self))
    }
}

impl<T: FromFloat> Convert<T> for f64 {
    fn convert(self) -> Result<T, Error> {
        from_float(self)
    }
}

/// `dyn Prefers<f64>` has this for each [`WholeArgument`]: for `f64` by itself, and for the others
/// by the implementations below. So as a bound it only guides inference. To find the `Output`, the
/// compiler tries the object's own `S` first, which makes a literal an `f64` at once. A compiler
/// that did not would make it one at the end of the function.
pub trait Prefers<S> {
    /// Always `()`.
    type Output;
}

impl<S: Convertible, Object: ?Sized> Prefers<S> for Object {
    type Output = ();
}

impl<Object: ?Sized> Prefers<f32> for Object {
    type Output = ();
}

#[diagnostic::do_not_recommend]
impl<T, S: WholeArgument + Convert<T>> Argument<T> for S
where
    dyn Prefers<f64, Output = ()>: Prefers<S, Output = ()>,
{
    #[inline]
    fn into_field(self) -> Result<T, Error> {
        self.convert()
    }
}

also_optional!([S: WholeArgument] S);
