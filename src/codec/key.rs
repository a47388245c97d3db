//! The keys of maps.

/// Lets a type of strings be the key of a map. It must be `Borrow<str>`, or else be an enum that
/// has these variants and no others.
#[doc(hidden)]
#[macro_export]
macro_rules! __key {
    ($name:ident $({ $($variant:ident $text:literal)* })?) => {
        #[doc(hidden)]
        impl $crate::__private::Key for $name {
            #[inline]
            fn find<'a, __T>(
                map: &'a $crate::__private::BTreeMap<Self, __T>,
                text: &str,
            ) -> $crate::__private::Option<&'a __T> {
                map.get($crate::__either!($(match text {
                    $($text => &Self::$variant,)*
                    _ => return $crate::__private::None,
                })?; text))
            }
        }
    };
}
