//! What the constructors and setters of generated types take.

mod errors;
mod fields;
mod lists;
mod maps;
mod numbers;
mod whole;

use std::borrow::Cow;
use std::collections::BTreeMap;

pub use self::errors::{ArgumentErrors, given, optional_argument, settled};
pub use self::fields::{set_field, set_optional_field};
pub use self::lists::FromItems;
pub use self::numbers::{FromFloat, FromInteger, from_float};
use crate::{Error, Never};

/// A value that a constructor or setter takes for a `T`.
///
/// | `T` | also takes |
/// |---|---|
/// | A string, a checked string, or an enum that allows strings | `&str`, `String` |
/// | A number, a checked number, or an enum that allows numbers | Any integer type, if the value fits; `f32` and `f64`, if it allows fractions |
/// | A list, a checked list, or an enum that allows lists | An array, a slice or a `Vec` of arguments for its items |
/// | A map, a checked map, or an enum that allows maps | An array, a slice or a `Vec` of pairs of arguments for a key and its value |
/// | The same, if the values are `Value`s | A `Value` that is an object, as from `json!` |
/// | An enum with data | What a variant holds |
///
/// [`into_field`](Self::into_field) makes the same conversions for an assignment, or for a `new`
/// that cannot fail and so takes only the field's own type:
///
/// ```
/// # #[derive(schemacast_derive::Schema)]
/// # #[schema(path = "example-crate/schemas/pet.json", module = pets, edition = 2)]
/// # struct PetSchema;
/// use schemacast::Argument;
///
/// let mut pet = pets::Pet::new("Rex", "dog")?;
/// pet.adopted = Some(std::time::SystemTime::now().into_field()?);
/// pet.extra = [("age", 3), ("legs", 4)].into_field()?;
/// # Ok::<(), schemacast::Error>(())
/// ```
///
/// To pass a type of your own, see [`Convertible`]. Leave `Via` out of your own bounds and
/// implementations. The compiler infers it, and it is other than `()` only where a `Value` becomes
/// a map.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not convert to `{T}`",
    label = "expected `{T}`, or what it is made from",
    note = "a builder needs `.build()?`, and a `Result` needs `?`",
    note = "a type of your own needs `From` or `TryFrom`, and `impl schemacast::Convertible`"
)]
pub trait Argument<T, Via = ()> {
    /// Converts the value.
    ///
    /// # Errors
    ///
    /// If the schema of `T` does not allow it.
    fn into_field(self) -> Result<T, Error>;
}

/// A value that a setter takes for an optional `T`: an [`Argument`], or an `Option` of one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not convert to `{T}`",
    label = "expected `{T}`, what it is made from, or an `Option` of either",
    note = "a builder needs `.build()?`, and a `Result` needs `?`",
    note = "a type of your own needs `From` or `TryFrom`, and `impl schemacast::Convertible`"
)]
pub trait OptionalArgument<T, Via = ()> {
    /// Converts the value, if there is one.
    ///
    /// # Errors
    ///
    /// If the schema of `T` does not allow it.
    fn into_optional_field(self) -> Result<Option<T>, Error>;
}

/// Makes a type an [`Argument`] for each type that has `From` or `TryFrom` for it, with [`Error`] as
/// the error. Generated types have it.
///
/// ```
/// struct Nickname(&'static str);
///
/// impl schemacast::Convertible for Nickname {}
///
/// impl From<Nickname> for String {
///     fn from(nickname: Nickname) -> Self {
///         nickname.0.to_owned()
///     }
/// }
///
/// let text: String = schemacast::Argument::into_field(Nickname("Sam"))?;
/// assert_eq!(text, "Sam");
/// # Ok::<(), schemacast::Error>(())
/// ```
pub trait Convertible {}

/// For the items of a list that allows `null`.
#[diagnostic::do_not_recommend]
impl<T, Via, S: Argument<T, Via>> Argument<Option<T>, Via> for Option<S> {
    fn into_field(self) -> Result<Option<T>, Error> {
        self.into_optional_field()
    }
}

#[diagnostic::do_not_recommend]
impl<T, Via, S: Argument<T, Via>> OptionalArgument<T, Via> for Option<S> {
    #[inline]
    fn into_optional_field(self) -> Result<Option<T>, Error> {
        match self {
            Some(value) => present(value.into_field()),
            None => Ok(None),
        }
    }
}

/// As `result.map(Some)`, which compiles three functions for each `T`.
#[inline]
pub(crate) fn present<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(error) => Err(error),
    }
}

/// Makes arguments optional arguments. One blanket implementation would overlap with `Option`'s.
macro_rules! also_optional {
    ($([$($generics:tt)*] $source:ty),* $(,)?) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, Via, $($generics)*> crate::OptionalArgument<T, Via> for $source
        where
            Self: Argument<T, Via>,
        {
            #[inline]
            fn into_optional_field(self) -> Result<Option<T>, Error> {
                crate::arguments::present(self.into_field())
            }
        }
    )*};
}
pub(crate) use also_optional;

impl<S: Convertible + ?Sized> Convertible for &S {}
impl<K, V> Convertible for BTreeMap<K, V> {}
/// A time of day and its offset are a pair.
impl<A, B> Convertible for (A, B) {}
#[cfg(feature = "chrono")]
impl<Zone: chrono::TimeZone> Convertible for chrono::DateTime<Zone> {}

macro_rules! convertible {
    ($($source:ty),*) => {
        $(impl Convertible for $source {})*
    };
}

convertible!((), bool, char, str, String, Box<str>, Cow<'_, str>, Never);
convertible!(serde_json::Value, serde_json::Number, serde_json::Map<String, serde_json::Value>);
convertible!(std::net::Ipv4Addr, std::net::Ipv6Addr, std::time::Duration, std::time::SystemTime);
#[cfg(feature = "chrono")]
convertible!(chrono::NaiveDate, chrono::TimeDelta);
#[cfg(feature = "jiff")]
convertible!(jiff::Span, jiff::Timestamp, jiff::ZonedDateTime, jiff::civil::Date);
#[cfg(feature = "time")]
convertible!(time::Date, time::Duration, time::OffsetDateTime);
#[cfg(feature = "url")]
convertible!(url::Url);
#[cfg(feature = "uuid")]
convertible!(uuid::Uuid);
