//! Arrays, slices and `Vec`s as arguments.

use serde_json::Value;

use super::{Argument, also_optional};
use crate::Error;

/// A type that can be made from a list of items. Those of a map are its entries.
pub trait FromItems: Sized {
    /// The type of each.
    type Item;

    /// Whether the pointer to an item is its index. An entry's errors have its key already.
    const HAS_INDICES: bool = true;

    /// Checks the items together.
    fn from_items(items: Vec<Self::Item>) -> Result<Self, Error>;
}

/// Lets a type be made from items, as a list or map that it converts from is.
#[doc(hidden)]
#[macro_export]
macro_rules! __from_items {
    ($name:ident($list:ty)) => {
        #[doc(hidden)]
        impl $crate::__private::FromItems for $name {
            type Item = <$list as $crate::__private::FromItems>::Item;

            const HAS_INDICES: bool = <$list as $crate::__private::FromItems>::HAS_INDICES;

            #[inline]
            fn from_items(
                items: ::std::vec::Vec<<Self as $crate::__private::FromItems>::Item>,
            ) -> $crate::__private::Result<Self, $crate::Error> {
                let list = <$list as $crate::__private::FromItems>::from_items(items)?;
                $crate::IntoChecked::into_checked(list)
            }
        }
    };
}

impl<T> FromItems for Vec<T> {
    type Item = T;

    #[inline]
    fn from_items(items: Vec<T>) -> Result<Self, Error> {
        Ok(items)
    }
}

impl<T, const N: usize> FromItems for [T; N] {
    type Item = T;

    fn from_items(items: Vec<T>) -> Result<Self, Error> {
        items.try_into().map_err(|items: Vec<T>| {
            let keyword = if items.len() < N { "minItems" } else { "maxItems" };
            Error::single(keyword, format!("expected {N} items, found {}", items.len()))
        })
    }
}

impl FromItems for Value {
    type Item = Self;

    fn from_items(items: Vec<Self>) -> Result<Self, Error> {
        Ok(Self::Array(items))
    }
}

/// Converts all items, to report every one that is wrong.
fn convert<T: FromItems, Via>(
    items: impl IntoIterator<Item: Argument<T::Item, Via>>,
) -> Result<T, Error> {
    let (mut converted, mut violations) = (Vec::new(), Vec::new());
    for (index, item) in items.into_iter().enumerate() {
        match item.into_field() {
            Ok(item) => converted.push(item),
            Err(error) if T::HAS_INDICES => violations.extend(error.within(&index.to_string())),
            Err(error) => violations.extend(error.into_found()),
        }
    }
    Error::check(violations)?;
    T::from_items(converted)
}

#[diagnostic::do_not_recommend]
impl<T: FromItems, Via, S: Argument<T::Item, Via>> Argument<T, Via> for Vec<S> {
    fn into_field(self) -> Result<T, Error> {
        convert(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: FromItems, Via, S: Argument<T::Item, Via>, const N: usize> Argument<T, Via> for [S; N] {
    fn into_field(self) -> Result<T, Error> {
        convert(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: FromItems, Via, S: Argument<T::Item, Via> + Clone> Argument<T, Via> for &[S] {
    fn into_field(self) -> Result<T, Error> {
        convert(self.iter().cloned())
    }
}

#[diagnostic::do_not_recommend]
impl<T: FromItems, Via, S: Argument<T::Item, Via> + Clone> Argument<T, Via> for &Vec<S> {
    fn into_field(self) -> Result<T, Error> {
        self.as_slice().into_field()
    }
}

also_optional!([S] Vec<S>, [S, const N: usize] [S; N], [S] &[S], [S] &Vec<S>);
