//! Structs that stand for objects.

/// Implements the traits of a struct.
///
/// ```text
/// rt::object!(Pet {
///     schema: 0,
///     residual: 4,
///     constants: {
///         0: "kind" = rt::Const::String("pet") => 1,
///     },
///     fields: {
///         1: "id" => id as Required<Strict>,
///         2: "size" => size as Loose if 3,
///     },
///     maps: {
///         3: [PATTERN_0] => extensions,
///         4: [] => extra,
///     },
///     transient: [2],
///     keeps_order: true,
/// });
/// ```
///
/// | entry | meaning |
/// |---|---|
/// | `schema`, `residual` | Positions in `RULES`: the whole schema, and what the fields' types do not check. |
/// | `constants` | Required properties with one possible value, which have no field. Each has its schema. |
/// | `fields` | Each has its property, its [mode](crate::impls::field), and any codec. A loose one has the schema of the values that it takes. |
/// | `maps` | They hold the other properties. Each has the patterns of its keys, and any codec. |
/// | `transient` | The parts that are not stored. |
/// | `keeps_order` | Whether the first map remembers the order of all properties. |
///
/// Constants, fields and maps are the struct's parts, and are numbered in that order.
#[doc(hidden)]
#[macro_export]
macro_rules! __object {
    ($name:ident {
        schema: $schema:literal,
        $(residual: $residual:literal,)?
        $(constants: {
            $($constant_index:literal: $constant_key:literal = $constant:expr => $constant_schema:literal,)*
        },)?
        fields: {
            $($index:literal: $key:literal => $field:ident as $mode:ident $(<$codec:ident>)? $(if $fits:literal)?,)*
        },
        $(maps: {
            $($map_index:literal: [$($pattern:ident),*] => $map:ident $(<$map_codec:ident>)?,)*
        },)?
        $(transient: $transient:tt,)?
        $(keeps_order: $keeps_order:literal,)?
    }) => {
        const _: () = {
            use $crate::__private as rt;

            $(static __RESIDUAL: rt::Residual = rt::Residual::new(RULES.at($residual));)?
            static __LAYOUT: rt::Layout = rt::Layout {
                fields: &[$($($constant_key,)*)? $($key),*],
                required: &[$($($crate::__field!(is_constant $constant_key),)*)? $($crate::__field!(is_required $mode)),*],
                loose: &[$($(($index, RULES.at($fits)),)?)*],
                maps: &[$($(&[$(&$pattern),*],)*)?],
                transient: &$crate::__either!($($transient)?; []),
                keeps_order: $($keeps_order ||)? false,
                schema: RULES.at($schema),
                residual: $crate::__if!([$($residual)?] rt::Some(&__RESIDUAL), else rt::None),
                size: ::core::mem::size_of::<$name>(),
                index: rt::OnceLock::new(),
            };

            #[doc(hidden)]
            impl rt::Parts for $name {
                #[inline]
                fn layout(&self) -> &'static rt::Layout {
                    &__LAYOUT
                }

                #[inline]
                fn part(&self, index: usize) -> rt::Output<'_> {
                    match index {
                        $($($constant_index => rt::Json::output(const { &$constant }),)*)?
                        $($index => rt::$mode::output($(rt::Coded::<rt::$codec, _>::new)?(&self.$field)),)*
                        $($($map_index => rt::map_output::<rt::With<$(rt::$map_codec)?>, _>(&self.$map),)*)?
                        _ => rt::Output::Absent,
                    }
                }

                #[inline]
                fn with_presence(&self, visit: &mut dyn ::core::ops::FnMut(&[bool])) {
                    visit(&[$($($crate::__field!(is_constant $constant_key),)*)? $($crate::__field!(is_present $mode self.$field)),*]);
                }
            }

            rt::validate!($name);
            rt::common!($name {
                schema: $schema,
                output: |self| rt::Output::Plain(rt::View::Object(rt::Object::Struct(self))),
                read: #[inline] |input, place| $crate::__read_checked!(read_checked [$($residual)?] input, place, $crate::__read_fields!(
                    __lend_fields [$($mode)*] input, place,
                    constants [$($($constant_index $constant_key rt::Expected::new(const { &$constant }, RULES.at($constant_schema)),)*)?]
                    fields [$($index $key $field $mode $(<$codec>)?,)*]
                    maps [$($($map_index $map $(<$map_codec>)?,)*)?]
                )),
                optimised: {
                    unless [$($($fits)?)* $($keeps_order)?]
                    $crate::__direct_object! {
                        residual [$($residual)?]
                        constants [$($($constant_index $constant_key $constant => $constant_schema,)*)?]
                        fields [$($index $key $field $mode $(<$codec>)?,)*]
                        maps [$($($map_index $map $(<$map_codec>)?,)*)?]
                    }
                },
            });
        };
    };
    // The form that interfaces 1 and 2 have.
    (
        $name:ident = $schema:literal $(check $residual:literal)?
        $(constants {
            $($constant_index:literal $constant_key:literal = $constant:expr => $constant_schema:literal,)*
        })? {
            $($index:literal $key:literal $field:ident: $mode:ident $(<$codec:ident>)?
                $((if $fits:literal else $($spill:tt)*))?,)*
        } $({
            $($map_index:literal $map:ident $(<$map_codec:ident>)? [$($pattern:ident),*],)*
        })? $(transient $transient:tt)? $(order in $keeper:ident)?
    ) => {
        $crate::__object!(@ordered [$($keeper)?] $name
            schema: $schema,
            $(residual: $residual,)?
            $(constants: { $($constant_index: $constant_key = $constant => $constant_schema,)* },)?
            fields: { $($index: $key => $field as $mode $(<$codec>)? $(if $fits)?,)* },
            $(maps: { $($map_index: [$($pattern),*] => $map $(<$map_codec>)?,)* },)?
            $(transient: $transient,)?
        );
    };
    (@ordered [] $name:ident $($entries:tt)*) => {
        $crate::__object!($name { $($entries)* });
    };
    (@ordered [$keeper:ident] $name:ident $($entries:tt)*) => {
        $crate::__object!($name { $($entries)* keeps_order: true, });
    };
}

/// Makes a slot of each field and map, has the macro `fill` fill them, and puts the struct in `place`.
/// After `fill` come the fields' modes.
#[doc(hidden)]
#[macro_export]
macro_rules! __read_fields {
    (
        $fill:ident $modes:tt $input:ident, $place:ident,
        constants $constants:tt
        fields [$($index:literal $key:literal $field:ident $mode:ident $(<$codec:ident>)?,)*]
        maps [$($map_index:literal $map:ident $(<$map_codec:ident>)?,)*]
    ) => {
        $crate::__if_all_optional!($modes {
            // The struct is created first, and read into where it is.
            rt::fill($place, Self { $($field: rt::unset::$mode,)* $($map: ::core::default::Default::default(),)* });
            let rt::Some(_value) = $place else { return rt::Ok(()) };
            let outcome = $crate::$fill!(
                $input
                constants $constants
                fields [$($index $key $mode $(&mut rt::Coded::<rt::$codec, _>::new)?(&mut _value.$field),)*]
                maps [$($map_index &mut rt::Coded::<rt::With<$(rt::$map_codec)?>, _>::new(&mut _value.$map),)*]
            );
            if let rt::Err(_) = outcome {
                *$place = rt::None;
            }
            outcome
        } else {
            $(let mut $map = ::core::default::Default::default();)*
            $(let mut $field = rt::unset::$mode;)*
            let outcome = $crate::$fill!(
                $input
                constants $constants
                fields [$($index $key $mode $(&mut rt::Coded::<rt::$codec, _>::new)?(&mut $field),)*]
                maps [$($map_index &mut rt::Coded::<rt::With<$(rt::$map_codec)?>, _>::new(&mut $map),)*]
            );
            if let rt::Ok(()) = outcome {
                $crate::__apart!({
                    let ($($crate::__field!(unwrapped $mode $field),)*) = ($($crate::__field!(wrapped $mode $field),)*) else {
                        return rt::Ok(());
                    };
                    rt::fill($place, Self { $($field,)* $($map,)* });
                    rt::Ok(())
                })
            } else {
                outcome
            }
        })
    };
}

/// Lends a struct's slots to the reader.
#[doc(hidden)]
#[macro_export]
macro_rules! __lend_fields {
    (
        $input:ident
        constants [$($constant_index:literal $constant_key:literal $constant:expr,)*]
        fields [$($index:literal $key:literal $mode:ident $slot:expr,)*]
        maps [$($map_index:literal $map:expr,)*]
    ) => {
        rt::read_struct(&__LAYOUT, $input, &mut [$(&mut $constant,)* $($slot),*], &mut [$($map),*])
    };
}

/// The first block if each of the modes is `Optional` or `Tristate`, and else the second.
#[doc(hidden)]
#[macro_export]
macro_rules! __if_all_optional {
    ([$(Optional)* $(Tristate $(Optional)*)*] $then:tt else $otherwise:tt) => {
        $then
    };
    ($modes:tt $then:tt else $otherwise:tt) => {
        $otherwise
    };
}
