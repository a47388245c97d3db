//! Structs that stand for objects.

use std::fmt;

use schemacast_runtime::{Json, View, why_not_json};
use serde_core::de::{self, MapAccess, Visitor};
use serde_core::{Deserializer, ser};

use crate::codec::{FieldType, refuse, wrong_type};

/// Implements the traits of a struct. After its schema and its residual rules come its fields, and
/// then its maps with the patterns of their keys.
///
/// Required properties with one possible value have no field. They come first, under `constants`,
/// each with its value and its schema.
///
/// A struct with transient parts ends with their indices, as in `transient [0, 2]`. An index is a
/// field's or a map's. With `order in extra`, that map remembers the order of all properties.
#[doc(hidden)]
#[macro_export]
macro_rules! __object {
    (
        $name:ident = $schema:literal $(check $residual:literal)?
        $(constants {
            $($constant_index:literal $constant_key:literal = $constant:expr => $constant_schema:literal,)*
        })? {
            $($index:literal $key:literal $field:ident: $mode:ident $(<$codec:ident>)?
                $((if $fits:literal else $spill:ident $(<$spill_codec:ident>)?))?,)*
        } $({
            $($map_index:literal $map:ident $(<$map_codec:ident>)? [$($pattern:ident),*],)*
        })? $(transient $transient:tt)? $(order in $keeper:ident)?
    ) => {
        const _: () = {
            use $crate::__private as rt;

            #[inline]
            fn __field_index(key: &str) -> rt::Option<usize> {
                match key {
                    $($($constant_key => rt::Some($constant_index),)*)?
                    $($key => rt::Some($index),)*
                    _ => rt::None,
                }
            }

            static __LAYOUT: rt::Layout = rt::Layout {
                fields: &[$($($constant_key,)*)? $($key),*],
                field_index: __field_index,
                loose: &[$($([$fits, $index][1],)?)*],
                maps: &[$($(&[$(&$pattern),*],)*)?],
            };

            #[doc(hidden)]
            impl rt::Parts for $name {
                #[inline]
                fn layout(&self) -> &'static rt::Layout {
                    &__LAYOUT
                }

                #[inline]
                fn part(&self, index: usize) -> rt::Option<rt::View<'_>> {
                    match index {
                        $($($constant_index => rt::Some(rt::Json::view(const { &$constant })),)*)?
                        $($index => <rt::$mode<$(rt::$codec)?>>::view(&self.$field),)*
                        $($($map_index => rt::Some(rt::Json::view(&self.$map)),)*)?
                        _ => rt::None,
                    }
                }

                $(#[inline]
                fn transient(&self) -> &'static [usize] {
                    &$transient
                })?
            }

            #[doc(hidden)]
            impl rt::Fields for $name {
                #[inline]
                fn read_fields<'de, __A: rt::MapAccess<'de>>(
                    map: __A,
                    place: &mut rt::Option<Self>,
                ) -> rt::Result<(), __A::Error> {
                    let mut input = $crate::__try!(rt::ObjectReader::new(map, &__LAYOUT));
                    $(let mut __seen = [false; [$($constant_key),*].len()];)?
                    $crate::__gather!([$($mode)*] input, place, [$($index $field $mode)*] [$($($map)*)?] {
                        while let rt::Some(index) = $crate::__try!(input.next_key(__field_index)) {
                            $($crate::__if_ordered!([$keeper] { input.note_order(index, $keeper) } {});)?
                            let outcome = match index {
                                $($($constant_index => input.constant(
                                    $constant_index, &mut __seen, const { &$constant }, RULES.at($constant_schema)
                                ),)*)?
                                $($index => $crate::__field!(read input, $index $field: rt::With<$(rt::$codec)?> $(
                                    , RULES.at($fits), $spill: rt::With<$(rt::$spill_codec)?>
                                )?),)*
                                $($($map_index => input.entry::<rt::With<$(rt::$map_codec)?>, _>(&mut *$map),)*)?
                                _ => input.unknown(),
                            };
                            if let rt::Err(error) = outcome {
                                return rt::Err(input.locate(error, index, RULES.at($schema)));
                            }
                        }
                        $($(if !__seen[$constant_index] {
                            return input.missing($constant_index);
                        })*)?
                    });
                    $(if let rt::Some(value) = &*place {
                        rt::for_reading($crate::__residual!(
                            $residual, value, rt::Kinds::OBJECT, rt::Fields::size(value)
                        ))?;
                    })?
                    rt::Ok(())
                }

                #[inline]
                fn size(&self) -> usize {
                    rt::count(&[$([$($constant_key),*].len(),)? $($crate::__field!(count $mode self.$field),)* $($(self.$map.len(),)*)?])
                }
            }

            rt::validate!($name);
            rt::common!(
                $name = $schema,
                |self| rt::View::Object(rt::Object::Struct(self)),
                |input| rt::read_object(input),
                |output| {
                    let size = rt::Fields::size(self);
                    $($(if !self.$spill.is_empty() {
                        rt::check_parts(self)?;
                    })?)*
                    $(rt::for_writing($crate::__residual!($residual, self, rt::Kinds::OBJECT, size))?;)?
                    let mut output = $crate::__try!(rt::ObjectWriter::new(output, size));
                    $crate::__if_ordered!([$($keeper)?] {
                        $($(let mut $map = self.$map.iter();)*)?
                        for index in rt::write_order(self, $(&self.$keeper)?) {
                            match index {
                                $($($constant_index => output.constant($constant_key, const { &$constant }),)*)?
                                $($index => $crate::__field!(write $mode output, $key self.$field, rt::With<$(rt::$codec)?>),)*
                                $($($map_index => output.entries::<rt::With<$(rt::$map_codec)?>, _>(&__LAYOUT, index, $map.next()),)*)?
                                _ => {}
                            }
                        }
                    } {
                        $($(output.constant($constant_key, const { &$constant });)*)?
                        $($crate::__field!(write $mode output, $key self.$field, rt::With<$(rt::$codec)?>);)*
                        $($(if !self.$map.is_empty() {
                            output.entries::<rt::With<$(rt::$map_codec)?>, _>(&__LAYOUT, $map_index, &self.$map);
                        })*)?
                    });
                    output.end()
                },
                #[inline]
                fn read_into<'de, const STRICT: bool, __D: rt::Deserializer<'de>>(
                    input: __D,
                    place: &mut rt::Option<Self>,
                ) -> rt::Result<(), __D::Error> {
                    input.deserialize_any(rt::ObjectVisitor(place))
                }
            );
        };
    };
}

/// Gives each field and map a variable for `read` to fill, and puts the struct in `place`.
#[doc(hidden)]
#[macro_export]
macro_rules! __gather {
    // If every field is optional, the struct is created first and read into directly.
    ([$(Optional)*] $input:ident, $place:ident, [$($index:literal $field:ident $mode:ident)*] [$($map:ident)*] $read:block) => {
        rt::fill($place, Self { $($field: rt::None,)* $($map: ::core::default::Default::default(),)* });
        let rt::Some(value) = $place else { return rt::Ok(()) };
        $(let mut $field = &mut value.$field;)*
        $(let $map = &mut value.$map;)*
        $read
    };
    ($modes:tt $input:ident, $place:ident, [$($index:literal $field:ident $mode:ident)*] [$($map:ident)*] $read:block) => {
        $(let mut $field = rt::None;)*
        $(let $map = &mut ::core::default::Default::default();)*
        $read
        $($crate::__field!(require $mode $input, $index $field);)*
        rt::fill($place, Self { $($field: $crate::__field!(finish $mode $field),)* $($map: ::core::mem::take($map),)* });
    };
}

/// A struct that is read from an object's properties.
pub trait Fields: FieldType {
    /// Reads all properties into an empty `place`. After an error, it may hold an invalid value.
    fn read_fields<'de, A: MapAccess<'de>>(
        map: A,
        place: &mut Option<Self>,
    ) -> Result<(), A::Error>;

    /// The number of properties.
    fn size(&self) -> usize;
}

/// Reads a struct.
#[inline]
pub fn read_object<'de, T: Fields, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
    let mut place = None;
    crate::__try!(input.deserialize_any(ObjectVisitor(&mut place)));
    match place {
        Some(value) => Ok(value),
        None => Err(never_visited()),
    }
}

#[cold]
fn never_visited<E: de::Error>() -> E {
    E::custom("expected an object")
}

/// Reads a struct into an empty place. Returning one would copy it at each of serde's layers.
pub struct ObjectVisitor<'a, T>(pub &'a mut Option<T>);

impl<'de, T: Fields> Visitor<'de> for ObjectVisitor<'_, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<(), A::Error> {
        T::read_fields(map, self.0)
    }

    refuse!(null bool number string array; Self::refuse);
}

impl<T: Fields> ObjectVisitor<'_, T> {
    fn refuse<E: de::Error>(found: View<'_>) -> Result<(), E> {
        Err(wrong_type(found, &"an object", T::source_schema()))
    }
}

/// Adds up how many properties or items each field and map stands for.
#[inline]
pub fn count(parts: &[usize]) -> usize {
    parts.iter().sum()
}

/// Before writing, checks that the public fields of a struct or tuple still make one JSON value.
pub fn check_parts<E: ser::Error>(value: &dyn Json) -> Result<(), E> {
    why_not_json(value.view()).map_or(Ok(()), |violation| Err(E::custom(violation)))
}
