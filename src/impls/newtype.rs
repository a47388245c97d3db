//! Types that wrap one value: checked collections and plain wrappers, and what all newtypes share.

use schemacast_runtime::{Schema, View};

use crate::checked::refusal;
use crate::read_error::ReadError;
use crate::reader::{Input, Outcome, fill, read_content};

/// Implements the traits of a private collection or value that must meet residual rules.
#[doc(hidden)]
#[macro_export]
macro_rules! __checked {
    ($name:ident($inner:ty) $(<$codec:ident>)? -> $target:ty = $schema:literal check $residual:literal) => {
        const _: () = {
            use $crate::__private as rt;

            static __RESIDUAL: rt::Residual = rt::Residual::new(RULES.at($residual));

            $crate::__checked!(@convert $name($inner));
            $crate::__transparent!($name($inner) $(<$codec>)? -> $target {
                schema: $schema,
                residual: $residual,
            });
        };
    };
    (@convert $name:ident($inner:ty)) => {
        impl $name {
            /// For a default in code that imports this type. The generator has checked it.
            #[doc(hidden)]
            #[inline]
            pub fn __valid(content: $inner) -> Self {
                Self(content)
            }

            /// The content, without its rules.
            #[inline]
            pub fn into_inner(self) -> $inner {
                self.0
            }
        }

        impl ::core::convert::TryFrom<$inner> for $name {
            type Error = $crate::Error;

            #[inline]
            fn try_from(value: $inner) -> rt::Result<Self, $crate::Error> {
                rt::validated(Self(value))
            }
        }
    };
}

/// Implements the traits of a public wrapper, which only gives a type a name.
#[doc(hidden)]
#[macro_export]
macro_rules! __wrapper {
    ($name:ident($inner:ty) $(<$codec:ident>)? = $schema:literal) => {
        const _: () = {
            use $crate::__private as rt;

            impl ::core::convert::From<$inner> for $name {
                #[inline]
                fn from(value: $inner) -> Self {
                    Self(value)
                }
            }

            $crate::__wrapper!(@edit $name($inner));
            $crate::__transparent!($name($inner) $(<$codec>)? -> $inner { schema: $schema, });
        };
    };
    (@edit $name:ident($inner:ty)) => {
        impl ::core::ops::DerefMut for $name {
            #[inline]
            fn deref_mut(&mut self) -> &mut $inner {
                &mut self.0
            }
        }

        rt::validate!($name);
    };
}

/// The conversions of a type that wraps a collection. The items of a `mutable` one can be changed,
/// and a `growable` one also takes more.
#[doc(hidden)]
#[macro_export]
macro_rules! __collection {
    ($name:ident($inner:ty) growable) => {
        $crate::__collection!($name($inner) mutable);

        impl<__T> ::core::iter::Extend<__T> for $name
        where
            $inner: ::core::iter::Extend<__T>,
        {
            #[inline]
            fn extend<__I: ::core::iter::IntoIterator<Item = __T>>(&mut self, items: __I) {
                ::core::iter::Extend::extend(&mut self.0, items);
            }
        }

        impl ::core::iter::FromIterator<<$inner as ::core::iter::IntoIterator>::Item> for $name {
            #[inline]
            fn from_iter<__I>(items: __I) -> Self
            where
                __I: ::core::iter::IntoIterator<Item = <$inner as ::core::iter::IntoIterator>::Item>,
            {
                Self(::core::iter::FromIterator::from_iter(items))
            }
        }
    };
    ($name:ident($inner:ty) mutable) => {
        $crate::__collection!($name($inner));

        impl<'a> ::core::iter::IntoIterator for &'a mut $name {
            type Item = <&'a mut $inner as ::core::iter::IntoIterator>::Item;
            type IntoIter = <&'a mut $inner as ::core::iter::IntoIterator>::IntoIter;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                ::core::iter::IntoIterator::into_iter(&mut self.0)
            }
        }
    };
    ($name:ident($inner:ty)) => {
        impl ::core::convert::From<$name> for $inner {
            #[inline]
            fn from(value: $name) -> Self {
                value.0
            }
        }

        impl ::core::iter::IntoIterator for $name {
            type Item = <$inner as ::core::iter::IntoIterator>::Item;
            type IntoIter = <$inner as ::core::iter::IntoIterator>::IntoIter;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                ::core::iter::IntoIterator::into_iter(self.0)
            }
        }

        impl<'a> ::core::iter::IntoIterator for &'a $name {
            type Item = <&'a $inner as ::core::iter::IntoIterator>::Item;
            type IntoIter = <&'a $inner as ::core::iter::IntoIterator>::IntoIter;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                ::core::iter::IntoIterator::into_iter(&self.0)
            }
        }
    };
}

/// The traits of a newtype that is read and written as its content. After reading, the value must
/// meet any `residual` rules, which are the `__RESIDUAL` in scope, and pass any `test`.
#[doc(hidden)]
#[macro_export]
macro_rules! __transparent {
    ($name:ident($inner:ty) $(<$codec:ident>)? -> $target:ty {
        schema: $schema:literal,
        $(residual: $residual:literal,)?
        $(test: |$value:ident| $test:expr,)?
    }) => {
        $crate::__transparent!($name($inner) $(<$codec>)? -> $target {
            schema: $schema,
            $(residual: $residual,)?
            $(test: |$value| $test,)?
            output: |self| <rt::With<$(rt::$codec)?> as rt::Codec<$inner>>::output(&self.0),
        });
    };
    ($name:ident($inner:ty) $(<$codec:ident>)? -> $target:ty {
        schema: $schema:literal,
        $(residual: $residual:literal,)?
        $(test: |$value:ident| $test:expr,)?
        output: |$this:ident| $output:expr,
        $(guarded: $is_guarded:literal,)?
    }) => {
        impl ::core::ops::Deref for $name {
            type Target = $target;

            #[inline]
            fn deref(&self) -> &$target {
                &self.0
            }
        }

        impl rt::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut rt::fmt::Formatter<'_>) -> rt::fmt::Result {
                rt::fmt::Debug::fmt(&self.0, f)
            }
        }

        rt::common!($name {
            schema: $schema,
            output: |$this| $output,
            $(view: |self| $crate::__if!([$is_guarded] rt::Guarded::content(self).view()),)?
            read: #[inline] |input, place| $crate::__read_checked!(read_checked [$($residual)?] input, place, {
                let read = <rt::With<$(rt::$codec)?> as rt::Codec<$inner>>::read;
                $crate::__try!(rt::read_newtype(RULES.at($schema), input, read, Self, place));
                $(if let rt::Some($value) = place {
                    if !$test {
                        let error = rt::refuse(RULES.at($schema), rt::Json::view($value));
                        *place = rt::None;
                        return rt::Err(error);
                    }
                })?
                rt::Ok(())
            }),
            reads_itself: <rt::With<$(rt::$codec)?> as rt::Codec<$inner>>::READS_ITSELF,
            optimised: {
                unless [$($value)?]

                #[inline]
                fn stream<const STRICT: bool, __S: rt::Stream>(stream: &mut __S, place: &mut rt::Option<Self>) -> rt::Outcome {
                    $crate::__read_checked!(stream_checked [$($residual)?] stream, place, {
                        let size = rt::content_size::<$inner>();
                        rt::stream_as::<rt::With<$(rt::$codec)?>, _, _, _>(stream, size, Self, place)
                            .map_err(|error| error.check_inference(RULES.at($schema)))
                    })
                }

                #[inline]
                fn plainly_meets(&self, rules: &rt::Residual) -> bool {
                    <rt::With<$(rt::$codec)?> as rt::Codec<$inner>>::plainly_meets(&self.0, rules)
                }

                #[inline]
                fn write<const USER_TYPES: bool, __S: rt::Serializer>(
                    &self,
                    writer: rt::Writer<'_, { USER_TYPES }>,
                    format: __S,
                ) -> rt::Result<__S::Ok, __S::Error> {
                    $(if $is_guarded && !rt::FieldType::plainly_meets(self, &__RESIDUAL) {
                        $crate::__try!(writer.check(self));
                    })?
                    <rt::With<$(rt::$codec)?> as rt::Codec<$inner>>::write(&self.0, writer, format)
                }
            },
        });
    };
}

/// Reads the content of a newtype with this `schema`, and wraps it.
#[inline]
pub fn read_newtype<T, N>(
    schema: Schema<'_>,
    input: Input<'_>,
    read: fn(Input<'_>, &mut Option<T>) -> Outcome,
    wrap: fn(T) -> N,
    place: &mut Option<N>,
) -> Outcome {
    let mut content = None;
    if let Err(error) = read_content(input, read, &mut content) {
        return Err(error.check_inference(schema));
    }
    if let Some(content) = content {
        fill(place, wrap(content));
    }
    Ok(())
}

/// The reading error for a value that `schema` does not accept.
#[cold]
pub fn refuse(schema: Schema<'_>, value: View<'_>) -> ReadError {
    ReadError::from(refusal(schema, value)).noting_null(value)
}
