//! Checked strings.

/// Implements the traits of a checked string, given its test.
#[doc(hidden)]
#[macro_export]
macro_rules! __text {
    ($name:ident = $schema:literal, |$text:ident| $test:expr) => {
        const _: () = {
            use $crate::__private as rt;

            #[inline]
            fn is_valid($text: &str) -> bool {
                $test
            }

            impl $name {
                /// For a default in code that imports this type. The generator has checked it.
                #[doc(hidden)]
                #[inline]
                pub fn __valid(content: rt::Text) -> Self {
                    Self(content)
                }

                /// The text.
                #[inline]
                pub fn as_str(&self) -> &str {
                    self.0.as_str()
                }
            }

            impl ::core::convert::TryFrom<&str> for $name {
                type Error = $crate::Error;

                #[inline]
                fn try_from(text: &str) -> rt::Result<Self, $crate::Error> {
                    if is_valid(text) {
                        rt::Ok(Self(rt::Text::new(text)))
                    } else {
                        rt::Err(rt::refusal(RULES.at($schema), rt::View::String(text)))
                    }
                }
            }

            impl ::core::ops::Deref for $name {
                type Target = str;

                #[inline]
                fn deref(&self) -> &str {
                    self.as_str()
                }
            }

            impl ::core::borrow::Borrow<str> for $name {
                #[inline]
                fn borrow(&self) -> &str {
                    self.as_str()
                }
            }

            impl rt::fmt::Debug for $name {
                #[inline]
                fn fmt(&self, f: &mut rt::fmt::Formatter<'_>) -> rt::fmt::Result {
                    rt::fmt::Debug::fmt(self.as_str(), f)
                }
            }

            $crate::__textual!($name);
            $crate::__key!($name);
            rt::common!($name {
                schema: $schema,
                output: |self| rt::Output::Plain(rt::View::String(self.as_str())),
                read: #[cfg_attr(not(debug_assertions), inline(always))]
                |input, place| {
                    let text = $crate::__try!(input.text());
                    if !is_valid(text) && !$crate::__tolerates!($schema, rt::View::String(text)) {
                        return rt::Err(rt::refuse(RULES.at($schema), rt::View::String(text)));
                    }
                    rt::fill(place, Self(rt::Text::new(text)));
                    rt::Ok(())
                },
            });
        };
    };
}

/// The traits that follow from `as_str` and `TryFrom<&str>`.
#[doc(hidden)]
#[macro_export]
macro_rules! __textual {
    ($name:ident) => {
        $crate::__textual!($name from ::std::string::String, &::std::string::String);
        $crate::__textual!($name equals str, &str, ::std::string::String);
        $crate::__variants_from!($name borrows $name);
        $crate::__textual!($name parses);

        impl ::core::convert::From<$name> for ::std::string::String {
            #[inline]
            fn from(value: $name) -> Self {
                ::std::borrow::ToOwned::to_owned(value.as_str())
            }
        }

        impl ::core::convert::From<&$name> for ::std::string::String {
            #[inline]
            fn from(value: &$name) -> Self {
                ::std::borrow::ToOwned::to_owned(value.as_str())
            }
        }

        impl ::core::convert::AsRef<str> for $name {
            #[inline]
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }

        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
    ($name:ident parses) => {
        impl ::core::str::FromStr for $name {
            type Err = $crate::Error;

            #[inline]
            fn from_str(text: &str) -> $crate::__private::Result<Self, $crate::Error> {
                ::core::convert::TryFrom::try_from(text)
            }
        }
    };
    ($name:ident from $($text:ty),*) => {$(
        impl ::core::convert::TryFrom<$text> for $name {
            type Error = $crate::Error;

            #[inline]
            fn try_from(text: $text) -> $crate::__private::Result<Self, $crate::Error> {
                ::core::convert::TryFrom::try_from(text.as_str())
            }
        }
    )*};
    ($name:ident equals $($text:ty),*) => {$(
        impl ::core::cmp::PartialEq<$text> for $name {
            #[inline]
            fn eq(&self, other: &$text) -> bool {
                self.as_str() == &other[..]
            }
        }
    )*};
}
