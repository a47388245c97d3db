//! Structs that stand for arrays with a schema for each position.

use schemacast_runtime::Layout;
use serde_json::Value;

use crate::codec::{Codec, read_items};
use crate::read_error::ReadError;
use crate::reader::{ArrayInput, Coded, Footprint, Input, Outcome, fill};

/// How many copies of a tuple are on the stack while it is read, as a multiple of a struct's.
const STACK_COPIES: usize = 3;

/// Implements the traits of a tuple. Its entries are as those of [`object!`](crate::__object).
///
/// ```text
/// rt::tuple!(Point {
///     schema: 0,
///     residual: 3,
///     positions: {
///         0: x as Required<Whole>,
///         1: y as Optional,
///     },
///     rest: { 2: others },
/// });
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __tuple {
    ($name:ident {
        schema: $schema:literal,
        $(residual: $residual:literal,)?
        positions: {
            $($index:literal: $field:tt as $mode:ident $(<$codec:ident>)?,)*
        },
        $(rest: { $rest_index:literal: $rest:tt $(<$rest_codec:ident>)? },)?
    }) => {
        const _: () = {
            use $crate::__private as rt;

            $(static __RESIDUAL: rt::Residual = rt::Residual::new(RULES.at($residual));)?
            static __LAYOUT: rt::Layout = rt::Layout {
                fields: &[$(::core::stringify!($index)),*],
                required: &[$($crate::__field!(is_required $mode)),*],
                loose: &[],
                maps: &[],
                transient: &[],
                keeps_order: false,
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
                        $($index => rt::$mode::output($(rt::Coded::<rt::$codec, _>::new)?(&self.$field)),)*
                        $($rest_index => rt::rest_output::<rt::With<$(rt::$rest_codec)?>, _>(&self.$rest),)?
                        _ => rt::Output::Absent,
                    }
                }
            }

            rt::validate!($name);
            rt::common!($name {
                schema: $schema,
                output: |self| rt::Output::Plain(rt::View::Array(rt::Array::Tuple(self))),
                read: #[inline] |input, place| $crate::__read_checked!(read_checked [$($residual)?] input, place, {
                    rt::read_tuple(&__LAYOUT, input, place, |_items| rt::Ok(Self {
                        $($field: rt::item::$mode::<rt::With<$(rt::$codec)?>, _>(_items)?,)*
                        $($rest: rt::item::rest::<rt::With<$(rt::$rest_codec)?>, _>(_items)?,)?
                    }))
                }),
            });
        };
    };
    // The form that interfaces 1 and 2 have.
    (
        $name:ident = $schema:literal $(check $residual:literal)? {
            $($index:literal $field:tt: $mode:ident $(<$codec:ident>)?,)*
        } $({ $rest_index:literal $rest:tt $(<$rest_codec:ident>)? })?
    ) => {
        $crate::__tuple!($name {
            schema: $schema,
            $(residual: $residual,)?
            positions: { $($index: $field as $mode $(<$codec>)?,)* },
            $(rest: { $rest_index: $rest $(<$rest_codec>)? },)?
        });
    };
}

/// Reads a tuple with `read_positions`, and refuses further items.
pub fn read_tuple<T>(
    layout: &Layout,
    input: Input<'_>,
    place: &mut Option<T>,
    read_positions: fn(&mut ArrayInput<'_>) -> Result<T, ReadError>,
) -> Outcome {
    let read = || {
        let mut items = input.array()?;
        let _footprint = Footprint::enter(layout.size * STACK_COPIES)?;
        let tuple = read_positions(&mut items)?;
        if items.next(&mut None::<Value>, false)? {
            return Err(ReadError::new("the array has too many items"));
        }
        fill(place, tuple);
        Ok(())
    };
    read().map_err(|error| error.check_inference(layout.schema))
}

/// For each mode, the function that reads a position.
pub mod item {
    pub use super::{optional as Optional, required as Required, rest};
}

/// Reads a position that may be absent.
pub fn optional<C: Codec<T>, T>(items: &mut ArrayInput<'_>) -> Result<Option<T>, ReadError> {
    let mut place = None;
    items.next(&mut Coded::<C, _>::new(&mut place), C::READS_ITSELF)?;
    Ok(place)
}

/// Reads a position that must be there.
pub fn required<C: Codec<T>, T>(items: &mut ArrayInput<'_>) -> Result<T, ReadError> {
    optional::<C, T>(items)?.ok_or_else(|| ReadError::new("the array has too few items"))
}

/// Reads the items after the positions.
pub fn rest<C: Codec<T>, T>(items: &mut ArrayInput<'_>) -> Result<Vec<T>, ReadError> {
    read_items::<C, T>(items)
}
