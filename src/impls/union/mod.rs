//! Enums of constants and of values of other types.

mod choose;
pub(crate) mod convert;
mod read;
mod table;

pub use self::read::{Variants, no_variant, read_union};
pub use self::table::{Choice, Union, Variant};

/// Implements the traits of an enum.
///
/// ```text
/// rt::union!(Shape {
///     schema: 0,
///     constants: {
///         0: Auto as STRING = rt::Const::String("auto"),
///     },
///     variants: {
///         0: Size<Whole> as NUMBER { schema: 1, guard: 2 },
///         1: Circle as OBJECT { schema: 3, required: ["kind", "radius"] },
///         2: Square as OBJECT { schema: 4, required: ["kind"], declared: ["side"] },
///     },
///     tag: "kind" ["circle" => 1, "square" => 2],
///     keys: ["radius" => 1],
/// });
/// ```
///
/// After `as` come a variant's JSON types. [`Union`] and [`Variant`] say what the entries mean.
#[doc(hidden)]
#[macro_export]
macro_rules! __union {
    ($name:ident {
        schema: $schema:literal,
        $(constants: {
            $($unit_index:literal: $unit:ident as $($unit_kind:ident)|+ = $constant:expr,)*
        },)?
        variants: {
            $($index:literal: $variant:ident $(<$codec:ident>)? as $($kind:ident)|+ {
                schema: $accepts:literal
                $(, guard: $guard:literal)?
                $(, required: [$($required:literal),*])?
                $(, declared: [$($declared:literal),*])?
            },)*
        },
        $(tag: $tag:literal [$($value:literal => $tagged:literal),*],)?
        $(keys: [$($key:literal => $keyed:literal),*],)?
    }) => {
        const _: () = {
            use $crate::__private as rt;

            static __UNION: rt::Union = rt::Union::new(
                RULES.at($schema),
                &[$($((rt::Kinds::NONE$(.or(rt::Kinds::$unit_kind))+, $constant),)*)?],
                &[$(rt::Variant {
                    kinds: rt::Kinds::NONE$(.or(rt::Kinds::$kind))+,
                    schema: RULES.at($accepts),
                    guard: $crate::__either!($(rt::Some(rt::Residual::new(RULES.at($guard))))?; rt::None),
                    required: &[$($($required),*)?],
                    declared: &[$($($declared),*)?],
                    size: rt::payload_size($name::$variant),
                },)*],
                $crate::__either!($(rt::Some(($tag, &[$(($value, $tagged)),*])))?; rt::None),
                &[$($(($key, $keyed)),*)?],
            );

            #[doc(hidden)]
            impl rt::Variants for $name {
                #[inline]
                fn read_variant(choice: rt::Choice, _input: rt::Input<'_>, _place: &mut rt::Option<Self>) -> rt::Outcome {
                    match choice {
                        $($(rt::Choice::Constant($unit_index) => {
                            *_place = rt::Some(Self::$unit);
                            rt::Ok(())
                        })*)?
                        $(rt::Choice::Variant($index) => rt::read_as(
                            _input,
                            $crate::__either!($(<rt::$codec as rt::Codec<_>>::read)?; rt::FieldType::read::<false>),
                            Self::$variant,
                            _place,
                        ),)*
                        _ => rt::Err(rt::no_variant()),
                    }
                }
            }

            rt::validate!($name);
            $crate::__union_output!([$($($guard)?)*] $name, $schema, [$($index $variant)*], |self| match *self {
                $($(Self::$unit => rt::Json::output(&__UNION.constants[$unit_index].1),)*)?
                $(Self::$variant(ref value) => {
                    $crate::__either!($(<rt::$codec as rt::Codec<_>>::output)?; rt::Json::output)(value)
                })*
            }, {
                unless []

                #[inline]
                fn stream<const STRICT: bool, __S: rt::Stream>(stream: &mut __S, place: &mut rt::Option<Self>) -> rt::Outcome {
                    $(if const { __UNION.always_streams($index, __S::IS_OBJECT) } {
                        let size = const { __UNION.footprint };
                        return rt::stream_as::<rt::With<$(rt::$codec)?>, _, _, _>(stream, size, Self::$variant, place);
                    })*
                    __UNION.read(stream.input(), place)
                }

                #[inline]
                fn write<const USER_TYPES: bool, __S: rt::Serializer>(
                    &self,
                    writer: rt::Writer<'_, { USER_TYPES }>,
                    format: __S,
                ) -> rt::Result<__S::Ok, __S::Error> {
                    match *self {
                        $($(Self::$unit => writer.write(rt::Json::output(&__UNION.constants[$unit_index].1), format),)*)?
                        $(Self::$variant(ref value) => {
                            $($crate::__if!([$guard] $crate::__try!(writer.check(self)));)?
                            <rt::With<$(rt::$codec)?> as rt::Codec<_>>::write(value, writer, format)
                        })*
                    }
                }
            });
        };
    };
    // The form that interfaces 1 and 2 have.
    (
        $name:ident = $schema:literal {
            $($unit_index:literal $unit:ident: $($unit_kind:ident)|+ = $constant:expr,)*
        } {
            $($index:literal $variant:ident $(<$codec:ident>)?: $($kind:ident)|+ = $accepts:literal
                $(check $guard:literal)? $(with [$($required:literal),*])?
                $(declares [$($declared:literal),*])?,)*
        }
        $(tag $tag:literal [$($value:literal $tagged:literal),*])?
        $(keys [$($key:literal $keyed:literal),*])?
    ) => {
        $crate::__union!($name {
            schema: $schema,
            constants: { $($unit_index: $unit as $($unit_kind)|+ = $constant,)* },
            variants: {
                $($index: $variant $(<$codec>)? as $($kind)|+ {
                    schema: $accepts
                    $(, guard: $guard)?
                    $(, required: [$($required),*])?
                    $(, declared: [$($declared),*])?
                },)*
            },
            $(tag: $tag [$($value => $tagged),*],)?
            $(keys: [$($key => $keyed),*],)?
        });
    };
}

/// The common traits of an enum, given its guards, what it holds, and its optimised methods. Only
/// one that has guards is checked before it is written.
#[doc(hidden)]
#[macro_export]
macro_rules! __union_output {
    ([] $name:ident, $schema:literal, $variants:tt, |$this:ident| $output:expr, $optimised:tt $(, |$viewed:ident| $view:expr)?) => {
        rt::common!($name {
            schema: $schema,
            output: |$this| $output,
            $(view: |$viewed| $view,)?
            read: #[inline] |input, place| rt::read_union(&__UNION, input, place),
            optimised: $optimised,
        });
    };
    ($guards:tt $name:ident, $schema:literal, [$($index:literal $variant:ident)*], |$this:ident| $content:expr, $optimised:tt) => {
        #[doc(hidden)]
        impl rt::Guarded for $name {
            #[inline]
            fn content(&$this) -> rt::Output<'_> {
                $content
            }

            #[inline]
            fn objection(&self, memo: &mut rt::Memo) -> rt::Option<rt::Objection> {
                let index = match self {
                    $(Self::$variant(_) => $index,)*
                    _ => return rt::None,
                };
                __UNION.objection(index, rt::Guarded::content(self).view(), memo)
            }
        }

        $crate::__union_output!([] $name, $schema, [], |self| rt::Output::Guarded(self), $optimised, |self| {
            rt::Guarded::content(self).view()
        });
    };
}
