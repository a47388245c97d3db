//! The code that only optimised builds get. See [`direct`](crate::reader::direct).
//!
//! This crate's `debug_assertions` tell the two kinds of build apart, since no `cfg` gives the level
//! of optimisation.

/// Whether types are compiled for each format.
pub(crate) const OPTIMISED: bool = !cfg!(debug_assertions);

/// The items, in an optimised build, unless there is anything between the brackets.
#[cfg(not(debug_assertions))]
#[doc(hidden)]
#[macro_export]
macro_rules! __optimised {
    (unless [] $($items:tt)*) => {
        $($items)*
    };
    (unless $obstacles:tt $($items:tt)*) => {};
}

/// The items, in an optimised build, unless there is anything between the brackets.
#[cfg(debug_assertions)]
#[doc(hidden)]
#[macro_export]
macro_rules! __optimised {
    ($($items:tt)*) => {};
}

/// Runs a block that moves large values. Without optimisation each move has its own room on the stack,
/// so the block gets a frame of its own, which is not there while nested values are read.
#[cfg(debug_assertions)]
#[doc(hidden)]
#[macro_export]
macro_rules! __apart {
    ($block:block) => {
        (move || $block)()
    };
}

/// Runs a block that moves large values.
#[cfg(not(debug_assertions))]
#[doc(hidden)]
#[macro_export]
macro_rules! __apart {
    ($block:block) => {
        $block
    };
}

/// The methods of `FieldType` that read and write a struct directly.
#[doc(hidden)]
#[macro_export]
macro_rules! __direct_object {
    (
        residual [$($residual:literal)?]
        constants [$($constant_index:literal $constant_key:literal $constant:expr => $constant_schema:literal,)*]
        fields [$($index:literal $key:literal $field:ident $mode:ident $(<$codec:ident>)?,)*]
        maps [$($map_index:literal $map:ident $(<$map_codec:ident>)?,)*]
    ) => {
        #[inline]
        fn stream<const STRICT: bool, __S: rt::Stream>(stream: &mut __S, place: &mut rt::Option<Self>) -> rt::Outcome {
            if const { __S::IS_OBJECT } {
                $crate::__read_checked!(stream_checked [$($residual)?] stream, place, $crate::__read_fields!(
                    __stream_fields [$($mode)*] stream, place,
                    constants [$($constant_index $constant_key rt::Expected::new(const { &$constant }, RULES.at($constant_schema)),)*]
                    fields [$($index $key $field $mode $(<$codec>)?,)*]
                    maps [$($map_index $map $(<$map_codec>)?,)*]
                ))
            } else {
                <Self as rt::FieldType>::read::<{ STRICT }>(stream.input(), place)
            }
        }

        #[inline]
        fn plainly_meets(&self, rules: &rt::Residual) -> bool {
            rules.plainly_accepts_count($crate::__count!(self [$($constant_key)*] [$($mode $field)*] [$($map)*]))
        }

        #[inline]
        fn write<const USER_TYPES: bool, __S: rt::Serializer>(
            &self,
            writer: rt::Writer<'_, { USER_TYPES }>,
            format: __S,
        ) -> rt::Result<__S::Ok, __S::Error> {
            let count = $crate::__count!(self [$($constant_key)*] [$($mode $field)*] [$($map)*]);
            $(if !$crate::__if!([$residual] __RESIDUAL.plainly_accepts_count(count)) {
                $crate::__try!(writer.check_struct(self));
            })?
            let mut output = $crate::__try!(writer.open(self, count, format));
            $(output.constant($constant_key, const { &$constant });)*
            $($crate::__field!(write $mode output, $key self.$field, rt::With<$(rt::$codec)?>);)*
            $(if !self.$map.is_empty() {
                output.entries::<rt::With<$(rt::$map_codec)?>, _>($map_index, &self.$map);
            })*
            output.end()
        }
    };
}

/// How many properties a struct has, given its constants, its fields and its maps.
#[doc(hidden)]
#[macro_export]
macro_rules! __count {
    ($value:ident [$($constant:literal)*] [$($mode:ident $field:ident)*] [$($map:ident)*]) => {
        rt::sum(&[
            $($crate::__field!(is_constant $constant) as usize,)*
            $($crate::__field!(is_present $mode $value.$field) as usize,)*
            $($value.$map.len(),)*
        ])
    };
}

/// Adds numbers up. A chain of `+` would be too deep for rustc in a struct of very many fields.
#[inline]
pub fn sum(numbers: &[usize]) -> usize {
    numbers.iter().sum()
}

/// Fills a struct's slots from a `Stream`, as [`read_struct`](crate::reader::read_struct) does from
/// an `Input`.
#[doc(hidden)]
#[macro_export]
macro_rules! __stream_fields {
    (
        $stream:ident
        constants [$($constant_index:literal $constant_key:literal $constant:expr,)*]
        fields [$($index:literal $key:literal $mode:ident $slot:expr,)*]
        maps [$($map_index:literal $map:expr,)*]
    ) => {
        'fields: {
            const FIELDS: &[&str] = &[$($constant_key,)* $($key),*];
            let _footprint = match rt::struct_footprint(::core::mem::size_of::<Self>(), FIELDS.len()) {
                rt::Ok(footprint) => footprint,
                rt::Err(error) => break 'fields rt::Err(error),
            };
            let _constants: &mut [rt::Expected] = &mut [$($constant),*];
            loop {
                let outcome = match $stream.next_key() {
                    $(rt::Ok(rt::Some($constant_key)) => {
                        rt::stream_field(&__LAYOUT, $constant_index, $stream, &mut _constants[$constant_index])
                    })*
                    $(rt::Ok(rt::Some($key)) => rt::stream_field(&__LAYOUT, $index, $stream, $slot),)*
                    rt::Ok(rt::Some(key)) => {
                        let key = ::std::borrow::ToOwned::to_owned(key);
                        match rt::part_for(&__LAYOUT, &key) {
                            $(rt::Some($map_index) => rt::stream_entry(&__LAYOUT, key, $stream, $map),)*
                            _ => rt::refuse_key(&__LAYOUT, key),
                        }
                    }
                    rt::Ok(rt::None) => break,
                    rt::Err(error) => rt::Err(error),
                };
                if outcome.is_err() {
                    break 'fields outcome;
                }
            }
            $(if rt::Slot::state(&_constants[$constant_index]) != rt::State::Filled {
                break 'fields rt::missing_field(&__LAYOUT, $constant_index);
            })*
            $(if $crate::__field!(is_required $mode) && rt::Slot::state($slot) != rt::State::Filled {
                break 'fields rt::missing_field(&__LAYOUT, $index);
            })*
            rt::Ok(())
        }
    };
}
