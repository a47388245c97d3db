//! Enums of constants and of values of other types.

mod by_type;
mod choose;
pub(crate) mod convert;

use std::marker::PhantomData;

use schemacast_runtime::{Json, Kinds, View};
use serde_core::Deserializer;
use serde_core::de::{self, MapAccess, SeqAccess};

use self::choose::Choice;
pub use self::choose::{Union, Variant};
use super::newtype::refuse;
use crate::buffer::{
    Buffered, Entries, Items, Peek, PooledBuffer, Properties, Scalar, Source, peek,
};
use crate::codec::ARBITRARY_PRECISION;
use crate::read_error::ReadError;

/// Implements the traits of an enum. After its schema come its constants, its other variants, and
/// what tells those apart in an object: the values of a tag, and keys that only one allows.
#[doc(hidden)]
#[macro_export]
macro_rules! __union {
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
        const _: () = {
            use $crate::__private as rt;

            static __UNION: rt::Union = rt::Union {
                schema: RULES.at($schema),
                constants: &[$((rt::Kinds::NONE$(.or(rt::Kinds::$unit_kind))+, $constant),)*],
                variants: &[$(rt::Variant {
                    kinds: rt::Kinds::NONE$(.or(rt::Kinds::$kind))+,
                    schema: RULES.at($accepts),
                    guard: $crate::__either!($(rt::Some(RULES.at($guard)))?; rt::None),
                    required: &[$($($required),*)?],
                    declared: &[$($($declared),*)?],
                },)*],
                tag: $crate::__either!($(rt::Some(($tag, &[$(($value, $tagged)),*])))?; rt::None),
                keys: &[$($(($key, $keyed)),*)?],
            };

            #[doc(hidden)]
            impl rt::Variants for $name {
                const IS_DECIDED_BY_TYPE: bool = __UNION.is_decided_by_type();
                const HAS_GUARDS: bool = __UNION.has_guards();

                #[inline]
                fn table() -> &'static rt::Union {
                    &__UNION
                }

                #[inline]
                fn constant(index: usize) -> rt::Option<Self> {
                    match index {
                        $($unit_index => rt::Some(Self::$unit),)*
                        _ => rt::None,
                    }
                }

                #[inline]
                fn variant<'de, __D: rt::Source<'de>>(index: usize, input: __D) -> rt::Result<Self, __D::Error> {
                    $(if const { __D::KINDS.meets(rt::Kinds::NONE$(.or(rt::Kinds::$kind))+) } {
                        if index == $index {
                            return match <rt::With<$(rt::$codec)?> as rt::Codec<_>>::read(input) {
                                rt::Ok(value) => rt::Ok(Self::$variant(value)),
                                rt::Err(error) => rt::Err(error),
                            };
                        }
                    })*
                    let _ = (index, input);
                    rt::Err(rt::no_variant())
                }
            }

            rt::validate!($name);
            rt::common!(
                $name = $schema,
                |self| match *self {
                    $(Self::$unit => rt::Json::view(&__UNION.constants[$unit_index].1),)*
                    $(Self::$variant(ref value) => <rt::With<$(rt::$codec)?> as rt::Codec<_>>::view(value),)*
                },
                |input| rt::read_union(input),
                |output| match *self {
                    $(Self::$unit => rt::write_constant(&__UNION.constants[$unit_index].1, output),)*
                    $(Self::$variant(ref value) => {
                        $(__UNION.check(RULES.at($guard), self)?;)?
                        <rt::With<$(rt::$codec)?> as rt::Codec<_>>::write(value, output)
                    })*
                }
            );
        };
    };
}

/// An enum that is read by choosing a variant.
pub trait Variants: Json + Sized {
    /// [`Union::is_decided_by_type`]. If so, no code is compiled to buffer the enum's values.
    const IS_DECIDED_BY_TYPE: bool;
    /// [`Union::has_guards`].
    const HAS_GUARDS: bool;

    /// What tells the variants apart.
    fn table() -> &'static Union;

    /// The variant for one of [`Union::constants`].
    fn constant(index: usize) -> Option<Self>;

    /// Reads one of [`Union::variants`].
    fn variant<'de, D: Source<'de>>(index: usize, input: D) -> Result<Self, D::Error>;
}

/// Reads an enum.
#[inline]
pub fn read_union<'de, T: Variants, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
    peek(input, EnumReader(PhantomData))
}

/// The error for a value of a type that its variant does not take.
#[cold]
pub fn no_variant<E: de::Error>() -> E {
    ReadError::new("the value fits none of the alternatives").raise()
}

struct EnumReader<T>(PhantomData<T>);

impl<T: Variants> EnumReader<T> {
    /// Reads the only variant that the value can be.
    #[inline]
    fn stream<'de, D: Source<'de>>(index: usize, input: D) -> Result<T, D::Error> {
        if const { !T::HAS_GUARDS } {
            return T::variant(index, input);
        }
        let value = T::variant(index, input)?;
        match T::table().variants[index].guard {
            Some(guard) if !guard.accepts(value.view()) => {
                Err(refuse(T::table().schema, value.view()))
            }
            _ => Ok(value),
        }
    }
}

impl<T: Variants> Peek for EnumReader<T> {
    type Output = T;

    fn buffered(self, value: Buffered<'_>) -> Result<T, ReadError> {
        let mut read = None;
        T::table().choose(value, &mut |choice| {
            read = match choice {
                Choice::Constant(index) => T::constant(index),
                Choice::Variant(index) => Some(T::variant(index, value)?),
            };
            Ok(())
        })?;
        read.ok_or_else(no_variant)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar(self, value: View<'_>) -> Result<T, ReadError> {
        if const { !T::IS_DECIDED_BY_TYPE } {
            return self.buffered(Buffered::Scalar(&value));
        }
        match T::table().by_type(&value) {
            Some(Choice::Variant(index)) => T::variant(index, Scalar(value)),
            Some(Choice::Constant(index)) => match T::constant(index) {
                Some(constant) => Ok(constant),
                None => Err(no_variant()),
            },
            None => Err(T::table().mismatch(value)),
        }
    }

    fn items<'de, A: SeqAccess<'de>>(self, items: A) -> Result<T, A::Error> {
        match T::table().only_variant(Kinds::ARRAY) {
            Some(index) => Self::stream(index, Items(items)),
            None => {
                if const { T::IS_DECIDED_BY_TYPE } {
                    return Err(T::table().refuse_items(items));
                }
                self.buffer_items(items)
            }
        }
    }

    fn entries<'de, A: MapAccess<'de>>(self, mut entries: A) -> Result<T, A::Error> {
        if const { ARBITRARY_PRECISION } {
            return self.buffer_entries(entries);
        }
        if const { T::IS_DECIDED_BY_TYPE } {
            return match T::table().only_variant(Kinds::OBJECT) {
                Some(index) => Self::stream(index, Properties(entries)),
                None => Err(T::table().refuse_entries(entries)),
            };
        }
        if let Some(index) = T::table().only_variant(Kinds::OBJECT) {
            return Self::stream(index, Properties(entries));
        }
        match PooledBuffer::fill(|buffer| T::table().buffer_until_decided(buffer, &mut entries))? {
            (start, Some(index)) => Self::stream(index, Entries::new(&start, entries)),
            (whole, None) => self.buffered(whole.value_at(0)).map_err(ReadError::raise),
        }
    }
}
